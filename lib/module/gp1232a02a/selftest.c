#include "module/gp1232a02a/gp1232a02a.h"

/* It is not known whether a reset ends scrolling and rotation. */
#define START "scroll-box stop\nrotate off\nreset\nwait 100ms\npower on\n"
/* The glyph may stay for ever, so it replaces a character that is rarely needed. */
#define GLYPH "glyph \"`\" slot 0 data FF FF 80 01 80 01 99 FF 99 FF 9F FF FF FF FF FF\n"
#define TIMES_4(text) text text text text
/* 640 bytes of 41h, which print as A if the module loses its place. */
#define WHOLE_DISPLAY_OF_AS TIMES_4(TIMES_4(TIMES_4("data 41 41 41 41 41 41 41 41 41 41\n")))
#define LEVEL(n) "brightness " #n "\ntext \"" #n "\" at 0,0\nwait 2s\n"
#define SCROLL "scroll \"Scrolling text\" at 32,0 width 96\n"

static const char glyph_risk[] =
    "The next steps replace the grave accent (`) with a user glyph. The module may keep it "
    "in flash, and no command is known that removes it.";

const vfd_selftest_step gp1232_selftest[] = {
    {
        .name = "reply",
        .assumption = "The module gives its version at 115,200 baud.",
        .otherwise = "Nothing can be sent to it. Check the cable, and try --flow none.",
        .flags = VFD_SELFTEST_REPLIES,
    },
    /* If the width is counted minus one, the A becomes a column of the picture. */
    {
        .name = "dots",
        .assumption = "D7 is the top dot of a byte, and a picture's width is sent as it is.",
        .look_for = "An upright F in the top left corner, and a larger A to its right.",
        .otherwise = "If the F is upside down, the top dot is D0. If the A is missing, the width "
                     "is counted minus one, as on the GP1202B02C.",
        .script = START "cursor at 16,0\n"
                        "memory write at 0,0 size 8x8 data " VFD_SELFTEST_F_TOP_D7 "\n"
                        "raw 41",
    },
    /* Under the other reading, the picture is 8 or 9 dots wide, and the rest is printed. */
    {
        .name = "right-edge",
        .assumption = "A picture's command has its width, not its right edge.",
        .look_for = "An F with two lines to its right, and no row of As.",
        .otherwise = "That number is the right edge. Until the tools know that, draw pictures only "
                     "at x = 0.",
        .script = START "cursor at 0,16\n"
                        "memory write at 8,0 size 16x8 data " VFD_SELFTEST_F_TOP_D7 "\n"
                        "data 41 41 41 41 41 41 41 41",
    },
    /* Under the other reading, the picture is 24 dots high, and the spaces complete it. */
    {
        .name = "bottom-row",
        .assumption = "The last byte of a picture's command is its bottom row, not its height.",
        .look_for = "One whole, upright F at the left edge, just below the middle.",
        .otherwise = "That byte is the height minus one. Until the tools know that, draw pictures "
                     "only at y = 0.",
        .script = START "memory write at 0,16 size 8x8 data " VFD_SELFTEST_F_TOP_D7 "\n"
                        "repeat 16\n"
                        "raw 20\n"
                        "end",
    },
    {
        .name = "flow",
        .assumption = "The module keeps up with whole pictures at full speed.",
        .look_for = "The word Complete, and no row of As. The pictures go to the hidden memory.",
        .otherwise = "It loses bytes. Use RTS/CTS, and an adapter that obeys it.",
        .script = START "cursor at 0,16\n"
                        "repeat 16\n"
                        "memory write at 160,0 size 160x32\n" WHOLE_DISPLAY_OF_AS "end\n"
                        "text \"Complete\" at 0,0",
    },
    {GP12X2_SELFTEST_WRAP(START)},
    {
        .name = "reset",
        .assumption = "A reset switches the display on, and the next command may follow at once.",
        .look_for = "The word Reset.",
        .otherwise = "Put `wait 100ms` after `reset`, and `power on`.",
        .script = START "power off\n"
                        "reset\n"
                        "text \"Reset\" at 0,0",
    },
    {
        .name = "brightness",
        .assumption = "There are five levels of brightness, and level 0 is dark.",
        .look_for =
            "The digits 1 to 4 in turn, each brighter than the last, after 2 s of darkness.",
        .otherwise = "The percentages of `brightness` are wrong. Use the levels 0 to 4.",
        .script = START LEVEL(0) LEVEL(1) LEVEL(2) LEVEL(3) LEVEL(4),
    },
    {
        .name = "languages",
        .assumption = "The four built-in fonts are those of the GP1202B02C.",
        .look_for = "The same characters as in the picture, in another typeface.",
        .otherwise = "Use labels for the languages that are wrong.",
        .script = START GP12X2_SELFTEST_LANGUAGES,
    },
    {
        .name = "flip",
        .assumption = "The memory is wider than the display, and holds a second page.",
        .look_for = "Page 2, and no other text.",
        .otherwise = "Do not use `page` or `flip`.",
        .script = START "text \"Page 1\" at 0,0\n"
                        "page 2\n"
                        "text \"Page 2\" at 48,8\n"
                        "flip",
    },
    {
        .name = "scroll",
        .assumption =
            "A scroll box has its true width, needs no height, and outlasts other commands.",
        .look_for = "The text keeps moving all the way from the right bar to the left bar, above "
                    "the word Still.",
        .otherwise = "Put `scroll` last in a script, and describe what you saw.",
        .script = START SCROLL "text \"|\" at 24,0\n"
                               "text \"|\" at 128,0\n"
                               "text \"Still\" at center,16",
        .preview_ms = 1900,
    },
    {
        .name = "scroll-language",
        .assumption = "Text that scrolls keeps its language when another is chosen.",
        .look_for = "Two Japanese characters as in the picture move left, above two Korean ones.",
        .otherwise = "Use one language while text scrolls.",
        .script = START "language japanese\n"
                        "scroll \"かな\" at 0,0\n"
                        "language korean\n"
                        "text \"환영\" at 0,16",
        .preview_ms = 3000,
    },
    {
        .name = "scroll-speed",
        .assumption = "At the slower speed, text moves one dot in 20 ms.",
        .look_for = "Each O takes about 3 s to cross the display.",
        .otherwise = "Previews of `scroll` have the wrong speed.",
        .script = START "scroll \"O\" at 0,0 speed 20ms",
        .preview_ms = 1600,
    },
    {
        .name = "rotate",
        .assumption = "The display can be turned by 180 degrees.",
        .look_for = "The word Turned, upside down at the bottom left.",
        .otherwise = "Do not use `rotate`.",
        .script = START "rotate on\n"
                        "text \"Turned\" at right,0",
    },
    {
        .name = "scroll-stop",
        .assumption = "Stopping a scroll removes its text.",
        .look_for = "Stopped, with nothing above it.",
        .otherwise = "Put `clear` after `scroll-box stop`.",
        .script = START SCROLL "wait 2s\n"
                               "scroll-box stop\n"
                               "text \"Stopped\" at center,16",
    },
    {
        .name = "glyph-scroll",
        .assumption = "User glyphs also appear in text that scrolls.",
        .look_for = "A dark F in a lit box moves left, between A and B.",
        .otherwise = "Scroll only built-in characters.",
        .script = START GLYPH "scroll \"A`B\" at 0,0",
        .preview_ms = 2600,
        .flash_risk = glyph_risk,
    },
    {
        .name = "glyph",
        .assumption = "An 8x16 user glyph replaces the built-in character of its code.",
        .look_for = "An upright dark F in a lit box, between A and B.",
        .otherwise = "Do not use `store: user`.",
        .script = START GLYPH "print \"A`B\"",
        .flash_risk = glyph_risk,
    },
    {
        .name = "glyph-power-off",
        .assumption = "User glyphs are lost at power-off.",
        .look_for = "A small accent between A and B, and no lit box.",
        .otherwise = "They are kept in flash, which each script that defines them wears. Do not "
                     "use `store: user`.",
        .script = "clear\n"
                  "cursor at 0,0\n"
                  "print \"A`B\"",
        .flags = VFD_SELFTEST_CONTINUES | VFD_SELFTEST_POWER_CYCLE,
    },
    {0},
};
