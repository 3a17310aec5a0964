#include "module/m202sd16la/m202sd16la.h"

static void read_glyphs(vfd_plan *plan, const vfd_assets *assets)
{
    vfd_plan_label(plan, "reading the glyphs back");
    for (int32_t slot = 0; slot < M202_SLOTS; slot++) {
        const vfd_glyph *glyph = vfd_assets_user_glyph(assets, plan->out.module->cells, slot, NULL);
        if (!glyph) {
            continue;
        }
        vfd_emit(&plan->out, M202_CGRAM_ADDRESS, VFD_VALUES(slot, 0));
        for (size_t row = 0; row < M202_GLYPH_BYTES; row++) {
            vfd_plan_read(plan, M202_READ, glyph->bitmap.data[row], M202_ROW_MASK);
        }
    }
    /* A cleared cell reads 20h, which a data line that is stuck high or low does not. */
    vfd_emit(&plan->out, M202_DDRAM_ADDRESS, VFD_VALUES(0, 0));
    vfd_plan_read(plan, M202_READ, ' ', 0xFF);
    vfd_emit(&plan->out, M202_DDRAM_ADDRESS, VFD_VALUES(0, 0));
}

/* There is no flash: a write starts the module and loads the glyphs, until power goes off. */
static void write_all(vfd_plan *plan, const vfd_write *write)
{
    vfd_plan_label(plan, "loading the glyphs");
    m202_draw_ops.start(&plan->out, &write->contents->assets);
    if (write->read_back) {
        read_glyphs(plan, &write->contents->assets);
    }
}

/* The display is off after power-on, and the stream before may have left another entry mode. */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    if (stream->is_self_contained) {
        vfd_emit(&plan->out, M202_ENTRY_MODE, VFD_VALUES(1, 0));
    }
    vfd_emit(&plan->out, M202_DISPLAY, VFD_VALUES(1, 0, 0));
    vfd_plan_add_stream(plan, stream);
}

const vfd_plan_ops m202_plan_ops = {.write = write_all, .send = send, .can_read_back = true};
