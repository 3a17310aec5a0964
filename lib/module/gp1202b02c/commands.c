#include "module/gp1202b02c/gp1202b02c.h"
#include "module/gp12x2/shared_commands.h"

enum { ERASE_MS = 10000 };

/* clang-format off */
static const vfd_choice blinks[] = {{"off", 0}, {"reverse", 1}, {"dark", 2}, {NULL, 0}};
static const vfd_choice sizes[] = {{"8x16", GP1202_SIZE_16}, {"6x8", GP1202_SIZE_8}, {NULL, 0}};

static size_t glyphs_16x16_size(const int32_t *values)
{
    return (size_t)values[0] * 32;
}

/* In the two narrow sizes, a code comes before each glyph. */
static size_t glyphs_8x16_size(const int32_t *values)
{
    return (size_t)values[0] * 17;
}

static size_t glyphs_6x8_size(const int32_t *values)
{
    return (size_t)values[0] * 7;
}

/* Lengths, widths, heights and counts are sent minus one. */
#define AREA(widest, tallest) POSITION(GP1202_HEIGHT), {"width", 5, 2, .bits = 9, .min = 1, .max = (widest), .bias = -1}, \
    {"height", 7, .bits = 3, .min = 8, .max = (tallest), .step = 8, .bias = -1}
#define ABOVE_AREA [2] = 0xFE, [4] = 0xF8, [5] = 0xFE, [7] = 0xF8
#define SECTOR(at) {"sector", at, .bits = 2, .min = 1, .max = 4, .bias = -1}
#define GLYPHS(second, size) VFD_HEAD(0x1A, second, 0), .ignored = {[2] = 0xF0}, \
    .traits = VFD_CHANGES_FROM, .payload = VFD_PAYLOAD_BYTES, .payload_size = (size), \
    .fields = {{"count", 2, .bits = 4, .min = 1, .max = GP12X2_SLOTS, .bias = -1}}

const vfd_command gp1202_commands[GP1202_COMMAND_COUNT] = {
    GP12X2_ROWS(GP1202_HEIGHT, GP1202_SCROLL_TEXT_LIMIT),
    [GP1202_BLINK] = {"Blink set", "blink {mode}|?every {cycle}", VFD_HEAD(0x1B, 0x23, 0, 0), .ignored = {[2] = 0xFC},
        .fields = {{"mode", 2, .bits = 2, .choices = blinks},
                   {"cycle", 3, .min = 500, .max = 128000, .step = 500, .bias = -1, .preset = 500,
                    .notation = VFD_NOTATION_DURATION}}},
    [GP12X2_WRITE] = {"BMP data write", "memory write|at {x},{y}|size {width}x{height}",
        VFD_HEAD(0x1B, 0x2E, 0, 0, 0, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES, .payload_size = gp12x2_area_size,
        .ignored = {ABOVE_AREA}, .fields = {AREA(GP12X2_MEMORY_WIDTH, 64)}},
    [GP1202_LOAD] = {"BMP data read",
        "memory load sector {sector}|address {address}|at {x},{y}|size {width}x{height}",
        "memory load {picture}|at {x},{y}",
        VFD_HEAD(0x1B, 0x2F, 0, 0, 0, 0, 0, 0, 0, 0, 0), .ignored = {ABOVE_AREA, [8] = 0xFC},
        .fields = {AREA(GP12X2_MEMORY_WIDTH, 64), SECTOR(8),
                   {"address", 9, 2, .max = 0xFFFF, .notation = VFD_NOTATION_HEX}}},
    [GP1202_TEXT_SIZE] = {"Text size set", "text-size {size}",
        VFD_HEAD(0x1B, 0x33, 0), SWITCH("size", sizes)},
    [GP1202_USER_GLYPHS] = {"User font on/off", "glyphs {state}",
        VFD_HEAD(0x1B, 0x34, 0), SWITCH("state", gp12x2_off_on)},
    [GP1202_WIDE_USER_GLYPH] = {"User character", VFD_HEAD(0, 0),
        .fields = {VFD_CODE_BYTE(0, 0xFE, 0xFE), VFD_CODE_BYTE(1, 0xA1, 0xB0)}, .traits = VFD_PRINTS},

    [GP12X2_SCROLL_BOX] = {"Scroll box set", "scroll-box at {x},{y}|size {width}x{height}",
        VFD_HEAD(0x1B, 0x40, 0, 0, 0, 0, 0, 0), .ignored = {ABOVE_AREA}, .fields = {AREA(160, 16)}},
    [GP12X2_SCROLL_SPEED] = {"Scroll speed set", "scroll-box speed {speed}",
        VFD_HEAD(0x1B, 0x41, 0), .ignored = {[2] = 0xF0},
        .fields = {{"speed", 2, .bits = 4, .min = 20, .max = 300, .step = 20,
                    .notation = VFD_NOTATION_DURATION}}},
    [GP1202_SCROLL_FASTEST] = {"Scroll speed set", "scroll-box speed {speed}",
        VFD_HEAD(0x1B, 0x41, 0), .ignored = {[2] = 0xF0},
        .fields = {{"speed", 2, .bits = 4, .min = GP12X2_FASTEST_MS, .max = GP12X2_FASTEST_MS,
                    .step = GP12X2_FASTEST_MS, .bias = -1, .notation = VFD_NOTATION_DURATION}}},

    [GP1202_FROM_OPEN] = {"Enable FROM register mode", "from-mode on",
        VFD_HEAD(0x1A, 0xA0), .traits = VFD_CHANGES_FROM},
    [GP1202_FROM_CLOSE] = {"Disable FROM register mode", "from-mode off",
        VFD_HEAD(0x1A, 0xA1), .traits = VFD_RESETS},
    [GP1202_SECTOR_DEFINE] = {"Define BMP data", "sector define {sector}",
        VFD_HEAD(0x1A, 0xA2, 0, 0, 0), .ignored = {[2] = 0xFC},
        .payload = VFD_PAYLOAD_BYTES, .traits = VFD_CHANGES_FROM,
        .fields = {SECTOR(2), {"length", 3, 2, .min = 1, .max = VFD_SECTOR_SIZE, .bias = -1}}},
    [GP1202_GLYPHS_16X16] = {"Define user font (16x16)", "glyphs define 16x16|count {count}",
        GLYPHS(0xA3, glyphs_16x16_size)},
    [GP1202_GLYPHS_8X16] = {"Define user font (8x16)", "glyphs define 8x16|count {count}",
        GLYPHS(0xA4, glyphs_8x16_size)},
    [GP1202_GLYPHS_6X8] = {"Define user font (6x8)", "glyphs define 6x8|count {count}",
        GLYPHS(0xA5, glyphs_6x8_size)},
    [GP1202_ERASE_SECTORS] = {"FROM data clear", "sector erase all",
        VFD_HEAD(0x1A, 0xA7, 0x00), .ignored = {[2] = 0xFC}, .traits = VFD_CHANGES_FROM, .busy_ms = ERASE_MS},
    [GP1202_ERASE_GLYPHS] = {"FROM data clear", "glyphs delete",
        VFD_HEAD(0x1A, 0xA7, 0x01), .ignored = {[2] = 0xFC}, .traits = VFD_CHANGES_FROM, .busy_ms = ERASE_MS},
};
/* clang-format on */
