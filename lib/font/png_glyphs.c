#include "font/png_glyphs.h"

#include "base/input.h"
#include "base/value.h"
#include "font/characters.h"
#include "picture/picture.h"

typedef struct {
    vfd_job *job;
    vfd_location from;
    const vfd_characters *wanted;
    vfd_raster *cells;
    bool *drawn;
    uint32_t *indexes; /* for each code point, 1 + its index in `wanted`, or 0 */
} loader;

/* One glyph may be smaller than its cell; several must tile their picture. */
static bool check_size(const loader *self, const char *path, const vfd_raster *picture,
                       size_t count)
{
    const vfd_raster *cell = self->cells;
    if (count == 1 && picture->width <= cell->width && picture->height <= cell->height) {
        return true;
    }
    if (count == 1 || picture->width % cell->width || picture->height % cell->height) {
        return vfd_error(self->job, self->from,
                         "'%s' is %dx%d, but a cell is %dx%d\nDraw one pixel for each dot, %s.",
                         path, picture->width, picture->height, cell->width, cell->height,
                         count == 1 ? "no larger than the cell"
                                    : "in rows of whole cells with nothing between them");
    }
    const size_t held =
        (size_t)(picture->width / cell->width) * (size_t)(picture->height / cell->height);
    if (held < count) {
        return vfd_error(self->job, self->from,
                         "'%s' holds %zu cell%s of %dx%d, but is to give %zu characters\n"
                         "Name the characters that it holds, as in `sheet` 0123=FILE.",
                         path, held, vfd_plural(held), cell->width, cell->height, count);
    }
    return true;
}

static bool load_sheet(const loader *self, const vfd_png_glyph_sheet *sheet)
{
    vfd_job *job = self->job;
    const vfd_characters *held = sheet->characters.count ? &sheet->characters : self->wanted;
    const char *path = vfd_path_beside(job, self->from.file, sheet->path);
    vfd_raster picture;
    if (!vfd_picture_read_dots(job, self->from, path, &picture) ||
        !check_size(self, path, &picture, held->count)) {
        return false;
    }
    const vfd_size size = {self->cells->width, self->cells->height};
    const int32_t across = VFD_MAX(1, picture.width / size.width);
    for (int32_t i = 0; i < (int32_t)held->count; i++) {
        const uint32_t number = self->indexes[held->items[i]];
        if (number) {
            const vfd_rect area = {i % across * size.width, i / across * size.height, size.width,
                                   size.height};
            vfd_raster_copy(&self->cells[number - 1], (vfd_point){0, 0}, &picture, area);
            self->drawn[number - 1] = true;
        }
    }
    vfd_release(job, picture.dots);
    return true;
}

static void warn_of_blanks(const loader *self)
{
    vfd_characters blank = {0};
    for (size_t i = 0; i < self->wanted->count; i++) {
        const uint32_t character = self->wanted->items[i];
        if (self->drawn[i] && !vfd_raster_count_lit(&self->cells[i]) &&
            !vfd_character_is_blank(character)) {
            (void)VFD_APPEND(self->job, &blank, character);
        }
    }
    if (blank.count) {
        vfd_warning(self->job, self->from,
                    "the picture lights no dot of %s\nDraw in white on black, or in any colour on "
                    "a transparent background.",
                    vfd_characters_describe(self->job, &blank));
    }
}

bool vfd_png_glyphs_load(vfd_job *job, vfd_location from, const vfd_font_settings *settings,
                         const vfd_characters *wanted, vfd_raster *cells, bool *drawn)
{
    if (!settings->sheets.count || !wanted->count) {
        return true;
    }
    loader self = {job,   from, wanted,
                   cells, NULL, vfd_alloc(job, VFD_UNICODE_END, sizeof(uint32_t))};
    self.drawn = drawn;
    if (!self.indexes) {
        return false;
    }
    for (size_t i = 0; i < wanted->count; i++) {
        self.indexes[wanted->items[i]] = (uint32_t)i + 1;
    }
    bool ok = true;
    for (size_t i = 0; i < settings->sheets.count; i++) {
        ok = load_sheet(&self, &settings->sheets.items[i]) && ok;
    }
    warn_of_blanks(&self);
    vfd_release(job, self.indexes);
    return ok;
}
