#include "module/gp1212a02a/gp1212a02a.h"

/* A reset may take 2 s. The datasheet gives no time for erasing or programming FROM. */
enum { HANDSHAKE_MS = 4000, WRITE_MS = 5000, ERASE_MS = 20000 };

/* The temporary macro sends its two IDs well within QUIET_MS of each other. */
enum { QUIET_MS = 50, TEMPORARY_WAIT_MS = 100 };

/* The notice is centred, in the 8x16 font. */
enum { NOTICE_X = 72, NOTICE_Y = 24, NOTICE_FONT = GP1212_FIRST + 1 };

static const vfd_query firmware = {"firmware", .pattern = "\002??.??\003"};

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
        const uint8_t *start = rest.data;
        vfd_buffer_add(&plan->out.bytes, start, vfd_command_take(all.module, &rest).size);
        confirm(plan, WRITE_MS);
    }
    vfd_emit(&plan->out, GP1212_GLYPHS_STORE, NULL);
    confirm(plan, ERASE_MS);
}

static void delete_macro(vfd_plan *plan, const char *label)
{
    vfd_plan_label(plan, label);
    vfd_emit(&plan->out, GP1212_MACRO_DELETE, NULL);
    confirm(plan, ERASE_MS);
}

static void print_notice(vfd_emitter *out)
{
    vfd_emit(out, GP1212_WINDOW_CURSOR, VFD_VALUES(NOTICE_X, NOTICE_Y));
    vfd_buffer_add_text(&out->bytes, "NOT PROGRAMMED");
}

/*
 * A module that restarts runs the rest of a payload as commands, and then replies as usual. So a
 * temporary boot macro makes a restart visible: it sends IDs that were not requested. There are
 * two, because the first may be taken for the reply to a query that the module has ignored.
 */
static void begin_restart_check(vfd_plan *plan)
{
    vfd_emitter *out = &plan->out;
    vfd_emitter macro = vfd_emitter_new(out->job, out->module, VFD_NOWHERE);
    print_notice(&macro);
    vfd_emit(&macro, GP1212_ID, NULL);
    vfd_emit(&macro, GP1212_ID, NULL);
    vfd_emit(&macro, GP1212_MACRO_WAIT, VFD_VALUES(TEMPORARY_WAIT_MS));

    vfd_plan_label(plan, "writing the temporary macro");
    plan->only_for_restart_check = true;
    /* The notice is also drawn at once, for a unit that is cut off but keeps its power. */
    vfd_emit(out, GP1212_CLEAR, NULL);
    gp1212_tidy(out);
    vfd_emit(out, GP1212_DIMMING, VFD_VALUES(out->module->levels - 1));
    vfd_emit(out, GP1212_FONT_SIZE, VFD_VALUES(NOTICE_FONT));
    print_notice(out);
    gp1212_draw_ops.define_macro(out, vfd_buffer_bytes(&macro.bytes), true);
    /* The datasheet does not say whether defining a boot macro starts it. */
    vfd_emit(out, GP1212_MACRO_STOP, NULL);
    confirm(plan, ERASE_MS);
    vfd_plan_quiet(plan, QUIET_MS);
    plan->only_for_restart_check = false;
    plan->exclusive = true;
}

static void end_restart_check(vfd_plan *plan)
{
    plan->only_for_restart_check = true;
    delete_macro(plan, "erasing the temporary macro");
    vfd_plan_quiet(plan, QUIET_MS);
    plan->only_for_restart_check = false;
    plan->exclusive = false;
}

static bool ends_with_id_request(const vfd_module *module, vfd_bytes macro)
{
    vfd_call last = {0};
    while (macro.size > 0) {
        last = vfd_command_take(module, &macro);
    }
    return last.status != VFD_CALL_CUT_SHORT && last.command == &module->commands[GP1212_ID];
}

/*
 * The module holds one macro, so the temporary one cannot guard this step. But a module that has
 * restarted executes the rest of the payload, and so replies if that ends with an ID request.
 */
static void write_macro(vfd_plan *plan, const vfd_write *write)
{
    const vfd_contents *contents = write->contents;
    vfd_plan_label(plan, "writing the macro");
    plan->exclusive =
        write->restart_check && ends_with_id_request(plan->out.module, contents->macro);
    gp1212_draw_ops.define_macro(&plan->out, contents->macro, contents->boots);
    confirm(plan, ERASE_MS);
    if (plan->exclusive) {
        vfd_plan_quiet(plan, QUIET_MS);
    }
    plan->exclusive = false;
}

static bool any_sector_differs(const vfd_write *write)
{
    for (int32_t sector = 1; sector <= VFD_SECTOR_LIMIT; sector++) {
        if (sector_differs(write, sector)) {
            return true;
        }
    }
    return false;
}

/* The macro is deleted first and defined last: a unit that is cut off must not look finished. */
static void write_all(vfd_plan *plan, const vfd_write *write)
{
    const vfd_contents *contents = write->contents;
    const vfd_contents *since = write->since;
    const bool new_glyphs = !since || vfd_contents_glyphs_differ(plan->out.job, since, contents);
    const bool macro_differs =
        !since || write->old_macro_unknown || vfd_contents_macro_differs(since, contents);
    const bool checks =
        write->restart_check && (macro_differs || new_glyphs || any_sector_differs(write));
    const bool new_macro = macro_differs || checks;
    /* If the handshake took a stale reply for its own, two replies follow this query. */
    vfd_plan_label(plan, "handshake");
    confirm(plan, HANDSHAKE_MS);
    vfd_plan_quiet(plan, QUIET_MS);
    if (new_macro) {
        delete_macro(plan, "erasing the macro");
    }
    if (checks) {
        begin_restart_check(plan);
    }
    write_sectors(plan, write);
    if (new_glyphs) {
        write_glyphs(plan, &contents->assets);
    }
    if (checks) {
        end_restart_check(plan);
    }
    if (new_macro && contents->macro.size > 0) {
        write_macro(plan, write);
    }
    vfd_plan_label(plan, "restarting");
    vfd_emit(&plan->out, GP1212_RESET, NULL);
}

/* No query follows: the stream may have started a macro, which allows only Macro stop. */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    if (stream->is_self_contained) {
        gp1212_tidy(&plan->out);
    }
    vfd_plan_add_stream(plan, stream);
}

static void start_macro(vfd_plan *plan)
{
    vfd_emit(&plan->out, GP1212_MACRO_START, NULL);
}

const vfd_plan_ops gp1212_plan_ops = {
    .handshake = handshake,
    .write = write_all,
    .send = send,
    .start_macro = start_macro,
    .since_trusts = "an erase touches one sector only",
};
