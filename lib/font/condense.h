/* Narrows outline glyphs to a cell's width, while letters and digits keep one stem width. */
#ifndef VFD_FONT_CONDENSE_H
#define VFD_FONT_CONDENSE_H

#include "font/rasterize.h"

typedef struct {
    uint32_t character, glyph;
    int32_t room; /* columns */
    int32_t stem; /* the width for a letter's or a digit's stems; 0 to take them as they come */
} vfd_condense_request;

/* False if the glyph is damaged. */
bool vfd_condense(vfd_job *job, vfd_face *face, vfd_condense_request request,
                  vfd_render_options options, vfd_glyph_bitmap *bitmap);

/* The stem width that suits most of the face's letters and digits in `room` columns, or 0. */
int32_t vfd_condense_choose_stem(vfd_job *job, vfd_face *face, vfd_render_options options,
                                 int32_t room, bool with_lowercase);

#endif
