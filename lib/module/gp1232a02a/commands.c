#include "module/gp1232a02a/gp1232a02a.h"
#include "module/gp12x2/shared_commands.h"

enum { GLYPH_BYTES = 16 };

static size_t glyph_size(const int32_t *values)
{
    (void)values;
    return GLYPH_BYTES;
}

/* clang-format off */
static const vfd_choice rotations[] = {{"off", GP1232_UPRIGHT}, {"on", GP1232_ROTATED}, {NULL, 0}};

/* Unlike on the GP1202B02C, widths and lengths are sent as they are. */
#define WIDTH(least) {"width", 5, 2, .min = (least), .max = GP12X2_MEMORY_WIDTH}

const vfd_command gp1232_commands[GP1232_COMMAND_COUNT] = {
    GP12X2_ROWS(GP1232_HEIGHT, GP1232_SCROLL_TEXT_LIMIT),
    /* The last byte is the bottom row, y + height - 1, in two programs. A third sends height - 1. */
    [GP12X2_WRITE] = {"BMP data write", "memory write|at {x},{y}|size {width}x{height}",
        VFD_HEAD(0x1B, 0x2E, 0, 0, 0, 0, 0, 0), .payload = VFD_PAYLOAD_BYTES, .payload_size = gp12x2_area_size,
        .fields = {POSITION(GP1232_HEIGHT), WIDTH(1),
                   {"height", 7, .min = 8, .max = GP1232_HEIGHT, .step = 8, .bias = -1, .relative_to = "y",
                    .absolute_form = "but it ends in height - 1 instead of the bottom row"}}},
    /* The last byte would be the height, which the module is said to ignore. */
    [GP12X2_SCROLL_BOX] = {"Scroll box set", "scroll-box at {x},{y}|width {width}",
        VFD_HEAD(0x1B, 0x40, 0, 0, 0, 0, 0, 0), .ignored = {[7] = 0xFF},
        .fields = {POSITION(GP1232_HEIGHT), WIDTH(0)}},
    /* 0 is fast and 1 is slow; the times are those of the GP1202B02C. */
    [GP12X2_SCROLL_SPEED] = {"Scroll speed set", "scroll-box speed {speed}", VFD_HEAD(0x1B, 0x41, 0),
        .fields = {{"speed", 2, .min = GP12X2_FASTEST_MS, .max = 2 * GP12X2_FASTEST_MS,
                    .step = GP12X2_FASTEST_MS, .bias = -1, .notation = VFD_NOTATION_DURATION}}},
    [GP1232_SCROLL_STOP] = {"Text scroll stop", "scroll-box stop", VFD_HEAD(0x1B, 0x52)},
    [GP1232_ASK_FIRMWARE] = {"Version request", "query firmware",
        VFD_HEAD(0x1B, 0x5B, 0x63), .traits = VFD_READS},
    [GP1232_ROTATE] = {"Rotation by 180 degrees", "rotate {state}",
        VFD_HEAD(0x1B, 0x5D, 0), .fields = {{"state", 2, .choices = rotations}}},
    [GP1232_GLYPH] = {"Define user font (8x16)", "glyph {code}|slot {slot}",
        VFD_HEAD(0x1A, 0xA4, 0, 0), .payload = VFD_PAYLOAD_BYTES, .payload_size = glyph_size,
        .fields = {{"slot", 2, .max = GP12X2_SLOTS - 1},
                   {"code", 3, .min = 0x20, .max = 0x7F, .notation = VFD_NOTATION_CODE}}},
};
/* clang-format on */
