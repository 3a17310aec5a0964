#include "raster/raster.h"

#include <string.h>

typedef struct {
    size_t byte;
    uint8_t mask;
} packed_dot;

static packed_dot locate(vfd_packing packing, int32_t x, int32_t y, int32_t ys)
{
    if (packing == VFD_PACK_CELLS) {
        return (packed_dot){(size_t)(x / VFD_CELL_DOTS) * (size_t)ys * VFD_BYTE_DOTS + (size_t)y,
                            (uint8_t)(0x10 >> (x % VFD_CELL_DOTS))};
    }
    int32_t bit = y % VFD_BYTE_DOTS;
    if (packing == VFD_PACK_TOP_D7) {
        bit = VFD_BYTE_DOTS - 1 - bit;
    }
    return (packed_dot){(size_t)x * (size_t)ys + (size_t)(y / VFD_BYTE_DOTS), (uint8_t)(1 << bit)};
}

static size_t dot_count(const vfd_raster *raster)
{
    return (size_t)raster->width * (size_t)raster->height;
}

static uint8_t *dot_at(const vfd_raster *raster, int32_t x, int32_t y)
{
    return raster->dots + (size_t)y * (size_t)raster->width + (size_t)x;
}

bool vfd_raster_new(vfd_job *job, int32_t width, int32_t height, vfd_raster *raster)
{
    uint8_t *dots = vfd_alloc(job, (size_t)width, (size_t)height);
    if (!dots) {
        *raster = (vfd_raster){0};
        return false;
    }
    *raster = (vfd_raster){width, height, dots};
    return true;
}

void vfd_raster_fill(vfd_raster *raster, vfd_rect area, bool lit)
{
    const int32_t left = VFD_MAX(area.x, 0);
    const int32_t right = VFD_MIN(area.x + area.width, raster->width);
    const int32_t bottom = VFD_MIN(area.y + area.height, raster->height);
    for (int32_t y = VFD_MAX(area.y, 0); left < right && y < bottom; y++) {
        memset(dot_at(raster, left, y), lit, (size_t)(right - left));
    }
}

static bool holds(const vfd_raster *raster, vfd_rect area)
{
    return area.x >= 0 && area.width > 0 && area.x + area.width <= raster->width && area.y >= 0 &&
           area.y + area.height <= raster->height;
}

void vfd_raster_copy(vfd_raster *raster, vfd_point to, const vfd_raster *source, vfd_rect area)
{
    for (int32_t y = 0; y < area.height; y++) {
        if (holds(source, (vfd_rect){area.x, area.y + y, area.width, 1}) &&
            holds(raster, (vfd_rect){to.x, to.y + y, area.width, 1})) {
            memmove(dot_at(raster, to.x, to.y + y), dot_at(source, area.x, area.y + y),
                    (size_t)area.width);
            continue;
        }
        for (int32_t x = 0; x < area.width; x++) {
            vfd_raster_set(raster, to.x + x, to.y + y,
                           vfd_raster_get(source, area.x + x, area.y + y));
        }
    }
}

void vfd_raster_paste(vfd_raster *raster, vfd_point to, const vfd_raster *source)
{
    vfd_raster_copy(raster, to, source, (vfd_rect){0, 0, source->width, source->height});
}

bool vfd_raster_equal(const vfd_raster *a, const vfd_raster *b)
{
    return a->width == b->width &&
           vfd_bytes_equal((vfd_bytes){a->dots, dot_count(a)}, (vfd_bytes){b->dots, dot_count(b)});
}

size_t vfd_raster_count_lit(const vfd_raster *raster)
{
    size_t lit = 0;
    for (size_t i = 0; i < dot_count(raster); i++) {
        lit += raster->dots[i];
    }
    return lit;
}

int32_t vfd_ys_of(int32_t height)
{
    return (height + VFD_BYTE_DOTS - 1) / VFD_BYTE_DOTS;
}

size_t vfd_packed_size(vfd_packing packing, int32_t width, int32_t ys)
{
    if (packing == VFD_PACK_CELLS) {
        return (size_t)((width + VFD_CELL_DOTS - 1) / VFD_CELL_DOTS) * (size_t)ys * VFD_BYTE_DOTS;
    }
    return (size_t)width * (size_t)ys;
}

void vfd_raster_pack(const vfd_raster *raster, vfd_packing packing, vfd_buffer *out)
{
    const int32_t ys = vfd_ys_of(raster->height);
    uint8_t *bytes = vfd_buffer_fill(out, 0, vfd_packed_size(packing, raster->width, ys));
    const uint8_t *dot = raster->dots;
    for (int32_t y = 0; bytes && y < raster->height; y++) {
        for (int32_t x = 0; x < raster->width; x++) {
            const packed_dot at = locate(packing, x, y, ys);
            bytes[at.byte] |= (uint8_t)(*dot++ * at.mask);
        }
    }
}

void vfd_raster_unpack(vfd_raster *raster, vfd_packing packing, const uint8_t *bytes, int32_t ys)
{
    for (int32_t y = 0; y < raster->height; y++) {
        for (int32_t x = 0; x < raster->width; x++) {
            const packed_dot at = locate(packing, x, y, ys);
            vfd_raster_set(raster, x, y, bytes[at.byte] & at.mask);
        }
    }
}
