#include "module/m202sd16la/m202sd16la.h"

/* clang-format off */
static const vfd_choice off_on[] = {{"off", 0}, {"on", 1}, {NULL, 0}};
static const vfd_choice directions[] = {{"left", 0}, {"right", 1}, {NULL, 0}};
static const vfd_choice shifted[] = {{"cursor", 0}, {"display", 1}, {NULL, 0}};
static const vfd_choice buses[] = {{"4-bit", 0}, {"8-bit", 1}, {NULL, 0}};

#define BIT(name, bit, list) {name, 1, .shift = (bit), .bits = 1, .choices = (list)}
/* 0 is the brightest on the wire, and the darkest in a script. */
#define LEVEL {"level", 1, .bits = 2, .max = 3, .step = -1, .bias = 3}

const vfd_command m202_commands[M202_COMMAND_COUNT] = {
    [M202_CLEAR] = {"Clear display", "clear", VFD_HEAD(0xF8, 0x01)},
    [M202_HOME] = {"Cursor home", "cursor home", VFD_HEAD(0xF8, 0x02), .ignored = {0, 0x01}},
    [M202_ENTRY_MODE] = {"Entry mode set", "entry-mode {direction}|?shift {shift}",
        VFD_HEAD(0xF8, 0x04), .fields = {BIT("direction", 1, directions), BIT("shift", 0, off_on)}},
    [M202_DISPLAY] = {"Display on/off control", "display {state}|?cursor {cursor}|?blink {blink}",
        VFD_HEAD(0xF8, 0x08),
        .fields = {BIT("state", 2, off_on), BIT("cursor", 1, off_on), BIT("blink", 0, off_on)}},
    [M202_SHIFT] = {"Cursor/display shift", "shift {what} {direction}",
        VFD_HEAD(0xF8, 0x10), .ignored = {0, 0x03},
        .fields = {BIT("what", 3, shifted), BIT("direction", 2, directions)}},
    /* Function Set with the bus and the lines as they are after power-on, and then in full. */
    [M202_BRIGHTNESS] = {"Function set", "brightness {level}",
        VFD_HEAD(0xF8, 0x38), .ignored = {0, 0x04}, .fields = {LEVEL}},
    [M202_FUNCTION_SET] = {"Function set", "function-set|bus {bus}|lines {lines}|brightness {level}",
        VFD_HEAD(0xF8, 0x20), .ignored = {0, 0x04},
        .fields = {BIT("bus", 4, buses), {"lines", 1, .shift = 3, .bits = 1, .min = 1, .max = 2, .bias = -1},
                   LEVEL}},
    [M202_CGRAM_ADDRESS] = {"CGRAM address set", "cursor in glyph {glyph}|?row {row}", VFD_HEAD(0xF8, 0x40),
        .fields = {{"glyph", 1, .shift = 3, .bits = 3, .max = 7}, {"row", 1, .bits = 3, .max = 7}}},
    [M202_DDRAM_ADDRESS] = {"DDRAM address set", "cursor at {x},{y}", VFD_HEAD(0xF8, 0x80),
        .fields = {{"x", 1, .bits = 6, .max = M202_LINE_MEMORY - 1}, {"y", 1, .shift = 6, .bits = 1, .max = 1}}},
    /* In a read, the module sends the second byte. */
    [M202_READ_ADDRESS] = {"Address counter read", "query address",
        VFD_HEAD(0xFC, 0), .ignored = {0, 0xFF}, .traits = VFD_READS},
    [M202_WRITE] = {"DDRAM or CGRAM write", VFD_HEAD(0xFA, 0), .traits = VFD_PRINTS,
        .fields = {VFD_CODE_BYTE(1, 0x00, 0xFF)}},
    [M202_READ] = {"DDRAM or CGRAM read", "query data",
        VFD_HEAD(0xFE, 0), .ignored = {0, 0xFF}, .traits = VFD_READS},
};
/* clang-format on */
