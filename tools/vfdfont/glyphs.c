/* Converts the characters asked for, and gives them their codes. */
#include "base/value.h"
#include "module/glyph_codes.h"
#include "vfdfont/vfdfont.h"

/* With no characters given, a font gives printable ASCII, and pictures what they hold. */
static bool choose_characters(font_command *options, vfd_characters *wanted)
{
    vfd_job *job = &options->tool.job;
    vfd_font_settings *settings = &options->glyphs;
    if (!settings->characters.count && !settings->lists.count) {
        if (!options->file && settings->sheets.items->characters.count) {
            settings->characters = settings->sheets.items->characters;
        } else {
            vfd_option_set(job, VFD_NOWHERE, vfd_option_find(vfd_cell_font_options, "range"),
                           settings, "U+20-U+7E");
        }
    }
    if (!vfd_font_characters(job, VFD_NOWHERE, settings, wanted)) {
        return false;
    }
    if (wanted->count == 0) {
        return vfd_error(job, VFD_NOWHERE,
                         "only line ends are asked for, and they have no glyph\n"
                         "Give other characters.");
    }
    return true;
}

const char *describe_sizing(vfd_job *job, vfd_font_sizing sizing)
{
    if (!sizing.pixel_size) {
        return "";
    }
    if (sizing.baseline == VFD_BASELINE_AUTO) {
        return vfd_format(job, ", at --pixel-size %d", sizing.pixel_size);
    }
    return vfd_format(job, ", at --pixel-size %d --baseline %d", sizing.pixel_size,
                      sizing.baseline);
}

static void describe(font_command *options, const vfd_font *font, vfd_font_sizing sizing)
{
    vfd_job *job = &options->tool.job;
    const size_t count = font->glyphs.count;
    const size_t size = vfd_font_size(options->tool.module, font);
    const char *shape =
        vfd_format(job, "%d dots high, YS %d", font->height, vfd_ys_of(font->height));
    if (font->cell) {
        shape = vfd_format(job, "of %dx%d", font->cell->size.width, font->cell->size.height);
    }

    vfd_note(job, VFD_FILE(options->file), "%s glyph%s %s, %s bytes%s", vfd_count_text(job, count),
             vfd_plural(count), shape, vfd_count_text(job, size), describe_sizing(job, sizing));
}

/* Commands do not show which code was chosen, and firmware has to know. */
static void report_assigned_codes(font_command *options, const vfd_font *font)
{
    vfd_job *job = &options->tool.job;
    const vfd_charset *charset = options->tool.module->charsets;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        if (glyph->code != vfd_charset_encode(charset, glyph->character)) {
            const uint32_t hidden = vfd_charset_decode(charset, glyph->code);
            const char *replaced = "";
            if (hidden) {
                replaced = vfd_format(job, ", in place of the built-in %s",
                                      vfd_text_describe(job, hidden));
            }
            vfd_note(job, VFD_NOWHERE, "%s has the code 0x%02X%s",
                     vfd_text_describe(job, glyph->character), (uint32_t)glyph->code, replaced);
        }
    }
}

/* Only commands and --map need codes. Otherwise a set too large to have them is just bitmaps. */
static bool assign_codes(font_command *options, vfd_font *font)
{
    if (vfd_font_is_proportional(font)) {
        return true;
    }
    const bool commands = options->output.format == OUTPUT_CMD;
    if (!commands && !options->glyphs.map.count && font->glyphs.count > (size_t)font->cell->slots) {
        font->store = VFD_STORE_SECTOR;
        return true;
    }
    vfd_assets assets = assets_of(font);
    if (!vfd_assign_codes(&options->tool.job, options->tool.module, &assets, NULL)) {
        return false;
    }
    if (commands) {
        report_assigned_codes(options, font);
    }
    return true;
}

void make_glyphs(font_command *options)
{
    cli *tool = &options->tool;
    vfd_characters wanted;
    vfd_font font = {0};
    vfd_font_sizing sizing;
    if (!choose_characters(options, &wanted) ||
        !vfd_font_convert(&tool->job, VFD_NOWHERE, tool->module, options->file, &options->glyphs,
                          &wanted, &font, &sizing) ||
        !assign_codes(options, &font)) {
        return;
    }
    describe(options, &font, sizing);
    if (options->output.output) {
        write_glyphs(options, &font);
    }
    if (options->output.preview) {
        preview_glyphs(options, &font);
    }
    if (options->exported) {
        export_glyphs(options, &font);
    }
}
