/* The GP1202B02C: 160x64 dots of a 512x64 memory, CJK fonts and FROM; USB, and no replies. */
#ifndef VFD_MODULE_GP1202B02C_GP1202B02C_H
#define VFD_MODULE_GP1202B02C_GP1202B02C_H

#include "module/gp12x2/gp12x2.h"

/* Its own rows of the command table. Those after GP1202_FROM_OPEN need FROM register mode. */
typedef enum {
    GP1202_BLINK = GP12X2_COMMAND_COUNT,
    GP1202_LOAD,
    GP1202_TEXT_SIZE,
    GP1202_USER_GLYPHS,
    GP1202_WIDE_USER_GLYPH,
    GP1202_SCROLL_FASTEST,
    GP1202_FROM_OPEN,
    GP1202_FROM_CLOSE,
    GP1202_SECTOR_DEFINE,
    GP1202_GLYPHS_16X16,
    GP1202_GLYPHS_8X16,
    GP1202_GLYPHS_6X8,
    GP1202_ERASE_SECTORS,
    GP1202_ERASE_GLYPHS,
    GP1202_COMMAND_COUNT
} gp1202_command;

enum {
    GP1202_SIZE_16 = 0,
    GP1202_SIZE_8 = 1,
    GP1202_BLINK_REVERSE = 1,
    GP1202_HEIGHT = 64,
    GP1202_SCROLL_TEXT_LIMIT = 64,
    GP1202_FIRST_WIDE_GLYPH = 0xFEA1,
};

extern const vfd_module vfd_gp1202b02c;
extern const vfd_command gp1202_commands[GP1202_COMMAND_COUNT];
extern const vfd_draw_ops gp1202_draw_ops;
extern const vfd_plan_ops gp1202_plan_ops;
extern const vfd_selftest_step gp1202_selftest[];
extern const char gp1202b02c_firmware[]; /* the text of driver.c */

/* The cell whose glyphs one of the three GP1202_GLYPHS commands defines. */
const vfd_cell *gp1202_cell_of(int32_t define);

#endif
