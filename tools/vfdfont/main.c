/* vfdfont: fonts to a module's glyphs, and text to a picture. */
#include "base/input.h"
#include "vfdfont/vfdfont.h"

static const vfd_option label_options[] = {VFD_LABEL_TEXT_OPTIONS, {0}};

static const vfd_option output_options[] = {
    {"export", "PNG", "write the bare dots, to touch up and give to --sheet or vfdbmp",
     offsetof(request, exported), .kind = VFD_OPTION_TEXT, .is_path = true},
    {0},
};

static const char examples[] =
    "vfdfont DejaVuSans.ttf --preview -\n"
    "vfdfont DejaVuSansMono.ttf --size 16x32 --chars '0123456789:' -o digits.h\n"
    "vfdfont DejaVuSans.ttf --chars 'é€' --map 'é=0xA1' --format cmd -o user.cmd\n"
    "vfdfont VL-Gothic-Regular.ttf --size 16x16 --chars-from menu.txt -o menu.bin\n"
    "vfdfont --glyph U+E000=bell.png --size 16x16 -o bell.bin\n"
    "vfdfont DejaVuSans.ttf --text 'Grüß Gott' --ys 3 -o hello.bin\n";

/* The first option given that only glyphs in cells have, or NULL. */
static const char *option_for_glyphs(const vfd_font_settings *given)
{
    const struct {
        bool is_given;
        const char *name;
    } options[] = {
        {given->size.width != 0, "--size"},
        {given->characters.count > 0, "--chars or --range"},
        {given->lists.count > 0, "--chars-from"},
        {given->encoding != NULL, "--encoding"},
        {given->skip_missing, "--skip-missing"},
        {given->map.count > 0, "--map"},
        {given->sheets.count > 0, "--glyph or --sheet"},
    };
    for (size_t i = 0; i < VFD_COUNT(options); i++) {
        if (options[i].is_given) {
            return options[i].name;
        }
    }
    return NULL;
}

static bool check_label(request *asked)
{
    cli *tool = &asked->tool;
    const char *foreign = option_for_glyphs(&asked->glyphs);
    const int32_t ys_limit = vfd_ys_of(tool->module->resolution.height);
    if (foreign) {
        return cli_misuse(tool,
                          "--text draws one picture, but %s is for glyphs in cells\n"
                          "Leave one out. The height of a label is set by --ys.",
                          foreign);
    }
    if (!position_check(tool, &asked->at, asked->output.format == OUTPUT_CMD)) {
        return false;
    }
    if (asked->label.ys > ys_limit) {
        return cli_misuse(tool, "--ys cannot be %d on the %s\nGive a whole number from 1 to %d.",
                          asked->label.ys, tool->module->title, ys_limit);
    }
    return true;
}

static bool check_glyphs(request *asked)
{
    cli *tool = &asked->tool;
    if (asked->label.ys || asked->label.width || asked->label.align != VFD_LABEL_LEFT ||
        asked->at.given) {
        return cli_misuse(tool, "--ys, --width, --align and --at are for a label\n"
                                "Add --text, or choose the cell of glyphs with --size.");
    }
    if (!asked->file && asked->glyphs.font_options.fallbacks.count) {
        return cli_misuse(tool, "--fallback is given, but no first font\nName one.");
    }
    if (!vfd_module_cell(&tool->job, VFD_NOWHERE, tool->module, asked->glyphs.size)) {
        tool->status = CLI_BAD_USAGE;
        return false;
    }
    return true;
}

static bool check(request *asked)
{
    cli *tool = &asked->tool;
    const output_settings *output = &asked->output;
    const bool only_exports = asked->exported && !output->output && !output->preview;
    if (!cli_expect_operands(tool, asked->glyphs.sheets.count ? 0 : 1, 1, "font")) {
        return false;
    }
    if (!only_exports && !output_check(tool, &asked->output)) {
        return false;
    }
    if (tool->operands.count) {
        asked->file = tool->operands.items[0];
    }
    if (asked->label.text) {
        return check_label(asked);
    }
    return check_glyphs(asked);
}

int main(int argc, char **argv)
{
    request asked = {
        .glyphs = vfd_font_defaults(), .label = vfd_label_defaults(), .output = OUTPUT_DEFAULTS};
    const cli_group groups[] = {{"Glyphs", vfd_cell_font_options, &asked.glyphs},
                                {"Label", label_options, &asked.label},
                                {NULL, position_options, &asked.at},
                                {"Output", output_common_options, &asked.output},
                                {NULL, output_options, &asked},
                                {0}};
    const cli_command command = {
        "vfdfont FONT [OPTION...]\nvfdfont FONT --text TEXT [OPTION...]",
        "Converts a font to glyphs in the cells of a Futaba VFD module, as large as they fit and "
        "on one baseline; or draws a text as one picture, a label. FONT is a TTF, OTF, TTC, WOFF, "
        "WOFF2, BDF, PCF, OTB or FON file, which may be gzipped. A file name with no directory is "
        "also searched for among the installed fonts. FONT can be left out if all glyphs are "
        "drawn. Glyphs come in the order asked for; the default is U+20 to U+7E. The options under "
        "Glyphs and Label are also keys in a manifest.",
        groups, examples};
    cli_start(&asked.tool, "vfdfont");
    if (!cli_parse(&asked.tool, &command, argc, argv) || !check(&asked)) {
        return cli_finish(&asked.tool);
    }
    if (asked.label.text) {
        make_label(&asked);
    } else {
        make_glyphs(&asked);
    }
    return output_finish(&asked.tool, &asked.output);
}
