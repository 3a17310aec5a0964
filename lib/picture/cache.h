/* Converts the many pictures of a manifest without decoding a file more often than needed. */
#ifndef VFD_PICTURE_CACHE_H
#define VFD_PICTURE_CACHE_H

#include "picture/formats/decoder.h"
#include "picture/picture.h"

enum { VFD_PICTURE_CACHE_BUCKETS = 1024 };

/* Start it with its job and module, and the rest zero. */
typedef struct {
    vfd_job *job;
    const vfd_module *module;
    vfd_picture_file
        file; /* the last, still decoded: many pictures in a row are often cut from one */
    vfd_bytes thumbnail; /* of that file */
    size_t thumbnail_bytes;
    struct vfd_cached_picture *buckets[VFD_PICTURE_CACHE_BUCKETS];
} vfd_picture_cache;

/*
 * As vfd_picture_convert(), into an empty list. Equal files and settings give a copy of the earlier
 * result, without its messages. `files` must stay valid. The thumbnail may be empty.
 */
bool vfd_picture_cache_convert(vfd_picture_cache *cache, vfd_location from,
                               const vfd_strings *files, const vfd_picture_settings *settings,
                               vfd_raster_frames *frames, vfd_bytes *thumbnail);

void vfd_picture_cache_close(vfd_picture_cache *cache);

#endif
