/*
 * The internal tables that vfdflash generates in place of this file, after those of the assets. The
 * sizes here are only examples.
 */
#pragma once

#include "tables.h"

extern const assets_screen assets_start_screen;
extern const assets_screen assets_clear_screen;
/* The brightness command for each level. */
extern const uint8_t assets_level_bytes[ASSETS_LEVELS * 4];
/* Erased flash, whose dots are all lit. Its sector is 0 if there is none. */
extern const assets_bitmap assets_impl_lit_area;
/* The dots of all bitmaps and glyphs. It is NULL on a module with flash. */
extern const uint8_t *const assets_impl_host_bytes;

extern const uint8_t assets_install_bytes[];
extern const impl_install_step assets_install_steps[8];
/* The form of the module's reply, in which ? is any printable character. Empty if it has none. */
extern const uint8_t assets_install_reply[];
