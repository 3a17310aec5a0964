#include "module/gp1219a01a/gp1219a01a.h"

/* clang-format off */

/* The datasheet gives the fourth mode both as 34h and as 37h. */
static const vfd_choice modes[] = {{"three-rows", 0x31}, {"four-rows", 0x32}, {"descriptors-above", 0x33},
                                   {"descriptors-below", 0x34}, {"descriptors-below-37h", 0x37}, {NULL, 0}};

static const vfd_choice line_modes[] = {{"three-rows", 0x31}, {"four-rows", 0x32}, {"descriptors-above", 0x33},
                                        {"descriptors-below", 0x34}, {NULL, 0}};
static const vfd_choice line_speeds[] = {{"40ms", 0x31}, {"80ms", 0x32}, {"160ms", 0x33}, {NULL, 0}};
static const vfd_choice row_speeds[] = {{"10ms", 0x31}, {"20ms", 0x32}, {NULL, 0}};

#define POSITION {"x", 3, .max = 255}, {"y", 4, .bits = 7, .max = GP1219_MEMORY_HEIGHT - 1}
#define ROW(last) {"row", 7, .min = 1, .max = (last), .bias = 0x30}
#define DESCRIPTORS(fifth) VFD_HEAD(0x1B, 0x5C, 0x3F, 0x44, fifth, 0xF0, 0xF0, 0xF0, 0xF0, 0xF0), \
    .fields = {{"descriptors", 5, 5, .max = 0xFFFFF, .notation = VFD_NOTATION_SET, .coding = VFD_CODING_NIBBLES}}

const vfd_command gp1219_commands[GP1219_COMMAND_COUNT] = {
    [GP1219_CLEAR] = {"Clear display", "clear", VFD_HEAD(0x1B, 0x5B, 0x32, 0x4A)},
    [GP1219_DIMMING] = {"Dimming", "brightness {level}",
        VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x44, 0), .fields = {{"level", 5, .max = 5, .bias = 0x30}}},
    [GP1219_WRITE] = {"Display data input", "memory write|at {x},{y}|height {height}",
        VFD_HEAD(0x1B, 0x5B, 0xF0, 0, 0, 0x07, 0, 0), .payload = VFD_PAYLOAD_BYTES,
        .ignored = {[4] = 0x80, [5] = 0x80, [6] = 0xF0},
        .fields = {POSITION,
                   {"height", 5, .shift = 3, .bits = 4, .min = 8, .max = 128, .step = 8, .bias = -1},
                   {"length", 6, 2, .bits = 12, .min = 1, .max = 2048}}},
    [GP1219_VIEW] = {"Display position setting", "view {window} from {x},{y}",
        VFD_HEAD(0x1B, 0x5B, 0xC0, 0, 0), .ignored = {[4] = 0x80},
        .fields = {{"window", 2, .shift = 4, .bits = 1, .min = 1, .max = 2, .bias = -1}, POSITION}},
    [GP1219_SCREEN_MODE] = {"Screen mode", "screen-mode {mode}",
        VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x53, 0), .fields = {{"mode", 5, .choices = modes}}},
    /* This and GP1219_SCROLL_ROW end before the length, whose encoding the datasheet does not give. */
    [GP1219_SCROLL_LINE] = {"Single line scroll", "scroll-line row {row}|mode {mode}|speed {speed}",
        VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x48, 0, 0x3B, 0, 0x3B, 0, 0x3B),
        .fields = {{"mode", 5, .choices = line_modes}, ROW(4), {"speed", 9, .choices = line_speeds}}},
    [GP1219_SCROLL_MODE] = {"Scroll mode select", "scroll-mode on", VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x4D, 0x53)},
    [GP1219_SCROLL_RELEASE] = {"Scroll mode release", "scroll-mode off", VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x4D, 0x45)},
    [GP1219_SCROLL_ROW] = {"Display mode set", "scroll-mode row {row}|speed {speed}",
        VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x4D, 0x31, 0x3B, 0, 0x3B, 0, 0x3B),
        .fields = {ROW(3), {"speed", 9, .choices = row_speeds}}},
    [GP1219_SCROLL_START] = {"Scroll start", "scroll-mode start", VFD_HEAD(0x1B, 0x5C, 0x3F, 0x4C, 0x4D, 0x47)},
    [GP1219_DESCRIPTORS] = {"Descriptor control", "descriptors light {descriptors}", DESCRIPTORS(0x53)},
    [GP1219_DESCRIPTORS_BLINK] = {"Descriptor blink control", "descriptors blink {descriptors}", DESCRIPTORS(0x42)},
    [GP1219_ASK_FIRMWARE] = {"Firmware revision read", "query firmware",
        VFD_HEAD(0x1B, 0x5B, 0x63, 0x46, 0x52), .traits = VFD_READS},
    [GP1219_ASK_MODEL] = {"ID read", "query model", VFD_HEAD(0x1B, 0x5B, 0x63, 0x49, 0x44), .traits = VFD_READS},
    [GP1219_ASK_POWER] = {"Power supply monitor", "query power",
        VFD_HEAD(0x1B, 0x5B, 0x63, 0x50, 0x4D), .traits = VFD_READS},
};
/* clang-format on */
