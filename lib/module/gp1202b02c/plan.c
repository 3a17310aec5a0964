#include "module/gp1202b02c/gp1202b02c.h"

/* One erase clears every block, so if any sector differs, all are written again. */
static bool sectors_differ(const vfd_write *write)
{
    bool differ = !write->since;
    for (size_t i = 0; !differ && i < VFD_SECTOR_LIMIT; i++) {
        differ = !vfd_bytes_equal(write->since->sectors[i], write->contents->sectors[i]);
    }
    return differ;
}

static void write_sectors(vfd_plan *plan, const vfd_contents *contents)
{
    vfd_plan_label(plan, "erasing the sectors");
    vfd_emit(&plan->out, GP1202_ERASE_SECTORS, NULL);
    for (int32_t sector = 1; sector <= VFD_SECTOR_LIMIT; sector++) {
        if (contents->sectors[sector - 1].size > 0) {
            vfd_plan_label(plan, vfd_format(plan->out.job, "writing sector %d", sector));
            vfd_emit_payload(&plan->out, GP1202_SECTOR_DEFINE, VFD_VALUES(sector),
                             contents->sectors[sector - 1]);
        }
    }
}

static void erase_glyphs(vfd_plan *plan)
{
    vfd_plan_label(plan, "erasing the fonts");
    vfd_emit(&plan->out, GP1202_ERASE_GLYPHS, NULL);
    vfd_plan_label(plan, "writing the fonts");
}

static void write_all(vfd_plan *plan, const vfd_write *write)
{
    vfd_emit(&plan->out, GP1202_FROM_OPEN, NULL);
    if (sectors_differ(write)) {
        write_sectors(plan, write->contents);
    }
    if (!write->since || vfd_contents_glyphs_differ(plan->out.job, write->since, write->contents)) {
        erase_glyphs(plan);
        gp1202_draw_ops.define_glyphs(&plan->out, &write->contents->assets);
    }
    vfd_plan_label(plan, "restarting");
    vfd_emit(&plan->out, GP1202_FROM_CLOSE, NULL);
}

/* Bare glyph definitions, as vfdfont makes them, work only in FROM mode and after an erase. */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    const int32_t first =
        stream->bytes.size ? vfd_command_decode(plan->out.module, stream->bytes).id : 0;
    const bool defines = first >= GP1202_GLYPHS_16X16 && first <= GP1202_GLYPHS_6X8;
    if (defines) {
        vfd_emit(&plan->out, GP1202_FROM_OPEN, NULL);
        erase_glyphs(plan);
    }
    vfd_plan_add_stream(plan, stream);
    if (defines) {
        vfd_emit(&plan->out, GP1202_FROM_CLOSE, NULL);
    }
}

/* There is no handshake: nothing at all may come before the command that opens FROM. */
const vfd_plan_ops gp1202_plan_ops = {
    .write = write_all,
    .send = send,
    .before_write =
        "Switch the module off and on first: it accepts a write to FROM only as the first "
        "command after power-on.",
};
