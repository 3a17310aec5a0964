/* A picture file of any format, which hands over its upright rows as often as it is asked. */
#ifndef VFD_PICTURE_FORMATS_FILE_H
#define VFD_PICTURE_FORMATS_FILE_H

#include "picture/formats/decoder.h"

/* Decoded rows are kept for the next reading, up to this many runs: 64 MiB. */
enum { VFD_KEPT_RUN_LIMIT = 1 << 23 };

/* Finds the format, size and frames, and decodes no pixel. Close it even if this fails. */
bool vfd_picture_file_open(vfd_job *job, vfd_location from, const char *path,
                           vfd_picture_file *file);

/* Chooses how a PNG is read, where browsers and release 1.0 differ. */
bool vfd_picture_file_configure(vfd_picture_file *file, const vfd_picture_settings *settings);

/* Upright, and not zoomed. */
vfd_size vfd_picture_file_size(const vfd_picture_file *file);

/*
 * Hands over every frame at `zoom`; pixels outside `wanted` may be left transparent. It decodes the
 * file unless the rows are kept from before, and keeps them if they are at most `room` runs.
 */
bool vfd_picture_file_read(vfd_picture_file *file, int32_t zoom, vfd_rect wanted, size_t room,
                           vfd_row_sink sink);

/* Leaves it all zeros, which can be closed again. */
void vfd_picture_file_close(vfd_picture_file *file);

#endif
