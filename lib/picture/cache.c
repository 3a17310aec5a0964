#include "picture/cache.h"

#include <string.h>

#include "base/input.h"
#include "picture/thumbnail.h"

/* For the copies of sources that a report shows; pictures past it get none. */
enum { THUMBNAIL_BUDGET = 16 * VFD_MIB };

typedef struct vfd_cached_picture {
    struct vfd_cached_picture *next; /* in its bucket */
    const char *key;
    vfd_size size;
    VFD_LIST(int32_t) delays; /* of each frame */
    vfd_buffer packed;        /* the frames, at one bit a dot */
    vfd_bytes thumbnail;
} entry;

/* A text that differs if the files or the settings do. */
static vfd_buffer key_of(vfd_job *job, const vfd_strings *files,
                         const vfd_picture_settings *settings)
{
    vfd_buffer key = {.job = job};
    vfd_picture_settings_add_key(settings, &key);
    for (size_t i = 0; i < files->count; i++) {
        vfd_buffer_printf(&key, "%zu:%s", strlen(files->items[i]), files->items[i]);
    }
    return key;
}

static entry **bucket_of(vfd_picture_cache *cache, const char *key)
{
    uint32_t hash = 0;
    for (; *key; key++) {
        hash = hash * 31 + (uint8_t)*key;
    }
    return &cache->buckets[hash % VFD_PICTURE_CACHE_BUCKETS];
}

static bool store_frames(vfd_job *job, const vfd_raster_frames *frames, entry *stored)
{
    stored->size = (vfd_size){frames->items->dots.width, frames->items->dots.height};
    stored->packed.job = job;
    const size_t errors = job->errors;
    for (size_t i = 0; i < frames->count; i++) {
        vfd_raster_pack(&frames->items[i].dots, VFD_PACK_TOP_D7, &stored->packed);
        if (!VFD_APPEND(job, &stored->delays, frames->items[i].ms)) {
            return false;
        }
    }
    return job->errors == errors;
}

static bool load_frames(vfd_job *job, const entry *stored, vfd_raster_frames *frames)
{
    const size_t frame_bytes = stored->packed.size / stored->delays.count;
    for (size_t i = 0; i < stored->delays.count; i++) {
        vfd_raster_frame frame = {.ms = stored->delays.items[i]};
        if (!vfd_raster_new(job, stored->size.width, stored->size.height, &frame.dots) ||
            !VFD_APPEND(job, frames, frame)) {
            return false;
        }
        vfd_raster_unpack(&frame.dots, VFD_PACK_TOP_D7, stored->packed.data + i * frame_bytes,
                          vfd_ys_of(stored->size.height));
    }
    return true;
}

static bool convert(vfd_picture_cache *cache, vfd_location from, const vfd_strings *files,
                    const vfd_picture_settings *settings, vfd_raster_frames *frames)
{
    if (files->count == 0 || !cache->file.path || strcmp(cache->file.path, files->items[0]) != 0) {
        cache->thumbnail = (vfd_bytes){0};
    }
    if (!vfd_picture_convert_reusing(cache->job, from, cache->module, files, settings, &cache->file,
                                     frames)) {
        return false;
    }
    if (cache->thumbnail.size == 0 && cache->thumbnail_bytes < THUMBNAIL_BUDGET) {
        cache->thumbnail = vfd_thumbnail(&cache->file);
        cache->thumbnail_bytes += cache->thumbnail.size;
    }
    return true;
}

bool vfd_picture_cache_convert(vfd_picture_cache *cache, vfd_location from,
                               const vfd_strings *files, const vfd_picture_settings *settings,
                               vfd_raster_frames *frames, vfd_bytes *thumbnail)
{
    vfd_buffer text = key_of(cache->job, files, settings);
    const char *key = vfd_buffer_text(&text);
    entry **bucket = bucket_of(cache, key);
    for (const entry *stored = *bucket; stored; stored = stored->next) {
        if (strcmp(stored->key, key) == 0) {
            vfd_buffer_release(&text);
            *thumbnail = stored->thumbnail;
            return load_frames(cache->job, stored, frames);
        }
    }
    entry *added = vfd_alloc(cache->job, 1, sizeof *added);
    if (!added || !convert(cache, from, files, settings, frames) ||
        !store_frames(cache->job, frames, added)) {
        return false;
    }
    added->key = key;
    added->thumbnail = *thumbnail = cache->thumbnail;
    added->next = *bucket;
    *bucket = added;
    return true;
}

void vfd_picture_cache_close(vfd_picture_cache *cache)
{
    vfd_picture_file_close(&cache->file);
    for (size_t i = 0; i < VFD_PICTURE_CACHE_BUCKETS; i++) {
        for (entry *stored = cache->buckets[i]; stored; stored = stored->next) {
            vfd_buffer_release(&stored->packed);
        }
    }
}
