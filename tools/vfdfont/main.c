/* vfdfont: fonts to a module's glyphs, and text to a picture. */
#include "base/input.h"
#include "vfdfont/vfdfont.h"

static const vfd_option label_options[] = {VFD_LABEL_TEXT_OPTIONS, {0}};

static const vfd_option output_options[] = {
    {"export", "PNG", "write the bare dots, to touch up and give to --sheet or vfdbmp",
     offsetof(font_command, exported), .kind = VFD_OPTION_TEXT, .is_path = true},
    {0},
};

static const char examples[] =
    "vfdfont DejaVuSans.ttf --preview -\n"
    "vfdfont DejaVuSansMono.ttf --size 16x32 --chars '0123456789:' -o digits.h\n"
    "vfdfont 'DejaVu Sans Bold' --height 20 --range U+20-U+17F -o title.h\n"
    "vfdfont DejaVuSans.ttf --chars 'é€' --map 'é=0xA1' --format cmd -o user.cmd\n"
    "vfdfont VL-Gothic-Regular.ttf --size 16x16 --chars-from menu.txt -o menu.bin\n"
    "vfdfont --glyph U+E000=bell.png --size 16x16 -o bell.bin\n"
    "vfdfont DejaVuSans.ttf --text 'Grüß Gott' --ys 3 -o hello.bin\n"
    "vfdfont DejaVuSans.ttf --text 'Refill the water tank' --width 100 --wrap --preview -\n";

/* The first option given that only glyphs in cells have, or NULL. */
static const char *option_for_glyphs(const vfd_font_settings *given)
{
    const struct {
        bool is_given;
        const char *name;
    } table[] = {
        {given->size.width != 0, "--size"},
        {given->characters.count > 0, "--chars or --range"},
        {given->lists.count > 0, "--chars-from"},
        {given->encoding != NULL, "--encoding"},
        {given->skip_missing, "--skip-missing"},
        {given->map.count > 0, "--map"},
        {given->sheets.count > 0, "--glyph or --sheet"},
    };
    for (size_t i = 0; i < VFD_COUNT(table); i++) {
        if (table[i].is_given) {
            return table[i].name;
        }
    }
    return NULL;
}

static bool check_label(font_command *options)
{
    cli *tool = &options->tool;
    const char *foreign = option_for_glyphs(&options->glyphs);
    const int32_t ys_limit = vfd_ys_of(tool->module->resolution.height);
    if (foreign) {
        return cli_misuse(tool,
                          "--text draws one picture, but %s is for a font\n"
                          "Leave one out. The height of a label is set by --ys or --height.",
                          foreign);
    }
    if (!position_check(tool, &options->at, options->output.format == OUTPUT_CMD)) {
        return false;
    }
    const int32_t height_limit =
        (options->label.ys ? VFD_MIN(options->label.ys, ys_limit) : ys_limit) * VFD_BYTE_DOTS;
    if (options->glyphs.height > height_limit) {
        return cli_misuse(
            tool, "--height is %d, but there are only %d rows\nGive a smaller height%s.",
            options->glyphs.height, height_limit, options->label.ys ? ", or leave out --ys" : "");
    }
    if (options->label.ys > ys_limit) {
        return cli_misuse(tool, "--ys cannot be %d on the %s\nGive a whole number from 1 to %d.",
                          options->label.ys, tool->module->title, ys_limit);
    }
    return true;
}

static bool check_glyphs(font_command *options)
{
    cli *tool = &options->tool;
    if (options->label.ys || options->label.width || options->label.wrap ||
        options->label.align == VFD_LABEL_CENTER || options->label.align == VFD_LABEL_RIGHT ||
        options->at.given) {
        return cli_misuse(tool,
                          "--ys, --width, --wrap, --align and --at are for a label\n"
                          "Add --text, or choose the size of a font with --size or --height.");
    }
    if (!options->file && options->glyphs.font_options.fallbacks.count) {
        return cli_misuse(tool, "--fallback is given, but no first font\nName one.");
    }
    if (options->glyphs.height && options->output.format == OUTPUT_CMD) {
        return cli_misuse(
            tool, "--format cmd defines user glyphs, which are cells and not proportional\nUse "
                  "--size; or put the font in a manifest, which stores it in a sector.");
    }
    bool ok = false;
    if (options->glyphs.height) {
        ok = vfd_font_check_height(&tool->job, VFD_NOWHERE, tool->module, &options->glyphs);
    } else {
        ok = vfd_module_cell(&tool->job, VFD_NOWHERE, tool->module, options->glyphs.size) != NULL;
    }
    if (!ok) {
        tool->status = CLI_BAD_USAGE;
    }
    return ok;
}

static bool check(font_command *options)
{
    cli *tool = &options->tool;
    const output_settings *output = &options->output;
    const bool only_exports = options->exported && !output->output && !output->preview;
    if (!cli_expect_operands(tool, options->glyphs.sheets.count ? 0 : 1, 1, "font")) {
        return false;
    }
    if (!only_exports && !output_check(tool, &options->output)) {
        return false;
    }
    if (tool->operands.count) {
        options->file = tool->operands.items[0];
    }
    if (options->label.text) {
        return check_label(options);
    }
    return check_glyphs(options);
}

int main(int argc, char **argv)
{
    font_command options = {
        .glyphs = vfd_font_defaults(), .label = vfd_label_defaults(), .output = OUTPUT_DEFAULTS};
    const cli_group groups[] = {{"Glyphs", vfd_cell_font_options, &options.glyphs},
                                {"Label", label_options, &options.label},
                                {NULL, position_options, &options.at},
                                {"Output", output_common_options, &options.output},
                                {NULL, output_options, &options},
                                {0}};
    const cli_command command = {
        "vfdfont FONT [OPTION...]\nvfdfont FONT --text TEXT [OPTION...]",
        "Converts a font for a Futaba VFD module, to glyphs in cells or to a proportional font, as "
        "large as they fit and on one baseline; or draws a text as one picture, a label. FONT is a "
        "TTF, OTF, TTC, WOFF, WOFF2, BDF, PCF, OTB or FON file, which may be gzipped; or the file "
        "name or family name of an installed font. It can be left out if all glyphs are drawn. "
        "Glyphs come in the order asked for; the default is U+20 to U+7E. The options under Glyphs "
        "and Label are also keys in a manifest.",
        groups, examples};
    cli_start(&options.tool, "vfdfont");
    if (!cli_parse(&options.tool, &command, argc, argv) || !check(&options)) {
        return cli_finish(&options.tool);
    }
    if (options.label.text) {
        make_label(&options);
    } else {
        make_glyphs(&options);
    }
    return output_finish(&options.tool, &options.output);
}
