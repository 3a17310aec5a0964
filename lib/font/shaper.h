/* HarfBuzz's view of a face, and the OpenType features that choose among its glyphs. */
#ifndef VFD_FONT_SHAPER_H
#define VFD_FONT_SHAPER_H

#include <hb.h>

#include "font/face.h"

/* FreeType's metrics at the face's present size, with our character map. The caller destroys it. */
hb_font_t *vfd_shaper_font(vfd_face *face, FT_Int32 load_flags);

/* Shapes `buffer`, whose text, script and direction are set, in the options' language. */
void vfd_shaper_run(hb_font_t *font, const vfd_font_options *font_options, hb_buffer_t *buffer);

/* The glyph that the options' features and language give to a character by itself, or 0. */
uint32_t vfd_shaper_glyph(vfd_face *face, const vfd_font_options *font_options, uint32_t character);

/* Notes each feature that the options turn on, but that none of the fonts has. */
void vfd_shaper_check_features(vfd_job *job, vfd_location from, vfd_faces *faces,
                               const vfd_font_options *font_options);

#endif
