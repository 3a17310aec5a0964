/* Emits the commands that show a typeset line. The assembler and per-unit text share this. */
#ifndef VFD_SCRIPT_DRAW_TEXT_H
#define VFD_SCRIPT_DRAW_TEXT_H

#include "script/typeset.h"

typedef struct {
    bool reverse;
    vfd_magnify magnify;
} script_text_style;

/* Whether the line can be reversed and magnified: by the module, or else by the host. */
bool script_line_takes_style(const vfd_module *module, const script_face *face,
                             const script_line *line);

vfd_size script_styled_size(vfd_size size, script_text_style style);

void script_draw_line(vfd_emitter *out, vfd_point at, const script_line *line,
                      script_text_style style);

/*
 * Scrolls the line as `how` says, whose contents are not set. A line with bitmaps needs a module
 * with a `scroll_width_limit`.
 */
void script_scroll_line(vfd_emitter *out, const script_line *line, vfd_scroll how);

/* Whether the line is too long for the field, and moves through it. */
bool script_field_scrolls(const vfd_module *module, const vfd_text_field *field,
                          const script_line *line);

/*
 * Draws the whole field, by the rules of vfd_text_field. `fill` is erased flash, or NULL. False,
 * with no message, if some of the line is left out.
 */
bool script_draw_field(vfd_emitter *out, const vfd_text_field *field, const vfd_bitmap *fill,
                       script_line line);

#endif
