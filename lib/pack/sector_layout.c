#include "pack/sector_layout.h"

#include "base/text.h"

static const char new_name[] =
    "Give it a new name, or build without --keep-layout and update the firmware.";

static void add_reference(vfd_sector_layout *layout, vfd_bitmap *bitmap, size_t chunk)
{
    if (chunk < layout->chunks.count) {
        (void)VFD_APPEND(layout->job, &layout->references, (vfd_chunk_reference){bitmap, chunk});
    }
}

static size_t add_chunk(vfd_sector_layout *layout, vfd_chunk chunk)
{
    const size_t index = layout->chunks.count;
    (void)VFD_APPEND(layout->job, &layout->chunks, chunk);
    return index;
}

/* The chunk from `first` on that has the same bytes in memory, or else a new one. */
static size_t find_or_add_chunk(vfd_sector_layout *layout, size_t first, vfd_chunk chunk)
{
    for (size_t i = first; i < layout->chunks.count; i++) {
        if (layout->chunks.items[i].bytes.data == chunk.bytes.data) {
            return i;
        }
    }
    return add_chunk(layout, chunk);
}

static int32_t offset_in(const vfd_chunk *chunk, const vfd_bitmap *bitmap)
{
    return (int32_t)(bitmap->data - chunk->bytes.data);
}

/* Pins the chunk of the bitmap that was added last, so that it is where `old` was, if possible. */
static bool keep(vfd_sector_layout *layout, const vfd_bitmap *old)
{
    if (layout->references.count == 0 || old->sector == 0) {
        return true;
    }
    const vfd_chunk_reference *reference = &layout->references.items[layout->references.count - 1];
    vfd_chunk *chunk = &layout->chunks.items[reference->chunk];
    const int32_t address = old->address - offset_in(chunk, reference->bitmap);
    if (address < 0 || (chunk->pin.sector != VFD_ANY_SECTOR && chunk->pin.sector != old->sector) ||
        (chunk->pin.address != VFD_ANY_ADDRESS && chunk->pin.address != address)) {
        return false;
    }
    chunk->pin.sector = old->sector;
    chunk->pin.address = address;
    chunk->is_kept = true;
    return true;
}

static bool same_shape(const vfd_frame *a, const vfd_frame *b)
{
    return a->at.x == b->at.x && a->at.y == b->at.y && a->change.width == b->change.width &&
           a->change.height == b->change.height && a->change.ys == b->change.ys;
}

/* The old picture of that name, if its place is to be kept and its shape allows that. */
static const vfd_picture *old_picture(vfd_sector_layout *layout, const vfd_picture *picture,
                                      vfd_location location)
{
    if (!layout->old || layout->module->sectors == 0) {
        return NULL;
    }
    if (layout->old_pictures.count == 0) {
        layout->old_pictures = vfd_picture_index_of(layout->job, &layout->old->assets);
    }
    const vfd_picture *old = vfd_picture_index_find(&layout->old_pictures, picture->name);
    if (!old) {
        return NULL;
    }
    bool frames_agree = picture->frames.count >= old->frames.count;
    for (size_t i = 1; frames_agree && i < old->frames.count; i++) {
        frames_agree = same_shape(&old->frames.items[i], &picture->frames.items[i]);
    }
    if (old->bitmap.ys != picture->bitmap.ys) {
        vfd_error(layout->job, location,
                  "'%s' has YS %d, but firmware in the field draws it with %d\n%s", picture->name,
                  picture->bitmap.ys, old->bitmap.ys, new_name);
    } else if (!frames_agree) {
        vfd_error(layout->job, location,
                  "the frames of '%s' change other parts than firmware in the field draws\n%s",
                  picture->name, new_name);
    } else if (old->bitmap.width != picture->bitmap.width) {
        vfd_warning(
            layout->job, location,
            "'%s' is %d dots wide, but firmware in the field draws %d\nGive it `width: %d`.",
            picture->name, picture->bitmap.width, old->bitmap.width, old->bitmap.width);
    }
    if (old->bitmap.ys != picture->bitmap.ys || !frames_agree) {
        return NULL;
    }
    return old;
}

void vfd_sector_layout_add_picture(vfd_sector_layout *layout, vfd_picture *picture,
                                   const vfd_frame_stores *stores, vfd_pin pin,
                                   vfd_location location)
{
    const vfd_picture *old = old_picture(layout, picture, location);
    vfd_chunk chunk = {picture->name, location, vfd_bitmap_bytes(layout->module, &picture->bitmap),
                       .pin = pin};
    const size_t first = add_chunk(layout, chunk);
    add_reference(layout, &picture->bitmap, first);
    bool kept = !old || keep(layout, &old->bitmap);
    chunk.pin.address = VFD_ANY_ADDRESS;
    for (size_t i = 0; i < picture->frames.count; i++) {
        if (picture->frames.items[i].change.width == 0) {
            continue;
        }
        chunk.bytes = stores->items[i];
        add_reference(layout, &picture->frames.items[i].change,
                      find_or_add_chunk(layout, first, chunk));
        if (kept && old && i < old->frames.count) {
            kept = keep(layout, &old->frames.items[i].change);
        }
    }
    if (!kept) {
        vfd_error(layout->job, location,
                  "'%s' cannot stay at 0x%04X of sector %d, where it was\n%s", picture->name,
                  (uint32_t)old->bitmap.address, old->bitmap.sector, new_name);
    }
}

/* The glyphs of the old font of that name, sorted by character; none if it cannot be kept. */
static vfd_font old_glyphs(const vfd_sector_layout *layout, const vfd_font *font)
{
    const bool is_on_module = layout->module->sectors > 0 || (font->cell && font->cell->slots > 0);
    if (!layout->old || !is_on_module) {
        return (vfd_font){0};
    }
    const vfd_font *old = vfd_assets_font(&layout->old->assets, font->name);
    if (!old) {
        return (vfd_font){0};
    }
    if (!vfd_fonts_are_alike(old, font)) {
        vfd_error(layout->job, font->location,
                  "the font '%s' has another size or store than firmware in the field expects\n%s",
                  font->name, new_name);
        return (vfd_font){0};
    }
    return vfd_font_sorted(layout->job, old);
}

/* A font that follows the scripts loses a glyph with no change to the manifest. */
static void warn_of_lost_glyph(vfd_job *job, const vfd_font *old, const vfd_font *font)
{
    const vfd_font sorted = vfd_font_sorted(job, font);
    for (size_t i = 0; i < old->glyphs.count; i++) {
        const uint32_t character = old->glyphs.items[i].character;
        if (!vfd_font_search(&sorted, character)) {
            vfd_warning(job, font->location,
                        "the font '%s' no longer has %s, which firmware in the field may print\n"
                        "List all that it had in its `chars`.",
                        font->name, vfd_text_describe(job, character));
            return;
        }
    }
}

void vfd_sector_layout_add_font(vfd_sector_layout *layout, vfd_font *font, vfd_pin pin)
{
    const vfd_font old = old_glyphs(layout, font);
    if (layout->module->sectors > 0 && old.glyphs.count > 0) {
        warn_of_lost_glyph(layout->job, &old, font);
    }
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_glyph *glyph = &font->glyphs.items[i];
        const vfd_glyph *was = vfd_font_search(&old, glyph->character);
        bool kept = true;
        if (was && was->bitmap.width != glyph->bitmap.width) {
            vfd_error(layout->job, font->location,
                      "%s of the font '%s' is %d dots wide, but firmware in the field draws %d\n%s",
                      vfd_text_describe(layout->job, glyph->character), font->name,
                      glyph->bitmap.width, was->bitmap.width, new_name);
            return;
        }
        if (font->store == VFD_STORE_SECTOR) {
            const vfd_chunk chunk = {font->name, font->location,
                                     vfd_bitmap_bytes(layout->module, &glyph->bitmap), .pin = pin};
            add_reference(layout, &glyph->bitmap, add_chunk(layout, chunk));
            kept = !was || keep(layout, &was->bitmap);
        } else if (was) {
            kept = glyph->code == VFD_NO_CODE || glyph->code == was->code;
            glyph->code = was->code;
        }
        if (!kept) {
            vfd_error(layout->job, font->location,
                      "%s of the font '%s' is pinned or mapped away from where it was\n"
                      "Take that out, or build without --keep-layout and update the firmware.",
                      vfd_text_describe(layout->job, glyph->character), font->name);
            return;
        }
    }
}

/* The end of this sector as a bitmap of the display's size. */
static vfd_bitmap fill_area_in(const vfd_module *module, const vfd_contents *contents,
                               int32_t sector)
{
    const vfd_size display = module->resolution;
    vfd_bitmap fill = {display.width, display.height, vfd_ys_of(display.height), .sector = sector};
    fill.address = VFD_SECTOR_SIZE - (int32_t)vfd_packed_size(module->packing, fill.width, fill.ys);
    fill.data = contents->sectors[sector - 1].data + fill.address;
    return fill;
}

/* The highest sector whose end no chunk reaches, since sectors fill up from the lowest. */
static vfd_bitmap find_fill_area(const vfd_sector_layout *layout, const vfd_contents *contents,
                                 int32_t sectors)
{
    for (int32_t sector = sectors; sector > 0; sector--) {
        const vfd_bitmap fill = fill_area_in(layout->module, contents, sector);
        size_t end = contents->sectors[sector - 1].size;
        for (size_t i = 0; i < layout->chunks.count; i++) {
            const vfd_chunk *chunk = &layout->chunks.items[i];
            if (chunk->sector == sector) {
                end = VFD_MAX(end, (size_t)chunk->address + chunk->bytes.size);
            }
        }
        if (end <= (size_t)fill.address) {
            return fill;
        }
    }
    return (vfd_bitmap){0};
}

/* The old fill area, if there is one and it can stay erased. */
static const vfd_bitmap *old_fill_area(const vfd_sector_layout *layout, vfd_location location,
                                       int32_t sectors)
{
    if (!layout->old || layout->old->fill.width == 0) {
        return NULL;
    }
    if (layout->old->fill.sector > sectors) {
        vfd_note(layout->job, location,
                 "the product no longer has sector %d, whose erased end firmware in the field may "
                 "read for assets_fill",
                 layout->old->fill.sector);
        return NULL;
    }
    return &layout->old->fill;
}

bool vfd_sector_layout_finish(vfd_sector_layout *layout, vfd_location location, int32_t sectors,
                              vfd_contents *contents)
{
    vfd_packing_task task = {.location = location,
                             .sectors = sectors,
                             .old = layout->old,
                             .reserved = old_fill_area(layout, location, sectors)};
    for (size_t i = 0; i < layout->chunks.count; i++) {
        (void)VFD_APPEND(layout->job, &task.chunks, &layout->chunks.items[i]);
    }
    const bool packed = vfd_pack(layout->job, &task, contents);
    for (size_t i = 0; i < layout->references.count; i++) {
        vfd_bitmap *bitmap = layout->references.items[i].bitmap;
        const vfd_chunk *chunk = &layout->chunks.items[layout->references.items[i].chunk];
        if (packed) {
            bitmap->sector = chunk->sector;
            bitmap->address = chunk->address + offset_in(chunk, bitmap);
        } else {
            /* Any sector will do, so that the scripts can still be checked. */
            bitmap->sector = sectors > 0;
            bitmap->address = 0;
        }
    }
    if (packed && task.reserved) {
        contents->fill = fill_area_in(layout->module, contents, task.reserved->sector);
    } else if (packed) {
        contents->fill = find_fill_area(layout, contents, sectors);
    }
    return packed;
}
