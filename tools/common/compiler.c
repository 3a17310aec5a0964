#include "common/compiler.h"

#include <string.h>

#include "base/csource.h"
#include "base/depfile.h"
#include "base/input.h"

static const char *const formats[] = {"bin", "c", "cmd", NULL};

const vfd_option compiler_options[] = {
    {"output", "FILE", "where the result goes; - is standard output",
     offsetof(compiler_settings, output), .kind = VFD_OPTION_TEXT, .letter = 'o', .is_path = true},
    {"format", "FORMAT",
     "bin: the bare bytes (the default)\nc: a C header (the default for -o FILE.h)\n"
     "cmd: the module's commands, for `vfdflash send`",
     offsetof(compiler_settings, format), .kind = VFD_OPTION_CHOICE, .choices = formats},
    {"name", "NAME", "the array's name in a C header (default: from the input's name)",
     offsetof(compiler_settings, name), .kind = VFD_OPTION_TEXT},
    {"preview", "FILE", "draw the result as it looks on the glass; - draws it in the terminal",
     offsetof(compiler_settings, preview), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"depfile", "FILE", "list every file read, for Make and Ninja",
     offsetof(compiler_settings, depfile), .kind = VFD_OPTION_TEXT, .is_path = true},
    {0},
};

bool compiler_check(cli *tool, compiler_settings *settings)
{
    if (!settings->output && !settings->preview) {
        return cli_misuse(tool, "no output is given\n"
                                "Add -o FILE, or --preview - to look at the result first.");
    }
    if (settings->output && settings->preview && strcmp(settings->output, settings->preview) == 0) {
        return cli_misuse(tool, "-o and --preview both go to '%s'\nGive each its own name.",
                          settings->output);
    }
    if (settings->format == COMPILER_UNSET) {
        const bool header = settings->output && vfd_path_has_extension(settings->output, ".h");
        settings->format = header ? COMPILER_C : COMPILER_BIN;
    }
    return true;
}

const char *compiler_identifier(cli *tool, const compiler_settings *settings, const char *input)
{
    return vfd_c_name(&tool->job,
                      settings->name ? settings->name : vfd_path_stem(&tool->job, input));
}

int compiler_finish(cli *tool, const compiler_settings *settings)
{
    if (settings->depfile && tool->job.errors == 0) {
        vfd_depfile_add(&tool->job, settings->depfile);
    }
    return cli_finish(tool);
}
