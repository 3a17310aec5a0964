#include "common/output_options.h"

#include <string.h>

#include "base/input.h"

static const char *const formats[] = {"bin", "c", "cmd", NULL};

const vfd_option output_common_options[] = {
    {"output", "FILE", "the output file; - is standard output", offsetof(output_settings, output),
     .kind = VFD_OPTION_TEXT, .letter = 'o', .is_path = true},
    {"format", "FORMAT",
     "bin: the raw bytes (the default)\n"
     "c: a header for C99 and C++ (the default for -o FILE.h)\n"
     "cmd: the commands that draw a picture or label, define glyphs or store a macro, for "
     "`vfdflash send`",
     offsetof(output_settings, format), .kind = VFD_OPTION_CHOICE, .choices = formats},
    {"name", "NAME",
     "the array's name in a C header (default: from the input file's name, with the size for a "
     "font; or from a label's text)",
     offsetof(output_settings, header.name), .kind = VFD_OPTION_TEXT},
    {"progmem", NULL, "on AVR, put a C header's arrays in program memory instead of RAM",
     offsetof(output_settings, header.progmem), .kind = VFD_OPTION_FLAG},
    {"preview", "FILE",
     "draw the result as it looks on the display, as a PNG, or as a GIF if it is animated and FILE "
     "ends in .gif; - draws it in the terminal",
     offsetof(output_settings, preview), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"depfile", "FILE", "list every file read, for Make and Ninja",
     offsetof(output_settings, depfile), .kind = VFD_OPTION_TEXT, .is_path = true},
    {0},
};

/* Without --format, FILE.h gets a C header and any other file gets raw bytes. */
static bool choose_format(cli *tool, output_settings *settings)
{
    const char *output = settings->output;
    settings->format = OUTPUT_BIN;
    if (!output) {
        return true;
    }
    if (vfd_path_has_extension(output, ".h")) {
        settings->format = OUTPUT_C;
    } else if (vfd_path_has_extension(output, ".c .cc .cpp .hpp .inc")) {
        vfd_warning(&tool->job, VFD_NOWHERE,
                    "'%s' gets bare bytes, not C\n"
                    "Add --format c, or --format bin if you want the raw bytes.",
                    output);
    } else if (vfd_path_has_extension(output, ".png .gif")) {
        return cli_misuse(tool,
                          "-o would write raw bytes to '%s', which is a picture's name\n"
                          "For a picture of the result, use --preview; for the bytes, add "
                          "--format bin.",
                          output);
    }
    return true;
}

bool output_check(cli *tool, output_settings *settings)
{
    if (!settings->output && !settings->preview) {
        return cli_misuse(tool, "no output is given\n"
                                "Add -o FILE, or --preview - to look at the result first.");
    }
    if (settings->output && settings->preview && strcmp(settings->output, settings->preview) == 0) {
        return cli_misuse(tool, "-o and --preview both go to '%s'\nGive each its own name.",
                          settings->output);
    }
    if (settings->format == OUTPUT_UNSET && !choose_format(tool, settings)) {
        return false;
    }
    if (settings->header.progmem && settings->output && settings->format != OUTPUT_C) {
        return cli_misuse(tool, "--progmem is for a C header\nUse -o FILE.h, or add --format c.");
    }
    return true;
}

int output_finish(cli *tool, const output_settings *settings)
{
    cli_add_depfile(tool, settings->depfile, (vfd_strings){0});
    return cli_finish(tool);
}
