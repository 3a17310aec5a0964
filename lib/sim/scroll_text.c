/* Lines of text that a module scrolls. */
#include "sim/model.h"

/* Takes the next character's code from `rest`; VFD_NO_CODE for a byte that starts none. */
static int32_t next_code(const vfd_module *module, vfd_bytes *rest)
{
    const vfd_call call = vfd_command_decode(module, *rest);
    if (call.status != VFD_CALL_VALID || !(call.command->traits & VFD_PRINTS)) {
        *rest = (vfd_bytes){rest->data + 1, rest->size - 1};
        return VFD_NO_CODE;
    }
    *rest = (vfd_bytes){rest->data + call.size, rest->size - call.size};
    return sim_code_of(&call);
}

void sim_scroll_text_check(vfd_sim *sim, const sim_scroll_text *line)
{
    for (vfd_bytes rest = line->codes; rest.size > 0;) {
        const uint8_t first = rest.data[0];
        const int32_t code = next_code(sim->module, &rest);
        if (code == VFD_NO_CODE) {
            sim_report(sim, VFD_FINDING_LOST,
                       "the byte %02Xh in the scrolling text is not a whole character\n"
                       "Check the text and its length.",
                       first);
            return;
        }
        if (!sim_cell_for(sim, code, line->height)) {
            return;
        }
    }
}

int32_t sim_scroll_text_draw(vfd_sim *sim, const sim_scroll_text *line, vfd_point at, vfd_rect clip,
                             vfd_raster *display)
{
    const int32_t height = VFD_MIN(line->height, clip.y + clip.height - at.y);
    int32_t x = at.x;
    for (vfd_bytes rest = line->codes; rest.size > 0;) {
        const int32_t code = next_code(sim->module, &rest);
        const vfd_cell *cell = vfd_module_text_cell(sim->module, line->height, vfd_code_size(code));
        const int32_t width = code != VFD_NO_CODE && cell ? cell->size.width : 0;
        const int32_t left = VFD_MAX(x, clip.x);
        const int32_t right = VFD_MIN(x + width, clip.x + clip.width);
        if (display && left < right) {
            sim_character glyph;
            line->character(sim, code, line->height, &glyph);
            vfd_raster_copy(display, (vfd_point){left, at.y}, &glyph.raster,
                            (vfd_rect){left - x, 0, right - left, height});
        }
        x += width;
    }
    return x - at.x;
}
