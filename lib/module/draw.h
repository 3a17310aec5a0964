/*
 * The things that every script may ask for, in each module's own commands. Positions are in dots,
 * and the caller has checked that they are on the display and that the module can address them.
 */
#ifndef VFD_MODULE_DRAW_H
#define VFD_MODULE_DRAW_H

#include "module/assets.h"
#include "module/emitter.h"

typedef enum { VFD_MAGNIFY_NONE, VFD_MAGNIFY_WIDE, VFD_MAGNIFY_DOUBLE } vfd_magnify;

/* Text in the module's own font and user glyphs. */
typedef struct {
    vfd_bytes codes;
    int32_t width, height; /* before magnifying */
    const vfd_charset *charset;
    bool user_glyphs; /* some of the codes are theirs */
    bool reverse;
    vfd_magnify magnify;
} vfd_coded_text;

enum { VFD_SCROLL_DEFAULT = -1 };

/* A part of a line of text: characters that are printed by code, or else one glyph's bitmap. */
typedef struct {
    vfd_coded_text text; /* has no codes if this is a bitmap */
    vfd_bitmap bitmap;
} vfd_text_run;

typedef VFD_LIST(vfd_text_run) vfd_text_runs;

/* One of `text`, `bitmap` and `runs`, moving through `box` from right to left. */
typedef struct {
    vfd_rect box;
    const vfd_coded_text *text;
    const vfd_bitmap *bitmap;
    int32_t ms_a_dot, times, gap; /* each may be VFD_SCROLL_DEFAULT */
    const vfd_text_runs *runs;    /* only for a module with a `scroll_width_limit` */
} vfd_scroll;

/* Each reports what the module cannot do as an error at the emitter's location. */
typedef struct vfd_draw_ops {
    /* What firmware sends first, whatever state the module is in. */
    void (*start)(vfd_emitter *out, const vfd_assets *assets);
    /* The commands that define the user glyphs. NULL if the module has none. */
    void (*define_glyphs)(vfd_emitter *out, const vfd_assets *assets);
    /* Opens a script, which prints user glyphs if `uses_glyphs`. May be NULL. */
    void (*open)(vfd_emitter *out, const vfd_assets *assets, bool uses_glyphs);
    void (*clear)(vfd_emitter *out);
    void (*brightness)(vfd_emitter *out, int32_t level);
    /* Draws from the bitmap's sector if it has one, and else from its data. */
    void (*draw)(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap);
    /* Undoes what a run of draws left selected. NULL if they leave nothing. */
    void (*end_drawing)(vfd_emitter *out);
    /* The width of the selected box for pictures; 0 if it is not known. NULL without boxes. */
    int32_t (*box_width)(vfd_emitter *out);
    /* NULL, as are the next two, if the module has no font. */
    void (*text)(vfd_emitter *out, vfd_point at, const vfd_coded_text *text);
    /* The same at the cursor, in the settings in force. A NULL charset means any. */
    void (*print)(vfd_emitter *out, const vfd_coded_text *text);
    /* The height that is in force for printed or for scrolled text; 0 if it is not known. */
    int32_t (*text_height)(vfd_emitter *out, bool scrolled);
    void (*scroll)(vfd_emitter *out, const vfd_scroll *scroll);
    /* Stops a scroll. NULL if the module has no such command. */
    void (*stop_scroll)(vfd_emitter *out);
    bool clear_keeps_scroll; /* a scroll may go on after `clear` */
    bool scrolls_pictures;
    size_t scroll_code_limit;   /* the most bytes of coded text that it scrolls; 0 if none */
    int32_t scroll_width_limit; /* the widest line of runs that it scrolls; 0 if none */
    /* Sets the clock to an arbitrary time, as firmware would have. NULL without a clock. */
    void (*set_any_time)(vfd_emitter *out);
    /* Shows the part of the memory that starts at `origin`. NULL without a second page. */
    void (*view)(vfd_emitter *out, vfd_point origin);
    /* The command that stores a macro. NULL if the module keeps none. */
    void (*define_macro)(vfd_emitter *out, vfd_bytes body, bool boots);
} vfd_draw_ops;

/* Draws one bitmap and leaves nothing selected. */
static inline void vfd_draw(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    out->module->draw_ops->draw(out, at, bitmap);
    if (out->module->draw_ops->end_drawing) {
        out->module->draw_ops->end_drawing(out);
    }
}

#endif
