/* The GP1219A01A: 256x64 dots of a 256x128 memory, over USB, with no flash and no font. */
#ifndef VFD_MODULE_GP1219A01A_GP1219A01A_H
#define VFD_MODULE_GP1219A01A_GP1219A01A_H

#include "module/draw.h"
#include "module/plan.h"
#include "module/selftest.h"

/* The rows of the command table, in the order of the datasheet's section 4. */
typedef enum {
    GP1219_CLEAR,
    GP1219_DIMMING,
    GP1219_WRITE,
    GP1219_VIEW,
    GP1219_SCREEN_MODE,
    GP1219_SCROLL_LINE,
    GP1219_SCROLL_MODE,
    GP1219_SCROLL_RELEASE,
    GP1219_SCROLL_ROW,
    GP1219_SCROLL_START,
    GP1219_DESCRIPTORS,
    GP1219_DESCRIPTORS_BLINK,
    GP1219_ASK_FIRMWARE,
    GP1219_ASK_MODEL,
    GP1219_ASK_POWER,
    GP1219_COMMAND_COUNT
} gp1219_command;

enum {
    GP1219_MEMORY_HEIGHT = 128,
    GP1219_FOUR_ROWS = 0x32,
    GP1219_DESCRIPTORS_ABOVE = 0x33,
    GP1219_DESCRIPTOR_COUNT = 20,
};

extern const vfd_module vfd_gp1219a01a;
extern const vfd_command gp1219_commands[GP1219_COMMAND_COUNT];
extern const vfd_draw_ops gp1219_draw_ops;
extern const vfd_plan_ops gp1219_plan_ops;
extern const vfd_selftest_step gp1219_selftest[];
extern const char gp1219a01a_firmware[]; /* the text of driver.c */

#endif
