/* PNG files, written into memory. */
#ifndef VFD_PICTURE_ENCODE_PNG_H
#define VFD_PICTURE_ENCODE_PNG_H

#include <png.h>

#include "raster/raster.h"

/* Each byte of `pixels` is an index into `palette`, or with no palette 0 for black, 1 for white. */
bool vfd_png_write(vfd_job *job, vfd_size size, const uint8_t *pixels, const png_color *palette,
                   int32_t colours, vfd_buffer *out);

#endif
