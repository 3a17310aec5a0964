#include "pack/frame_deltas.h"

#include <zlib.h>

typedef struct {
    size_t twin; /* the first frame that is equal to this one */
    uint32_t hash;
    vfd_rect change;  /* from the frame before */
    vfd_rect needed;  /* of a first twin: all that it and its twins ever change */
    vfd_bitmap store; /* that part */
} frame_facts;

static vfd_rect unite(vfd_rect a, vfd_rect b)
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
                area = unite(area, (vfd_rect){x, y - y % VFD_BYTE_DOTS, 1, VFD_BYTE_DOTS});
            }
        }
    }
    return area.width && module->packing == VFD_PACK_CELLS
               ? (vfd_rect){0, 0, after->width, after->height}
               : area;
}

static void study(const vfd_module *module, const vfd_raster_frames *stills, frame_facts *facts)
{
    for (size_t i = 0; i < stills->count; i++) {
        const vfd_raster *dots = &stills->items[i].dots;
        frame_facts *frame = &facts[i];
        frame->hash = (uint32_t)crc32_z(0, dots->dots, (size_t)dots->width * (size_t)dots->height);
        while (facts[frame->twin].hash != frame->hash ||
               !vfd_raster_equal(&stills->items[frame->twin].dots, dots)) {
            frame->twin++;
        }
        frame->change = i == 0 ? (vfd_rect){0, 0, dots->width, dots->height}
                               : difference(module, &stills->items[i - 1].dots, dots);
        facts[frame->twin].needed = unite(facts[frame->twin].needed, frame->change);
    }
}

static bool store(vfd_job *job, const vfd_module *module, const vfd_raster *dots,
                  frame_facts *frame)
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

static vfd_frame cut_change(const vfd_module *module, const frame_facts *twin, vfd_rect change)
{
    if (change.width == 0) {
        return (vfd_frame){0};
    }
    if (!module->has_stride) {
        change.y = twin->needed.y;
        change.height = twin->needed.height;
    }
    const vfd_rect within = {change.x - twin->needed.x, change.y - twin->needed.y,
                             change.width == twin->needed.width ? twin->store.width : change.width,
                             change.height};
    return (vfd_frame){{change.x, change.y}, vfd_bitmap_crop(module, &twin->store, within), 0};
}

bool vfd_frame_deltas_make(vfd_job *job, const vfd_module *module, const vfd_raster_frames *stills,
                           vfd_picture *picture, vfd_frame_stores *stores)
{
    if (stills->count == 1) {
        picture->bitmap = vfd_bitmap_from_raster(job, module, &stills->items[0].dots);
        return picture->bitmap.data != NULL;
    }
    frame_facts *facts = vfd_alloc(job, stills->count, sizeof *facts);
    bool ok = facts != NULL;
    if (ok) {
        study(module, stills, facts);
    }
    for (size_t i = 0; ok && i < stills->count; i++) {
        const frame_facts *twin = &facts[facts[i].twin];
        ok = twin != &facts[i] || store(job, module, &stills->items[i].dots, &facts[i]);
        vfd_frame frame = cut_change(module, twin, facts[i].change);
        frame.ms = stills->items[i].ms;
        ok = ok && VFD_APPEND(job, &picture->frames, frame) &&
             VFD_APPEND(job, stores, vfd_bitmap_bytes(module, &twin->store));
    }
    if (ok) {
        picture->bitmap = facts[0].store;
    }
    return ok;
}
