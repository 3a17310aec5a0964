#include "module/gp1212a02a/gp1212a02a.h"

#define BOOT_MACRO "text \"BOOT\" at 0,0\nwait 200ms\n"
#define SHOW_SECTORS_1_TO_3                                                                        \
    "clear\n"                                                                                      \
    "show sector1 at 0,0\n"                                                                        \
    "show sector2 at 80,0\n"                                                                       \
    "show sector3 at 0,16\n"

enum { REPLYING_LINKS = VFD_LINK_SERIAL | VFD_LINK_USB };

const vfd_selftest_step gp1212_selftest[] = {
    {
        .name = "reply",
        .assumption = "The module replies to an ID request with its firmware version.",
        .otherwise = "No write can be confirmed. Check the cable and the jumpers first.",
        .flags = VFD_SELFTEST_REPLIES,
        .links = REPLYING_LINKS,
    },
    {
        .name = "dots",
        .assumption = "D7 is the top dot of a byte.",
        .look_for = "An upright F in the top left corner.",
        .otherwise = "If the F is upside down, the top dot is D0 and every picture will be wrong.",
        .script = "clear\n"
                  "window write at 0,0 direction right data " VFD_SELFTEST_F_TOP_D7,
    },
    {
        .name = "zeros",
        .assumption = "00h is ignored between commands.",
        .look_for = "AB, with no gap between the letters.",
        .otherwise = "Never use --recover.",
        .script = "clear\n"
                  "text \"A\" at 0,0\n"
                  "raw 00 00 00 00\n"
                  "print \"B\"",
    },
    {
        .name = "recovery",
        .assumption = "A module that waits for data replies again after enough 00h.",
        .otherwise = "After an interrupted write, switch the module off and on; do not use "
                     "--recover.",
        .script = "raw 1B 4A 30 00 00 30 00 01",
        .flags = VFD_SELFTEST_REPLIES | VFD_SELFTEST_RECOVERS,
        .links = REPLYING_LINKS,
    },
    {
        .name = "scroll",
        .assumption = "A scroll with the default gap repeats by itself.",
        .look_for = "The text moves left through the top row, and returns soon after it has left.",
        .otherwise = "Give `scroll` another `gap`.",
        .script = "clear\n"
                  "scroll \"Scrolling text\" at 0,0",
        .preview_ms = 4800,
    },
    {
        .name = "write",
        .assumption = "Each erase ends within 20 s, and a write may define the macro twice.",
        .look_for = "The names of the four sectors.",
        .otherwise = "If it failed during an erase, that takes longer. If it failed at the "
                     "temporary macro, or found a restart, write with --no-restart-check.",
        .script = "scroll-box stop\n" SHOW_SECTORS_1_TO_3 "show sector4 at 80,16",
        .flags = VFD_SELFTEST_WRITES,
        .macro = BOOT_MACRO,
    },
    {
        .name = "stride",
        .assumption = "YS is a stride, so a box may show a part of a picture.",
        .look_for = "SECTOR 1 as a whole. Its upper and lower halves are drawn separately.",
        .otherwise = "Pictures that share bytes in flash, and clipped pictures, will be wrong.",
        .script = "clear\n"
                  "bmp-box 1 at 0,0 size 64x8\n"
                  "bmp-box select 1\n"
                  "bmp-box load sector 1 address 0 ys 2\n"
                  "bmp-box 2 at 0,8 size 64x8\n"
                  "bmp-box select 2\n"
                  "bmp-box load sector 1 address 1 ys 2\n"
                  "bmp-box select none",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "glyphs",
        .assumption = "Stored user glyphs return after Transfer, with their dots in order.",
        .look_for = "Two upright dark Fs in lit boxes; the second box is twice as wide.",
        .otherwise = "Use `store: sector` for fonts.",
        .script = "clear\n"
                  "text \"\\u{E000}\" at 0,0 font user8x16\n"
                  "text \"\\u{E000}\" at 16,0 font user16x16",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "erased",
        .assumption = "Erased flash reads as FFh.",
        .look_for = "A lit block in the top left corner.",
        .otherwise = "The header's fill function will be wrong.",
        .script = "clear\n"
                  "bmp-box 1 at 0,0 size 32x16\n"
                  "bmp-box select 1\n"
                  "bmp-box load sector 2 address 0x8000 ys 2\n"
                  "bmp-box select none",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "memory",
        .assumption = "Text and pictures can be composed in data memory, where a space darkens.",
        .look_for = "Memory SECTOR 1, with nothing in the gap between them.",
        .otherwise = "The header's fields, proportional text and clipped text will be wrong.",
        .script = "clear\n"
                  "text-size 8x16\n"
                  "memory load sector2 at 2272,0\n"
                  "memory cursor at 2272,0\n"
                  "print \"Memory  \"\n"
                  "memory load sector1 at 2336,0\n"
                  "bmp-box 3 at 0,0 size 128x16\n"
                  "bmp-box select 3\n"
                  "bmp-box copy from 2272,0\n"
                  "bmp-box select none\n"
                  "cursor at 0,0",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "memory-scroll",
        .assumption = "A picture in data memory scrolls, also while other things are drawn.",
        .look_for = "SECTOR 2 moves left through the top row, above a still SECTOR 1.",
        .otherwise = "Do not use scrolling fields, or `scroll` with a sector font.",
        .script = "clear\n"
                  "memory load sector2 at 256,0\n"
                  "scroll-box at 0,0 size 256x16\n"
                  "scroll-box copy from 256,0 width 64\n"
                  "scroll-box start picture\n"
                  "show sector1 at 0,16",
        .flags = VFD_SELFTEST_USES_PRODUCT,
        .preview_ms = 4400,
    },
    {
        .name = "reverse",
        .assumption = "When a reversed BMP box is deselected, its dots stay and its style ends.",
        .look_for = "SECTOR 1 dark on a lit background, and SECTOR 2 as usual.",
        .otherwise = "In the header, do not use `reverse` fields.",
        .script = "scroll-box stop\n"
                  "clear\n"
                  "memory load sector1 at 2272,0\n"
                  "bmp-box 3 at 0,0 for sector1\n"
                  "bmp-box select 3\n"
                  "bmp-box style reverse\n"
                  "bmp-box copy from 2272,0\n"
                  "bmp-box select none\n"
                  "show sector2 at 80,0",
        .flags = VFD_SELFTEST_USES_PRODUCT,
    },
    {
        .name = "restart",
        .assumption = "The module replies within 4 s of a reset; on USB, in the same socket.",
        .otherwise = "A station may fail good units. Give it a longer --settle.",
        .script = "reset",
        .flags = VFD_SELFTEST_NO_WAITS | VFD_SELFTEST_BOOTS,
        .links = REPLYING_LINKS,
    },
    {
        .name = "boot",
        .assumption = "A boot macro plays after a reset.",
        .look_for = "BOOT in the top left corner, and nothing else.",
        .otherwise = "Let the firmware send the first screen.",
        .script = "reset",
        .flags = VFD_SELFTEST_USES_PRODUCT,
        .preview_ms = 1000,
    },
    {
        .name = "power-on",
        .assumption =
            "The flash outlasts power-off, and a boot macro plays within 3 s of power-on.",
        .look_for = "BOOT, within 3 s of switching on.",
        .otherwise = "If it only takes longer, give a station a longer --settle.",
        .flags = VFD_SELFTEST_USES_PRODUCT | VFD_SELFTEST_POWER_CYCLE,
        .preview_ms = 1000,
    },
    {
        .name = "macro-start",
        .assumption = "A boot macro that was stopped can be started again.",
        .look_for = "BOOT again. The display was cleared first.",
        .otherwise = "A station leaves the display frozen until power-off, which does no harm.",
        .script = "clear\n"
                  "macro start",
        .flags = VFD_SELFTEST_USES_PRODUCT,
        .preview_ms = 1000,
    },
    {
        .name = "wrong-baud",
        .assumption = "Bytes at a wrong baud rate do no lasting harm.",
        .look_for = "The names of three sectors.",
        .otherwise = "Always give the right --baud, and do not use --baud auto.",
        .script = SHOW_SECTORS_1_TO_3,
        .flags = VFD_SELFTEST_USES_PRODUCT | VFD_SELFTEST_WRONG_BAUD,
        .links = VFD_LINK_SERIAL,
    },
    {
        .name = "one-erase",
        .assumption = "Erasing sector 4 leaves the other sectors as they are.",
        .look_for = "The names of three sectors, and no lit blocks.",
        .otherwise = "Never use --since.",
        .script = SHOW_SECTORS_1_TO_3,
        .flags = VFD_SELFTEST_USES_PRODUCT | VFD_SELFTEST_WRITES | VFD_SELFTEST_SINCE,
        .sectors = 3,
        .macro = BOOT_MACRO,
    },
    {
        .name = "full-sector",
        .assumption = "A length of 0 means 65,536 bytes, and the link loses none of them.",
        .look_for = "SECTOR 1, which is stored in the sector's last bytes.",
        .otherwise = "On RS-232, suspect an adapter that ignores RTS/CTS. On I2C, suspect a host "
                     "that does not support clock stretching.",
        .script = "clear\n"
                  "show sector1 at 0,0",
        .flags = VFD_SELFTEST_WRITES | VFD_SELFTEST_FULL_SECTOR,
        .sectors = 1,
    },
    {
        .name = "restart-check",
        .assumption = "After a restart during a write, the temporary boot macro sends its IDs.",
        .look_for = "NOT PROGRAMMED. This step resets the module during a write, which must fail.",
        .otherwise = "A unit that restarts during a write may pass. Check each with `vfdflash "
                     "check`.",
        .flags = VFD_SELFTEST_WRITES | VFD_SELFTEST_RESTARTS | VFD_SELFTEST_NO_PREVIEW,
        .links = REPLYING_LINKS,
        .sectors = 1,
    },
    {
        .name = "macro-stop",
        .assumption = "Macro stop interrupts a wait in a running macro.",
        .otherwise = "Keep each wait of a boot macro under 3 s, or the unit cannot be written "
                     "again at the first try.",
        .flags = VFD_SELFTEST_WRITES | VFD_SELFTEST_REPLIES,
        .links = REPLYING_LINKS,
        .sectors = 1,
        .macro = "text \"Self-test\" at 0,0\n"
                 "wait 12s",
    },
    {0},
};
