#pragma once

#include "interface.h"

/* The product's tables, and the implementation. */

#if ASSETS_WITH_SOURCE
#ifdef __GNUC__
#define IMPL_UNUSED __attribute__((unused))
#else
#define IMPL_UNUSED
#endif

/* Tables are only read through IMPL_LOAD, because on AVR they may be in program memory. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define ASSETS_PROGMEM PROGMEM
#define IMPL_LOAD(variable, table) memcpy_P(&(variable), (table), sizeof(*(table)))
#define IMPL_TABLES_ARE_ADDRESSABLE 0
#else
#define ASSETS_PROGMEM
#define IMPL_LOAD(variable, table) ((variable) = *(table))
#define IMPL_TABLES_ARE_ADDRESSABLE 1
#endif
#define ASSETS_TABLE static const IMPL_UNUSED ASSETS_PROGMEM
#else
#define IMPL_LOAD(variable, table) ((variable) = *(table))
#define IMPL_TABLES_ARE_ADDRESSABLE 1
#define ASSETS_TABLE static const IMPL_UNUSED
#endif
#define IMPL_FUNCTION static inline IMPL_UNUSED

/* Consecutive characters of a font. A run ends at the next one's `index`. */
typedef struct {
    uint32_t character; /* the first */
    size_t index;       /* of its entry */
} impl_run;

/* A font's glyphs in a few bytes each. */
typedef struct impl_packed_glyphs {
    const impl_run *runs;
    size_t run_count;
    /*
     * For each glyph, low byte first: (location - base) << width_bits | width. A location is a
     * code, an offset in `dots`, or sector << 16 | address.
     */
    const uint8_t *entries;
    uint32_t base;
    uint8_t entry_size;  /* in bytes */
    uint8_t width_bits;  /* 0 in a cell font */
    const uint8_t *dots; /* of glyphs that the firmware sends; otherwise NULL */
    /* NULL, except in a built-in font: the fonts that fill its gaps, and then NULL. */
    const assets_font *const *fallbacks;
} impl_packed_glyphs;

/* In a built-in character's location: while user glyphs are on, one of them has this code. */
#define IMPL_CODE_IS_SHARED 0x10000UL
#if ASSETS_WITH_INSTALLER

enum {
    IMPL_INSTALL_QUERY = 1,        /* the module replies; the first query is the handshake */
    IMPL_INSTALL_EXCLUSIVE = 2,    /* nothing but that reply may come */
    IMPL_INSTALL_NEEDS_REPLIES = 4 /* left out if the port cannot read */
};

typedef struct {
    uint32_t size;           /* of its bytes */
    uint16_t ms;             /* the timeout of a query; otherwise a wait */
    uint16_t unconfirmed_ms; /* the wait if the port cannot read */
    uint16_t quiet_ms;       /* of silence that must follow the reply */
    uint8_t flags;
} impl_install_step;
#endif
