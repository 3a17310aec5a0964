/* Fits the text of one label into its box. label.c decides what several labels share. */
#ifndef VFD_FONT_LABEL_FITTER_H
#define VFD_FONT_LABEL_FITTER_H

#include "font/label.h"
#include "font/text_layout.h"

enum { VFD_LABEL_MIN_PIXEL_SIZE = 5 };

/* Start one with `job`, `module` and `label`. */
typedef struct {
    vfd_job *job;
    const vfd_module *module;
    vfd_label *label;
    vfd_typesetter *typesetter; /* of the label's fonts; the caller sets it before each call */
    vfd_paragraphs paragraphs;
    int32_t height; /* that the lines share */
    bool grows;     /* `height` is only a limit, and the label is as high as its lines */
    int32_t lines;  /* that there is room for */
} vfd_label_fitter;

/* What a size must satisfy. The text must always fit the height of a line. */
typedef struct {
    int32_t largest;  /* 0 for no limit */
    int32_t baseline; /* or VFD_BASELINE_AUTO */
    bool any_width;
} vfd_label_limits;

/* Reads the text and finds its lines. Reports missing glyphs, and settings that cannot work. */
bool vfd_label_fitter_start(vfd_label_fitter *fitter);
void vfd_label_fitter_release(vfd_label_fitter *fitter);

int32_t vfd_label_line_height(const vfd_label_fitter *fitter);

/* Whether the text fits as small glyphs, which have one size and baseline by themselves. */
bool vfd_label_fits_small(const vfd_label_fitter *fitter);

/* The largest pixel size within the limits, or 0. */
int32_t vfd_label_largest_size(const vfd_label_fitter *fitter, vfd_label_limits limits);

bool vfd_label_fits_width(const vfd_label_fitter *fitter, int32_t size);

/* The extent of the font's alphabet, unless `pixel-size` is set; and that together with the text.
 */
vfd_extent vfd_label_alphabet_extent(const vfd_label_fitter *fitter, int32_t size);
vfd_extent vfd_label_extent(const vfd_label_fitter *fitter, int32_t size);

/* `pixel-size` and `baseline` as a user would give them, for text of this extent in a line. */
vfd_font_sizing vfd_label_sizing(const vfd_label_fitter *fitter, int32_t size, vfd_extent extent);

/* Each makes the label's dots. The second makes the text smaller if it has to, and says so. */
bool vfd_label_draw_small(const vfd_label_fitter *fitter);
bool vfd_label_draw(const vfd_label_fitter *fitter, vfd_font_sizing shared, bool is_alone);

#endif
