/* vfdbmp: pictures to a module's bytes, and back. */
#include "vfdbmp/vfdbmp.h"

static const char *const orders[] = {"msb", "lsb", NULL};

static const vfd_option input_options[] = {
    {"frames", NULL, "the files are the frames of one animation", offsetof(bmp_options, frames),
     .kind = VFD_OPTION_FLAG},
    {0},
};

static const vfd_option output_options[] = {
    {"output-dir", "DIR",
     "write a file for each picture there, named after it and ending in .bin, .h or .cmd",
     offsetof(bmp_options, directory), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"compare", "FILE",
     "draw the source and the sensible choices side by side, as a PNG or in the terminal (-); each "
     "caption is the "
     "options to add",
     offsetof(bmp_options, compare), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"bit-order", "ORDER",
     "msb or lsb: put a byte's top dot in bit 7 or bit 0, for other controllers (default: the "
     "module's order)",
     offsetof(bmp_options, order), .kind = VFD_OPTION_CHOICE, .choices = orders},
    {"decode", NULL,
     "turn raw bytes back into a 1-bit PNG, white where a dot is lit. Give the --ys, --module and "
     "--bit-order that they were made with. With --width, frames go one below the other",
     offsetof(bmp_options, decode), .kind = VFD_OPTION_FLAG},
    {0},
};

static const char examples[] = "vfdbmp logo.svg --height 32 --preview -\n"
                               "vfdbmp logo.png --height 32 -o logo.bin\n"
                               "vfdbmp logo.png --height 32 --compare choices.png\n"
                               "vfdbmp icons/*.png -o icons.h\n"
                               "vfdbmp walk.png --sheet 32x32 --preview walk.gif\n"
                               "vfdbmp logo.png --height 32 --format cmd --at 64,16 -o logo.cmd\n"
                               "vfdbmp --decode logo.bin --ys 4 -o back.png\n";

vfd_packing bmp_packing(const bmp_options *options)
{
    if (options->order == ORDER_OF_MODULE) {
        return options->tool.module->packing;
    }
    return options->order == ORDER_MSB ? VFD_PACK_TOP_D7 : VFD_PACK_TOP_D0;
}

static bool check_decoding(bmp_options *options)
{
    cli *tool = &options->tool;
    if (options->directory || options->compare || options->frames ||
        options->output.format != OUTPUT_UNSET) {
        return cli_misuse(tool, "--decode turns one file of raw bytes into one PNG\n"
                                "Leave out --format, --frames, --compare and --output-dir.");
    }
    if (!options->picture.ys) {
        return cli_misuse(tool, "--decode needs --ys, because raw bytes do not tell their height\n"
                                "Add the --ys that they were made with.");
    }
    options->output.format = OUTPUT_BIN; /* of the input */
    return cli_expect_operands(tool, 1, 1, "file") && output_check(tool, &options->output);
}

static bool check_outputs(bmp_options *options)
{
    cli *tool = &options->tool;
    output_settings *output = &options->output;
    if (options->directory && output->output) {
        return cli_misuse(tool, "both -o and --output-dir are given\nLeave one out.");
    }
    if (output->output || output->preview || !(options->directory || options->compare)) {
        return output_check(tool, output);
    }
    if (output->format == OUTPUT_UNSET) {
        output->format = OUTPUT_BIN;
    }
    return true;
}

static bool check_several(bmp_options *options)
{
    cli *tool = &options->tool;
    if (options->frames || tool->operands.count == 1) {
        return true;
    }
    if (options->output.header.name || options->compare) {
        return cli_misuse(tool,
                          "--%s is for one picture, and %zu are given\n"
                          "Give one, or add --frames if they are an animation.",
                          options->compare ? "compare" : "name", tool->operands.count);
    }
    if (options->output.format != OUTPUT_CMD || !options->output.output) {
        return true;
    }
    return cli_misuse(tool, "--format cmd would draw the pictures over each other\n"
                            "Use --output-dir for a file each, or place them with a script.");
}

static bool check_module(bmp_options *options)
{
    cli *tool = &options->tool;
    const vfd_module *module = tool->module;
    const bool commands = options->output.format == OUTPUT_CMD;
    const int32_t ys_limit = vfd_ys_of(module->resolution.height);
    if (options->picture.ys > ys_limit) {
        return cli_misuse(tool, "--ys cannot be %d on the %s\nGive a whole number from 1 to %d.",
                          options->picture.ys, module->title, ys_limit);
    }
    if (!position_check(tool, &options->at, commands)) {
        return false;
    }
    if (bmp_packing(options) != module->packing && module->packing == VFD_PACK_CELLS) {
        return cli_misuse(tool,
                          "--bit-order is for columns, and the %s takes rows of cells\n"
                          "Leave it out.",
                          module->title);
    }
    if (bmp_packing(options) == module->packing || !commands) {
        return true;
    }
    return cli_misuse(tool,
                      "the %s would show commands with --bit-order %s scrambled\nLeave it out.",
                      module->title, orders[options->order]);
}

static bool check(bmp_options *options)
{
    if (options->decode) {
        return check_decoding(options) && check_module(options);
    }
    return cli_expect_operands(&options->tool, 1, SIZE_MAX, "picture") && check_outputs(options) &&
           check_several(options) && check_module(options);
}

int main(int argc, char **argv)
{
    bmp_options options = {
        .picture = vfd_picture_defaults(), .output = OUTPUT_DEFAULTS, .order = ORDER_OF_MODULE};
    const cli_group groups[] = {{"Picture", vfd_picture_options, &options.picture},
                                {NULL, input_options, &options},
                                {"Output", output_common_options, &options.output},
                                {NULL, position_options, &options.at},
                                {NULL, output_options, &options},
                                {0}};
    const cli_command command = {
        "vfdbmp PICTURE... [OPTION...]\nvfdbmp --decode FILE --ys N [OPTION...]",
        "Converts PNG, SVG, JPEG, GIF, WebP and BMP files to the bytes of a Futaba VFD module: "
        "columns from left to "
        "right, YS bytes each, top byte first. A PICTURE of - is standard input. Each is cropped, "
        "trimmed, rotated, flipped, scaled, made one bit deep and placed on a canvas, in that "
        "order. The picture options, except --frames, are also the keys of a bitmap in a manifest.",
        groups, examples};
    cli_start(&options.tool, "vfdbmp");
    if (!cli_parse(&options.tool, &command, argc, argv) || !check(&options)) {
        return cli_finish(&options.tool);
    }
    if (options.decode) {
        decode_bytes(&options);
    } else {
        convert_pictures(&options);
    }
    return output_finish(&options.tool, &options.output);
}
