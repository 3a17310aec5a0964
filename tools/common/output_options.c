#include "common/output_options.h"

#include <string.h>

#include "base/input.h"
#include "codegen/c_source.h"

static const char *const formats[] = {"bin", "c", "cmd", NULL};

const vfd_option output_common_options[] = {
    {"output", "FILE", "where the result goes; - is standard output",
     offsetof(output_settings, output), .kind = VFD_OPTION_TEXT, .letter = 'o', .is_path = true},
    {"format", "FORMAT",
     "bin: the bare bytes (the default)\nc: a C header (the default for -o FILE.h)\n"
     "cmd: the module's commands, for `vfdflash send`",
     offsetof(output_settings, format), .kind = VFD_OPTION_CHOICE, .choices = formats},
    {"name", "NAME", "the array's name in a C header (default: from the input's name)",
     offsetof(output_settings, name), .kind = VFD_OPTION_TEXT},
    {"preview", "FILE", "draw the result as it looks on the glass; - draws it in the terminal",
     offsetof(output_settings, preview), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"depfile", "FILE", "list every file read, for Make and Ninja",
     offsetof(output_settings, depfile), .kind = VFD_OPTION_TEXT, .is_path = true},
    {0},
};

/* With no --format, only a header's name gets anything but bare bytes. */
static bool choose_format(cli *tool, output_settings *settings)
{
    const char *output = settings->output ? settings->output : "";
    settings->format = vfd_path_has_extension(output, ".h") ? OUTPUT_C : OUTPUT_BIN;
    if (vfd_path_has_extension(output, ".c .cc .cpp .hpp .inc")) {
        vfd_warning(
            &tool->job, VFD_NOWHERE,
            "'%s' gets bare bytes, not C\nAdd --format c, or --format bin if that is meant.",
            output);
    }
    return !vfd_path_has_extension(output, ".png .gif") ||
           cli_misuse(
               tool,
               "-o would write bare bytes to '%s', which is a picture's name\n"
               "For a picture of the result, use --preview; for the bytes, add --format bin.",
               output);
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
    return settings->format != OUTPUT_UNSET || choose_format(tool, settings);
}

const char *output_identifier(cli *tool, const output_settings *settings, const char *input)
{
    return vfd_c_name(&tool->job,
                      settings->name ? settings->name : vfd_path_stem(&tool->job, input));
}

int output_finish(cli *tool, const output_settings *settings)
{
    cli_add_depfile(tool, settings->depfile, NULL);
    return cli_finish(tool);
}
