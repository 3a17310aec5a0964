/* A source picture made small, for people to hold the result against. */
#ifndef VFD_PICTURE_THUMBNAIL_H
#define VFD_PICTURE_THUMBNAIL_H

#include "base/buffer.h"

/*
 * A picture file with no time, name or other metadata. A small PNG or GIF keeps its pixels; a large
 * one becomes a grey PNG of its first frame. Empty, and no message, if the file cannot be read.
 */
vfd_bytes vfd_thumbnail(vfd_job *job, const char *path);

#endif
