#include "pack/sector_layout.h"

#include "base/text.h"

static const char new_name[] =
    "Give it a new name, or build without --keep-layout and update the firmware.";

static void add_tenant(vfd_layout *layout, vfd_bitmap *bitmap, size_t piece)
{
    if (piece < layout->pieces.count) {
        (void)VFD_APPEND(layout->job, &layout->tenants, (vfd_tenant){bitmap, piece});
    }
}

static size_t add_piece(vfd_layout *layout, vfd_piece piece)
{
    const size_t index = layout->pieces.count;
    (void)VFD_APPEND(layout->job, &layout->pieces, piece);
    return index;
}

static int32_t offset_in(const vfd_piece *piece, const vfd_bitmap *bitmap)
{
    return (int32_t)(bitmap->data - piece->bytes.data);
}

/* Pins the newest tenant's piece so that the tenant is where `old` was. False if it cannot be. */
static bool keep(vfd_layout *layout, const vfd_bitmap *old)
{
    if (layout->tenants.count == 0 || old->sector == 0) {
        return true;
    }
    const vfd_tenant *tenant = &layout->tenants.items[layout->tenants.count - 1];
    vfd_piece *piece = &layout->pieces.items[tenant->piece];
    const int32_t address = old->address - offset_in(piece, tenant->bitmap);
    if (address < 0 || (piece->pin.sector != VFD_ANY_SECTOR && piece->pin.sector != old->sector) ||
        (piece->pin.address != VFD_ANY_ADDRESS && piece->pin.address != address)) {
        return false;
    }
    piece->pin.sector = old->sector;
    piece->pin.address = address;
    piece->is_kept = true;
    return true;
}

static bool same_shape(const vfd_frame *a, const vfd_frame *b)
{
    return a->at.x == b->at.x && a->at.y == b->at.y && a->change.width == b->change.width &&
           a->change.height == b->change.height && a->change.ys == b->change.ys;
}

/* The old picture of that name, if its place is to be kept and its shape allows that. */
static const vfd_picture *surviving(const vfd_layout *layout, const vfd_picture *picture,
                                    vfd_place place)
{
    const vfd_picture *old = layout->old && layout->module->sectors
                                 ? vfd_assets_picture(&layout->old->assets, picture->name)
                                 : NULL;
    if (!old) {
        return NULL;
    }
    bool frames_agree = picture->frames.count >= old->frames.count;
    for (size_t i = 1; frames_agree && i < old->frames.count; i++) {
        frames_agree = same_shape(&old->frames.items[i], &picture->frames.items[i]);
    }
    if (old->bitmap.ys != picture->bitmap.ys) {
        vfd_error(layout->job, place,
                  "'%s' has YS %d, but firmware in the field draws it with %d\n%s", picture->name,
                  picture->bitmap.ys, old->bitmap.ys, new_name);
    } else if (!frames_agree) {
        vfd_error(layout->job, place,
                  "the frames of '%s' change other parts than firmware in the field draws\n%s",
                  picture->name, new_name);
    } else if (old->bitmap.width != picture->bitmap.width) {
        vfd_warning(
            layout->job, place,
            "'%s' is %d dots wide, but firmware in the field draws %d\nGive it `width: %d`.",
            picture->name, picture->bitmap.width, old->bitmap.width, old->bitmap.width);
    }
    return old->bitmap.ys == picture->bitmap.ys && frames_agree ? old : NULL;
}

void vfd_layout_add_picture(vfd_layout *layout, vfd_picture *picture,
                            const vfd_frame_stores *stores, vfd_pin pin, vfd_place place)
{
    const vfd_picture *old = surviving(layout, picture, place);
    vfd_piece piece = {picture->name, place, vfd_bitmap_bytes(layout->module, &picture->bitmap),
                       .pin = pin};
    const size_t first = add_piece(layout, piece);
    add_tenant(layout, &picture->bitmap, first);
    bool kept = !old || keep(layout, &old->bitmap);
    piece.pin.address = VFD_ANY_ADDRESS;
    for (size_t i = 0; i < picture->frames.count; i++) {
        if (picture->frames.items[i].change.width == 0) {
            continue;
        }
        size_t index = first;
        piece.bytes = stores->items[i];
        while (index < layout->pieces.count &&
               layout->pieces.items[index].bytes.data != piece.bytes.data) {
            index++;
        }
        add_tenant(layout, &picture->frames.items[i].change,
                   index < layout->pieces.count ? index : add_piece(layout, piece));
        kept =
            kept && (!old || i >= old->frames.count || keep(layout, &old->frames.items[i].change));
    }
    if (!kept) {
        vfd_error(layout->job, place, "'%s' cannot stay at 0x%04X of sector %d, where it was\n%s",
                  picture->name, (uint32_t)old->bitmap.address, old->bitmap.sector, new_name);
    }
}

/* The glyphs of the old font of that name, sorted by character; none if it cannot be kept. */
static vfd_font old_glyphs(const vfd_layout *layout, const vfd_font *font)
{
    const vfd_font *old = layout->old && layout->module->sectors + font->cell->slots > 0
                              ? vfd_assets_font(&layout->old->assets, font->name)
                              : NULL;
    if (old && (old->cell != font->cell || old->store != font->store)) {
        vfd_error(layout->job, font->place,
                  "the font '%s' has another size or store than firmware in the field expects\n%s",
                  font->name, new_name);
        old = NULL;
    }
    return old ? vfd_font_sorted(layout->job, old) : (vfd_font){0};
}

/* A font that follows the scripts loses a glyph with no change to the manifest. */
static void warn_of_lost_glyph(vfd_job *job, const vfd_font *old, const vfd_font *font)
{
    const vfd_font sorted = vfd_font_sorted(job, font);
    for (size_t i = 0; i < old->glyphs.count; i++) {
        const uint32_t character = old->glyphs.items[i].character;
        if (!vfd_font_search(&sorted, character)) {
            vfd_warning(job, font->place,
                        "the font '%s' no longer has %s, which firmware in the field may print\n"
                        "List all that it had in its `chars`.",
                        font->name, vfd_text_describe(job, character));
            return;
        }
    }
}

void vfd_layout_add_font(vfd_layout *layout, vfd_font *font, vfd_pin pin)
{
    const vfd_font old = old_glyphs(layout, font);
    if (layout->module->sectors > 0 && old.glyphs.count > 0) {
        warn_of_lost_glyph(layout->job, &old, font);
    }
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_glyph *glyph = &font->glyphs.items[i];
        const vfd_glyph *was = vfd_font_search(&old, glyph->character);
        bool kept = true;
        if (font->store == VFD_STORE_SECTOR) {
            const vfd_piece piece = {font->name, font->place,
                                     vfd_bitmap_bytes(layout->module, &glyph->bitmap), .pin = pin};
            add_tenant(layout, &glyph->bitmap, add_piece(layout, piece));
            kept = !was || keep(layout, &was->bitmap);
        } else if (was) {
            kept = glyph->code == VFD_NO_CODE || glyph->code == was->code;
            glyph->code = was->code;
        }
        if (!kept) {
            vfd_error(layout->job, font->place,
                      "%s of the font '%s' is pinned or mapped away from where it was\n"
                      "Take that out, or build without --keep-layout and update the firmware.",
                      vfd_text_describe(layout->job, glyph->character), font->name);
            return;
        }
    }
}

bool vfd_layout_finish(vfd_layout *layout, vfd_place place, int32_t sectors, vfd_contents *contents)
{
    vfd_packing_task task = {.place = place, .sectors = sectors, .old = layout->old};
    for (size_t i = 0; i < layout->pieces.count; i++) {
        (void)VFD_APPEND(layout->job, &task.pieces, &layout->pieces.items[i]);
    }
    const bool packed = vfd_pack(layout->job, &task, contents);
    for (size_t i = 0; i < layout->tenants.count; i++) {
        vfd_bitmap *bitmap = layout->tenants.items[i].bitmap;
        const vfd_piece *piece = &layout->pieces.items[layout->tenants.items[i].piece];
        /* After a failure any sector will do, so that the scripts can still be checked. */
        bitmap->sector = packed ? piece->sector : sectors > 0;
        bitmap->address = packed ? piece->address + offset_in(piece, bitmap) : 0;
    }
    return packed;
}
