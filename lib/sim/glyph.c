/* Futaba's glyphs cannot be distributed, so built-in characters are drawn in a substitute font. */
#include <string.h>

#include "raster/builtin_font.h"
#include "sim/model.h"

enum { IDEOGRAPHIC_SPACE = 0x3000 };

static void draw_frame(vfd_raster *cell)
{
    vfd_raster_fill(cell, (vfd_rect){0, 1, cell->width - 1, cell->height - 2}, true);
    vfd_raster_fill(cell, (vfd_rect){1, 2, cell->width - 3, cell->height - 4}, false);
}

static bool draw_substitute(vfd_sim *sim, uint32_t character, vfd_raster *cell)
{
    if (character == 0) {
        return false;
    }
    if (vfd_builtin_font_draw(character, cell)) {
        return true;
    }
    if (!sim->hooks.draw_substitute) {
        return false;
    }
    return sim->hooks.draw_substitute(sim->substitute_context, character, cell);
}

void sim_character_draw(vfd_sim *sim, sim_character *out, vfd_size size, const uint8_t *user_glyph,
                        uint32_t character)
{
    vfd_raster *cell = &out->raster;
    *cell = (vfd_raster){size.width, size.height, out->dots};
    memset(out->dots, 0, sizeof out->dots);
    if (user_glyph) {
        vfd_raster_unpack(cell, sim->module->packing, user_glyph, vfd_ys_of(size.height));
        return;
    }
    if (character == ' ' || character == IDEOGRAPHIC_SPACE) {
        return;
    }
    if (!draw_substitute(sim, character, cell)) {
        draw_frame(cell);
    }
}

const vfd_cell *sim_cell_for(vfd_sim *sim, int32_t code, int32_t height)
{
    const vfd_cell *cell = vfd_module_text_cell(sim->module, height, vfd_code_size(code));
    if (!cell) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "there is no two-byte font at 6x8, so the code %04Xh shows nothing\n"
                   "Use a larger size.",
                   (uint32_t)code);
    }
    return cell;
}
