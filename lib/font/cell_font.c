#include "font/cell_font.h"

#include "base/value.h"
#include "font/characters.h"
#include "font/charmap.h"
#include "font/lint.h"
#include "font/png_glyphs.h"
#include "font/proportional_font.h"
#include "font/shaper.h"
#include "font/strike.h"

typedef struct {
    vfd_job *job;
    vfd_location from;
    const vfd_font_settings *settings;
    vfd_glyph_set set;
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
        if (self->settings->height && vfd_character_is_control_code(character) &&
            !is_drawn(self->settings, character)) {
            continue;
        }
        const bool is_space =
            character == ' ' || (self->settings->height && character == VFD_NO_BREAK_SPACE);
        const bool found =
            is_space || is_in_fonts(self, faces, character) || is_drawn(self->settings, character);
        if (!VFD_APPEND(job, found ? &self->set.characters : &missing, character)) {
            return false;
        }
    }
    self->set.asked = self->set.characters.count;
    for (size_t i = 0; i < self->settings->optional.count; i++) {
        const uint32_t character = self->settings->optional.items[i];
        const size_t face = vfd_faces_find(faces, character);
        if (face < faces->count && vfd_face_draws(&faces->items[face], character) &&
            !vfd_characters_contain(wanted, character)) {
            (void)VFD_APPEND(job, &self->set.characters, character);
        }
    }
    if (self->settings->height && !vfd_characters_contain(wanted, ' ')) {
        (void)VFD_APPEND(job, &self->set.characters, ' ');
    }
    if (!missing.count) {
        return true;
    }
    const char *lack = faces->count ? vfd_faces_lack(job, faces) : "the drawn glyphs lack";
    const char *count = vfd_count_text(job, missing.count);
    if (self->settings->skip_missing && self->set.asked) {
        vfd_note(job, self->from, "%s %s of the characters, which are left out", lack, count);
        return true;
    }
    return vfd_error(
        job, self->from,
        "%s %s character%s: %s\nName a `fallback` font that has them, or draw each as a "
        "`glyph`%s.",
        lack, count, vfd_plural(missing.count), vfd_characters_describe(job, &missing),
        self->set.asked ? "; `skip-missing` leaves them out" : "");
}

/* The glyphs of a proportional font get their rasters when their widths are known. */
static bool make_cells(conversion *self)
{
    const size_t count = self->set.characters.count;
    self->set.cells = vfd_alloc(self->job, count, sizeof *self->set.cells);
    self->set.drawn = vfd_alloc(self->job, count, sizeof *self->set.drawn);
    if (!self->set.cells || !self->set.drawn) {
        return false;
    }
    if (self->settings->height) {
        return true;
    }
    const size_t area = (size_t)self->set.size.width * (size_t)self->set.size.height;
    uint8_t *dots = vfd_alloc(self->job, count, area);
    if (!dots) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        self->set.cells[i] =
            (vfd_raster){self->set.size.width, self->set.size.height, dots + i * area};
    }
    return true;
}

static void release_cells(const conversion *self)
{
    const size_t blocks = self->settings->height ? self->set.characters.count
                                                 : VFD_MIN(self->set.characters.count, 1);
    for (size_t i = 0; self->set.cells && i < blocks; i++) {
        vfd_release(self->job, self->set.cells[i].dots);
    }
}

/* Takes the rasters that the fitter has made. What has none by then is a space. */
static bool take_proportional(conversion *self, const vfd_cell_fitter *fitter)
{
    const vfd_slot *slot = fitter->slots.items;
    for (size_t i = 0, taken = 0; i < self->set.characters.count; i++) {
        if (taken < fitter->slots.count && slot[taken].character == self->set.characters.items[i]) {
            if (!self->set.drawn[i]) {
                self->set.cells[i] = slot[taken].cell;
            }
            taken++;
        }
        if (!self->set.cells[i].dots &&
            !vfd_raster_new(self->job, vfd_proportional_space(fitter), self->set.size.height,
                            &self->set.cells[i])) {
            return false;
        }
    }
    if (!vfd_proportional_is_tabular(fitter->font_options)) {
        return true;
    }
    return vfd_proportional_align_digits(self->job, &self->set.characters, self->set.cells);
}

static bool draw_from_fonts(conversion *self, vfd_faces *faces)
{
    vfd_cell_fitter fitter = {faces, &self->settings->font_options, self->set.size,
                              self->settings->height > 0, .kept = self->settings->kept};
    vfd_shaper_check_features(self->job, self->from, faces, fitter.font_options);
    for (size_t i = 0; i < self->set.characters.count; i++) {
        vfd_cell_fitter_add(self->job, &fitter, self->set.characters.items[i], self->set.cells[i],
                            self->set.drawn[i]);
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
    fitter.slots.count = asked;
    if (ok && fitter.proportional) {
        ok = take_proportional(self, &fitter);
    }
    self->sizing = (vfd_font_sizing){fitter.pixel_size, fitter.baseline};
    if (faces->items[0].strike.size.height) {
        self->sizing.pixel_size = vfd_strike_nominal_size(&faces->items[0].strike);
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
    for (size_t i = 0; i < self->set.characters.count; i++) {
        const vfd_glyph glyph = {self->set.characters.items[i], VFD_NO_CODE,
                                 vfd_bitmap_from_raster(self->job, module, &self->set.cells[i])};
        if (!glyph.bitmap.data || !VFD_APPEND(self->job, &font->glyphs, glyph)) {
            return false;
        }
    }
    apply_map(self, font);
    return true;
}

bool vfd_font_check_height(vfd_job *job, vfd_location from, const vfd_module *module,
                           const vfd_font_settings *settings)
{
    if (module->unit.width > 1) {
        return vfd_error(job, from,
                         "the %s shows only character cells, so it has no proportional "
                         "fonts\nLeave out `height`.",
                         module->title);
    }
    if (settings->size.width) {
        return vfd_error(job, from,
                         "both `size` and `height` are given\nKeep `size` for cells, or `height` "
                         "for a proportional font.");
    }
    if (settings->map.count) {
        return vfd_error(
            job, from,
            "a proportional font is kept as bitmaps, which have no codes to map\nLeave out `map`.");
    }
    if (settings->height > module->resolution.height) {
        return vfd_error(job, from,
                         "the height is %d dots, but the %s has only %d\nGive a smaller one.",
                         settings->height, module->title, module->resolution.height);
    }
    return true;
}

/* Sets the font's cell or height, and returns the room for a glyph: 0x0 after an error. */
static vfd_size choose_shape(vfd_job *job, vfd_location from, const vfd_module *module,
                             const vfd_font_settings *settings, vfd_font *font)
{
    if (settings->height) {
        font->cell = NULL;
        font->height = settings->height;
        font->store = VFD_STORE_SECTOR;
        if (vfd_font_check_height(job, from, module, settings)) {
            return (vfd_size){VFD_GLYPH_WIDTH_LIMIT, settings->height};
        }
    } else {
        font->cell = vfd_module_cell(job, from, module, settings->size);
        if (font->cell) {
            return font->cell->size;
        }
    }
    return (vfd_size){0, 0};
}

bool vfd_font_convert(vfd_job *job, vfd_location from, const vfd_module *module, const char *file,
                      const vfd_font_settings *settings, const vfd_characters *wanted,
                      vfd_font *font, vfd_font_sizing *sizing)
{
    conversion self = {job, from, settings,
                       .set.size = choose_shape(job, from, module, settings, font)};
    vfd_faces faces = {0};
    bool ok = true;
    if (file) {
        ok = vfd_faces_open(job, from, file, &settings->font_options, &faces);
    }
    ok = ok && take_available(&self, &faces, wanted) && self.set.size.height > 0 &&
         check_count(&self, self.set.characters.count) && make_cells(&self) &&
         vfd_png_glyphs_load(job, from, settings, &self.set) && draw_from_fonts(&self, &faces) &&
         pack(&self, module, font);
    vfd_faces_close(&faces);
    release_cells(&self);
    *sizing = self.sizing;
    return ok;
}
