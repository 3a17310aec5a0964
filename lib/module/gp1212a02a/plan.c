#include "module/gp1212a02a/gp1212a02a.h"

/* A reset may take 2 s. The datasheet gives no time for erasing or programming FROM. */
enum { HANDSHAKE_MS = 4000, WRITE_MS = 5000, ERASE_MS = 20000 };

static const vfd_query firmware = {"firmware", "\002??.??\003", NULL};

static void confirm(vfd_plan *plan, int32_t ms)
{
    vfd_plan_ask(plan, GP1212_ID, &firmware, ms);
}

static void handshake(vfd_plan *plan)
{
    vfd_emit(&plan->out, GP1212_MACRO_STOP, NULL);
    confirm(plan, HANDSHAKE_MS);
}

static bool sector_differs(const vfd_write *write, int32_t sector)
{
    return !write->since || !vfd_bytes_equal(write->since->sectors[sector - 1],
                                             write->contents->sectors[sector - 1]);
}

/* All are erased before any is defined, which is right even if an erase clears every sector. */
static void write_sectors(vfd_plan *plan, const vfd_write *write)
{
    for (int32_t sector = 1; sector <= VFD_SECTOR_LIMIT; sector++) {
        if (sector_differs(write, sector)) {
            vfd_plan_label(plan, vfd_format(plan->out.job, "erasing sector %d", sector));
            vfd_emit(&plan->out, GP1212_SECTOR_ERASE, VFD_VALUES(sector));
            confirm(plan, ERASE_MS);
        }
    }
    for (int32_t sector = 1; sector <= VFD_SECTOR_LIMIT; sector++) {
        const vfd_bytes bytes = write->contents->sectors[sector - 1];
        if (sector_differs(write, sector) && bytes.size > 0) {
            vfd_plan_label(plan, vfd_format(plan->out.job, "writing sector %d", sector));
            vfd_emit_payload(&plan->out, GP1212_SECTOR_DEFINE, VFD_VALUES(sector), bytes);
            confirm(plan, WRITE_MS);
        }
    }
}

static void write_glyphs(vfd_plan *plan, const vfd_assets *assets)
{
    vfd_plan_label(plan, "erasing the fonts");
    vfd_emit(&plan->out, GP1212_GLYPHS_DELETE, NULL);
    confirm(plan, ERASE_MS);
    if (!vfd_assets_have_user_glyphs(assets)) {
        return;
    }
    vfd_plan_label(plan, "writing the fonts");
    /* Each glyph is confirmed: one that lost a byte would swallow the start of the next. */
    vfd_emitter all = vfd_emitter_new(plan->out.job, plan->out.module, VFD_NOWHERE);
    gp1212_draw_ops.define_glyphs(&all, assets);
    for (vfd_bytes rest = vfd_buffer_bytes(&all.bytes); rest.size > 0;) {
        const size_t size = vfd_command_decode(all.module, rest).size;
        vfd_buffer_add(&plan->out.bytes, rest.data, size);
        confirm(plan, WRITE_MS);
        rest = (vfd_bytes){rest.data + size, rest.size - size};
    }
    vfd_emit(&plan->out, GP1212_GLYPHS_STORE, NULL);
    confirm(plan, ERASE_MS);
}

/* The macro is deleted first and defined last: a unit that is cut off must not look finished. */
static void write_all(vfd_plan *plan, const vfd_write *write)
{
    const vfd_contents *contents = write->contents;
    const bool new_macro = !write->since || write->old_macro_unknown ||
                           vfd_contents_macro_differs(write->since, contents);
    /* A stale answer may have met the handshake. Then two come for this, with no erase between. */
    vfd_plan_label(plan, "handshake");
    confirm(plan, HANDSHAKE_MS);
    if (new_macro) {
        vfd_plan_label(plan, "erasing the macro");
        vfd_emit(&plan->out, GP1212_MACRO_DELETE, NULL);
        confirm(plan, ERASE_MS);
    }
    write_sectors(plan, write);
    if (!write->since || vfd_contents_glyphs_differ(plan->out.job, write->since, contents)) {
        write_glyphs(plan, &contents->assets);
    }
    if (new_macro && contents->macro.size > 0) {
        vfd_plan_label(plan, "writing the macro");
        gp1212_draw_ops.define_macro(&plan->out, contents->macro, contents->boots);
        confirm(plan, ERASE_MS);
    }
    vfd_plan_label(plan, "restarting");
    vfd_emit(&plan->out, GP1212_RESET, NULL);
}

/* No question follows: the stream may have started a macro, which only Macro stop may meet. */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    if (stream->is_self_contained) {
        gp1212_tidy(&plan->out);
    }
    vfd_plan_add_stream(plan, stream);
}

const vfd_plan_ops gp1212_plan_ops = {
    .handshake = handshake,
    .write = write_all,
    .send = send,
    .since_trusts = "an erase touches one sector only",
};
