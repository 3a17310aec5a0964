/* What the GP1202B02C and the GP1232A02A share: most commands, the memory and the fonts. */
#ifndef VFD_MODULE_GP12X2_GP12X2_H
#define VFD_MODULE_GP12X2_GP12X2_H

#include "module/draw.h"
#include "module/plan.h"
#include "module/selftest.h"

/* The first rows of both command tables. Each model numbers its own from GP12X2_COMMAND_COUNT. */
typedef enum {
    /* The same bytes on both; see shared_commands.h. */
    GP12X2_RESET,
    GP12X2_CLEAR,
    GP12X2_DIMMING,
    GP12X2_POWER,
    GP12X2_VIEW,
    GP12X2_CURSOR,
    GP12X2_LANGUAGE,
    GP12X2_NARROW_CHARACTER,
    GP12X2_WIDE_CHARACTER,
    GP12X2_SCROLL_TEXT,
    GP12X2_SCROLL_START,
    /* The same first fields, which each model encodes in its own way. */
    GP12X2_WRITE,        /* x, y, width, height */
    GP12X2_SCROLL_BOX,   /* x, y, width */
    GP12X2_SCROLL_SPEED, /* milliseconds a dot */
    GP12X2_COMMAND_COUNT
} gp12x2_command;

enum {
    GP12X2_WIDTH = 160,
    GP12X2_MEMORY_WIDTH = 512,
    GP12X2_LEVELS = 5,
    GP12X2_SLOTS = 16,
    GP12X2_FASTEST_MS = 10,
};

/* The values of the language command. */
enum {
    GP12X2_SIMPLIFIED,
    GP12X2_TRADITIONAL,
    GP12X2_JAPANESE,
    GP12X2_KOREAN,
    GP12X2_CHARSET_COUNT
};

extern const int32_t gp12x2_brightness[GP12X2_LEVELS];
extern const vfd_choice gp12x2_off_on[], gp12x2_languages[];

/* Where a script chooses none and several suit a text equally, it gets the first. */
extern const vfd_charset gp12x2_chinese_first[GP12X2_CHARSET_COUNT];
extern const vfd_charset gp12x2_japanese_first[GP12X2_CHARSET_COUNT];

/* For the vfd_cell of one-byte user glyphs. */
extern const vfd_code_range gp12x2_narrow_codes[], gp12x2_narrow_spares[];

/* Operations of vfd_draw_ops. `write` draws from the bitmap's data. */
void gp12x2_clear(vfd_emitter *out);
void gp12x2_set_brightness(vfd_emitter *out, int32_t level);
void gp12x2_view(vfd_emitter *out, vfd_point origin);
void gp12x2_write(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap);

/* Selects the text's character set, if it has one. */
void gp12x2_set_language(vfd_emitter *out, const vfd_coded_text *text);

/* Checks that the module can scroll this, and gives the time for a dot; or 0 after an error. */
int32_t gp12x2_check_scroll(vfd_emitter *out, const vfd_scroll *what);

/* For a self-test: the members of a step, whose script begins with `start`. */
#define GP12X2_SELFTEST_WRAP(start)                                                                \
    .name = "wrap", .assumption = "Text wraps from the right end of the memory to its left.",      \
    .look_for = "The word Wrap at the left edge, with only the right half of its W.",              \
    .otherwise = "The header's text is wrong where it is clipped at the left.",                    \
    .script = start "cursor at 508,0\nprint \"Wrap\""

/* For a self-test: a word in each language. */
#define GP12X2_SELFTEST_LANGUAGES                                                                  \
    "language simplified-chinese\ntext \"欢迎\" at 0,0\n"                                        \
    "language traditional-chinese\ntext \"歡迎\" at 36,0\n"                                      \
    "language japanese\ntext \"かな\" at 72,0\n"                                                 \
    "language korean\ntext \"환영\" at 112,0\n"

#endif
