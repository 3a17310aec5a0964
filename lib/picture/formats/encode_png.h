/* PNG files, written into memory. */
#ifndef VFD_PICTURE_FORMATS_ENCODE_PNG_H
#define VFD_PICTURE_FORMATS_ENCODE_PNG_H

#include "raster/pixmap.h"
#include "raster/raster.h"

/* Each byte of `pixels` is an index into `palette`, or with no palette 0 for black, 1 for white. */
bool vfd_png_write(vfd_job *job, vfd_size size, const uint8_t *pixels, const vfd_rgba *palette,
                   int32_t colours, vfd_buffer *out);

/* An opaque picture in true colour. */
bool vfd_png_write_colour(vfd_job *job, const vfd_pixmap *pixmap, vfd_buffer *out);

#endif
