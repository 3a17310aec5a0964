#include "pack/frame_deltas.h"

#include <zlib.h>

typedef struct {
    size_t original; /* the first frame that is equal to this one */
    uint32_t hash;
    vfd_rect change;  /* from the frame before */
    vfd_rect needed;  /* of an original: all that it and its copies change */
    vfd_bitmap store; /* that part */
} frame_info;

static vfd_rect bounding_box(vfd_rect a, vfd_rect b)
{
    if (a.width == 0 || b.width == 0) {
        return a.width ? a : b;
    }
    const int32_t x = VFD_MIN(a.x, b.x);
    const int32_t y = VFD_MIN(a.y, b.y);
    return (vfd_rect){x, y, VFD_MAX(a.x + a.width, b.x + b.width) - x,
                      VFD_MAX(a.y + a.height, b.y + b.height) - y};
}

/* Cells borrow the few user glyphs, which only redrawing all of them can hand out afresh. */
static vfd_rect difference(const vfd_module *module, const vfd_raster *before,
                           const vfd_raster *after)
{
    vfd_rect area = {0};
    for (int32_t y = 0; y < after->height; y++) {
        for (int32_t x = 0; x < after->width; x++) {
            if (vfd_raster_get(before, x, y) != vfd_raster_get(after, x, y)) {
                area = bounding_box(area, (vfd_rect){x, y - y % VFD_BYTE_DOTS, 1, VFD_BYTE_DOTS});
            }
        }
    }
    if (area.width && module->packing == VFD_PACK_CELLS) {
        return (vfd_rect){0, 0, after->width, after->height};
    }
    return area;
}

static void analyse(const vfd_module *module, const vfd_raster_frames *frames, frame_info *infos)
{
    for (size_t i = 0; i < frames->count; i++) {
        const vfd_raster *dots = &frames->items[i].dots;
        frame_info *frame = &infos[i];
        frame->hash = (uint32_t)crc32_z(0, dots->dots, (size_t)dots->width * (size_t)dots->height);
        while (infos[frame->original].hash != frame->hash ||
               !vfd_raster_equal(&frames->items[frame->original].dots, dots)) {
            frame->original++;
        }
        if (i == 0) {
            frame->change = (vfd_rect){0, 0, dots->width, dots->height};
        } else {
            frame->change = difference(module, &frames->items[i - 1].dots, dots);
        }
        infos[frame->original].needed = bounding_box(infos[frame->original].needed, frame->change);
    }
}

static bool store(vfd_job *job, const vfd_module *module, const vfd_raster *dots, frame_info *frame)
{
    vfd_raster part;
    if (!vfd_raster_new(job, frame->needed.width, frame->needed.height, &part)) {
        return false;
    }
    vfd_raster_copy(&part, (vfd_point){0, 0}, dots, frame->needed);
    frame->store = vfd_bitmap_from_raster(job, module, &part);
    vfd_release(job, part.dots);
    return frame->store.data != NULL;
}

static vfd_frame cut_change(const vfd_module *module, const frame_info *original, vfd_rect change)
{
    if (change.width == 0) {
        return (vfd_frame){0};
    }
    if (!module->has_stride) {
        change.y = original->needed.y;
        change.height = original->needed.height;
    }
    const vfd_rect within = {change.x - original->needed.x, change.y - original->needed.y,
                             change.width == original->needed.width ? original->store.width
                                                                    : change.width,
                             change.height};
    return (vfd_frame){{change.x, change.y}, vfd_bitmap_crop(module, &original->store, within), 0};
}

bool vfd_frame_deltas_make(vfd_job *job, const vfd_module *module, const vfd_raster_frames *frames,
                           vfd_picture *picture, vfd_frame_stores *stores)
{
    if (frames->count == 1) {
        picture->bitmap = vfd_bitmap_from_raster(job, module, &frames->items[0].dots);
        return picture->bitmap.data != NULL;
    }
    frame_info *infos = vfd_alloc(job, frames->count, sizeof *infos);
    bool ok = infos != NULL;
    if (ok) {
        analyse(module, frames, infos);
    }
    for (size_t i = 0; ok && i < frames->count; i++) {
        const frame_info *original = &infos[infos[i].original];
        ok = original != &infos[i] || store(job, module, &frames->items[i].dots, &infos[i]);
        vfd_frame frame = cut_change(module, original, infos[i].change);
        frame.ms = frames->items[i].ms;
        ok = ok && VFD_APPEND(job, &picture->frames, frame) &&
             VFD_APPEND(job, stores, vfd_bitmap_bytes(module, &original->store));
    }
    if (ok) {
        picture->bitmap = infos[0].store;
    }
    return ok;
}
