/* Fits a set of glyphs into cells: one size and one baseline for all, then each by itself. */
#ifndef VFD_FONT_CELL_FITTER_H
#define VFD_FONT_CELL_FITTER_H

#include "font/small_size_fitting.h"

typedef enum {
    VFD_SLOT_GOOD,
    VFD_SLOT_MEASURED_ONLY,
    VFD_SLOT_DAMAGED, /* FreeType cannot read the glyph */
    VFD_SLOT_TOO_BIG, /* for the cell, and it cannot be scaled */
} vfd_slot_state;

typedef struct {
    uint32_t character;
    size_t face;
    uint32_t glyph;
    vfd_raster cell; /* the caller's, and dark; in a proportional font it is made for the glyph */
    FT_BBox box;     /* of an outline, in 1/65536 em */
    vfd_slot_state state;
} vfd_slot;

/* Start one with the members down to `kept`. */
typedef struct {
    vfd_faces *faces;
    const vfd_font_options *font_options;
    vfd_size cell; /* of a proportional font, its height and the limit of a glyph's width */
    bool proportional;
    vfd_font_sizing kept; /* from an earlier build; zeros for none */
    VFD_LIST(vfd_slot) slots;
    bool only_icons;
    vfd_small_rows small; /* if set, outlines have no pixel size */
    int32_t pixel_size;
    int32_t baseline;
    bool is_for_text; /* the size leaves room for lowercase letters, unlike that of digits alone */
    int32_t
        stems[1 + VFD_FALLBACK_LIMIT]; /* for each face, the width of its letters' stems, or 0 */
} vfd_cell_fitter;

/*
 * Adds a slot from the first font that has the character, if one has. One that is `measured_only`
 * affects the size but is not drawn, so that touching up a glyph does not change the others.
 */
void vfd_cell_fitter_add(vfd_job *job, vfd_cell_fitter *fitter, uint32_t character, vfd_raster cell,
                         bool measured_only);

/* The face's glyph for a character, with the options' features. 0 if it has none. */
uint32_t vfd_cell_fitter_glyph(const vfd_cell_fitter *fitter, vfd_face *face, uint32_t character);

/* Draws each slot's cell or sets its state. What is wrong for all is reported at `from`. */
bool vfd_cell_fitter_run(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter);

/* Its parts. The first gives a strike to each face that has a suitable one. */
bool vfd_cell_fitter_choose_strikes(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter);
void vfd_cell_fitter_choose_stems(vfd_job *job, vfd_cell_fitter *fitter);
vfd_slot_state vfd_cell_fitter_draw(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                    vfd_slot *slot);

/* The slot's bitmap at a size that fits, and the row of its top. The caller releases it. */
vfd_slot_state vfd_cell_fitter_fit(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                   const vfd_slot *slot, vfd_glyph_bitmap *bitmap, int32_t *top);

/* The slot's bitmap at `pixel_size`, condensed if it is too wide. False if the glyph is damaged. */
bool vfd_cell_fitter_rasterize(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                               const vfd_slot *slot, int32_t pixel_size, vfd_glyph_bitmap *bitmap);

/* "8x16" or "a height of 20 dots", for messages. */
const char *vfd_cell_fitter_describe(vfd_job *job, const vfd_cell_fitter *fitter);

/* Whether the slot stands on the common baseline, and so affects the size. */
bool vfd_cell_fitter_is_on_line(const vfd_cell_fitter *fitter, const vfd_slot *slot);

#endif
