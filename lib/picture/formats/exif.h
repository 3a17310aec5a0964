/* The orientation that cameras and phones record instead of rotating the pixels. */
#ifndef VFD_PICTURE_FORMATS_EXIF_H
#define VFD_PICTURE_FORMATS_EXIF_H

#include "picture/formats/decoder.h"

/* From EXIF data, with or without its "Exif" prefix. Data that is invalid means upright. */
vfd_orientation vfd_exif_orientation(vfd_bytes exif);

/* As the decoder's `read`, with the file's orientation applied. */
bool vfd_exif_read_upright(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink);

#endif
