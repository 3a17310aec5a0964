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

vfd_bitmap vfd_bitmap_lit(vfd_job *job, const vfd_module *module, const vfd_bitmap *fill,
                          vfd_size size)
{
    vfd_bitmap lit = {size.width, size.height, .ys = vfd_ys_of(size.height)};
    if (fill && fill->width > 0) {
        lit.sector = fill->sector;
        lit.address = fill->address;
        lit.data = fill->data;
        return lit;
    }
    vfd_raster raster;
    if (vfd_raster_new(job, size.width, size.height, &raster)) {
        vfd_raster_fill(&raster, (vfd_rect){0, 0, size.width, size.height}, true);
        lit = vfd_bitmap_from_raster(job, module, &raster);
        vfd_release(job, raster.dots);
    }
    return lit;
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

bool *vfd_assets_find_message_labels(vfd_job *job, const vfd_assets *assets)
{
    bool *is_label = vfd_alloc(job, assets->pictures.count, sizeof *is_label);
    for (size_t i = 0; is_label && i < assets->messages.count; i++) {
        for (size_t j = 0; j < assets->languages.count; j++) {
            is_label[assets->messages.items[i].pictures[j]] = true;
        }
    }
    return is_label;
}

size_t vfd_font_size(const vfd_module *module, const vfd_font *font)
{
    size_t size = 0;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        size += vfd_bitmap_bytes(module, &font->glyphs.items[i].bitmap).size;
    }
    return size;
}

bool vfd_fonts_are_alike(const vfd_font *a, const vfd_font *b)
{
    return a->cell == b->cell && a->store == b->store && vfd_font_height(a) == vfd_font_height(b);
}

static int by_name(const void *a, const void *b)
{
    return strcmp((*(const vfd_picture *const *)a)->name, (*(const vfd_picture *const *)b)->name);
}

vfd_picture_index vfd_picture_index_of(vfd_job *job, const vfd_assets *assets)
{
    vfd_picture_index index = {0};
    for (size_t i = 0; i < assets->pictures.count; i++) {
        (void)VFD_APPEND(job, &index, &assets->pictures.items[i]);
    }
    if (index.items) {
        qsort(index.items, index.count, sizeof(const vfd_picture *), by_name);
    }
    return index;
}

const vfd_picture *vfd_picture_index_find(const vfd_picture_index *index, const char *name)
{
    if (!index->items) {
        return NULL;
    }
    const vfd_picture *key = &(vfd_picture){.name = name};
    const vfd_picture *const *found =
        bsearch(&key, index->items, index->count, sizeof(const vfd_picture *), by_name);
    return found ? *found : NULL;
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

static int by_code_point(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

bool vfd_assets_set_builtin(vfd_job *job, vfd_location location, const vfd_module *module,
                            const vfd_characters *listed, vfd_assets *assets)
{
    vfd_characters characters = {0};
    for (size_t i = 0; i < listed->count; i++) {
        if (listed->items[i] >= VFD_ASCII_END) {
            (void)VFD_APPEND(job, &characters, listed->items[i]);
        }
    }
    if (!characters.items) {
        return true;
    }
    vfd_characters_drop_repeats(job, &characters);
    qsort(characters.items, characters.count, sizeof *characters.items, by_code_point);
    if (!vfd_charsets_check(job, location, module)) {
        return false;
    }
    const vfd_charset *charset = assets->builtin_charset;
    if (!charset) {
        charset = vfd_charset_choose(module, &characters);
    }
    for (size_t i = 0; i < characters.count; i++) {
        if (vfd_charset_encode(charset, characters.items[i]) == VFD_NO_CODE) {
            return vfd_error(job, location,
                             "the %s's built-in font (%s) lacks %s\n"
                             "Leave it out, and give the product a font that has it.",
                             module->title, charset->name,
                             vfd_text_describe(job, characters.items[i]));
        }
    }
    assets->builtin_characters = characters;
    assets->builtin_charset = charset;
    return true;
}
