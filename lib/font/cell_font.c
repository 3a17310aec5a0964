#include "font/cell_font.h"

#include "base/value.h"
#include "font/characters.h"
#include "font/charmap.h"
#include "font/lint.h"
#include "font/png_glyphs.h"

typedef struct {
    vfd_job *job;
    vfd_location from;
    const vfd_font_settings *settings;
    vfd_size size;
    vfd_characters characters;
    vfd_raster *cells; /* one for each character */
    bool *drawn;
    vfd_font_sizing sizing;
} conversion;

static bool check_count(const conversion *self, size_t count)
{
    if (count > VFD_GLYPH_LIMIT) {
        return vfd_error(
            self->job, self->from, "%s characters, but the limit is %s\nAsk for fewer.",
            vfd_count_text(self->job, count), vfd_count_text(self->job, VFD_GLYPH_LIMIT));
    }
    return true;
}

static bool is_drawn(const vfd_font_settings *settings, uint32_t character)
{
    for (size_t i = 0; i < settings->sheets.count; i++) {
        const vfd_characters *held = &settings->sheets.items[i].characters;
        if (!held->count || vfd_characters_contain(held, character)) {
            return true;
        }
    }
    return false;
}

/* An empty glyph is left for the lint step to report, unless it is to be skipped. */
static bool is_in_fonts(const conversion *self, const vfd_faces *faces, uint32_t character)
{
    const size_t index = vfd_faces_find(faces, character);
    return index < faces->count &&
           (!self->settings->skip_missing || vfd_face_draws(&faces->items[index], character));
}

/* Keeps the characters that there is a glyph for, and reports the rest. */
static bool take_available(conversion *self, const vfd_faces *faces, const vfd_characters *wanted)
{
    vfd_job *job = self->job;
    vfd_characters missing = {0};
    for (size_t i = 0; i < wanted->count; i++) {
        const uint32_t character = wanted->items[i];
        const bool found = character == ' ' || is_in_fonts(self, faces, character) ||
                           is_drawn(self->settings, character);
        if (!VFD_APPEND(job, found ? &self->characters : &missing, character)) {
            return false;
        }
    }
    if (!missing.count) {
        return true;
    }
    const char *lack = faces->count ? vfd_faces_lack(job, faces) : "the drawn glyphs lack";
    const char *count = vfd_count_text(job, missing.count);
    if (self->settings->skip_missing && self->characters.count) {
        vfd_note(job, self->from, "%s %s of the characters, which are left out", lack, count);
        return true;
    }
    return vfd_error(
        job, self->from,
        "%s %s character%s: %s\nName a `fallback` font that has them, or draw each as a "
        "`glyph`%s.",
        lack, count, vfd_plural(missing.count), vfd_characters_describe(job, &missing),
        self->characters.count ? "; `skip-missing` leaves them out" : "");
}

static bool make_cells(conversion *self)
{
    const size_t count = self->characters.count;
    const size_t area = (size_t)self->size.width * (size_t)self->size.height;
    uint8_t *dots = vfd_alloc(self->job, count, area);
    self->cells = vfd_alloc(self->job, count, sizeof *self->cells);
    self->drawn = vfd_alloc(self->job, count, sizeof *self->drawn);
    if (!dots || !self->cells || !self->drawn) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        self->cells[i] = (vfd_raster){self->size.width, self->size.height, dots + i * area};
    }
    return true;
}

static bool draw_from_fonts(conversion *self, vfd_faces *faces)
{
    vfd_cell_fitter fitter = {faces, &self->settings->font_options, .cell = self->size};
    for (size_t i = 0; i < self->characters.count; i++) {
        vfd_cell_fitter_add(self->job, &fitter, self->characters.items[i], self->cells[i],
                            self->drawn[i]);
    }
    const size_t asked = fitter.slots.count;
    for (uint32_t character = '!'; self->settings->beside_ascii && character <= '~'; character++) {
        vfd_cell_fitter_add(self->job, &fitter, character, (vfd_raster){0}, true);
    }
    bool ok = true;
    if (asked > 0) {
        ok = vfd_cell_fitter_run(self->job, self->from, &fitter);
        fitter.slots.count = asked;
        ok = ok && vfd_cell_fitter_lint(self->job, self->from, &fitter);
    }
    self->sizing = (vfd_font_sizing){fitter.pixel_size, fitter.baseline};
    const int32_t strike_height = faces->items[0].strike.size.height;
    if (strike_height) {
        self->sizing.pixel_size = strike_height;
    } else if (fitter.only_icons) {
        self->sizing.baseline = fitter.font_options->baseline;
    }
    vfd_release(self->job, fitter.slots.items);
    return ok;
}

static void apply_map(const conversion *self, vfd_font *font)
{
    const vfd_font_settings *settings = self->settings;
    for (size_t i = 0; i < settings->map.count; i++) {
        const vfd_mapping *mapping = &settings->map.items[i];
        const vfd_glyph *glyph = vfd_font_glyph(font, mapping->character);
        if (glyph) {
            font->glyphs.items[glyph - font->glyphs.items].code = mapping->code;
        } else if (settings->characters.count || settings->lists.count) {
            vfd_warning(self->job, self->from,
                        "`map` gives a code to %s, which was not asked for\nAdd it to `chars`.",
                        vfd_text_describe(self->job, mapping->character));
        }
    }
}

static bool pack(const conversion *self, const vfd_module *module, vfd_font *font)
{
    for (size_t i = 0; i < self->characters.count; i++) {
        const vfd_glyph glyph = {self->characters.items[i], VFD_NO_CODE,
                                 vfd_bitmap_from_raster(self->job, module, &self->cells[i])};
        if (!glyph.bitmap.data || !VFD_APPEND(self->job, &font->glyphs, glyph)) {
            return false;
        }
    }
    apply_map(self, font);
    return true;
}

bool vfd_font_convert_sized(vfd_job *job, vfd_location from, const vfd_module *module,
                            const char *file, const vfd_font_settings *settings,
                            const vfd_characters *wanted, vfd_font *font, vfd_font_sizing *sizing)
{
    font->cell = vfd_module_cell(job, from, module, settings->size);
    vfd_faces faces = {0};
    bool ok = !file || vfd_faces_open(job, from, file, &settings->font_options, &faces);
    conversion self = {job, from, settings, .size = font->cell ? font->cell->size : settings->size};
    ok = ok && take_available(&self, &faces, wanted) && font->cell &&
         check_count(&self, self.characters.count) && make_cells(&self) &&
         vfd_png_glyphs_load(job, from, settings, &self.characters, self.cells, self.drawn) &&
         draw_from_fonts(&self, &faces) && pack(&self, module, font);
    vfd_faces_close(&faces);
    if (self.cells && self.characters.count) {
        vfd_release(job, self.cells[0].dots);
    }
    *sizing = self.sizing;
    return ok;
}

bool vfd_font_convert(vfd_job *job, vfd_location from, const vfd_module *module, const char *file,
                      const vfd_font_settings *settings, const vfd_characters *wanted,
                      vfd_font *font)
{
    vfd_font_sizing unwanted;
    return vfd_font_convert_sized(job, from, module, file, settings, wanted, font, &unwanted);
}
