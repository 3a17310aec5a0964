#include "product/fonts.h"

#include <string.h>
#include <utf8proc.h>

#include "base/input.h"
#include "base/quota.h"
#include "font/characters.h"
#include "module/glyph_codes.h"

typedef struct {
    const vfd_font_entry *entry;
    bool is_automatic; /* it lists no characters, and so takes those that the scripts need */
    bool failed;
    bool is_named;    /* by a script */
    bool is_in_field; /* so the firmware or the line gives it text that no script shows */
    bool is_fallback; /* text in the built-in font takes a glyph from it */
    bool is_fallback_for_letter;
    vfd_characters wanted;
} font_plan;

typedef VFD_LIST(font_plan) font_plans;

static font_plan plan_font(vfd_job *job, const vfd_font_entry *entry, const vfd_text_uses *uses)
{
    const vfd_font_settings *settings = &entry->settings;
    font_plan self = {entry, entry->file && settings->characters.count + settings->lists.count == 0,
                      .failed = entry->entry.has_errors || vfd_job_gives_up(job)};
    self.failed =
        self.failed || !vfd_font_characters(job, entry->entry.location, settings, &self.wanted);
    for (size_t i = 0; i < settings->sheets.count; i++) {
        for (size_t j = 0; j < settings->sheets.items[i].characters.count; j++) {
            (void)VFD_APPEND(job, &self.wanted, settings->sheets.items[i].characters.items[j]);
        }
    }
    for (size_t i = 0; i < uses->count; i++) {
        const vfd_text_use *use = &uses->items[i];
        if (!use->font || strcmp(use->font, entry->entry.name) != 0) {
            continue;
        }
        self.is_named = true;
        self.is_in_field |= use->in_field;
        for (size_t j = 0; (self.is_automatic || self.failed) && j < use->characters.count; j++) {
            /* A space needs no glyph. */
            if (use->characters.items[j] != ' ') {
                (void)VFD_APPEND(job, &self.wanted, use->characters.items[j]);
            }
        }
    }
    vfd_characters_drop_repeats(job, &self.wanted);
    return self;
}

/* A height of 0 is not known. */
static bool is_built_in(const vfd_module *module, int32_t height, uint32_t character)
{
    for (size_t i = 0; i < module->charset_count; i++) {
        const int32_t code = vfd_charset_encode(&module->charsets[i], character);
        if (code != VFD_NO_CODE &&
            (height == 0 || vfd_module_text_cell(module, height, vfd_code_size(code)))) {
            return true;
        }
    }
    return false;
}

static void mark_as_fallback(font_plan *font, uint32_t character)
{
    const utf8proc_category_t kind = utf8proc_category((utf8proc_int32_t)character);
    font->is_fallback = true;
    font->is_fallback_for_letter |= kind == UTF8PROC_CATEGORY_LU || kind == UTF8PROC_CATEGORY_LL;
}

/* Unless a font of that height has the character, the first automatic one of the right width gets
 * it. */
static void assign_fallback(vfd_job *job, const font_plans *fonts, int32_t height,
                            uint32_t character)
{
    const int32_t columns = utf8proc_charwidth((utf8proc_int32_t)character);
    font_plan *fallback = NULL;
    for (size_t i = 0; i < fonts->count; i++) {
        font_plan *font = &fonts->items[i];
        const vfd_cell *cell = font->entry->cell;
        if (!cell || (height != 0 && cell->size.height != height)) {
            continue;
        }
        if (vfd_characters_contain(&font->wanted, character)) {
            mark_as_fallback(font, character);
            return;
        }
        if (font->is_automatic && (!fallback || (cell->code_size == columns &&
                                                 fallback->entry->cell->code_size != columns))) {
            fallback = font;
        }
    }
    if (fallback) {
        mark_as_fallback(fallback, character);
        (void)VFD_APPEND(job, &fallback->wanted, character);
    }
}

/*
 * Finds a font for what the built-in one lacks, and gives the characters that it does show. Any
 * past the limit of glyphs are left to be reported as missing.
 */
static vfd_characters assign_fallbacks(vfd_job *job, const vfd_module *module,
                                       const vfd_text_uses *uses, const font_plans *fonts)
{
    vfd_characters built_in = {0};
    for (size_t i = 0; i < uses->count; i++) {
        const vfd_text_use *use = &uses->items[i];
        if (use->font) {
            continue;
        }
        const size_t count = VFD_MIN(use->characters.count, VFD_GLYPH_LIMIT);
        for (size_t j = 0; j < count; j++) {
            if (is_built_in(module, use->height, use->characters.items[j])) {
                (void)VFD_APPEND(job, &built_in, use->characters.items[j]);
            } else {
                assign_fallback(job, fonts, use->height, use->characters.items[j]);
            }
        }
    }
    return built_in;
}

/* Its glyphs print as spaces and hide nothing, so scripts give no errors on its account. */
static void make_dummy(vfd_job *job, const font_plan *self, vfd_font *font)
{
    const vfd_cell *cell = font->cell = self->entry->cell;
    font->height = self->entry->settings.height;
    font->store = VFD_STORE_SECTOR;
    font->glyphs.count = 0;
    const int32_t height = vfd_font_height(font);
    const vfd_bitmap dark = {cell ? cell->size.width : 1, height, .ys = vfd_ys_of(height)};
    int32_t code = VFD_NO_CODE;
    if (cell && cell->slots > 0 && self->entry->store == VFD_STORE_USER) {
        code = ' ';
    }
    if (!cell && !vfd_characters_contain(&self->wanted, ' ')) {
        (void)VFD_APPEND(job, &font->glyphs, (vfd_glyph){' ', code, dark});
    }
    for (size_t i = 0; i < self->wanted.count; i++) {
        (void)VFD_APPEND(job, &font->glyphs, (vfd_glyph){self->wanted.items[i], code, dark});
    }
}

static bool has_letter(const vfd_characters *characters)
{
    for (size_t i = 0; i < characters->count; i++) {
        if (vfd_character_is_letter(characters->items[i]) &&
            vfd_character_is_plain(characters->items[i])) {
            return true;
        }
    }
    return false;
}

static bool has_accented_latin_letter(const vfd_characters *characters)
{
    enum { FIRST_ACCENTED = 0xC0, LAST_ACCENTED = 0x24F };
    for (size_t i = 0; i < characters->count; i++) {
        const uint32_t character = characters->items[i];
        if (character >= FIRST_ACCENTED && character <= LAST_ACCENTED &&
            vfd_character_is_letter(character)) {
            return true;
        }
    }
    return false;
}

/*
 * Fitted by itself, an é would fill its cell and be much larger than the built-in letters. But a
 * font with an explicit character list keeps its size if built-in text takes only symbols from it.
 * An automatic proportional font must not change its size with the words that the scripts print.
 */
static bool must_match_ascii(const font_plan *self)
{
    if (!self->entry->cell) {
        return self->is_automatic && has_letter(&self->wanted);
    }
    bool has_own_text = self->is_named;
    for (size_t i = 0; i < self->wanted.count; i++) {
        has_own_text |= self->wanted.items[i] <= '~' && self->wanted.items[i] != '\\';
    }
    /* Without ASCII, such letters can only fill gaps, even if only the firmware prints them. */
    const bool is_fallback =
        self->is_fallback || (!has_own_text && has_accented_latin_letter(&self->wanted));
    return is_fallback && self->entry->cell->code_size == 1 &&
           (self->is_fallback_for_letter || self->is_automatic || !has_own_text);
}

/* Beyond its sample, a field of words may show any ASCII, and a field of numbers their signs. */
static vfd_characters characters_for_fields(vfd_job *job, const font_plan *self)
{
    vfd_characters characters = {0};
    if (!self->is_automatic || !self->is_in_field || self->entry->store != VFD_STORE_SECTOR) {
        return characters;
    }
    const bool has_words = has_letter(&self->wanted);
    for (uint32_t character = '!'; character <= '~'; character++) {
        if (has_words || strchr("+-.:", (int)character)) {
            (void)VFD_APPEND(job, &characters, character);
        }
    }
    return characters;
}

/* The size that a proportional font has in the image whose layout is kept, or zeros. */
static vfd_font_sizing kept_size(const vfd_contents *old, const vfd_font_entry *entry)
{
    const vfd_font *font = old ? vfd_assets_font(&old->assets, entry->entry.name) : NULL;
    if (!font || font->cell || font->height != entry->settings.height) {
        return (vfd_font_sizing){0, 0};
    }
    return (vfd_font_sizing){font->style.pixel_size, font->style.baseline};
}

static bool convert(vfd_job *job, const vfd_sector_layout *layout, const font_plan *self,
                    vfd_font *font)
{
    const vfd_font_entry *entry = self->entry;
    *font = (vfd_font){entry->entry.name, entry->entry.location, entry->cell, entry->store,
                       .source = entry->file ? vfd_path_name(entry->file) : NULL};
    if (!self->failed && entry->store == VFD_STORE_SECTOR && entry->settings.map.count > 0) {
        return vfd_error(job, font->location,
                         "'%s' is kept as bitmaps, which have no codes to map\nLeave out `map`.",
                         font->name);
    }
    vfd_font_settings settings = entry->settings;
    settings.beside_ascii = must_match_ascii(self);
    settings.optional = characters_for_fields(job, self);
    settings.kept = kept_size(layout->old, entry);
    const size_t count = VFD_MIN(self->wanted.count, VFD_GLYPH_LIMIT);
    if (self->failed || vfd_job_gives_up(job) ||
        !vfd_quota_take(job, font->location, VFD_QUOTA_CHUNKS, count)) {
        return false;
    }
    vfd_font_sizing sizing;
    if (!vfd_font_convert(job, font->location, layout->module, entry->file, &settings,
                          &self->wanted, font, &sizing)) {
        return false;
    }
    if (vfd_font_is_proportional(font) && sizing.pixel_size &&
        sizing.baseline != VFD_BASELINE_AUTO) {
        font->style = (vfd_text_style){sizing.pixel_size, sizing.baseline, font->height};
    }
    return true;
}

static void drop_unused(vfd_job *job, font_plans *fonts)
{
    size_t kept = 0;
    for (size_t i = 0; i < fonts->count; i++) {
        const font_plan *font = &fonts->items[i];
        if (font->is_automatic && !font->failed && font->wanted.count == 0) {
            vfd_warning(
                job, font->entry->entry.location,
                "no script prints in the font '%s', so it is left out\n"
                "For text that the firmware prints, give it `chars`, `range` or `chars-from`.",
                font->entry->entry.name);
        } else {
            fonts->items[kept++] = *font;
        }
    }
    fonts->count = kept;
}

void vfd_make_fonts(vfd_job *job, const vfd_manifest *manifest, vfd_text_uses *uses,
                    vfd_sector_layout *layout, vfd_assets *assets)
{
    const vfd_module *module = manifest->module;
    font_plans wanted = {0};
    for (size_t i = 0; i < uses->count; i++) {
        vfd_characters_drop_repeats(job, &uses->items[i].characters);
    }
    for (size_t i = 0; i < manifest->fonts.count; i++) {
        (void)VFD_APPEND(job, &wanted, plan_font(job, &manifest->fonts.items[i], uses));
    }
    vfd_characters built_in = assign_fallbacks(job, module, uses, &wanted);
    for (size_t i = 0; i < assets->builtin_characters.count; i++) {
        (void)VFD_APPEND(job, &built_in, assets->builtin_characters.items[i]);
    }
    drop_unused(job, &wanted);
    vfd_font *fonts = vfd_alloc(job, wanted.count, sizeof *fonts);
    if (!fonts) {
        return;
    }
    assets->fonts.items = fonts;
    assets->fonts.count = assets->fonts.capacity = wanted.count;
    for (size_t i = 0; i < wanted.count; i++) {
        if (convert(job, layout, &wanted.items[i], &fonts[i])) {
            vfd_sector_layout_add_font(layout, &fonts[i], wanted.items[i].entry->pin);
        } else {
            make_dummy(job, &wanted.items[i], &fonts[i]);
        }
    }
    const bool coded = vfd_assign_codes(job, module, assets, &built_in);
    for (size_t i = 0; !coded && i < wanted.count; i++) {
        if (fonts[i].store == VFD_STORE_USER) {
            make_dummy(job, &wanted.items[i], &fonts[i]);
        }
    }
}
