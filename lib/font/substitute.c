#include "font/substitute.h"

#include "font/cell_fitter.h"
#include "font/charmap.h"

/* Bitmap fonts, which look most like a module's own, and then outlines of wider and wider reach. */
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
} memory;

struct vfd_stand_ins {
    vfd_job job; /* hears nothing, and keeps its inputs to itself */
    vfd_strings installed;
    size_t tried; /* of the candidates */
    vfd_faces fonts[VFD_COUNT(candidates)];
    VFD_LIST(memory) remembered; /* an animation asks for the same ones in each frame */
};

vfd_stand_ins *vfd_stand_ins_open(vfd_job *job)
{
    return vfd_alloc(job, 1, sizeof(vfd_stand_ins));
}

static vfd_faces *font_at(vfd_stand_ins *self, size_t index, const vfd_typeface *typeface)
{
    vfd_faces *faces = &self->fonts[index];
    if (self->tried == 0) {
        self->installed = vfd_installed_fonts(&self->job);
    }
    if (index == self->tried) {
        self->tried++;
        const char *path = vfd_installed_font(&self->installed, candidates[index]);
        if (path && !vfd_faces_open(&self->job, VFD_NOWHERE, path, typeface, faces)) {
            vfd_faces_close(faces);
        }
    }
    return faces;
}

static bool draw_with(vfd_job *job, vfd_faces *faces, const vfd_typeface *typeface,
                      uint32_t character, vfd_raster *cell)
{
    if (vfd_faces_find(faces, character) == faces->count) {
        return false;
    }
    vfd_fit fit = {faces, typeface, .cell = {cell->width, cell->height}};
    vfd_fit_add(job, &fit, character, *cell, false);
    for (size_t i = 0; FT_IS_SCALABLE(faces->items[0].ft) && i < VFD_COUNT(companions); i++) {
        vfd_fit_add(job, &fit, companions[i], *cell, true);
    }
    const bool ok = fit.slots.count && vfd_fit_run(job, VFD_NOWHERE, &fit) &&
                    fit.slots.items[0].state == VFD_SLOT_GOOD;
    vfd_release(job, fit.slots.items);
    return ok;
}

static const memory *recall(vfd_stand_ins *self, uint32_t character, vfd_size size)
{
    for (size_t i = 0; i < self->remembered.count; i++) {
        const memory *old = &self->remembered.items[i];
        if (old->character == character && old->cell.width == size.width &&
            old->cell.height == size.height) {
            return old;
        }
    }
    const vfd_typeface typeface = VFD_TYPEFACE_DEFAULTS;
    memory fresh = {.character = character};
    if (!vfd_raster_new(&self->job, size.width, size.height, &fresh.cell)) {
        return NULL;
    }
    for (size_t i = 0; !fresh.found && i < VFD_COUNT(candidates); i++) {
        fresh.found =
            draw_with(&self->job, font_at(self, i, &typeface), &typeface, character, &fresh.cell);
    }
    return VFD_APPEND(&self->job, &self->remembered, fresh)
               ? &self->remembered.items[self->remembered.count - 1]
               : NULL;
}

bool vfd_stand_ins_draw(void *stand_ins, uint32_t character, vfd_raster *cell)
{
    const memory *glyph =
        stand_ins ? recall(stand_ins, character, (vfd_size){cell->width, cell->height}) : NULL;
    if (glyph && glyph->found) {
        vfd_raster_paste(cell, (vfd_point){0, 0}, &glyph->cell);
    }
    return glyph && glyph->found;
}

void vfd_stand_ins_close(vfd_stand_ins *stand_ins)
{
    if (stand_ins) {
        for (size_t i = 0; i < stand_ins->tried; i++) {
            vfd_faces_close(&stand_ins->fonts[i]);
        }
        vfd_job_end(&stand_ins->job);
        *stand_ins = (vfd_stand_ins){0};
    }
}
