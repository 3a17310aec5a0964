/* vfdflash info: what an image holds, and where. */
#include <string.h>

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

static void add_heading(vfd_buffer *out, const char *heading, size_t count)
{
    if (count > 0) {
        vfd_buffer_printf(out, "\n%s\n", heading);
    }
}

static void add_sectors(vfd_buffer *out, const vfd_image *image)
{
    vfd_job *job = out->job;
    const vfd_savings savings = vfd_savings_of(&image->contents);
    if (image->sectors == 0) {
        vfd_buffer_add_text(out, "\nKept by the host\n");
        add_name(out, "bitmaps");
        vfd_buffer_printf(out, "%s bytes\n", vfd_count_text(job, savings.stored));
    }
    add_heading(out, "Sectors", (size_t)image->sectors);
    for (int32_t i = 0; i < image->sectors; i++) {
        const size_t size = image->contents.sectors[i].size;
        add_name(out, vfd_format(job, "%d", i + 1));
        if (size > 0) {
            vfd_buffer_printf(out, "%s of 65,536 bytes", vfd_count_text(job, size));
        } else {
            vfd_buffer_add_text(out, "empty");
        }
        if (image->contents.fill.sector == i + 1) {
            vfd_buffer_printf(out, "; the fill area is from 0x%04X",
                              (uint32_t)image->contents.fill.address);
        }
        vfd_buffer_add_text(out, "\n");
    }
    if (savings.stored < savings.apart) {
        vfd_buffer_printf(out, "  Packing saves %s of %s bytes.\n",
                          vfd_count_text(job, savings.apart - savings.stored),
                          vfd_count_text(job, savings.apart));
    }
}

static void add_pictures(vfd_buffer *out, const vfd_assets *assets)
{
    vfd_job *job = out->job;
    const bool *is_label = vfd_assets_find_message_labels(job, assets);
    const char *heading = "\nBitmaps\n";
    for (size_t i = 0; is_label && i < assets->pictures.count; i++) {
        if (is_label[i]) {
            continue;
        }
        vfd_buffer_add_text(out, heading);
        heading = "";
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
}

/* Ends a table's cell, of which `used` characters are written, or its row. */
static void end_cell(vfd_buffer *out, size_t used, bool is_last)
{
    enum { CELL_COLUMNS = 9 };
    if (is_last) {
        vfd_buffer_add_text(out, "\n");
        return;
    }
    vfd_buffer_printf(out, "%*s", VFD_MAX(CELL_COLUMNS - (int)used, 1), "");
}

/* The labels' sizes, with a row for each message and a column for each language. */
static void add_messages(vfd_buffer *out, const vfd_assets *assets)
{
    const size_t languages = assets->languages.count;
    if (assets->messages.count == 0) {
        return;
    }
    vfd_buffer_add_text(out, "\nMessages\n");
    add_name(out, "");
    for (size_t i = 0; i < languages; i++) {
        vfd_text_add_printable(out, assets->languages.items[i]);
        end_cell(out, strlen(assets->languages.items[i]), i + 1 == languages);
    }
    for (size_t i = 0; i < assets->messages.count; i++) {
        const vfd_translation *message = &assets->messages.items[i];
        add_name(out, message->id);
        for (size_t j = 0; j < languages; j++) {
            const vfd_bitmap *label = &assets->pictures.items[message->pictures[j]].bitmap;
            const size_t start = out->size;
            vfd_buffer_printf(out, "%dx%d", label->width, label->height);
            end_cell(out, out->size - start, j + 1 == languages);
        }
    }
}

static void add_fonts(vfd_buffer *out, const vfd_assets *assets)
{
    vfd_job *job = out->job;
    const size_t built_in = assets->builtin_characters.count;
    add_heading(out, "Fonts", assets->fonts.count + built_in);
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        const char *size = vfd_format(job, "%d high", font->height);
        const char *kind = "proportional character";
        if (font->cell) {
            size = vfd_format(job, "%dx%d", font->cell->size.width, font->cell->size.height);
            kind = "character";
        }
        add_name(out, font->name);
        vfd_buffer_printf(out, "%-8s %s %s%s in %s\n", size,
                          vfd_count_text(job, font->glyphs.count), kind,
                          vfd_plural(font->glyphs.count), vfd_font_where(job, font));
    }
    if (built_in > 0) {
        add_name(out, "(built in)");
        vfd_buffer_printf(out, "ASCII and %s more character%s (%s) for firmware\n",
                          vfd_count_text(job, built_in), vfd_plural(built_in),
                          assets->builtin_charset->name);
    }
}

/* In the units that scripts use. */
static void add_field(vfd_buffer *out, const vfd_module *module, const vfd_text_field *field)
{
    const vfd_rect area = field->area;
    const vfd_size unit = module->unit;
    vfd_buffer_printf(out, "a field of %dx%d at %d,%d", area.width / unit.width,
                      area.height / unit.height, area.x / unit.width, area.y / unit.height);
    if (field->font) {
        vfd_buffer_add_text(out, " in ");
        vfd_text_add_printable(out, field->font);
    }
    if (field->reverse) {
        vfd_buffer_add_text(out, ", reversed");
    }
    if (field->scrolls) {
        vfd_buffer_add_text(out, ", scrolling");
    }
}

static void add_macro(vfd_buffer *out, const vfd_image *image)
{
    const vfd_contents *contents = &image->contents;
    if (contents->macro.size == 0) {
        return;
    }
    vfd_buffer_add_text(out, "\nMacro\n");
    add_name(out, contents->boots ? "boot" : "manual");
    vfd_buffer_printf(out, "%s bytes\n", vfd_count_text(out->job, contents->macro.size));
    for (size_t i = 0; i < image->placeholders.count; i++) {
        const vfd_placeholder *placeholder = &image->placeholders.items[i];
        add_name(out, placeholder->name);
        if (placeholder->holds_commands) {
            add_field(out, contents->module, &placeholder->field);
        } else {
            vfd_buffer_printf(out, "a field of %zu columns", placeholder->length);
        }
        vfd_buffer_add_text(out, ", filled for each unit\n");
    }
}

static void add_screens(vfd_buffer *out, const vfd_image *image)
{
    vfd_job *job = out->job;
    add_heading(out, "Screens", image->screens.count);
    for (size_t i = 0; i < image->screens.count; i++) {
        const vfd_screen *screen = &image->screens.items[i];
        add_name(out, screen->name);
        vfd_buffer_printf(out, "%s bytes", vfd_count_text(job, screen->stream.bytes.size));
        if (screen->stream.pauses.count) {
            vfd_buffer_printf(out, ", and %s of waits",
                              vfd_duration_text(job, vfd_stream_ms(&screen->stream)));
        }
        vfd_buffer_add_text(out, "\n");
        for (size_t j = 0; j < screen->fields.count; j++) {
            add_name(out, vfd_format(job, "  %s", screen->fields.items[j].name));
            add_field(out, image->contents.module, &screen->fields.items[j]);
            vfd_buffer_add_text(out, "\n");
        }
    }
}

static void add_times(vfd_buffer *out, const vfd_contents *contents)
{
    vfd_job *job = out->job;
    vfd_plan plan;
    if (!contents->module->plan_ops->write ||
        !vfd_plan_write(job, &(vfd_write){contents, .restart_check = true}, &plan)) {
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
        vfd_buffer_printf(&out, "For the %s, checksum %08x, format %d\n", tool->module->title,
                          image.checksum, vfd_image_format(&image));
        add_sectors(&out, &image);
        add_pictures(&out, &image.contents.assets);
        add_messages(&out, &image.contents.assets);
        add_fonts(&out, &image.contents.assets);
        add_macro(&out, &image);
        add_screens(&out, &image);
        add_times(&out, &image.contents);
    }
    vfd_output_add(&tool->job, "-", vfd_buffer_bytes(&out));
    return cli_finish(tool);
}
