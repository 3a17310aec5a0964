#include "module/gp1219a01a/gp1219a01a.h"

static const int32_t brightness[] = {0, 32, 45, 59, 79, 100};

/* The module has no font. Text is drawn by the host, whose built-in font covers ASCII. */
static const vfd_code_range printable[] = {{0x20, 0x7E}, {0, 0}};
static const vfd_charset ascii = {.name = "ascii", .repertoire = printable};

static const vfd_cell cells[] = {
    {.size = {6, 8}, .code_size = 1},   {.size = {8, 16}, .code_size = 1},
    {.size = {12, 24}, .code_size = 1}, {.size = {16, 32}, .code_size = 1},
    {.size = {16, 16}, .code_size = 2}, {.size = {24, 24}, .code_size = 2},
    {.size = {32, 32}, .code_size = 2},
};

static const vfd_statement_hint statement_hints[] = {
    {" text-box text-size text-style cursor language glyph glyphs ",
     "It has no font; use `text`, which is drawn as a picture."},
    {" bmp-box window ", "Use `show` or `memory write`."},
    {" clock ", "Let the host keep the time and print it."},
    {" macro sector from-mode ", "It has no flash; list scripts under `screens:` and compile the "
                                 "header into the host's program."},
    {" power display ", "Use `brightness 0`."},
    {" reset ", "Use `clear`."},
    {" blink ", "Repeat `show`, `wait`, `erase` and `wait`."},
    {NULL, "Use `show`, `text` and the other common statements."},
};

const vfd_module vfd_gp1219a01a = {
    .name = "gp1219a01a",
    .title = "GP1219A01A",
    .resolution = {256, 64},
    .unit = {1, 1},
    .y_step = 1,
    .page = {0, 64},
    .packing = VFD_PACK_TOP_D0,
    .brightness = brightness,
    .levels = VFD_COUNT(brightness),
    .cells = cells,
    .cell_count = VFD_COUNT(cells),
    .default_cell = &cells[1],
    .charsets = &ascii,
    .charset_count = 1,
    .commands = gp1219_commands,
    .command_count = GP1219_COMMAND_COUNT,
    .high_byte_first = true,
    .statement_hints = statement_hints,
    .draw_ops = &gp1219_draw_ops,
    .plan_ops = &gp1219_plan_ops,
    .selftest = gp1219_selftest,
    .firmware = gp1219a01a_firmware,
    .power_on_ms = 500,
    .links = VFD_LINK_USB,
    .supply_volts = 19,
    .usb = {0x1008, {0x100E, 0x100F}, NULL},
};
