/*
 * The GP1232A02A: 160x32 dots of a 512x32 memory, CJK fonts and no flash, over RS-232. There is no
 * datasheet; docs/modules.md gives the sources.
 */
#ifndef VFD_MODULE_GP1232A02A_GP1232A02A_H
#define VFD_MODULE_GP1232A02A_GP1232A02A_H

#include "module/gp12x2/gp12x2.h"

typedef enum {
    GP1232_SCROLL_STOP = GP12X2_COMMAND_COUNT,
    GP1232_ASK_FIRMWARE,
    GP1232_ROTATE,
    GP1232_GLYPH,
    GP1232_COMMAND_COUNT
} gp1232_command;

enum {
    GP1232_HEIGHT = 32,
    GP1232_TEXT_HEIGHT = 16,
    GP1232_SCROLL_TEXT_LIMIT = 148,
    GP1232_ROTATED = 0x72,
    GP1232_UPRIGHT = 0x6E,
};

extern const vfd_module vfd_gp1232a02a;
extern const vfd_command gp1232_commands[GP1232_COMMAND_COUNT];
extern const vfd_draw_ops gp1232_draw_ops;
extern const vfd_plan_ops gp1232_plan_ops;
extern const vfd_selftest_step gp1232_selftest[];
extern const char gp1232a02a_firmware[]; /* from driver.c */

#endif
