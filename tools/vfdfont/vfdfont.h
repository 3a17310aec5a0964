/* What the parts of vfdfont share. */
#ifndef VFD_TOOLS_VFDFONT_VFDFONT_H
#define VFD_TOOLS_VFDFONT_VFDFONT_H

#include "common/output_options.h"
#include "common/position.h"
#include "font/cell_font.h"
#include "font/label.h"

typedef struct {
    cli tool;
    const char *file; /* the font; NULL if all glyphs are drawn */
    vfd_font_settings glyphs;
    vfd_label_settings label;
    output_settings output;
    position at;
    const char *exported;
} font_command;

/* Each converts, and queues every output that was asked for. */
void make_glyphs(font_command *options);
void make_label(font_command *options);

/* ", at --pixel-size 14 --baseline 12", as far as those values are known. */
const char *describe_sizing(vfd_job *job, vfd_font_sizing sizing);

/* Queues the font for -o, in the format asked for. */
void write_glyphs(font_command *options, vfd_font *font);

/* Queue the contact sheet of --preview, and the plain sheet of --export. */
void preview_glyphs(font_command *options, const vfd_font *font);
void export_glyphs(font_command *options, const vfd_font *font);

/* The font as the only asset of a product. */
static inline vfd_assets assets_of(vfd_font *font)
{
    return (vfd_assets){.fonts = {font, 1, 1}};
}

#endif
