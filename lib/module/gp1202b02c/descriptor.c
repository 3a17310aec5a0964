#include "module/gp1202b02c/gp1202b02c.h"

static const int32_t brightness[] = {0, 25, 50, 75, 100};

/* Each is its national standard, without the extensions that iconv also knows. */
static const vfd_code_range gb2312[] = {{0x20, 0x7E}, {0xA1A1, 0xF7FE}, {0, 0}};
static const vfd_code_range shift_jis[] = {
    {0x20, 0x7E}, {0x8140, 0x84BE}, {0x8740, 0x879C}, {0x889F, 0xEAA4}, {0, 0}};
static const vfd_code_range big5[] = {
    {0x20, 0x7E}, {0xA140, 0xA3BF}, {0xA440, 0xC67E}, {0xC940, 0xF9D5}, {0, 0}};
static const vfd_code_range ksc5601[] = {{0x20, 0x7E}, {0xA1A1, 0xA2E5}, {0xA3A1, 0xFDFE}, {0, 0}};

/* Keyboards give the middle dot, dash and yuan sign as other characters than iconv's. */
static const vfd_charset_exception simplified[] = {
    {0x00B7, 0xA1A4}, {0x2014, 0xA1AA}, {0x00A5, 0xA3A4}, {0, 0}};

/*
 * Whether 5Ch is a backslash or a currency sign in these two is not known. Composing text
 * turns the angstrom sign into the letter.
 */
static const vfd_charset_exception japanese[] = {
    {'\\', VFD_NO_CODE}, {0x00A5, 0x818F}, {0x00C5, 0x81F0}, {0, 0}};
static const vfd_charset_exception korean[] = {
    {'\\', VFD_NO_CODE}, {0x20A9, 0xA3DC}, {0x00C5, 0xA1CA}, {0, 0}};

/* The first level of each standard's characters, with the kana of Japanese; and hangul. */
static const vfd_code_range common_gb2312[] = {{0xB0A1, 0xD7F9}, {0, 0}};
static const vfd_code_range common_shift_jis[] = {{0x829F, 0x8396}, {0x889F, 0x9872}, {0, 0}};
static const vfd_code_range common_big5[] = {{0xA440, 0xC67E}, {0, 0}};
static const vfd_code_range common_ksc5601[] = {{0xB0A1, 0xC8FE}, {0, 0}};

/* Where a script chooses none and several suit a text equally, it gets the first. */
static const vfd_charset charsets[] = {
    {"simplified-chinese", 0, "EUC-CN", gb2312, simplified, common_gb2312},
    {"japanese", 2, "CP932", shift_jis, japanese, common_shift_jis},
    {"traditional-chinese", 1, "BIG5", big5, NULL, common_big5},
    {"korean", 3, "EUC-KR", ksc5601, korean, common_ksc5601},
};

static const vfd_code_range narrow_codes[] = {{0x20, 0x7F}, {0, 0}};
static const vfd_code_range narrow_spares[] = {{0x7F, 0x7B}, {0x60, 0x5B}, {0x7A, 0x21}, {0, 0}};
static const vfd_code_range wide_codes[] = {
    {GP1202_FIRST_WIDE_GLYPH, GP1202_FIRST_WIDE_GLYPH + GP1202_SLOTS - 1}, {0, 0}};

/* The first three are the module's own; fonts of the other sizes are kept as bitmaps. */
static const vfd_cell cells[] = {
    {{6, 8}, 1, true, GP1202_SLOTS, narrow_codes, narrow_spares},
    {{8, 16}, 1, true, GP1202_SLOTS, narrow_codes, narrow_spares},
    {{16, 16}, 2, true, GP1202_SLOTS, wide_codes, wide_codes},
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
    .resolution = {160, 64},
    .unit = {1, 1},
    .y_step = 8,
    .page = {160, 0},
    .packing = VFD_PACK_TOP_D7,
    .brightness = brightness,
    .levels = VFD_COUNT(brightness),
    .sectors = 2,
    .sector_limit = 4,
    .cells = cells,
    .cell_count = VFD_COUNT(cells),
    .default_cell = &cells[1],
    .charsets = charsets,
    .charset_count = VFD_COUNT(charsets),
    .commands = gp1202_commands,
    .command_count = GP1202_COMMAND_COUNT,
    .high_byte_first = true,
    .statement_hints = statement_hints,
    .draw_ops = &gp1202_draw_ops,
    .plan_ops = &gp1202_plan_ops,
    .firmware = gp1202b02c_firmware,
    .links = VFD_LINK_USB,
    .supply_volts = 5,
    .usb = {0x1008, {0, 0}, "GP1202B02C"},
};
