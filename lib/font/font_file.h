/* Finds font files and brings them into memory. */
#ifndef VFD_FONT_FONT_FILE_H
#define VFD_FONT_FONT_FILE_H

#include "base/input.h"

enum { VFD_FONT_FILE_LIMIT = 128 * VFD_MIB };

typedef struct {
    const char *path;
    vfd_bytes bytes; /* unpacked, if the file is gzipped */
    bool mapped;
} vfd_font_file;

/* The files in the system's font directories and then in the user's, each directory in byte order.
 */
vfd_strings vfd_installed_fonts(vfd_job *job);

/* The first of them with this file name, or NULL. */
const char *vfd_installed_font(const vfd_strings *installed, const char *name);

/* Opens `name` beside `from.file`, or else, if it has no directory, among the installed fonts. */
bool vfd_font_file_open(vfd_job *job, vfd_location from, const char *name, vfd_font_file *file);

void vfd_font_file_close(vfd_font_file *file);

#endif
