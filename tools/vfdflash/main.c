/* vfdflash: dispatches to the command. */
#include <string.h>

#include "base/output.h"
#include "base/suggest.h"
#include "vfdflash/commands.h"

/* A heading starts a group in --help. */
static const struct {
    const char *heading;
    const char *name;
    int (*run)(cli *tool, int argc, char **argv);
    const char *summary;
} commands[] = {
    {"Making images", "init", command_init, "start a small working product"},
    {NULL, "build", command_build, "turn a manifest into an image, and a header for firmware"},
    {NULL, "preview", command_preview, "draw an image as a picture, an animation or a report"},
    {NULL, "info", command_info, "list an image's contents and their addresses"},
    {NULL, "diff", command_diff, "list what changed between two images"},
    {"Using modules", "write", command_write, "write an image to one unit, or to many at once"},
    {NULL, "station", command_station, "write one unit after another, as they are attached"},
    {NULL, "check", command_check, "show what a unit has stored, and how it should look"},
    {NULL, "send", command_send, "send a script or a command stream to a module"},
    {NULL, "list", command_list, "list the modules and serial ports that are attached"},
    {NULL, "probe", command_probe, "print a module's firmware version"},
    {NULL, "selftest", command_selftest, "test on a real module what the tools assume about it"},
    {NULL, "sim", command_sim, "serve a simulated module on a pseudo-terminal"},
};

static void add_help(vfd_job *job)
{
    vfd_buffer text = {.job = job};
    vfd_buffer_add_text(&text, "Usage: vfdflash COMMAND [ARGUMENT...]\n\n"
                               "Packs a product's pictures, fonts and scripts into an image, and "
                               "writes it to\nFutaba display modules.\n");
    for (size_t i = 0; i < VFD_COUNT(commands); i++) {
        if (commands[i].heading) {
            vfd_buffer_printf(&text, "\n%s:\n", commands[i].heading);
        }
        vfd_buffer_printf(&text, "  %-9s %s\n", commands[i].name, commands[i].summary);
    }
    vfd_buffer_add_text(&text,
                        "\nExamples:\n"
                        "  vfdflash init kettle\n"
                        "  vfdflash build kettle/product.yaml -o kettle.vfdimg --header kettle.h\n"
                        "  vfdflash preview kettle.vfdimg -o boot.gif\n"
                        "  vfdflash write kettle.vfdimg --port /dev/ttyUSB0\n\n"
                        "`vfdflash COMMAND --help` lists a command's options.\n");
    vfd_output_add(job, "-", vfd_buffer_bytes(&text));
}

static void without_command(cli *tool, int argc, char **argv)
{
    const char *word = argc > 1 ? argv[1] : NULL;
    vfd_suggestion suggestion = {.typed = word};
    if (!word) {
        cli_misuse(tool, "no command is given\nSee `vfdflash --help`.");
    } else if (!strcmp(word, "--help") || !strcmp(word, "-h") || !strcmp(word, "help")) {
        add_help(&tool->job);
    } else if (!strcmp(word, "--version")) {
        cli_parse(tool, &(cli_command){.groups = &(cli_group){0}}, 2, argv);
    } else if (word[0] == '-') {
        cli_misuse(tool,
                   "'%s' comes before the command\nPut the command first; see `vfdflash --help`.",
                   word);
    } else {
        for (size_t i = 0; i < VFD_COUNT(commands); i++) {
            vfd_suggestion_offer(&suggestion, commands[i].name);
        }
        cli_misuse(tool, "unknown command '%s'\nThe nearest is `%s`; see `vfdflash --help`.", word,
                   suggestion.nearest);
    }
}

int main(int argc, char **argv)
{
    cli tool;
    cli_start(&tool, "vfdflash");
    for (size_t i = 0; argc > 1 && i < VFD_COUNT(commands); i++) {
        if (strcmp(argv[1], commands[i].name) == 0) {
            tool.command = vfd_format(&tool.job, "vfdflash %s", commands[i].name);
            return commands[i].run(&tool, argc - 1, argv + 1);
        }
    }
    without_command(&tool, argc, argv);
    return cli_finish(&tool);
}
