#include "module/assets.h"

#include <stdlib.h>
#include <string.h>

vfd_bitmap vfd_bitmap_from_raster(vfd_job *job, const vfd_module *module, const vfd_raster *raster)
{
    vfd_buffer bytes = {.job = job};
    vfd_raster_pack(raster, module->packing, &bytes);
    const int32_t ys = vfd_ys_of(raster->height);
    const int32_t unit = module->unit.width;
    return (vfd_bitmap){.width = bytes.data ? (raster->width + unit - 1) / unit * unit : 0,
                        .height = ys * VFD_BYTE_DOTS,
                        .ys = ys,
                        .data = bytes.data};
}

bool vfd_bitmap_to_raster(vfd_job *job, const vfd_module *module, const vfd_bitmap *bitmap,
                          vfd_raster *raster)
{
    if (!vfd_raster_new(job, bitmap->width, bitmap->height, raster)) {
        return false;
    }
    if (bitmap->data) {
        vfd_raster_unpack(raster, module->packing, bitmap->data, bitmap->ys);
    }
    return true;
}

/* The bytes from the top of a column to `y`. */
static size_t rows_before(const vfd_module *module, int32_t y)
{
    return vfd_packed_size(module->packing, 1, y / VFD_BYTE_DOTS);
}

vfd_bytes vfd_bitmap_bytes(const vfd_module *module, const vfd_bitmap *bitmap)
{
    if (bitmap->width == 0) {
        return (vfd_bytes){bitmap->data, 0};
    }
    const size_t unused = rows_before(module, bitmap->ys * VFD_BYTE_DOTS - bitmap->height);
    return (vfd_bytes){bitmap->data,
                       vfd_packed_size(module->packing, bitmap->width, bitmap->ys) - unused};
}

vfd_bitmap vfd_bitmap_crop(const vfd_module *module, const vfd_bitmap *bitmap, vfd_rect area)
{
    const size_t offset =
        vfd_packed_size(module->packing, area.x, bitmap->ys) + rows_before(module, area.y);
    vfd_bitmap part = *bitmap;
    part.width = area.width;
    part.height = area.height;
    part.address += (int32_t)offset;
    part.data = bitmap->data ? bitmap->data + offset : NULL;
    return part;
}

void vfd_bitmap_add_columns(const vfd_bitmap *bitmap, vfd_buffer *out)
{
    const size_t rows = (size_t)vfd_ys_of(bitmap->height);
    uint8_t *columns = vfd_buffer_fill(out, 0, rows * (size_t)bitmap->width);
    for (size_t x = 0; columns && bitmap->data && x < (size_t)bitmap->width; x++) {
        memcpy(columns + x * rows, bitmap->data + x * (size_t)bitmap->ys, rows);
    }
}

const vfd_picture *vfd_assets_picture(const vfd_assets *assets, const char *name)
{
    for (size_t i = 0; i < assets->pictures.count; i++) {
        if (strcmp(assets->pictures.items[i].name, name) == 0) {
            return &assets->pictures.items[i];
        }
    }
    return NULL;
}

const vfd_font *vfd_assets_font(const vfd_assets *assets, const char *name)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        if (strcmp(assets->fonts.items[i].name, name) == 0) {
            return &assets->fonts.items[i];
        }
    }
    return NULL;
}

const vfd_glyph *vfd_font_glyph(const vfd_font *font, uint32_t character)
{
    for (size_t i = 0; i < font->glyphs.count; i++) {
        if (font->glyphs.items[i].character == character) {
            return &font->glyphs.items[i];
        }
    }
    return NULL;
}

static int by_character(const void *a, const void *b)
{
    const uint32_t first = ((const vfd_glyph *)a)->character;
    const uint32_t second = ((const vfd_glyph *)b)->character;
    return (first > second) - (first < second);
}

vfd_font vfd_font_sorted(vfd_job *job, const vfd_font *font)
{
    vfd_font sorted = *font;
    const size_t count = font->glyphs.count;
    sorted.glyphs.items = vfd_alloc(job, count, sizeof(vfd_glyph));
    sorted.glyphs.count = sorted.glyphs.capacity = sorted.glyphs.items ? count : 0;
    if (sorted.glyphs.count > 0) {
        memcpy(sorted.glyphs.items, font->glyphs.items, count * sizeof(vfd_glyph));
        qsort(sorted.glyphs.items, count, sizeof(vfd_glyph), by_character);
    }
    return sorted;
}

const vfd_glyph *vfd_font_search(const vfd_font *sorted, uint32_t character)
{
    if (!sorted->glyphs.items) {
        return NULL;
    }
    return bsearch(&(vfd_glyph){.character = character}, sorted->glyphs.items, sorted->glyphs.count,
                   sizeof(vfd_glyph), by_character);
}

const vfd_glyph *vfd_assets_user_glyph(const vfd_assets *assets, const vfd_cell *cell, int32_t code,
                                       const vfd_font **font)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *holder = &assets->fonts.items[i];
        const bool searched = holder->store == VFD_STORE_USER && holder->cell == cell;
        for (size_t j = 0; searched && j < holder->glyphs.count; j++) {
            if (holder->glyphs.items[j].code != code) {
                continue;
            }
            if (font) {
                *font = holder;
            }
            return &holder->glyphs.items[j];
        }
    }
    return NULL;
}

bool vfd_assets_have_user_glyphs(const vfd_assets *assets)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        if (font->store == VFD_STORE_USER && font->glyphs.count > 0) {
            return true;
        }
    }
    return false;
}
