#include "module/gp1202b02c/gp1202b02c.h"

#define SHOW_SECTORS_1_AND_2 "clear\nshow sector1 at 0,0\nshow sector2 at 80,0\n"

const vfd_selftest_step gp1202_selftest[] = {
    {
        .name = "dots",
        .assumption = "USB reports are as on the GP1212A02A, and D7 is the top dot of a byte.",
        .look_for = "An upright F in the top left corner.",
        .otherwise = "If nothing changes, its reports are framed differently. If the F is upside "
                     "down, the top dot is D0.",
        .script = "reset\n"
                  "memory write at 0,0 size 8x8 data " VFD_SELFTEST_F_TOP_D7,
    },
    {
        .name = "width",
        .assumption = "The width of a picture is sent minus one.",
        .look_for = "A small block with two dots to its right, and no letter.",
        .otherwise = "If an A appears, 1B 2E takes the width itself, as on the GP1232A02A.",
        .script = "reset\n"
                  "memory write at 16,0 size 6x8 data FF FF FF FF 00 41",
    },
    {GP12X2_SELFTEST_WRAP("reset\n")},
    {
        .name = "languages",
        .assumption = "The four built-in fonts are GB2312, Big5, Shift-JIS and KS C 5601.",
        .look_for = "The same characters as in the picture, in another typeface.",
        .otherwise = "Use labels for the languages that are wrong.",
        .script = "reset\n" GP12X2_SELFTEST_LANGUAGES,
    },
    {
        .name = "backslash",
        .assumption = "5Ch is a backslash in Japanese and Korean too.",
        .look_for = "Two backslashes.",
        .otherwise = "It is a currency sign. The tools refuse a backslash in both languages.",
        .script = "reset\n"
                  "language japanese\n"
                  "raw 5C\n"
                  "language korean\n"
                  "raw 5C",
        .flags = VFD_SELFTEST_QUESTION | VFD_SELFTEST_NO_PREVIEW,
    },
    {
        .name = "scroll-length",
        .assumption = "The length of scrolled text is the true count.",
        .look_for = "AB moves left through the top row, and a C stands still below it.",
        .otherwise = "If ABC scrolls, the length is counted minus one. The tools work with both.",
        .script = "reset\n"
                  "cursor at 0,16\n"
                  "scroll-box at 0,0 size 160x16\n"
                  "scroll-box speed 40ms\n"
                  "raw 1B 50 02 41 42 43\n"
                  "scroll-box start",
        .flags = VFD_SELFTEST_QUESTION,
        .preview_ms = 5000,
    },
    {
        .name = "scroll-width",
        .assumption = "The width of a scroll box is sent minus one.",
        .look_for = "The text moves left, and exactly one bar stands still to its right.",
        .otherwise = "If two bars stand still, 1B 40 takes the width itself.",
        /* The first bar is in the box's last column. */
        .script = "reset\n"
                  "memory write at 63,0 size 1x16 data FF FF\n"
                  "memory write at 70,0 size 1x16 data FF FF\n"
                  "scroll \"Scrolling\" at 0,0 width 64 speed 40ms",
        .preview_ms = 2200,
    },
    {
        .name = "blink",
        .assumption = "Blink mode 02h switches the display off and on.",
        .look_for = "The word disappears and returns each second, and the background stays dark.",
        .otherwise = "Do not use `blink dark`.",
        .script = "reset\n"
                  "text \"Blink\" at 0,0\n"
                  "blink dark every 1s",
    },
    {
        .name = "erase-time",
        .assumption = "An erase takes about 10 s, and commands are buffered meanwhile.",
        .look_for = "The word Erased, after about 10 s of darkness.",
        .otherwise = "The tools wait 11 s for an erase; a longer one can make a write fail.",
        .script = "from-mode on\n"
                  "sector erase all\n"
                  "from-mode off\n"
                  "print \"Erased\"",
        .flags = VFD_SELFTEST_POWER_CYCLE | VFD_SELFTEST_NO_WAITS | VFD_SELFTEST_STOPWATCH,
        .preview_ms = 11000,
    },
    {
        .name = "write",
        .assumption = "Flash can be written right after power-on.",
        .look_for = "The names of two sectors.",
        .otherwise = "Lit blocks mean that nothing was stored. Check that no other program talks "
                     "to the module.",
        .script = SHOW_SECTORS_1_AND_2,
        .flags = VFD_SELFTEST_POWER_CYCLE | VFD_SELFTEST_WRITES,
    },
    {
        .name = "glyphs",
        .assumption = "The dots of user glyphs are ordered as in pictures.",
        .look_for = "Three upright dark Fs in lit boxes of three sizes.",
        .otherwise = "Use `store: sector` for fonts.",
        .script = "clear\n"
                  "text \"\\u{E000}\" at 0,0 font user6x8\n"
                  "text \"\\u{E000}\" at 16,0 font user8x16\n"
                  "text \"\\u{E000}\" at 32,0 font user16x16",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "glyph-switch",
        .assumption = "User glyphs can be switched on and off between characters.",
        .look_for = "A dark F in a lit box, between A and B.",
        .otherwise = "In the header, do not mix user glyphs with built-in text.",
        .script = "clear\n"
                  "text \"A\" at 0,0\n"
                  "print \"\\u{E000}\" font user8x16\n"
                  "print \"B\"",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "erased",
        .assumption = "Erased flash reads as FFh.",
        .look_for = "A lit block in the top left corner.",
        .otherwise = "The header's fill function will be wrong.",
        .script = "clear\n"
                  "memory load sector 2 address 0x8000 at 0,0 size 32x16",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "four-sectors",
        .assumption = "There are four sectors.",
        .look_for = "The names of four sectors, none of them garbled.",
        .otherwise = "Do not put `sector-count: 4` in a manifest.",
        .script = SHOW_SECTORS_1_AND_2 "show sector3 at 0,16\n"
                                       "show sector4 at 80,16",
        .flags = VFD_SELFTEST_POWER_CYCLE | VFD_SELFTEST_WRITES | VFD_SELFTEST_QUESTION,
        .sectors = 4,
        .flash_risk =
            "The next step writes to sectors 3 and 4. The commands can address them, but "
            "the datasheet offers only two, so the module may use them for something else.",
    },
    {0},
};
