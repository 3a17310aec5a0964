#include "module/gp1212a02a/gp1212a02a.h"

/* clang-format off */
static const vfd_choice off_on[] = {{"off", 0x30}, {"on", 0x31}, {NULL, 0}};
static const vfd_choice directions[] = {{"down", 0x30}, {"right", 0x31}, {NULL, 0}};
static const vfd_choice sizes[] =
    {{"6x8", 0x30}, {"8x16", 0x31}, {"12x24", 0x32}, {"16x32", 0x33}, {NULL, 0}};
static const vfd_choice wide_sizes[] = {{"16x16", 0x34}, {"24x24", 0x35}, {"32x32", 0x36}, {NULL, 0}};
static const vfd_choice styles[] = {{"normal", 0x30}, {"reverse", 0x31}, {NULL, 0}};
static const vfd_choice box_styles[] = {{"normal", 0x30}, {"reverse", 0x31}, {"blink", 0x32}, {NULL, 0}};
static const vfd_choice magnifications[] = {{"none", 0x30}, {"wide", 0x31}, {"double", 0x32}, {NULL, 0}};
static const vfd_choice box_magnifications[] = {{"none", 0x30}, {"wide", 0x31}, {NULL, 0}};
static const vfd_choice days[] = {{"sunday", 0}, {"monday", 1}, {"tuesday", 2}, {"wednesday", 3},
                                  {"thursday", 4}, {"friday", 5}, {"saturday", 6}, {NULL, 0}};
static const vfd_choice hour_formats[] = {{"24h", 0}, {"12h", 1}, {NULL, 0}};
static const vfd_choice weekday_shown[] = {{"off", 0}, {"on", 1}, {NULL, 0}};
static const vfd_choice shifts[] = {{"0", 0x30}, {"+4", 0x31}, {"-4", 0x32}, {NULL, 0}};
static const vfd_choice boxes[] = {{"none", 0x30}, {"1", 0x31}, {"2", 0x32}, {"3", 0x33}, {NULL, 0}};
static const vfd_choice scrolled[] = {{"text", 0x30}, {"picture", 0x31}, {NULL, 0}};
static const vfd_choice runs[] = {{"manual", 0x30}, {"boot", 0x31}, {NULL, 0}};

static size_t glyph_size(const int32_t *values)
{
    return vfd_cell_bytes(&vfd_gp1212a02a, &vfd_gp1212a02a.cells[values[0] - GP1212_FIRST]);
}

/* An address is x * 8 + y / 8, so it is two fields. */
#define ADDRESS(at, last_x) \
    {"x", at, 2, .shift = 3, .bits = 13, .max = (last_x)}, {"y", at, 2, .bits = 3, .max = 56, .step = 8}
#define IN_WINDOW(at) ADDRESS(at, 255)
#define IN_MEMORY(at) ADDRESS(at, GP1212_MEMORY_WIDTH - 1)
#define BOX_SIZE(at) \
    {"width", at, .min = 1, .max = 256}, {"height", (at) + 1, .min = 8, .max = 64, .step = 8}
#define SECTOR(at) {"sector", at, .min = 1, .max = 4, .bias = 0x30}
#define IN_FROM(at) \
    SECTOR(at), {"address", (at) + 1, 2, .max = 0xFFFF, .notation = VFD_NOTATION_HEX}, \
    {"ys", (at) + 3, .min = 1, .max = 8}
#define BOX(at) {"box", at, .min = 1, .max = 3, .bias = 0x30}
#define CHOICE(name, at, list) {name, at, .choices = (list), .preset = 0x30}
#define LENGTH(at, limit) {"length", at, 2, .min = 1, .max = (limit)}
#define DIGITS(name, at, size, first, last) \
    {name, at, size, .min = (first), .max = (last), .coding = VFD_CODING_DECIMAL}

const vfd_command gp1212_commands[GP1212_COMMAND_COUNT] = {
    /* 4-1. General settings */
    [GP1212_CLEAR] = {"Clear display", "clear", VFD_HEAD(0x1B, 0x4A, 0x43, 0x44)},
    [GP1212_DIMMING] = {"Dimming", "brightness {level}",
        VFD_HEAD(0x1B, 0x4A, 0x44, 0), .fields = {{"level", 3, .max = 5, .bias = 0x30}}},
    [GP1212_RESET] = {"Reset", "reset",
        VFD_HEAD(0x1B, 0x4A, 0x52, 0x53), .traits = VFD_RESETS | VFD_NOT_IN_MACRO, .busy_ms = 2000},
    [GP1212_POWER] = {"VFD power", "power {state}",
        VFD_HEAD(0x1B, 0x4A, 0x42, 0), .fields = {CHOICE("state", 3, off_on)}},
    [GP1212_WINDOW_WRITE] = {"BMP data input", "window write|at {x},{y}|?direction {direction}",
        VFD_HEAD(0x1B, 0x4A, 0x30, 0, 0, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES,
        .fields = {IN_WINDOW(3), CHOICE("direction", 5, directions), LENGTH(6, 0x0800)}},
    [GP1212_MEMORY_WRITE] = {"BMP data input", "memory write|at {x},{y}|?direction {direction}",
        VFD_HEAD(0x1B, 0x4A, 0x31, 0, 0, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES,
        .fields = {IN_MEMORY(3), CHOICE("direction", 5, directions), LENGTH(6, 0x5000)}},
    [GP1212_WINDOW_CURSOR] = {"Character address setting", "cursor at {x},{y}",
        VFD_HEAD(0x1B, 0x4A, 0x57, 0x30, 0, 0), .fields = {IN_WINDOW(4)}},
    [GP1212_MEMORY_CURSOR] = {"Character address setting", "memory cursor at {x},{y}",
        VFD_HEAD(0x1B, 0x4A, 0x57, 0x31, 0, 0), .fields = {IN_MEMORY(4)}},
    [GP1212_FONT_SIZE] = {"Font size select", "text-size {size}",
        VFD_HEAD(0x1B, 0x4A, 0x46, 0), .fields = {CHOICE("size", 3, sizes)}},
    [GP1212_ASCII] = {"Character", VFD_HEAD(0), .fields = {VFD_CODE_BYTE(0, 0x20, 0x80)}, .traits = VFD_PRINTS},
    [GP1212_KATAKANA] = {"Character", VFD_HEAD(0), .fields = {VFD_CODE_BYTE(0, 0xA0, 0xDF)}, .traits = VFD_PRINTS},
    [GP1212_KANJI_LOW] = {"Character", VFD_HEAD(0, 0),
        .fields = {VFD_CODE_BYTE(0, 0x81, 0x9F), VFD_CODE_BYTE(1, 0x40, 0xFC)}, .traits = VFD_PRINTS},
    [GP1212_KANJI_HIGH] = {"Character", VFD_HEAD(0, 0),
        .fields = {VFD_CODE_BYTE(0, 0xE0, 0xFC), VFD_CODE_BYTE(1, 0x40, 0xFC)}, .traits = VFD_PRINTS},
    [GP1212_TEXT_STYLE] = {"Character modify", "text-style {style}|?magnify {magnify}",
        VFD_HEAD(0x1B, 0x4A, 0x6D, 0, 0),
        .fields = {CHOICE("style", 3, styles), CHOICE("magnify", 4, magnifications)}},
    [GP1212_CLOCK_SET] = {"Clock setting", "clock set {day} {hour}:{minute}",
        VFD_HEAD(0x1B, 0x6B, 0x53, 0, 0, 0),
        .fields = {{"day", 3, .choices = days}, {"hour", 4, .max = 23},
                   {"minute", 5, .max = 59, .notation = VFD_NOTATION_MINUTES}}},
    [GP1212_CLOCK_SHOW] = {"Clock display",
        "clock show|at {x},{y}|size {size}|?format {format}|?weekday {weekday}",
        VFD_HEAD(0x1B, 0x6B, 0x55, 0, 0, 0, 0),
        .fields = {{"format", 3, .shift = 4, .bits = 4, .choices = hour_formats},
                   {"weekday", 3, .bits = 4, .choices = weekday_shown},
                   IN_WINDOW(4), CHOICE("size", 6, sizes)}},
    [GP1212_CLOCK_HIDE] = {"Clock display cancel", "clock hide", VFD_HEAD(0x1B, 0x6B, 0x3D, 0x58)},

    /* 4-2. Text boxes */
    [GP1212_TEXT_BOX] = {"Text box setting",
        "text-box {box}|at {x},{y}|size {size}|columns {columns}|?lines {lines}|?shift {shift}",
        VFD_HEAD(0x1B, 0x5B, 0x54, 0, 0, 0, 0, 0, 0, 0), .traits = VFD_NUMBERED,
        .fields = {BOX(3), IN_WINDOW(4), CHOICE("shift", 6, shifts), CHOICE("size", 7, sizes),
                   {"columns", 8, .min = 1, .max = 42}, {"lines", 9, .min = 1, .max = 8, .preset = 1}}},
    [GP1212_TEXT_BOX_SELECT] = {"Text box select", "text-box select {box}",
        VFD_HEAD(0x1B, 0x5B, 0x48, 0), .fields = {CHOICE("box", 3, boxes)}},
    [GP1212_TEXT_BOX_STYLE] = {"Text box modify", "text-box style {style}|?magnify {magnify}",
        VFD_HEAD(0x1B, 0x5B, 0x4D, 0, 0),
        .fields = {CHOICE("style", 3, box_styles), CHOICE("magnify", 4, box_magnifications)}},
    [GP1212_TEXT_BOX_CLEAR] = {"Text box clear", "text-box clear", VFD_HEAD(0x1B, 0x5B, 0x32, 0x4A)},
    [GP1212_BACKSPACE] = {"Back space", "text-box backspace", VFD_HEAD(0x08)},
    [GP1212_LINE_FEED] = {"Line feed", "text-box line-feed", VFD_HEAD(0x0A)},
    [GP1212_CARRIAGE_RETURN] = {"Carriage return", "text-box return", VFD_HEAD(0x0D)},
    [GP1212_DELETE_TO_END] = {"Delete to end of line", "text-box delete-to-end",
        VFD_HEAD(0x1B, 0x5B, 0x30, 0x4B)},
    [GP1212_TEXT_BOX_HOME] = {"Set virtual cursor", "text-box home", VFD_HEAD(0x1B, 0x5B, 0x48, 0x27)},
    [GP1212_TEXT_BOX_CURSOR] = {"Set virtual cursor", "text-box cursor|line {line}|column {column}",
        VFD_HEAD(0x1B, 0x5B, 0x30, 0x3B, 0x30, 0x48),
        .fields = {DIGITS("line", 2, 1, 0, 9), DIGITS("column", 4, 1, 0, 9)}},
    [GP1212_TEXT_BOX_FAR_CURSOR] = {"Set virtual cursor", "text-box cursor|line {line}|column {column}",
        VFD_HEAD(0x1B, 0x5B, 0x30, 0x3B, 0x30, 0x30, 0x48),
        .fields = {DIGITS("line", 2, 1, 0, 9), DIGITS("column", 4, 2, 10, 99)}},

    /* 4-3. BMP boxes */
    [GP1212_BMP_BOX] = {"BMP box setting", "bmp-box {box}|at {x},{y}|size {width}x{height}",
        "bmp-box {box}|at {x},{y}|for {picture}",
        VFD_HEAD(0x1B, 0x5C, 0x42, 0, 0, 0, 0, 0), .traits = VFD_NUMBERED,
        .fields = {BOX(3), IN_WINDOW(4), BOX_SIZE(6)}},
    [GP1212_BMP_BOX_SELECT] = {"BMP box select", "bmp-box select {box}",
        VFD_HEAD(0x1B, 0x5C, 0x48, 0), .fields = {CHOICE("box", 3, boxes)}},
    [GP1212_BMP_BOX_CLEAR] = {"BMP box clear", "bmp-box clear", VFD_HEAD(0x1B, 0x5C, 0x32, 0x4A)},
    [GP1212_BMP_BOX_STYLE] = {"BMP box modify", "bmp-box style {style}",
        VFD_HEAD(0x1B, 0x5C, 0x4D, 0), .fields = {CHOICE("style", 3, box_styles)}},
    [GP1212_BMP_BOX_COPY] = {"Data memory transfer", "bmp-box copy from {x},{y}",
        VFD_HEAD(0x1B, 0x5C, 0x44, 0, 0), .fields = {IN_MEMORY(3)}},
    [GP1212_BMP_BOX_LOAD] = {"Transfer from FROM to the BMP box",
        "bmp-box load sector {sector}|address {address}|ys {ys}", "bmp-box load {picture}",
        VFD_HEAD(0x1B, 0x5C, 0x46, 0, 0, 0, 0), .fields = {IN_FROM(3)}},
    [GP1212_BMP_BOX_WRITE] = {"BMP data input in the BMP box", "bmp-box write",
        VFD_HEAD(0x1B, 0x5C, 0x5D, 0, 0), .payload = VFD_PAYLOAD_BYTES, .fields = {LENGTH(3, 0xFFFF)}},

    /* 4-4. The scroll box */
    [GP1212_SCROLL_BOX] = {"Scroll box setting", "scroll-box at {x},{y}|size {width}x{height}",
        VFD_HEAD(0x1B, 0x5D, 0x53, 0, 0, 0, 0), .fields = {IN_WINDOW(3), BOX_SIZE(5)}},
    [GP1212_SCROLL_FONT] = {"Text scroll setting", "scroll-box text-size {size}|?lines {lines}",
        VFD_HEAD(0x1B, 0x5D, 0x42, 0, 0),
        .fields = {CHOICE("size", 3, sizes), {"lines", 4, .min = 1, .max = 8, .preset = 1}}},
    [GP1212_SCROLL_TEXT] = {"Character setting of text scroll", "scroll-box text {text}|?line {line}",
        VFD_HEAD(0x1B, 0x5D, 0x43, 0, 0), .payload = VFD_PAYLOAD_TEXT,
        .fields = {{"line", 3, .min = 1, .max = 8, .preset = 1},
                   {"length", 4, .min = 1, .max = GP1212_SCROLL_TEXT_LIMIT}}},
    [GP1212_SCROLL_MEMORY] = {"BMP scroll setting (data memory)",
        "scroll-box copy from {x},{y}|width {width}",
        VFD_HEAD(0x1B, 0x5D, 0x44, 0, 0, 0, 0), .fields = {IN_MEMORY(3), {"width", 5, 2, .max = 0x0A00}}},
    [GP1212_SCROLL_PICTURE] = {"BMP scroll setting (FROM)",
        "scroll-box load sector {sector}|address {address}|ys {ys}|width {width}",
        "scroll-box load {picture}",
        VFD_HEAD(0x1B, 0x5D, 0x46, 0, 0, 0, 0, 0, 0), .fields = {IN_FROM(3), {"width", 7, 2, .max = 0x2000}}},
    [GP1212_SCROLL_START] = {"Scroll start",
        "scroll-box start {contents}|?times {times}|?speed {speed}|?gap {gap}",
        VFD_HEAD(0x1B, 0x5D, 0x3E, 0, 0, 0, 0),
        .fields = {CHOICE("contents", 3, scrolled), {"times", 4, .max = 255},
                   {"speed", 5, .min = 20, .max = 60, .step = 20, .bias = 0x2F, .preset = 20,
                    .notation = VFD_NOTATION_DURATION},
                   {"gap", 6, .max = 255, .preset = 0x40}}},
    [GP1212_SCROLL_STOP] = {"Scroll stop", "scroll-box stop", VFD_HEAD(0x1B, 0x5D, 0x3D, 0x58)},

    /* 4-5. FROM, and others */
    [GP1212_SECTOR_DEFINE] = {"BMP data definition", "sector define {sector}",
        VFD_HEAD(0x1B, 0x6A, 0x53, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES, .traits = VFD_CHANGES_FROM,
        .fields = {SECTOR(3), LENGTH(4, VFD_SECTOR_SIZE)}},
    [GP1212_SECTOR_ERASE] = {"BMP data delete", "sector erase {sector}",
        VFD_HEAD(0x1B, 0x6A, 0x41, 0), .fields = {SECTOR(3)}, .traits = VFD_CHANGES_FROM},
    [GP1212_MEMORY_LOAD] = {"Transfer from FROM to data memory",
        "memory load sector {sector}|address {address}|ys {ys}|at {x},{y}|size {width}x{height}",
        "memory load {picture}|at {x},{y}",
        VFD_HEAD(0x1B, 0x6A, 0x55, 0, 0, 0, 0, 0, 0, 0, 0), .fields = {IN_MEMORY(3), BOX_SIZE(5), IN_FROM(7)}},
    [GP1212_GLYPH] = {"User font definition", "glyph {code}|size {size}",
        VFD_HEAD(0x1B, 0x6A, 0x47, 0, 0), .payload = VFD_PAYLOAD_BYTES, .payload_size = glyph_size,
        .fields = {CHOICE("size", 3, sizes),
                   {"code", 4, .max = 0xFF, .notation = VFD_NOTATION_CODE}}},
    [GP1212_WIDE_GLYPH] = {"User font definition", "glyph {code}|size {size}",
        VFD_HEAD(0x1B, 0x6A, 0x47, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES, .payload_size = glyph_size,
        .fields = {CHOICE("size", 3, wide_sizes),
                   {"code", 4, 2, .max = 0xFFFF, .notation = VFD_NOTATION_CODE}}},
    [GP1212_GLYPHS_STORE] = {"User font store", "glyphs store",
        VFD_HEAD(0x1B, 0x6A, 0x45, 0x30), .traits = VFD_CHANGES_FROM},
    [GP1212_GLYPHS_TRANSFER] = {"User font transfer", "glyphs transfer", VFD_HEAD(0x1B, 0x6A, 0x45, 0x31)},
    [GP1212_GLYPHS_DELETE] = {"User font delete", "glyphs delete",
        VFD_HEAD(0x1B, 0x6A, 0x45, 0x32), .traits = VFD_CHANGES_FROM},
    [GP1212_MACRO_DEFINE] = {"Macro definition", "macro define {run}",
        VFD_HEAD(0x1B, 0x6A, 0x6D, 0, 0, 0), .payload = VFD_PAYLOAD_MACRO,
        .traits = VFD_CHANGES_FROM | VFD_NOT_IN_MACRO, .fields = {CHOICE("run", 3, runs), LENGTH(4, 0xFFFF)}},
    [GP1212_MACRO_DELETE] = {"Macro delete", "macro delete",
        VFD_HEAD(0x1B, 0x6A, 0x64, 0x30), .traits = VFD_CHANGES_FROM | VFD_NOT_IN_MACRO},
    [GP1212_MACRO_START] = {"Macro execution", "macro start",
        VFD_HEAD(0x1B, 0x6A, 0x64, 0x31), .traits = VFD_NOT_IN_MACRO | VFD_INVALIDATES_SETTINGS},
    [GP1212_MACRO_STOP] = {"Macro stop", "macro stop",
        VFD_HEAD(0x1B, 0x6A, 0x64, 0x32), .traits = VFD_NOT_IN_MACRO | VFD_INVALIDATES_SETTINGS},
    [GP1212_MACRO_WAIT] = {"Macro wait", "wait {time}", VFD_HEAD(0x1B, 0x6A, 0x77, 0), .traits = VFD_WAITS,
        .fields = {{"time", 3, .max = 25500, .step = 100, .notation = VFD_NOTATION_DURATION}}},
    [GP1212_ID] = {"ID code", "query firmware", VFD_HEAD(0x1B, 0x6A, 0x49, 0x44), .traits = VFD_READS},
    [GP1212_BLINK] = {"Blink setting", "blink every {cycle}", VFD_HEAD(0x1B, 0x6A, 0x42, 0),
        .fields = {{"cycle", 3, .min = 500, .max = 1500, .step = 500, .bias = 0x2F,
                    .notation = VFD_NOTATION_DURATION}}},
};
/* clang-format on */
