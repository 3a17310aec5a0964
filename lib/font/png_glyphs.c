#include "font/png_glyphs.h"

#include "base/input.h"
#include "base/value.h"
#include "font/characters.h"
#include "picture/picture.h"

typedef struct {
    vfd_job *job;
    vfd_location from;
    const vfd_glyph_set *set;
    bool proportional;
    uint32_t *indexes; /* for each code point, 1 + its index in the set, or 0 */
} loader;

/* One glyph may be smaller than its cell; several must tile their picture. */
static bool check_size(const loader *self, const char *path, const vfd_raster *picture,
                       size_t count)
{
    const vfd_size *cell = &self->set->size;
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

typedef VFD_LIST(vfd_rect) areas;

static void find_cells(const loader *self, const vfd_raster *picture, vfd_size size, size_t count,
                       areas *found)
{
    const int32_t across = VFD_MAX(1, picture->width / size.width);
    for (int32_t i = 0; i < (int32_t)count; i++) {
        const vfd_rect area = {i % across * size.width, i / across * size.height, size.width,
                               size.height};
        (void)VFD_APPEND(self->job, found, area);
    }
}

static bool is_dark(const vfd_raster *picture, vfd_rect area)
{
    for (int32_t i = 0; i < area.width * area.height; i++) {
        if (vfd_raster_get(picture, area.x + i % area.width, area.y + i / area.width)) {
            return false;
        }
    }
    return true;
}

/* The glyphs above the bars of a marked sheet; none if the picture is not one. */
static void find_marked_glyphs(const loader *self, const vfd_raster *picture, areas *found)
{
    const int32_t height = self->set->size.height;
    const int32_t pitch = height + VFD_SHEET_MARKER_ROWS;
    for (int32_t y = 0; picture->height % pitch == 0 && y < picture->height; y += pitch) {
        if (!is_dark(picture, (vfd_rect){0, y + height, picture->width, 1})) {
            found->count = 0;
            return;
        }
        for (int32_t x = 0, width = 0; x <= picture->width && found->count < VFD_GLYPH_LIMIT; x++) {
            if (vfd_raster_get(picture, x, y + pitch - 1)) {
                width++;
            } else if (width > 0) {
                (void)VFD_APPEND(self->job, found, (vfd_rect){x - width, y, width, height});
                width = 0;
            }
        }
    }
}

/* In a single row of equal cells, each glyph keeps its lit columns and one dark one. */
static void find_trimmed_glyphs(const loader *self, const vfd_raster *picture, size_t count,
                                areas *found)
{
    find_cells(self, picture, (vfd_size){picture->width / (int32_t)count, picture->height}, count,
               found);
    for (size_t i = 0; count > 1 && i < found->count; i++) {
        vfd_rect *area = &found->items[i];
        if (is_dark(picture, *area)) {
            continue;
        }
        while (is_dark(picture, (vfd_rect){area->x, 0, 1, area->height})) {
            area->x++;
            area->width--;
        }
        while (is_dark(picture, (vfd_rect){area->x + area->width - 1, 0, 1, area->height})) {
            area->width--;
        }
    }
}

static bool find_proportional_glyphs(const loader *self, const char *path,
                                     const vfd_raster *picture, size_t count, areas *found)
{
    const int32_t height = self->set->size.height;
    find_marked_glyphs(self, picture, found);
    if (found->count > 0 && found->count < count) {
        return vfd_error(self->job, self->from,
                         "'%s' marks %zu glyph%s, but is to give %zu characters\n"
                         "Name the characters that it holds, as in `sheet` 0123=FILE.",
                         path, found->count, vfd_plural(found->count), count);
    }
    if (found->count > 0) {
        return true;
    }
    const vfd_rect below = {0, height, picture->width, VFD_MAX(0, picture->height - height)};
    if (!is_dark(picture, below)) {
        return vfd_error(self->job, self->from,
                         "'%s' is %dx%d, but the font is %d dots high\nDraw one pixel for each "
                         "dot, in one row; or start from the sheet that `vfdfont --export` writes.",
                         path, picture->width, picture->height, height);
    }
    if ((size_t)picture->width % count != 0) {
        return vfd_error(
            self->job, self->from,
            "'%s' is %d dots wide, which is not %zu equal cells\nDraw the glyphs in one row of "
            "equal cells; or start from the sheet that `vfdfont --export` writes.",
            path, picture->width, count);
    }
    find_trimmed_glyphs(self, picture, count, found);
    return true;
}

/* A proportional glyph that reaches its right edge gets a dark column, to keep the next away. */
static bool make_proportional(const loader *self, const char *path, const vfd_raster *picture,
                              vfd_rect area, size_t index)
{
    const vfd_rect last_column = {area.x + area.width - 1, area.y, 1, area.height};
    const bool needs_gap =
        !is_dark(picture, last_column) && !vfd_character_joins(self->set->characters.items[index]);
    const int32_t width = area.width + needs_gap;
    if (width > self->set->size.width) {
        return vfd_error(
            self->job, self->from,
            "'%s' makes %s %d dots wide, but the limit is %d\nUse it as a bitmap instead.", path,
            vfd_text_describe(self->job, self->set->characters.items[index]), width,
            self->set->size.width);
    }
    vfd_release(self->job, self->set->cells[index].dots);
    self->set->cells[index] = (vfd_raster){0};
    return vfd_raster_new(self->job, width, self->set->size.height, &self->set->cells[index]);
}

static bool load_sheet(const loader *self, const vfd_png_glyph_sheet *sheet)
{
    vfd_job *job = self->job;
    const vfd_characters *held =
        sheet->characters.count ? &sheet->characters : &self->set->characters;
    const char *path = vfd_path_beside(job, self->from.file, sheet->path);
    vfd_raster picture;
    if (!vfd_picture_read_dots(job, self->from, path, &picture)) {
        return false;
    }
    areas found = {0};
    bool ok = true;
    if (self->proportional) {
        const size_t needed =
            held == &self->set->characters ? VFD_MAX(self->set->asked, 1) : held->count;
        ok = find_proportional_glyphs(self, path, &picture, needed, &found);
    } else if (check_size(self, path, &picture, held->count)) {
        find_cells(self, &picture, self->set->size, held->count, &found);
    } else {
        ok = false;
    }
    for (size_t i = 0; ok && i < VFD_MIN(found.count, held->count); i++) {
        const uint32_t number = self->indexes[held->items[i]];
        if (number && self->proportional) {
            ok = make_proportional(self, path, &picture, found.items[i], number - 1);
        }
        if (number && ok) {
            vfd_raster_copy(&self->set->cells[number - 1], (vfd_point){0, 0}, &picture,
                            found.items[i]);
            self->set->drawn[number - 1] = true;
        }
    }
    vfd_release(job, found.items);
    vfd_release(job, picture.dots);
    return ok;
}

static void warn_of_blanks(const loader *self)
{
    vfd_characters blank = {0};
    for (size_t i = 0; i < self->set->characters.count; i++) {
        const uint32_t character = self->set->characters.items[i];
        if (self->set->drawn[i] && !vfd_raster_count_lit(&self->set->cells[i]) &&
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
                         const vfd_glyph_set *glyphs)
{
    const vfd_characters *wanted = &glyphs->characters;
    if (!settings->sheets.count || !wanted->count) {
        return true;
    }
    const loader self = {job, from, glyphs, settings->height > 0,
                         vfd_alloc(job, VFD_UNICODE_END, sizeof(uint32_t))};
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
