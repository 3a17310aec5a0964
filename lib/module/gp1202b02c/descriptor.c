#include "module/gp1202b02c/gp1202b02c.h"

static const vfd_code_range wide_codes[] = {
    {GP1202_FIRST_WIDE_GLYPH, GP1202_FIRST_WIDE_GLYPH + GP12X2_SLOTS - 1}, {0, 0}};

/* The first three are the module's own; fonts of the other sizes are kept as bitmaps. */
static const vfd_cell cells[] = {
    {{6, 8}, 1, true, GP12X2_SLOTS, gp12x2_narrow_codes, gp12x2_narrow_spares},
    {{8, 16}, 1, true, GP12X2_SLOTS, gp12x2_narrow_codes, gp12x2_narrow_spares},
    {{16, 16}, 2, true, GP12X2_SLOTS, wide_codes, wide_codes},
    {.size = {12, 24}, .code_size = 1},
    {.size = {16, 32}, .code_size = 1},
    {.size = {24, 24}, .code_size = 2},
    {.size = {32, 32}, .code_size = 2},
};

const vfd_cell *gp1202_cell_of(int32_t define)
{
    return &cells[GP1202_GLYPHS_6X8 - define];
}

static const vfd_statement_hint statement_hints[] = {
    {" text-box text-style ", "Use `text`, or `cursor` and `print`."},
    {" bmp-box window ", "Use `show`, `memory load` or `memory write`."},
    {" clock ", "Let the firmware keep the time and print it."},
    {" macro ",
     "It keeps no macro; list the script under `screens:` and let the firmware send it."},
    {" glyph ", "Give the product a font; `vfdflash write` stores its glyphs."},
    {" query ", "It never answers; look at the display."},
    {NULL, "Use `show`, `text`, `scroll` and the other common statements."},
};

const vfd_module vfd_gp1202b02c = {
    .name = "gp1202b02c",
    .title = "GP1202B02C",
    .resolution = {GP12X2_WIDTH, GP1202_HEIGHT},
    .unit = {1, 1},
    .y_step = 8,
    .page = {GP12X2_WIDTH, 0},
    .packing = VFD_PACK_TOP_D7,
    .brightness = gp12x2_brightness,
    .levels = GP12X2_LEVELS,
    .sectors = 2,
    .sector_limit = 4,
    .cells = cells,
    .cell_count = VFD_COUNT(cells),
    .default_cell = &cells[1],
    .charsets = gp12x2_chinese_first,
    .charset_count = GP12X2_CHARSET_COUNT,
    .commands = gp1202_commands,
    .command_count = GP1202_COMMAND_COUNT,
    .high_byte_first = true,
    .statement_hints = statement_hints,
    .draw_ops = &gp1202_draw_ops,
    .plan_ops = &gp1202_plan_ops,
    .selftest = gp1202_selftest,
    .firmware = gp1202b02c_firmware,
    .links = VFD_LINK_USB,
    .supply_volts = 5,
    .usb = {0x1008, {0, 0}, "GP1202B02C"},
};
