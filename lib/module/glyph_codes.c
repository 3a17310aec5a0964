#include "module/glyph_codes.h"

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    const vfd_assets *assets;
    const vfd_characters *printed;
} assigner;

typedef bool (*glyph_step)(const assigner *self, const vfd_font *font, vfd_glyph *glyph);

static bool check_slots(const assigner *self, const vfd_font *font)
{
    const vfd_cell *cell = font->cell;
    size_t count = 0;
    for (const vfd_font *other = self->assets->fonts.items; other <= font; other++) {
        if (other->store == VFD_STORE_USER && other->cell == cell) {
            count += other->glyphs.count;
        }
    }
    if (font->store != VFD_STORE_USER || count <= (size_t)cell->slots) {
        return true;
    }
    const char *hint = "`store: sector` in a manifest keeps any number of glyphs as bitmaps.";
    if (cell->slots == 0) {
        return vfd_error(self->job, font->location, "the %s has no user glyphs of %dx%d\n%s",
                         self->module->title, cell->size.width, cell->size.height, hint);
    }
    return vfd_error(self->job, font->location,
                     "%zu user glyphs of %dx%d%s, but the %s holds only %d\nAsk for fewer; or %s",
                     count, cell->size.width, cell->size.height,
                     count > font->glyphs.count ? " in all fonts together" : "",
                     self->module->title, cell->slots, hint);
}

static bool is_free(const assigner *self, const vfd_font *font, int32_t code)
{
    return !vfd_assets_user_glyph(self->assets, font->cell, code, NULL);
}

static const char *ranges_text(vfd_job *job, const vfd_code_range *ranges)
{
    vfd_buffer text = {.job = job};
    for (; ranges->last; ranges++) {
        vfd_buffer_printf(&text, "%s0x%02X to 0x%02X", text.size ? ", or " : "",
                          (uint32_t)ranges->first, (uint32_t)ranges->last);
    }
    return vfd_buffer_text(&text);
}

/* In each double-byte charset here, a second byte is from 40h to FCh or FEh, and never 7Fh. */
static bool is_well_formed(int32_t code)
{
    const int32_t second = code & 0xFF;
    return vfd_code_size(code) == 1 || (second >= 0x40 && second != 0x7F && second <= 0xFC);
}

static bool check_given_code(const assigner *self, const vfd_font *font, vfd_glyph *glyph)
{
    vfd_job *job = self->job;
    if (glyph->code == VFD_NO_CODE) {
        return true;
    }
    if (!vfd_code_ranges_contain(font->cell->codes, glyph->code) || !is_well_formed(glyph->code)) {
        return vfd_error(job, font->location,
                         "%s cannot have the code 0x%02X in %dx%d\nUse a character code from %s.",
                         vfd_text_describe(job, glyph->character), (uint32_t)glyph->code,
                         font->cell->size.width, font->cell->size.height,
                         ranges_text(job, font->cell->codes));
    }
    const vfd_glyph *first = vfd_assets_user_glyph(self->assets, font->cell, glyph->code, NULL);
    if (first != glyph) {
        return vfd_error(job, font->location,
                         "%s and %s both have the code 0x%02X\nMap one elsewhere.",
                         vfd_text_describe(job, first->character),
                         vfd_text_describe(job, glyph->character), (uint32_t)glyph->code);
    }
    return true;
}

static bool take_own_code(const assigner *self, const vfd_font *font, vfd_glyph *glyph)
{
    if (glyph->code != VFD_NO_CODE) {
        return true;
    }
    const int32_t code = vfd_charset_encode(self->module->charsets, glyph->character);
    if (vfd_code_ranges_contain(font->cell->codes, code) && is_free(self, font, code)) {
        glyph->code = code;
    }
    return true;
}

/* Which code such a glyph gets depends on iconv. */
static bool has_ascii_or_code(const assigner *self, const vfd_font *font, vfd_glyph *glyph)
{
    (void)self;
    (void)font;
    return glyph->character < VFD_ASCII_END || glyph->code != VFD_NO_CODE;
}

static bool is_printed(const assigner *self, int32_t code)
{
    const uint32_t character = vfd_charset_decode(self->module->charsets, code);
    return self->printed && character && vfd_characters_contain(self->printed, character);
}

static bool take_spare_code(const assigner *self, const vfd_font *font, vfd_glyph *glyph)
{
    if (glyph->code != VFD_NO_CODE) {
        return true;
    }
    for (const vfd_code_range *range = font->cell->spare_codes; range->last; range++) {
        const int32_t step = range->first <= range->last ? 1 : -1;
        for (int32_t code = range->first; code != range->last + step; code += step) {
            if (is_free(self, font, code) && !is_printed(self, code)) {
                glyph->code = code;
                return true;
            }
        }
    }
    return vfd_error(self->job, font->location,
                     "no spare code is left for %s\nChoose one with `map`, or use `store: sector`.",
                     vfd_text_describe(self->job, glyph->character));
}

static bool for_each_user_glyph(const assigner *self, glyph_step step)
{
    bool ok = true;
    for (size_t i = 0; i < self->assets->fonts.count; i++) {
        const vfd_font *font = &self->assets->fonts.items[i];
        for (size_t j = 0; font->store == VFD_STORE_USER && j < font->glyphs.count; j++) {
            ok = step(self, font, &font->glyphs.items[j]) && ok;
        }
    }
    return ok;
}

bool vfd_assign_codes(vfd_job *job, const vfd_module *module, vfd_assets *assets,
                      const vfd_characters *printed)
{
    const assigner self = {job, module, assets, printed};
    bool ok = true;
    for (size_t i = 0; i < assets->fonts.count; i++) {
        ok = check_slots(&self, &assets->fonts.items[i]) && ok;
    }
    if (ok && !for_each_user_glyph(&self, has_ascii_or_code)) {
        ok = vfd_charsets_check(job, VFD_NOWHERE, module);
    }
    return ok && for_each_user_glyph(&self, check_given_code) &&
           for_each_user_glyph(&self, take_own_code) && for_each_user_glyph(&self, take_spare_code);
}
