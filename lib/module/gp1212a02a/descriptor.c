#include "module/gp1212a02a/gp1212a02a.h"

static const int32_t brightness[] = {0, 32, 45, 54, 79, 100};
static const int32_t baud_rates[] = {9600, 19200, 38400, 0};

/* ASCII, half-width katakana, JIS X 0208 and the row of circled digits and units. */
static const vfd_code_range repertoire[] = {{0x20, 0x7E},     {0xA1, 0xDF},     {0x8140, 0x84BE},
                                            {0x8740, 0x879C}, {0x889F, 0xEAA4}, {0, 0}};

/* 5Ch is the yen sign. Composing text turns the angstrom sign, 81F0h, into the letter. */
static const vfd_charset_exception exceptions[] = {
    {'\\', VFD_NO_CODE}, {0x00A5, 0x5C}, {0x00C5, 0x81F0}, {0, 0}};

static const vfd_charset shift_jis = {"japanese", 0, "CP932", repertoire, exceptions, NULL};

static const vfd_code_range narrow_codes[] = {{0x20, 0x7E}, {0xA1, 0xDF}, {0, 0}};
static const vfd_code_range wide_codes[] = {{0x8140, 0x9FFC}, {0xE040, 0xEAA4}, {0, 0}};

/* Spare codes are those of built-in glyphs that few products use: katakana, and rare kanji. */
static const vfd_code_range narrow_spares[] = {{0xDF, 0xA1}, {0x7E, 0x21}, {0, 0}};
static const vfd_code_range wide_spares[] = {{0xEA40, 0xEA7E}, {0, 0}};

static const vfd_cell cells[GP1212_CELL_COUNT] = {
    {{6, 8}, 1, true, GP1212_SLOTS, narrow_codes, narrow_spares},
    {{8, 16}, 1, true, GP1212_SLOTS, narrow_codes, narrow_spares},
    {{12, 24}, 1, true, GP1212_SLOTS, narrow_codes, narrow_spares},
    {{16, 32}, 1, true, GP1212_SLOTS, narrow_codes, narrow_spares},
    {{16, 16}, 2, true, GP1212_SLOTS, wide_codes, wide_spares},
    {{24, 24}, 2, true, GP1212_SLOTS, wide_codes, wide_spares},
    {{32, 32}, 2, true, GP1212_SLOTS, wide_codes, wide_spares},
};

static const vfd_statement_hint statement_hints[] = {
    {" language ", "Its built-in font is Japanese; give the product a font for other scripts."},
    {" view ", "Draw into its data memory with `memory`, and show that with `bmp-box copy`."},
    {" display ", "Use `power`, or `brightness 0`."},
    {" shift scroll-line scroll-mode ", "Use `scroll`."},
    {NULL, "Use `show`, `text` and the other common statements."},
};

const vfd_module vfd_gp1212a02a = {
    .name = "gp1212a02a",
    .title = "GP1212A02A",
    .resolution = {256, 64},
    .unit = {1, 1},
    .y_step = 8,
    .packing = VFD_PACK_TOP_D7,
    .brightness = brightness,
    .levels = VFD_COUNT(brightness),
    .sectors = 4,
    .sector_limit = 4,
    .has_stride = true,
    .macro_limit = 65535,
    .cells = cells,
    .cell_count = VFD_COUNT(cells),
    .default_cell = &cells[1],
    .glyphs_hide_built_in = true,
    .has_text_styles = true,
    .charsets = &shift_jis,
    .charset_count = 1,
    .commands = gp1212_commands,
    .command_count = GP1212_COMMAND_COUNT,
    .statement_hints = statement_hints,
    .draw_ops = &gp1212_draw_ops,
    .plan_ops = &gp1212_plan_ops,
    .selftest = gp1212_selftest,
    .firmware = gp1212a02a_firmware,
    .power_on_ms = 500,
    .links = VFD_LINK_SERIAL | VFD_LINK_USB | VFD_LINK_I2C,
    .baud_rates = baud_rates,
    .supply_volts = 5,
    .usb = {0x1008, {0x1015, 0x1013}, NULL},
    .i2c_address = 0x70,
};
