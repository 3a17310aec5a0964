/* The rows that are the same in the command tables of the GP1202B02C and the GP1232A02A. */
#ifndef VFD_MODULE_GP12X2_SHARED_COMMANDS_H
#define VFD_MODULE_GP12X2_SHARED_COMMANDS_H

#include "module/gp12x2/gp12x2.h"

/* clang-format off */
/* Bits above a field's own are ignored. */
#define X_FIELD {"x", 2, 2, .bits = 9, .max = GP12X2_MEMORY_WIDTH - 1}
#define POSITION(rows) X_FIELD, {"y", 4, .bits = 3, .max = (rows) - 8, .step = 8}
#define SWITCH(name, list) .ignored = {[2] = 0xFE}, .fields = {{name, 2, .bits = 1, .choices = (list)}}

#define GP12X2_ROWS(rows, scroll_text_limit) \
    [GP12X2_RESET] = {"Software reset", "reset", VFD_HEAD(0x1B, 0x0B), .traits = VFD_RESETS}, \
    [GP12X2_CLEAR] = {"Memory map clear", "clear", VFD_HEAD(0x1B, 0x0C)}, \
    [GP12X2_DIMMING] = {"Dimming set", "brightness {level}", \
        VFD_HEAD(0x1B, 0x20, 0), .fields = {{"level", 2, .max = GP12X2_LEVELS - 1}}}, \
    [GP12X2_POWER] = {"VFD power", "power {state}", \
        VFD_HEAD(0x1B, 0x21, 0), SWITCH("state", gp12x2_off_on)}, \
    [GP12X2_VIEW] = {"Display position set", "view from {x}", \
        VFD_HEAD(0x1B, 0x22, 0, 0), .ignored = {[2] = 0xFE}, .fields = {X_FIELD}}, \
    [GP12X2_CURSOR] = {"Cursor position set", "cursor at {x},{y}", \
        VFD_HEAD(0x1B, 0x30, 0, 0, 0), .ignored = {[2] = 0xFE, [4] = 0xF8}, .fields = {POSITION(rows)}}, \
    [GP12X2_LANGUAGE] = {"Language set", "language {language}", \
        VFD_HEAD(0x1B, 0x32, 0), .ignored = {[2] = 0xFC}, .traits = VFD_SETS_CHARSET, \
        .fields = {{"language", 2, .bits = 2, .choices = gp12x2_languages}}}, \
    [GP12X2_NARROW_CHARACTER] = {"Character", VFD_HEAD(0), \
        .fields = {VFD_CODE_BYTE(0, 0x20, 0x7F)}, .traits = VFD_PRINTS}, \
    [GP12X2_WIDE_CHARACTER] = {"Character", VFD_HEAD(0, 0), \
        .fields = {VFD_CODE_BYTE(0, 0x80, 0xFD), VFD_CODE_BYTE(1, 0x00, 0xFF)}, .traits = VFD_PRINTS}, \
    [GP12X2_SCROLL_TEXT] = {"Text scroll character set", "scroll-box text {text}", \
        VFD_HEAD(0x1B, 0x50, 0), .payload = VFD_PAYLOAD_TEXT, \
        .fields = {{"length", 2, .min = 1, .max = (scroll_text_limit)}}}, \
    [GP12X2_SCROLL_START] = {"Text scroll start", "scroll-box start", VFD_HEAD(0x1B, 0x51)}
/* clang-format on */

/* The payload of GP12X2_WRITE. */
size_t gp12x2_area_size(const int32_t *values);

#endif
