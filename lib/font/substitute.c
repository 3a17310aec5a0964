#include "font/substitute.h"

#include "font/cell_fitter.h"
#include "font/charmap.h"
#include "font/font_lookup.h"

/* Bitmap fonts look most like a module's own, and fontconfig is often set up to hide them. */
static const char *const bitmap_fonts[] = {"shnm8x16r.pcf.gz", "shnmk16.pcf.gz", "12x24rk.pcf.gz",
                                           "jiskan24.pcf.gz"};

enum { OUTLINE_FONT_LIMIT = 32 };

/* Measured with each character, so that all come out at one size and on one baseline. */
static const uint32_t companions[] = {0x6C38, 0x9F0E, 'H', 'g', '('};

typedef struct {
    uint32_t character;
    vfd_raster cell;
    bool found;
} cached_glyph;

typedef struct {
    int32_t rank;
    vfd_faces faces; /* none if it cannot be opened */
} outline_font;

struct vfd_substitute_fonts {
    vfd_job job; /* its messages and inputs are not passed on */
    bool bitmaps_tried, ranking_tried;
    vfd_faces bitmaps[VFD_COUNT(bitmap_fonts)];
    vfd_font_ranking *ranking;
    outline_font outlines[OUTLINE_FONT_LIMIT];
    size_t outline_count;
    VFD_LIST(cached_glyph) cache; /* an animation asks for the same ones in each frame */
};

vfd_substitute_fonts *vfd_substitute_fonts_open(vfd_job *job)
{
    return vfd_alloc(job, 1, sizeof(vfd_substitute_fonts));
}

static void open_font(vfd_job *job, vfd_font_location location, vfd_faces *faces)
{
    vfd_font_options font_options = VFD_FONT_OPTIONS_DEFAULTS;
    font_options.face = location.index;
    if (location.path && !vfd_faces_open(job, VFD_NOWHERE, location.path, &font_options, faces)) {
        vfd_faces_close(faces);
    }
}

static bool draw_with(vfd_job *job, vfd_faces *faces, uint32_t character, vfd_raster *cell)
{
    const vfd_font_options font_options = VFD_FONT_OPTIONS_DEFAULTS;
    if (vfd_faces_find(faces, character) == faces->count) {
        return false;
    }
    vfd_cell_fitter fitter = {faces, &font_options, .cell = {cell->width, cell->height}};
    vfd_cell_fitter_add(job, &fitter, character, *cell, false);
    for (size_t i = 0; FT_IS_SCALABLE(faces->items[0].ft) && i < VFD_COUNT(companions); i++) {
        vfd_cell_fitter_add(job, &fitter, companions[i], *cell, true);
    }
    const bool ok = fitter.slots.count && vfd_cell_fitter_run(job, VFD_NOWHERE, &fitter) &&
                    fitter.slots.items[0].state == VFD_SLOT_GOOD;
    vfd_release(job, fitter.slots.items);
    return ok;
}

static bool draw_with_bitmaps(vfd_substitute_fonts *self, uint32_t character, vfd_raster *cell)
{
    if (!self->bitmaps_tried) {
        self->bitmaps_tried = true;
        const vfd_strings installed = vfd_installed_fonts(&self->job);
        for (size_t i = 0; i < VFD_COUNT(bitmap_fonts); i++) {
            const vfd_font_location location = {vfd_installed_font(&installed, bitmap_fonts[i]), 0};
            open_font(&self->job, location, &self->bitmaps[i]);
        }
    }
    for (size_t i = 0; i < VFD_COUNT(bitmap_fonts); i++) {
        if (draw_with(&self->job, &self->bitmaps[i], character, cell)) {
            return true;
        }
    }
    return false;
}

/* NULL if too many are open. */
static vfd_faces *outline_font_at(vfd_substitute_fonts *self, int32_t rank,
                                  vfd_font_location location)
{
    for (size_t i = 0; i < self->outline_count; i++) {
        if (self->outlines[i].rank == rank) {
            return &self->outlines[i].faces;
        }
    }
    if (self->outline_count == OUTLINE_FONT_LIMIT) {
        return NULL;
    }
    outline_font *font = &self->outlines[self->outline_count++];
    font->rank = rank;
    open_font(&self->job, location, &font->faces);
    return &font->faces;
}

static bool draw_with_outlines(vfd_substitute_fonts *self, uint32_t character, vfd_raster *cell)
{
    if (!self->ranking_tried) {
        self->ranking_tried = true;
        self->ranking = vfd_font_ranking_open(&self->job);
    }
    vfd_font_location location;
    for (int32_t rank = 0; vfd_font_ranking_find(self->ranking, character, &rank, &location);
         rank++) {
        vfd_faces *faces = outline_font_at(self, rank, location);
        if (faces && draw_with(&self->job, faces, character, cell)) {
            return true;
        }
    }
    return false;
}

static const cached_glyph *find_or_draw(vfd_substitute_fonts *self, uint32_t character,
                                        vfd_size size)
{
    for (size_t i = 0; i < self->cache.count; i++) {
        const cached_glyph *old = &self->cache.items[i];
        if (old->character == character && old->cell.width == size.width &&
            old->cell.height == size.height) {
            return old;
        }
    }
    cached_glyph fresh = {.character = character};
    if (!vfd_raster_new(&self->job, size.width, size.height, &fresh.cell)) {
        return NULL;
    }
    fresh.found = draw_with_bitmaps(self, character, &fresh.cell) ||
                  draw_with_outlines(self, character, &fresh.cell);
    if (!VFD_APPEND(&self->job, &self->cache, fresh)) {
        return NULL;
    }
    return &self->cache.items[self->cache.count - 1];
}

bool vfd_substitute_fonts_draw(void *substitutes, uint32_t character, vfd_raster *cell)
{
    if (!substitutes) {
        return false;
    }
    const cached_glyph *glyph =
        find_or_draw(substitutes, character, (vfd_size){cell->width, cell->height});
    if (!glyph || !glyph->found) {
        return false;
    }
    vfd_raster_paste(cell, (vfd_point){0, 0}, &glyph->cell);
    return true;
}

void vfd_substitute_fonts_close(vfd_substitute_fonts *substitutes)
{
    if (substitutes) {
        for (size_t i = 0; i < VFD_COUNT(bitmap_fonts); i++) {
            vfd_faces_close(&substitutes->bitmaps[i]);
        }
        for (size_t i = 0; i < substitutes->outline_count; i++) {
            vfd_faces_close(&substitutes->outlines[i].faces);
        }
        vfd_font_ranking_close(substitutes->ranking);
        vfd_job_end(&substitutes->job);
        *substitutes = (vfd_substitute_fonts){0};
    }
}
