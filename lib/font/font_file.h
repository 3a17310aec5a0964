/* Brings font files into memory. */
#ifndef VFD_FONT_FONT_FILE_H
#define VFD_FONT_FONT_FILE_H

#include "base/input.h"

enum { VFD_FONT_FILE_LIMIT = 128 * VFD_MIB };

typedef struct {
    const char *path;
    vfd_bytes bytes; /* unpacked, if the file is gzipped */
    bool mapped;
} vfd_font_file;

bool vfd_font_file_open(vfd_job *job, vfd_location from, const char *path, vfd_font_file *file);

void vfd_font_file_close(vfd_font_file *file);

#endif
