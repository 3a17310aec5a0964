/* vfdflash info: what an image holds, and where. */
#include "base/output.h"
#include "base/value.h"
#include "common/load.h"
#include "image/summary.h"
#include "module/estimate.h"
#include "vfdflash/commands.h"

typedef struct {
    bool json;
} info_settings;

static const vfd_option options[] = {
    {"json", NULL, "print the image's whole index as JSON", offsetof(info_settings, json),
     .kind = VFD_OPTION_FLAG},
    {0},
};

/* Starts a line with a name, padded to a column. */
static void add_name(vfd_buffer *out, const char *name)
{
    enum { NAME_COLUMNS = 14 };
    int32_t columns = 0;
    vfd_buffer_add_text(out, "  ");
    vfd_text_add_printable(out, name);
    while (vfd_text_next(&name)) {
        columns++;
    }
    vfd_buffer_printf(out, "%*s", VFD_MAX(NAME_COLUMNS - columns, 1), "");
}

static void add_sectors(vfd_buffer *out, const vfd_image *image)
{
    vfd_job *job = out->job;
    const vfd_savings savings = vfd_savings_of(&image->contents);
    vfd_buffer_add_text(out, image->sectors ? "\nSectors\n" : "\nKept by the host\n");
    for (int32_t i = 0; i < image->sectors; i++) {
        const size_t size = image->contents.sectors[i].size;
        add_name(out, vfd_format(job, "%d", i + 1));
        vfd_buffer_add_text(
            out,
            size ? vfd_format(job, "%s of 65,536 bytes\n", vfd_count_text(job, size)) : "empty\n");
    }
    if (image->sectors == 0) {
        add_name(out, "bitmaps");
        vfd_buffer_printf(out, "%s bytes\n", vfd_count_text(job, savings.stored));
    }
    if (savings.stored < savings.apart) {
        vfd_buffer_printf(out, "  Packing saves %s of %s bytes.\n",
                          vfd_count_text(job, savings.apart - savings.stored),
                          vfd_count_text(job, savings.apart));
    }
}

static void add_assets(vfd_buffer *out, const vfd_assets *assets)
{
    vfd_job *job = out->job;
    vfd_buffer_add_text(out, assets->pictures.count ? "\nBitmaps\n" : "");
    for (size_t i = 0; i < assets->pictures.count; i++) {
        const vfd_picture *picture = &assets->pictures.items[i];
        const vfd_bitmap *bitmap = &picture->bitmap;
        add_name(out, picture->name);
        vfd_buffer_printf(out, "%-8s YS %d  %s",
                          vfd_format(job, "%dx%d", bitmap->width, bitmap->height), bitmap->ys,
                          vfd_bitmap_where(job, bitmap));
        if (picture->frames.count) {
            vfd_buffer_printf(out, ", %zu frames in %s", picture->frames.count,
                              vfd_duration_text(job, vfd_picture_ms(picture)));
        }
        vfd_buffer_add_text(out, "\n");
    }
    vfd_buffer_add_text(out, assets->fonts.count ? "\nFonts\n" : "");
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        add_name(out, font->name);
        vfd_buffer_printf(out, "%-8s %s character%s in %s\n",
                          vfd_format(job, "%dx%d", font->cell->size.width, font->cell->size.height),
                          vfd_count_text(job, font->glyphs.count), vfd_plural(font->glyphs.count),
                          vfd_font_where(job, font));
    }
}

static void add_scripts(vfd_buffer *out, const vfd_image *image)
{
    vfd_job *job = out->job;
    if (image->contents.macro.size) {
        vfd_buffer_add_text(out, "\nMacro\n");
        add_name(out, image->contents.boots ? "boot" : "manual");
        vfd_buffer_printf(out, "%s bytes\n", vfd_count_text(job, image->contents.macro.size));
    }
    for (size_t i = 0; i < image->placeholders.count; i++) {
        add_name(out, image->placeholders.items[i].name);
        vfd_buffer_printf(out, "a blank of %zu columns, filled for each unit\n",
                          image->placeholders.items[i].length);
    }
    vfd_buffer_add_text(out, image->screens.count ? "\nScreens\n" : "");
    for (size_t i = 0; i < image->screens.count; i++) {
        const vfd_stream *stream = &image->screens.items[i].stream;
        add_name(out, image->screens.items[i].name);
        vfd_buffer_printf(out, "%s bytes", vfd_count_text(job, stream->bytes.size));
        if (stream->pauses.count) {
            vfd_buffer_printf(out, ", and %s of waits",
                              vfd_duration_text(job, vfd_stream_ms(stream)));
        }
        vfd_buffer_add_text(out, "\n");
    }
}

static void add_times(vfd_buffer *out, const vfd_contents *contents)
{
    vfd_job *job = out->job;
    vfd_plan plan;
    if (!contents->module->plan_ops->write ||
        !vfd_plan_write(job, &(vfd_write){.contents = contents}, &plan)) {
        return;
    }
    vfd_buffer_printf(out, "\nA write sends %s bytes, and takes at least\n",
                      vfd_count_text(job, plan.out.bytes.size));
    for (const vfd_link_speed *speed = vfd_typical_links; speed->name; speed++) {
        if (contents->module->links & speed->kind) {
            add_name(out, vfd_estimate_text(job, vfd_estimate_ms(&plan, speed)));
            vfd_buffer_printf(out, "over %s\n", speed->name);
        }
    }
}

int command_info(cli *tool, int argc, char **argv)
{
    info_settings settings = {0};
    const cli_command command = {
        "vfdflash info IMAGE [--json]",
        "Checks an image, and lists what it holds, where, and how long it takes to write.",
        (const cli_group[]){{"Options", options, &settings}, {0}},
        "vfdflash info product.vfdimg\nvfdflash info product.vfdimg --json | jq .bitmaps.logo\n"};
    vfd_image image;
    vfd_buffer out = {.job = &tool->job};
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "image") ||
        !load_image(tool, tool->operands.items[0], &image)) {
        return cli_finish(tool);
    }
    if (settings.json) {
        vfd_summary_json(&tool->job, &image, &out);
    } else {
        vfd_buffer_printf(&out, "For the %s, checksum %08x\n", tool->module->title, image.checksum);
        add_sectors(&out, &image);
        add_assets(&out, &image.contents.assets);
        add_scripts(&out, &image);
        add_times(&out, &image.contents);
    }
    vfd_output_add(&tool->job, "-", vfd_buffer_bytes(&out));
    return cli_finish(tool);
}
