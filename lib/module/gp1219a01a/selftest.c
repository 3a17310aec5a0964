#include "module/gp1219a01a/gp1219a01a.h"

#define SCREEN_MODE(mode)                                                                          \
    "screen-mode four-rows\nclear\nscreen-mode " mode "\ndescriptors light 1,3"

#define STRIPES "FF FF 00 00 FF FF 00 00 FF FF 00 00 FF FF 00 00 "
#define SCROLL_16_DOTS(length)                                                                     \
    "scroll-line row 1 mode four-rows speed 40ms\nraw " length " 3B " STRIPES STRIPES

enum { TRIAL = VFD_SELFTEST_POWER_CYCLE | VFD_SELFTEST_NO_PREVIEW | VFD_SELFTEST_QUESTION };

static const char stripes_move[] = "Stripes move through the top row.";
static const char another_encoding[] = "The length has another encoding.";

const vfd_selftest_step gp1219_selftest[] = {
    {
        .name = "reply",
        .assumption = "USB reports are as on the GP1212A01A, and the module gives its model.",
        .otherwise = "Nothing can be sent to it. Check its 19 V supply first.",
        .flags = VFD_SELFTEST_REPLIES,
    },
    {
        .name = "dots",
        .assumption = "D0 is the top dot of a byte.",
        .look_for = "An upright F in the top left corner.",
        .otherwise = "If the F is upside down, the top dot is D7 and every picture will be wrong.",
        .script = "clear\n"
                  "view 1 from 0,0\n"
                  "view 2 from 0,0\n"
                  "memory write at 0,0 height 8 data " VFD_SELFTEST_F_TOP_D0,
    },
    {
        .name = "flip",
        .assumption = "Moving both windows shows the hidden half of the memory.",
        .look_for = "Page 2, and no other text.",
        .otherwise = "Do not use `page` or `flip`.",
        .script = "clear\n"
                  "text \"Page 1\" at 0,0\n"
                  "page 2\n"
                  "clear\n"
                  "text \"Page 2\" at 64,21\n"
                  "flip",
    },
    /* The command is given in bytes, because with pages `clear` fills one of them with zeros. */
    {
        .name = "clear",
        .assumption = "Clear erases both halves of the memory.",
        .look_for = "The word Cleared, and no other text.",
        .otherwise =
            "Start each page with `clear`. Previews of streams that clear the memory are wrong.",
        .script = "page 2\n"
                  "text \"Old text\" at 64,0\n"
                  "view 1 from 0,0\n"
                  "view 2 from 0,0\n"
                  "raw 1B 5B 32 4A\n"
                  "text \"Cleared\" at 0,0\n"
                  "flip",
    },
    {
        .name = "mode-34h",
        .assumption = "The fourth screen mode is 34h.",
        .look_for = "Two small marks at the bottom left.",
        .otherwise = "If the next step shows them, use `descriptors-below-37h`.",
        .script = "view 1 from 0,0\n"
                  "view 2 from 0,0\n" SCREEN_MODE("descriptors-below"),
        .flags = VFD_SELFTEST_QUESTION,
    },
    {
        .name = "mode-37h",
        .assumption = "The fourth screen mode is 37h.",
        .look_for = "Two small marks at the bottom left.",
        .otherwise = "Use `descriptors-below`.",
        .script = SCREEN_MODE("descriptors-below-37h"),
        .flags = VFD_SELFTEST_QUESTION,
    },
    {
        .name = "length-high-first",
        .assumption = "The length of a scroll is two bytes, high byte first.",
        .look_for = stripes_move,
        .otherwise = another_encoding,
        .script = SCROLL_16_DOTS("00 10"),
        .flags = TRIAL,
    },
    {
        .name = "length-low-first",
        .assumption = "The length of a scroll is two bytes, low byte first.",
        .look_for = stripes_move,
        .otherwise = another_encoding,
        .script = SCROLL_16_DOTS("10 00"),
        .flags = TRIAL,
    },
    {
        .name = "length-decimal",
        .assumption = "The length of a scroll is in decimal digits.",
        .look_for = stripes_move,
        .otherwise = another_encoding,
        .script = SCROLL_16_DOTS("31 36"),
        .flags = TRIAL,
    },
    {0},
};
