#include "module/m202sd16la/m202sd16la.h"

static const int32_t brightness[] = {25, 50, 75, 100};

/* Beyond ASCII, the font table is not legible and differs between variants. */
static const vfd_code_range printable[] = {{0x20, 0x7E}, {0, 0}};
static const vfd_charset ascii = {.name = "ascii", .repertoire = printable};

static const vfd_code_range slots[] = {{0, M202_SLOTS - 1}, {0, 0}};
static const vfd_cell cell = {{5, 8}, 1, true, M202_SLOTS, slots, slots};

static const vfd_statement_hint statement_hints[] = {
    {" text-box text-size text-style ",
     "It has one size and style; use `text`, or `cursor` and `print`."},
    {" glyph glyphs language ", "Give the product a 5x8 font, and write its characters in `text`."},
    {" clock ", "Let the firmware keep the time and print it."},
    {" macro sector from-mode ",
     "It has no flash; list scripts under `screens:` and let the firmware send them."},
    {" power ", "Use `display on` or `display off`."},
    {" reset ", "Use `clear`."},
    {" blink ", "Use `display on blink on`, which blinks the cell at the cursor."},
    {" scroll-box view ", "Use `shift display left`."},
    {NULL, "Use `show`, `text` and the other common statements."},
};

const vfd_module vfd_m202sd16la = {
    .name = "m202sd16la",
    .title = "M202SD16LA",
    .resolution = {100, 16},
    .unit = {VFD_CELL_DOTS, VFD_BYTE_DOTS},
    .y_step = 8,
    .packing = VFD_PACK_CELLS,
    .brightness = brightness,
    .levels = VFD_COUNT(brightness),
    .cells = &cell,
    .cell_count = 1,
    .default_cell = &cell,
    .charsets = &ascii,
    .charset_count = 1,
    .commands = m202_commands,
    .command_count = M202_COMMAND_COUNT,
    .statement_hints = statement_hints,
    .in_pairs = true,
    .draw_ops = &m202_draw_ops,
    .plan_ops = &m202_plan_ops,
    .selftest = m202_selftest,
    .firmware = m202sd16la_firmware,
    .power_on_ms = 100,
    .links = VFD_LINK_SPI,
    .supply_volts = 5,
};
