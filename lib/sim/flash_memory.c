#include "sim/flash_memory.h"

#include <string.h>

enum { FREE = 0xFFFF };

static int32_t code_of(const sim_glyph *glyph)
{
    return glyph->code[0] << 8 | glyph->code[1];
}

void sim_erase(void *area, size_t size)
{
    memset(area, VFD_ERASED, size);
}

bool sim_program(void *area, vfd_bytes bytes)
{
    uint8_t *cells = area;
    bool exact = true;
    for (size_t i = 0; i < bytes.size; i++) {
        cells[i] &= bytes.data[i];
        exact = exact && cells[i] == bytes.data[i];
    }
    return exact;
}

vfd_bytes sim_written_part(const void *area, size_t size)
{
    const uint8_t *bytes = area;
    while (size > 0 && bytes[size - 1] == VFD_ERASED) {
        size--;
    }
    return (vfd_bytes){bytes, size};
}

const uint8_t *sim_fonts_find(const sim_fonts *fonts, size_t cell, int32_t code)
{
    for (size_t i = 0; i < SIM_SLOTS; i++) {
        if (code_of(&fonts->slots[cell][i]) == code) {
            return fonts->slots[cell][i].bytes;
        }
    }
    return NULL;
}

bool sim_fonts_define(sim_fonts *fonts, size_t cell, int32_t code, vfd_bytes bytes)
{
    sim_glyph *slots = fonts->slots[cell];
    size_t slot = 0;
    while (slot < SIM_SLOTS && code_of(&slots[slot]) != code && code_of(&slots[slot]) != FREE) {
        slot++;
    }
    const bool had_room = slot < SIM_SLOTS;
    if (!had_room) {
        memmove(slots, slots + 1, --slot * sizeof *slots);
    }
    slots[slot].code[0] = (uint8_t)(code >> 8);
    slots[slot].code[1] = (uint8_t)code;
    memcpy(slots[slot].bytes, bytes.data, bytes.size);
    return had_room;
}

vfd_bytes sim_macro_body(const sim_macro *macro)
{
    const size_t size = (size_t)(macro->length[0] | macro->length[1] << 8);
    return (vfd_bytes){macro->body, macro->boots == VFD_ERASED ? 0 : size};
}

/* A dark glyph that the contents lack is padding: some modules cannot leave a gap in the codes. */
static bool holds_cell(const sim_fonts *fonts, const vfd_contents *contents, size_t index)
{
    static const uint8_t dark[SIM_GLYPH_BYTES];
    const vfd_cell *cell = &contents->module->cells[index];
    const size_t size = vfd_cell_bytes(contents->module, cell);
    size_t missing = 0;
    for (size_t i = 0; i < contents->assets.fonts.count; i++) {
        const vfd_font *font = &contents->assets.fonts.items[i];
        missing += font->store == VFD_STORE_USER && font->cell == cell ? font->glyphs.count : 0;
    }
    for (const sim_glyph *held = fonts->slots[index]; held < fonts->slots[index] + SIM_SLOTS;
         held++) {
        const vfd_glyph *glyph =
            vfd_assets_user_glyph(&contents->assets, cell, code_of(held), NULL);
        if (code_of(held) != FREE &&
            memcmp(held->bytes, glyph ? glyph->bitmap.data : dark, size) != 0) {
            return false;
        }
        missing -= glyph != NULL;
    }
    return missing == 0;
}

bool sim_flash_holds(const sim_flash *flash, const vfd_contents *contents)
{
    bool same = vfd_bytes_equal(sim_macro_body(&flash->macro), contents->macro) &&
                (contents->macro.size == 0 || flash->macro.boots == contents->boots);
    for (size_t i = 0; same && i < VFD_SECTOR_LIMIT; i++) {
        same =
            vfd_bytes_equal(sim_written_part(flash->sectors[i], VFD_SECTOR_SIZE),
                            sim_written_part(contents->sectors[i].data, contents->sectors[i].size));
    }
    /* A module with no sectors has no flash for glyphs either. */
    for (size_t i = 0; same && contents->module->sectors && i < contents->module->cell_count; i++) {
        same = holds_cell(&flash->fonts, contents, i);
    }
    return same;
}
