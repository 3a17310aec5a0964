#include "module/gp1232a02a/gp1232a02a.h"

/* The first two are the module's own; fonts of the other sizes are sent as bitmaps. */
static const vfd_cell cells[] = {
    {{8, 16}, 1, true, GP12X2_SLOTS, gp12x2_narrow_codes, gp12x2_narrow_spares},
    {.size = {16, 16}, .code_size = 2, .built_in = true},
    {.size = {6, 8}, .code_size = 1},
    {.size = {12, 24}, .code_size = 1},
    {.size = {16, 32}, .code_size = 1},
    {.size = {24, 24}, .code_size = 2},
    {.size = {32, 32}, .code_size = 2},
};

static const vfd_statement_hint statement_hints[] = {
    {" text-box text-size text-style ",
     "Its text is 16 dots high; use `text`, or `cursor` and `print`."},
    {" bmp-box window ", "Use `show` or `memory write`."},
    {" clock ", "Let the host keep the time and print it."},
    {" macro sector from-mode ", "It has no flash; list scripts under `screens:` and compile the "
                                 "header into the host's program."},
    {" glyphs ", "Give the product a font; each script defines the user glyphs that it prints."},
    {" blink ", "Repeat `brightness 0`, `wait`, `brightness 100%` and `wait`."},
    {NULL, "Use `show`, `text`, `scroll` and the other common statements."},
};

const vfd_module vfd_gp1232a02a = {
    .name = "gp1232a02a",
    .title = "GP1232A02A",
    .resolution = {GP12X2_WIDTH, GP1232_HEIGHT},
    .unit = {1, 1},
    .y_step = 8,
    .page = {GP12X2_WIDTH, 0},
    .packing = VFD_PACK_TOP_D7,
    .brightness = gp12x2_brightness,
    .levels = GP12X2_LEVELS,
    .cells = cells,
    .cell_count = VFD_COUNT(cells),
    .default_cell = &cells[0],
    .glyphs_hide_built_in = true,
    .user_glyphs_on_request = true,
    .prefers_narrow_glyphs = true,
    .charsets = gp12x2_japanese_first,
    .charset_count = GP12X2_CHARSET_COUNT,
    .commands = gp1232_commands,
    .command_count = GP1232_COMMAND_COUNT,
    .high_byte_first = true,
    .statement_hints = statement_hints,
    .draw_ops = &gp1232_draw_ops,
    .plan_ops = &gp1232_plan_ops,
    .selftest = gp1232_selftest,
    .firmware = gp1232a02a_firmware,
    .links = VFD_LINK_SERIAL,
    .baud_rates = (const int32_t[]){115200, 0},
};
