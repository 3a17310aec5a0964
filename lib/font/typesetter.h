/* A label's open fonts, with a cache of the glyphs that they have drawn. */
#ifndef VFD_FONT_TYPESETTER_H
#define VFD_FONT_TYPESETTER_H

#include <hb.h>

#include "font/small_size_fitting.h"
#include "font/strike.h"

struct vfd_cached_glyph;

/* It must not move while it is open. */
typedef struct {
    vfd_job *job;
    vfd_faces faces;
    vfd_strikes strikes[1 + VFD_FALLBACK_LIMIT];
    struct vfd_cached_glyph *cache;
} vfd_typesetter;

/* One glyph of one face, and how to draw it. */
typedef struct {
    size_t face;
    uint32_t character, glyph;
    vfd_render_options options;
    vfd_small_rows small;
} vfd_glyph_request;

/* Close it even after a failure. */
bool vfd_typesetter_open(vfd_job *job, vfd_location from, const char *font,
                         const vfd_font_options *font_options, vfd_typesetter *typesetter);
void vfd_typesetter_close(vfd_typesetter *typesetter);

/* Gives each font of whole dots its largest size that is no taller than `size`, or else its least.
 */
void vfd_typesetter_choose_strikes(vfd_typesetter *typesetter, const vfd_font_options *font_options,
                                   int32_t size);

/* The caller releases the bitmap. False, with no message, if the glyph is damaged. */
bool vfd_typesetter_rasterize(vfd_typesetter *typesetter, const vfd_glyph_request *request,
                              vfd_glyph_bitmap *bitmap);

/* Shapes `buffer` with the request's face and options. */
void vfd_typesetter_shape(vfd_typesetter *typesetter, const vfd_glyph_request *request,
                          const vfd_font_options *font_options, hb_buffer_t *buffer);

#endif
