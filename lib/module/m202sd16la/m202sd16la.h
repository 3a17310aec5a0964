/*
 * The M202SD16LA: 20x2 character cells of 5x8 dots, with eight user glyphs in RAM. Its commands
 * are the byte pairs of its serial mode: a start byte, then an instruction or data.
 */
#ifndef VFD_MODULE_M202SD16LA_M202SD16LA_H
#define VFD_MODULE_M202SD16LA_M202SD16LA_H

#include "module/draw.h"
#include "module/plan.h"
#include "module/selftest.h"

/* The rows of the command table, in the order of the datasheet's section 4-4. */
typedef enum {
    M202_CLEAR,
    M202_HOME,
    M202_ENTRY_MODE,
    M202_DISPLAY,
    M202_SHIFT,
    M202_BRIGHTNESS,
    M202_FUNCTION_SET,
    M202_CGRAM_ADDRESS,
    M202_DDRAM_ADDRESS,
    M202_READ_ADDRESS,
    M202_WRITE,
    M202_READ,
    M202_COMMAND_COUNT
} m202_command;

enum {
    M202_COLUMNS = 20,
    M202_LINES = 2,
    M202_LINE_MEMORY = 40,
    M202_SLOTS = 8,
    M202_GLYPH_BYTES = 8,
    M202_ROW_MASK = 0x1F,
};

extern const vfd_module vfd_m202sd16la;
extern const vfd_command m202_commands[M202_COMMAND_COUNT];
extern const vfd_draw_ops m202_draw_ops;
extern const vfd_plan_ops m202_plan_ops;
extern const vfd_selftest_step m202_selftest[];
extern const char m202sd16la_firmware[]; /* the text of driver.c */

#endif
