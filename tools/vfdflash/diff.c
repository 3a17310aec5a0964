/* vfdflash diff: what changed between two images. */
#include "image/diff.h"

#include "base/output.h"
#include "base/value.h"
#include "common/load.h"
#include "vfdflash/commands.h"

static void add_cost(vfd_buffer *out, const vfd_contents *before, const vfd_contents *after)
{
    vfd_job *job = out->job;
    vfd_plan all;
    vfd_plan changes;
    if (after->module->sectors > 0 &&
        vfd_plan_write(job, &(vfd_write){after, .restart_check = true}, &all) &&
        vfd_plan_write(job, &(vfd_write){after, before, .restart_check = true}, &changes)) {
        vfd_buffer_printf(out, "`vfdflash write --since` sends %s bytes, and a whole write %s.\n",
                          vfd_count_text(job, changes.out.bytes.size),
                          vfd_count_text(job, all.out.bytes.size));
    }
}

static void add_differences(vfd_buffer *out, const vfd_image *before, const vfd_image *after)
{
    const vfd_differences found = vfd_image_compare(out->job, before, after);
    const vfd_module *module = after->contents.module;
    bool broken = false;
    for (size_t i = 0; i < found.count; i++) {
        const vfd_difference *item = &found.items[i];
        const bool breaks = item->breaks_firmware && module->sectors > 0;
        vfd_buffer_printf(out, "%s %s%s", breaks ? "!" : " ", item->kind, item->name[0] ? " " : "");
        vfd_text_add_printable(out, item->name);
        vfd_buffer_printf(out, ": %s\n", item->what);
        broken |= breaks;
    }
    if (found.count == 0) {
        vfd_buffer_add_text(out, "The images hold the same.\n");
        return;
    }
    if (module->sectors > 0) {
        vfd_buffer_add_text(out, "\n");
    }
    if (broken) {
        vfd_buffer_add_text(
            out, "! Firmware that was built with the old header would draw this wrongly.\n");
    }
    add_cost(out, &before->contents, &after->contents);
}

int command_diff(cli *tool, int argc, char **argv)
{
    const cli_command command = {
        "vfdflash diff OLD NEW",
        "Lists the assets, scripts and sectors that differ between two images, and marks what "
        "firmware in the field would draw wrongly. The exit code is 0 whether or not they differ.",
        &(const cli_group){0}, "vfdflash diff v1.vfdimg v2.vfdimg\n"};
    vfd_image before;
    vfd_image after;
    vfd_buffer out = {.job = &tool->job};
    if (cli_parse(tool, &command, argc, argv) && cli_expect_operands(tool, 2, 2, "image") &&
        load_image(tool, tool->operands.items[0], &before) &&
        load_image(tool, tool->operands.items[1], &after)) {
        add_differences(&out, &before, &after);
        vfd_output_add(&tool->job, "-", vfd_buffer_bytes(&out));
    }
    return cli_finish(tool);
}
