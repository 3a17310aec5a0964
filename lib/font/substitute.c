#include "font/substitute.h"

#include "font/cell_fitter.h"
#include "font/charmap.h"

/* Bitmap fonts, which look most like a module's own, and then outlines with ever more characters.
 */
static const char *const candidates[] = {
    "shnm8x16r.pcf.gz",
    "shnmk16.pcf.gz",
    "12x24rk.pcf.gz",
    "jiskan24.pcf.gz",
    "VL-Gothic-Regular.ttf",
    "ipag.ttf",
    "wqy-microhei.ttc",
    "NotoSansCJK-Regular.ttc",
    "DroidSansFallbackFull.ttf",
    "NanumGothic.ttf",
    "DejaVuSansMono.ttf",
    "DejaVuSans.ttf",
    "unifont.otf",
    "unifont.ttf",
};

/* Measured with each character, so that all come out at one size and on one baseline. */
static const uint32_t companions[] = {0x6C38, 0x9F0E, 'H', 'g', '('};

typedef struct {
    uint32_t character;
    vfd_raster cell;
    bool found;
} cached_glyph;

struct vfd_substitute_fonts {
    vfd_job job; /* its messages and inputs are not passed on */
    vfd_strings installed;
    size_t tried; /* of the candidates */
    vfd_faces fonts[VFD_COUNT(candidates)];
    VFD_LIST(cached_glyph) cache; /* an animation asks for the same ones in each frame */
};

vfd_substitute_fonts *vfd_substitute_fonts_open(vfd_job *job)
{
    return vfd_alloc(job, 1, sizeof(vfd_substitute_fonts));
}

static vfd_faces *font_at(vfd_substitute_fonts *self, size_t index,
                          const vfd_font_options *font_options)
{
    vfd_faces *faces = &self->fonts[index];
    if (self->tried == 0) {
        self->installed = vfd_installed_fonts(&self->job);
    }
    if (index == self->tried) {
        self->tried++;
        const char *path = vfd_installed_font(&self->installed, candidates[index]);
        if (path && !vfd_faces_open(&self->job, VFD_NOWHERE, path, font_options, faces)) {
            vfd_faces_close(faces);
        }
    }
    return faces;
}

static bool draw_with(vfd_job *job, vfd_faces *faces, const vfd_font_options *font_options,
                      uint32_t character, vfd_raster *cell)
{
    if (vfd_faces_find(faces, character) == faces->count) {
        return false;
    }
    vfd_cell_fitter fitter = {faces, font_options, .cell = {cell->width, cell->height}};
    vfd_cell_fitter_add(job, &fitter, character, *cell, false);
    for (size_t i = 0; FT_IS_SCALABLE(faces->items[0].ft) && i < VFD_COUNT(companions); i++) {
        vfd_cell_fitter_add(job, &fitter, companions[i], *cell, true);
    }
    const bool ok = fitter.slots.count && vfd_cell_fitter_run(job, VFD_NOWHERE, &fitter) &&
                    fitter.slots.items[0].state == VFD_SLOT_GOOD;
    vfd_release(job, fitter.slots.items);
    return ok;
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
    const vfd_font_options font_options = VFD_FONT_OPTIONS_DEFAULTS;
    cached_glyph fresh = {.character = character};
    if (!vfd_raster_new(&self->job, size.width, size.height, &fresh.cell)) {
        return NULL;
    }
    for (size_t i = 0; !fresh.found && i < VFD_COUNT(candidates); i++) {
        fresh.found = draw_with(&self->job, font_at(self, i, &font_options), &font_options,
                                character, &fresh.cell);
    }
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
        for (size_t i = 0; i < substitutes->tried; i++) {
            vfd_faces_close(&substitutes->fonts[i]);
        }
        vfd_job_end(&substitutes->job);
        *substitutes = (vfd_substitute_fonts){0};
    }
}
