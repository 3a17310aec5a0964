#pragma once

#include "blocks.h"

/* Takes the next character of UTF-8 text. Bytes that are not UTF-8 give U+FFFD. */
IMPL_FUNCTION uint32_t impl_next_character(const char **text)
{
    const uint8_t first = (uint8_t)(*(*text)++);
    if (first < 0x80) {
        return first;
    }
    if (first < 0xC2 || first > 0xF4) {
        return 0xFFFDu;
    }
    int more = 1 + (first >= 0xE0) + (first >= 0xF0);
    /* A lower character is overlong. C0h and C1h, above, are the overlong forms of two bytes. */
    const uint32_t lowest = (uint32_t)2 << 5 * more;
    uint32_t character = first & 0x3Fu >> more;
    for (; more > 0 && ((uint8_t)(**text) & 0xC0) == 0x80; more--) {
        character = character << 6 | ((uint8_t)(*(*text)++) & 0x3Fu);
    }
    return more > 0 || character < lowest ? 0xFFFDu : character;
}

IMPL_FUNCTION void impl_make_glyph(impl_block *glyph, const assets_font *font, uint32_t location,
                                   const uint8_t *dots)
{
    impl_make_solid(glyph, font->width, font->height);
    glyph->location = location;
    if (font->code_size) {
        glyph->kind = IMPL_BLOCK_USER;
        return;
    }
    glyph->kind = IMPL_BLOCK_BITMAP;
    glyph->ys = (uint8_t)(font->height / 8);
    glyph->dots = dots;
    if (!dots) {
        glyph->sector = (uint8_t)(location >> 16);
        glyph->location = location & 0xFFFFu;
    }
}
#if !ASSETS_WITH_SOURCE

IMPL_FUNCTION int impl_find_listed(const assets_font *font, uint32_t character, impl_block *glyph)
{
    size_t low = 0, high = font->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const uint32_t place = font->glyphs[middle].place;
        if (font->glyphs[middle].character == character) {
            impl_make_glyph(glyph, font, (place >> 24 << 16) + (place & 0xFFFFFFu),
                            assets_impl_host_bytes);
            return 1;
        }
        if (font->glyphs[middle].character < character) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return 0;
}
#endif

/* The index of a character's entry, or the font's count if it has none. */
IMPL_FUNCTION size_t impl_find_entry(const impl_packed_glyphs *packed, size_t count,
                                     uint32_t character)
{
    size_t low = 0, high = packed->run_count, end = count;
    impl_run found = {0, count};
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        impl_run run;
        IMPL_LOAD(run, packed->runs + middle);
        if (run.character <= character) {
            found = run;
            low = middle + 1;
        } else {
            end = run.index;
            high = middle;
        }
    }
    if (found.index >= end || character - found.character >= end - found.index) {
        return count;
    }
    return found.index + (size_t)(character - found.character);
}

/* Looks in this font only. Here and below, `font` is a copy in RAM. */
IMPL_FUNCTION int impl_find_glyph(const assets_font *font, uint32_t character, impl_block *glyph)
{
#if !ASSETS_WITH_SOURCE
    if (!font->packed) {
        return impl_find_listed(font, character, glyph);
    }
#endif
    impl_packed_glyphs packed;
    IMPL_LOAD(packed, font->packed);
    const size_t index = impl_find_entry(&packed, font->count, character);
    if (index == font->count) {
        return 0;
    }
    uint32_t entry = 0;
    for (size_t i = packed.entry_size; i > 0; i--) {
        entry = entry << 8 | impl_load_byte(packed.entries + index * packed.entry_size + i - 1);
    }
    impl_make_glyph(glyph, font, packed.base + (entry >> packed.width_bits), packed.dots);
    if (packed.width_bits) {
        glyph->width = (uint16_t)(entry & ((1u << packed.width_bits) - 1u));
    }
    if (packed.fallbacks && font->code_size) {
        glyph->kind = IMPL_BLOCK_BUILTIN;
        if (glyph->location & 0xFF00u) {
            glyph->width = (uint16_t)(font->width * 2);
        }
    }
    return 1;
}

IMPL_FUNCTION int impl_find_fallback(const assets_font *const *fallbacks, uint32_t character,
                                     impl_block *glyph)
{
    for (;; fallbacks++) {
        const assets_font *table;
        assets_font font;
        IMPL_LOAD(table, fallbacks);
        if (!table) {
            return 0;
        }
        IMPL_LOAD(font, table);
        if (impl_find_glyph(&font, character, glyph)) {
            return 1;
        }
    }
}

/* Takes the next character's glyph. Returns 0 if the font lacks it; then `glyph` is a space. */
IMPL_FUNCTION int impl_next_glyph(const assets_font *font, const char **text, impl_block *glyph)
{
    const uint32_t character = impl_next_character(text);
    if (impl_find_glyph(font, character, glyph)) {
        glyph->is_space = character == ' ' && font->has_dark_space;
        return 1;
    }
    uint8_t kind_of_space = IMPL_BLOCK_USER;
    if (font->packed) {
        impl_packed_glyphs packed;
        IMPL_LOAD(packed, font->packed);
        if (packed.fallbacks) {
            if (impl_find_fallback(packed.fallbacks, character, glyph)) {
                return 1;
            }
            kind_of_space = IMPL_BLOCK_BUILTIN;
        }
    }
    impl_make_solid(glyph, font->width, font->height);
    if (font->code_size) {
        glyph->kind = kind_of_space;
        glyph->location = font->code_size == 2 ? 0x2020u : 0x20u; /* a wide cell is two spaces */
    }
    return character == ' ';
}
