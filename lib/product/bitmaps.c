#include "product/bitmaps.h"

#include "base/input.h"
#include "base/quota.h"
#include "picture/cache.h"

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    vfd_picture_cache cache;
} converter;

static bool convert(converter *self, const vfd_bitmap_entry *bitmap, vfd_raster_frames *frames,
                    vfd_bytes *thumbnail)
{
    const vfd_location location = bitmap->entry.location;
    if (bitmap->entry.has_errors || vfd_job_gives_up(self->job)) {
        return false;
    }
    if (!bitmap->label.text) {
        return vfd_picture_cache_convert(&self->cache, location, &bitmap->files, &bitmap->picture,
                                         frames, thumbnail);
    }
    return VFD_APPEND(self->job, frames, (vfd_raster_frame){.dots = bitmap->dots});
}

/* A label's dots were counted when it was drawn. */
static bool take_quota(vfd_job *job, const vfd_bitmap_entry *bitmap,
                       const vfd_raster_frames *frames)
{
    const vfd_location location = bitmap->entry.location;
    const vfd_raster *first = &frames->items[0].dots;
    const size_t dots = frames->count * (size_t)first->width * (size_t)first->height;
    return vfd_quota_take(job, location, VFD_QUOTA_DOTS, bitmap->label.text ? 0 : dots) &&
           vfd_quota_take(job, location, VFD_QUOTA_CHUNKS, frames->count);
}

static void describe_source(const converter *self, const vfd_bitmap_entry *bitmap,
                            vfd_picture *picture)
{
    if (bitmap->label.text) {
        picture->source = vfd_format(self->job, "\"%s\"", bitmap->label.text);
        picture->style = bitmap->style;
        return;
    }
    const char *file = bitmap->files.items[0];
    picture->source =
        vfd_format(self->job, "%s%s", vfd_path_name(file), bitmap->files.count > 1 ? ", ..." : "");
}

/* It has a frame, so that `play` takes it too. */
static void use_placeholder(const converter *self, vfd_picture *picture)
{
    picture->bitmap = (vfd_bitmap){
        self->module->unit.width, VFD_BYTE_DOTS, 1, self->module->sectors > 0, 0, NULL};
    picture->frames.count = 0;
    (void)VFD_APPEND(self->job, &picture->frames,
                     (vfd_frame){.change = picture->bitmap, .ms = 1000});
}

void vfd_make_bitmaps(vfd_job *job, const vfd_manifest *manifest, vfd_sector_layout *layout,
                      vfd_assets *assets)
{
    converter self = {
        .job = job, .module = manifest->module, .cache = {.job = job, .module = manifest->module}};
    vfd_picture *pictures = vfd_alloc(job, manifest->bitmaps.count, sizeof *pictures);
    assets->pictures.items = pictures;
    assets->pictures.count = assets->pictures.capacity = pictures ? manifest->bitmaps.count : 0;
    for (size_t i = 0; i < assets->pictures.count; i++) {
        const vfd_bitmap_entry *bitmap = &manifest->bitmaps.items[i];
        vfd_raster_frames frames = {0};
        vfd_frame_stores stores = {0};
        pictures[i].name = bitmap->entry.name;
        if (convert(&self, bitmap, &frames, &pictures[i].thumbnail) &&
            take_quota(job, bitmap, &frames) &&
            vfd_frame_deltas_make(job, self.module, &frames, &pictures[i], &stores)) {
            describe_source(&self, bitmap, &pictures[i]);
            vfd_sector_layout_add_picture(layout, &pictures[i], &stores, bitmap->pin,
                                          bitmap->entry.location);
        } else {
            use_placeholder(&self, &pictures[i]);
        }
        for (size_t j = 0; j < frames.count; j++) {
            vfd_release(job, frames.items[j].dots.dots);
        }
    }
    vfd_picture_cache_close(&self.cache);
}
