#include "module/m202sd16la/m202sd16la.h"

/* Prints the 16 codes whose first hexadecimal digit is `h`, on one line. */
#define CODE_ROW(line, h)                                                                          \
    "cursor at 0," #line "\nprint \"" #h "0 \\x" #h "0\\x" #h "1\\x" #h "2\\x" #h "3\\x" #h        \
    "4\\x" #h "5\\x" #h "6\\x" #h "7\\x" #h "8\\x" #h "9\\x" #h "A\\x" #h "B\\x" #h "C\\x" #h      \
    "D\\x" #h "E\\x" #h "F\"\n"
#define CODE_PAGE(first, second) "clear\n" CODE_ROW(0, first) CODE_ROW(1, second) "wait 4s\n"

const vfd_selftest_step m202_selftest[] = {
    {
        .name = "text",
        .assumption = "The module takes pairs of bytes in SPI mode 3.",
        .look_for = "Two lines of text.",
        .otherwise = "Check the jumpers and the level shifter, and try a lower --spi-rate.",
        .script = "clear\n"
                  "brightness 100%\n"
                  "text \"Self-test\" at 0,0\n"
                  "text \"Line 2\" at 0,1",
    },
    {
        .name = "ascii",
        .assumption = "5Ch and 7Eh are as in ASCII.",
        .look_for = "A backslash and a tilde.",
        .otherwise =
            "This variant has another font. Give the product a font with these two characters.",
        .script = "clear\n"
                  "text \"\\\\ ~\" at 0,0",
    },
    {
        .name = "glyphs",
        .assumption = "D4 is the left dot of a user glyph.",
        .look_for = "An upright dark F in a lit cell.",
        .otherwise = "Pictures and fonts will be mirrored.",
        .script = "clear\n"
                  "text \"\\u{E000}\" at 0,0 font user5x8",
        .flags = VFD_SELFTEST_WRITES,
    },
    {
        .name = "read-back",
        .assumption = "The glyphs can be read back from RAM.",
        .otherwise = "Do not use --read-back, or try --spi-three-wire or a lower --spi-rate.",
        .flags = VFD_SELFTEST_WRITES | VFD_SELFTEST_READS_BACK,
    },
    {
        .name = "upper-codes",
        .assumption = "The codes from 80h have characters, which the tools do not use.",
        .look_for = "Four pages of characters, each for 4 s. Please send photographs of them with "
                    "the report.",
        .otherwise = "Use only ASCII and user glyphs.",
        .script = CODE_PAGE(8, 9) CODE_PAGE(A, B) CODE_PAGE(C, D) CODE_PAGE(E, F),
        .flags = VFD_SELFTEST_NO_PREVIEW | VFD_SELFTEST_QUESTION,
    },
    {0},
};
