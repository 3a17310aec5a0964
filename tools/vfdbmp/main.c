/* vfdbmp: pictures to a module's bytes, and back. */
#include "vfdbmp/vfdbmp.h"

static const char *const orders[] = {"msb", "lsb", NULL};

static const vfd_option input_options[] = {
    {"frames", NULL, "the files are the frames of one animation", offsetof(request, frames),
     .kind = VFD_OPTION_FLAG},
    {0},
};

static const vfd_option output_options[] = {
    {"output-dir", "FOLDER", "write a file for each picture there, named after it",
     offsetof(request, folder), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"compare", "FILE", "draw the sensible choices side by side, each with its options",
     offsetof(request, compare), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"bit-order", "ORDER", "msb or lsb: the bit of a byte's top dot (default: the module's)",
     offsetof(request, order), .kind = VFD_OPTION_CHOICE, .choices = orders},
    {"decode", NULL, "turn bare bytes back into a PNG; needs --ys", offsetof(request, decode),
     .kind = VFD_OPTION_FLAG},
    {0},
};

static const char examples[] = "vfdbmp logo.png --preview -\n"
                               "vfdbmp logo.png --ys 4 --trim -o logo.bin\n"
                               "vfdbmp logo.png --ys 4 --compare choices.png\n"
                               "vfdbmp icons/*.png -o icons.h\n"
                               "vfdbmp walk.png --sheet 32x32 --preview walk.gif\n"
                               "vfdbmp logo.png --ys 4 --format cmd --at 64,16 -o logo.cmd\n"
                               "vfdbmp --decode logo.bin --ys 4 -o back.png\n";

vfd_packing request_packing(const request *asked)
{
    if (asked->order == ORDER_OF_MODULE) {
        return asked->tool.module->packing;
    }
    return asked->order == ORDER_MSB ? VFD_PACK_TOP_D7 : VFD_PACK_TOP_D0;
}

static bool check_decoding(request *asked)
{
    cli *tool = &asked->tool;
    if (asked->folder || asked->compare || asked->frames || asked->output.format != OUTPUT_UNSET) {
        return cli_misuse(tool, "--decode turns one file of bare bytes into one PNG\n"
                                "Leave out --format, --frames, --compare and --output-dir.");
    }
    if (!asked->picture.ys) {
        return cli_misuse(tool, "--decode needs --ys, because bare bytes do not tell their height\n"
                                "Add the --ys that they were made with.");
    }
    asked->output.format = OUTPUT_BIN; /* of the input */
    return cli_expect_operands(tool, 1, 1, "file") && output_check(tool, &asked->output);
}

static bool check_outputs(request *asked)
{
    cli *tool = &asked->tool;
    output_settings *output = &asked->output;
    if (asked->folder && output->output) {
        return cli_misuse(tool, "both -o and --output-dir are given\nLeave one out.");
    }
    if (output->output || output->preview || !(asked->folder || asked->compare)) {
        return output_check(tool, output);
    }
    output->format = output->format == OUTPUT_UNSET ? OUTPUT_BIN : output->format;
    return true;
}

static bool check_several(request *asked)
{
    cli *tool = &asked->tool;
    if (asked->frames || tool->operands.count == 1) {
        return true;
    }
    if (asked->output.name || asked->compare) {
        return cli_misuse(tool,
                          "--%s is for one picture, and %zu are given\n"
                          "Give one, or add --frames if they are an animation.",
                          asked->compare ? "compare" : "name", tool->operands.count);
    }
    return asked->output.format != OUTPUT_CMD || !asked->output.output ||
           cli_misuse(tool, "--format cmd would draw the pictures over each other\n"
                            "Use --output-dir for a file each, or place them with a script.");
}

static bool check_module(request *asked)
{
    cli *tool = &asked->tool;
    const vfd_module *module = tool->module;
    const bool commands = asked->output.format == OUTPUT_CMD;
    const int32_t ys_limit = vfd_ys_of(module->resolution.height);
    if (asked->picture.ys > ys_limit) {
        return cli_misuse(tool, "--ys cannot be %d on the %s\nGive a whole number from 1 to %d.",
                          asked->picture.ys, module->title, ys_limit);
    }
    if (!position_check(tool, &asked->at, commands)) {
        return false;
    }
    if (request_packing(asked) != module->packing && module->packing == VFD_PACK_CELLS) {
        return cli_misuse(tool,
                          "--bit-order is for columns, and the %s takes rows of cells\n"
                          "Leave it out.",
                          module->title);
    }
    return request_packing(asked) == module->packing || !commands ||
           cli_misuse(tool,
                      "the %s would show commands with --bit-order %s scrambled\nLeave it out.",
                      module->title, orders[asked->order]);
}

static bool check(request *asked)
{
    const bool ok = asked->decode ? check_decoding(asked)
                                  : cli_expect_operands(&asked->tool, 1, SIZE_MAX, "picture") &&
                                        check_outputs(asked) && check_several(asked);
    return ok && check_module(asked);
}

int main(int argc, char **argv)
{
    request asked = {
        .picture = vfd_picture_defaults(), .output = OUTPUT_DEFAULTS, .order = ORDER_OF_MODULE};
    const cli_group groups[] = {{"Picture", vfd_picture_options, &asked.picture},
                                {NULL, input_options, &asked},
                                {"Output", output_common_options, &asked.output},
                                {NULL, position_options, &asked.at},
                                {NULL, output_options, &asked},
                                {0}};
    const cli_command command = {
        "vfdbmp PICTURE... [OPTION...]\nvfdbmp --decode FILE --ys N [OPTION...]",
        "Converts PNG and GIF files to the bytes of a Futaba VFD module: columns from left to "
        "right, YS bytes each, top byte first. A PICTURE of - is standard input.",
        groups, examples};
    cli_start(&asked.tool, "vfdbmp");
    if (!cli_parse(&asked.tool, &command, argc, argv) || !check(&asked)) {
        return cli_finish(&asked.tool);
    }
    (asked.decode ? decode_bytes : convert_pictures)(&asked);
    return output_finish(&asked.tool, &asked.output);
}
