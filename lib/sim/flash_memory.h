/* What a simulated module keeps without power. Erasing gives FFh; writing only clears bits. */
#ifndef VFD_SIM_FLASH_MEMORY_H
#define VFD_SIM_FLASH_MEMORY_H

#include "module/assets.h"

enum { SIM_CELLS = 7, SIM_SLOTS = 16, SIM_GLYPH_BYTES = 128 };

/* An erased code marks a free slot. */
typedef struct {
    uint8_t code[2]; /* high byte first */
    uint8_t bytes[SIM_GLYPH_BYTES];
} sim_glyph;

/* For each of the module's cells, the glyphs in the order in which they were defined. */
typedef struct {
    sim_glyph slots[SIM_CELLS][SIM_SLOTS];
} sim_fonts;

typedef struct {
    uint8_t boots;     /* 0 or 1, or erased if there is no macro */
    uint8_t length[2]; /* low byte first */
    uint8_t body[UINT16_MAX];
} sim_macro;

typedef struct {
    uint8_t sectors[VFD_SECTOR_LIMIT][VFD_SECTOR_SIZE];
    sim_fonts fonts;
    sim_macro macro;
} sim_flash;

void sim_erase(void *area, size_t size);

/* Writes as flash does. False if a bit could not be set, because it was not erased. */
bool sim_program(void *area, vfd_bytes bytes);

/* The bytes of the user glyph with this code in the module's cell number `cell`, or NULL. */
const uint8_t *sim_fonts_find(const sim_fonts *fonts, size_t cell, int32_t code);

/* Defines or replaces a glyph. False if the oldest had to go to make room. */
bool sim_fonts_define(sim_fonts *fonts, size_t cell, int32_t code, vfd_bytes bytes);

/* Empty if there is no macro. */
vfd_bytes sim_macro_body(const sim_macro *macro);

bool sim_flash_holds(const sim_flash *flash, const vfd_contents *contents);

/* The area without its trailing erased bytes. */
vfd_bytes sim_written_part(const void *area, size_t size);

#endif
