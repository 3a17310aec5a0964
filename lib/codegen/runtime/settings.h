/*
 * The macros that vfdflash generates in place of this file. The values here are only examples, with
 * which the build compiles and lints the runtime.
 */
#pragma once

#include <stdint.h>

/* vfdflash resolves each `#if` on one of these two, and does not define them. */
#ifndef ASSETS_WITH_SOURCE
#define ASSETS_WITH_SOURCE 1
#endif
#define ASSETS_WITH_INSTALLER 1

#define ASSETS_WIDTH 256
#define ASSETS_HEIGHT 64
#define ASSETS_LEVELS 6

/* The dots in one unit of position, and the dots between two addressable rows. */
#define ASSETS_X_UNIT 1
#define ASSETS_Y_UNIT 1
#define ASSETS_Y_STEP 8
/* The bytes of one unit's width and 8 rows. */
#define ASSETS_UNIT_BYTES 1
/* How long the module takes no bytes after power-on. */
#define IMPL_POWER_ON_MS 500
/* The code that selects the character set of the built-in fonts. */
#define IMPL_CHARSET 0
/* 1 if the product has a field or a proportional font, which need the module's data memory. */
#define IMPL_RESERVES_MEMORY 1
/* On a character module: a bit for each user glyph that a font has. */
#define IMPL_GLYPHS_OF_FONTS 0x03u
