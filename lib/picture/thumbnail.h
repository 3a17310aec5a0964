/* A source picture made small, for people to compare the result with. */
#ifndef VFD_PICTURE_THUMBNAIL_H
#define VFD_PICTURE_THUMBNAIL_H

#include "picture/formats/file.h"

/*
 * A picture file with no time, name or other metadata, from a file that has been read. A small PNG
 * or GIF keeps its pixels; any other becomes a grey PNG of its first frame.
 */
vfd_bytes vfd_thumbnail(vfd_picture_file *file);

#endif
