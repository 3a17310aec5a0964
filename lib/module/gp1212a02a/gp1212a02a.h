/* The GP1212A02A: 256x64 dots, four sectors, user fonts and a macro, over RS-232, USB or I2C. */
#ifndef VFD_MODULE_GP1212A02A_GP1212A02A_H
#define VFD_MODULE_GP1212A02A_GP1212A02A_H

#include "module/draw.h"
#include "module/plan.h"
#include "module/selftest.h"

/* The rows of the command table, in the order of the datasheet's section 4. */
typedef enum {
    GP1212_CLEAR,
    GP1212_DIMMING,
    GP1212_RESET,
    GP1212_POWER,
    GP1212_WINDOW_WRITE,
    GP1212_MEMORY_WRITE,
    GP1212_WINDOW_CURSOR,
    GP1212_MEMORY_CURSOR,
    GP1212_FONT_SIZE,
    GP1212_ASCII,
    GP1212_KATAKANA,
    GP1212_KANJI_LOW,
    GP1212_KANJI_HIGH,
    GP1212_TEXT_STYLE,
    GP1212_CLOCK_SET,
    GP1212_CLOCK_SHOW,
    GP1212_CLOCK_HIDE,
    GP1212_TEXT_BOX,
    GP1212_TEXT_BOX_SELECT,
    GP1212_TEXT_BOX_STYLE,
    GP1212_TEXT_BOX_CLEAR,
    GP1212_BACKSPACE,
    GP1212_LINE_FEED,
    GP1212_CARRIAGE_RETURN,
    GP1212_DELETE_TO_END,
    GP1212_TEXT_BOX_HOME,
    GP1212_TEXT_BOX_CURSOR,
    GP1212_TEXT_BOX_FAR_CURSOR,
    GP1212_BMP_BOX,
    GP1212_BMP_BOX_SELECT,
    GP1212_BMP_BOX_CLEAR,
    GP1212_BMP_BOX_STYLE,
    GP1212_BMP_BOX_COPY,
    GP1212_BMP_BOX_LOAD,
    GP1212_BMP_BOX_WRITE,
    GP1212_SCROLL_BOX,
    GP1212_SCROLL_FONT,
    GP1212_SCROLL_TEXT,
    GP1212_SCROLL_MEMORY,
    GP1212_SCROLL_PICTURE,
    GP1212_SCROLL_START,
    GP1212_SCROLL_STOP,
    GP1212_SECTOR_DEFINE,
    GP1212_SECTOR_ERASE,
    GP1212_MEMORY_LOAD,
    GP1212_GLYPH,
    GP1212_WIDE_GLYPH,
    GP1212_GLYPHS_STORE,
    GP1212_GLYPHS_TRANSFER,
    GP1212_GLYPHS_DELETE,
    GP1212_MACRO_DEFINE,
    GP1212_MACRO_DELETE,
    GP1212_MACRO_START,
    GP1212_MACRO_STOP,
    GP1212_MACRO_WAIT,
    GP1212_ID,
    GP1212_BLINK,
    GP1212_COMMAND_COUNT
} gp1212_command;

/* Most choices are the ASCII digits. Font size 30h + n is the module's cell n. */
enum {
    GP1212_FIRST = 0x30,
    GP1212_NO_BOX = 0x30,
    GP1212_DOWN = 0x30,
    GP1212_RIGHT = 0x31,
    GP1212_NORMAL = 0x30,
    GP1212_REVERSE = 0x31,
    GP1212_BLINKING = 0x32,
    GP1212_SCROLLS_TEXT = 0x30,
    GP1212_SCROLLS_PICTURE = 0x31,
    GP1212_MANUAL = 0x30,
    GP1212_BOOT = 0x31,
    GP1212_CLOCK_12H = 1,
    GP1212_MEMORY_WIDTH = 2560,
    GP1212_SCROLL_TEXT_LIMIT = 100,
    /* Where text with bitmap glyphs is composed in data memory, to be scrolled from there. */
    GP1212_SCROLL_MEMORY_X = 256,
    GP1212_SCROLL_MEMORY_WIDTH = 1984,
    GP1212_CELL_COUNT = 7,
    GP1212_SLOTS = 16,
};

extern const vfd_module vfd_gp1212a02a;
extern const vfd_command gp1212_commands[GP1212_COMMAND_COUNT];
extern const vfd_draw_ops gp1212_draw_ops;
extern const vfd_plan_ops gp1212_plan_ops;
extern const vfd_selftest_step gp1212_selftest[];
extern const char gp1212a02a_firmware[]; /* the text of driver.c */

/* Undoes what a macro that was stopped in the middle of drawing may have left in force. */
void gp1212_tidy(vfd_emitter *out);

#endif
