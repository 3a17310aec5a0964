/* One glyph as dots. */
#ifndef VFD_FONT_RASTERIZE_H
#define VFD_FONT_RASTERIZE_H

#include "font/face.h"

enum { VFD_EM = 0x10000 };

typedef struct {
    FT_Vector scale; /* 1/64 dots per em; not used while the face has a strike */
    vfd_hinting hinting;
    bool bold;
    int32_t thicker; /* dots by which the hinted outline's strokes are widened; may be negative */
    int32_t widest;  /* if not 0, an outline that is wider gives a width but no rows */
} vfd_render_options;

/* No larger than its lit dots. Free it with vfd_glyph_bitmap_release(). */
typedef struct {
    vfd_raster dots;
    int32_t left; /* columns from the origin */
    int32_t top;  /* rows above the baseline */
    int32_t advance;
} vfd_glyph_bitmap;

/* Rows above and below the baseline. One is negative if the glyphs do not reach the baseline. */
typedef struct {
    int32_t above, below;
} vfd_extent;

#define VFD_NO_EXTENT ((vfd_extent){INT16_MIN, INT16_MIN})

vfd_render_options vfd_render_options_of(const vfd_font_options *font_options, int32_t pixel_size);

/* What `asked` comes to for this character. VFD_HINTING_AUTO is then FreeType's own choice. */
vfd_hinting vfd_hinting_for(const vfd_face *face, vfd_hinting asked, uint32_t character);

/* The box of an outline, in 1/VFD_EM of the em. False if the glyph is damaged. */
bool vfd_outline_box(const vfd_face *face, uint32_t glyph, FT_BBox *box);

/* Sets the face's size for these options, and returns the flags that load its glyphs. */
FT_Int32 vfd_render_options_apply(const vfd_render_options *options, vfd_face *face);

/* False, with no message, if the glyph is damaged. */
bool vfd_glyph_rasterize(vfd_job *job, vfd_face *face, uint32_t glyph,
                         const vfd_render_options *options, vfd_glyph_bitmap *bitmap);

void vfd_glyph_bitmap_release(vfd_job *job, vfd_glyph_bitmap *bitmap);

/* Adds the lit dots to `raster`, with the bitmap's top left corner at `to`. */
void vfd_glyph_bitmap_stamp(const vfd_glyph_bitmap *bitmap, vfd_point to, vfd_raster *raster);

/* Enlarges `extent` to include the bitmap. */
void vfd_extent_add(vfd_extent *extent, const vfd_glyph_bitmap *bitmap);

vfd_extent vfd_extent_union(vfd_extent a, vfd_extent b);

/* Whether `extent` fits into `height` rows at `baseline`, or at any if it is VFD_BASELINE_AUTO. */
bool vfd_extent_fits(vfd_extent extent, int32_t height, int32_t baseline);

/* The baseline nearest to `wanted` that keeps `extent` within `height` rows. */
int32_t vfd_extent_baseline(vfd_extent extent, int32_t height, int32_t wanted);

#endif
