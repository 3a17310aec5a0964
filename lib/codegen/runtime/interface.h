#pragma once

#include "settings.h"
/*
 * Fill in one assets_port, call assets_start() once, and then draw by name:
 *
 *     assets_draw(&port, &assets_bitmap_NAME, x, y);
 *     assets_print(&port, &assets_font_NAME, "UTF-8 text", x, y);
 *     assets_send(&port, &assets_screen_NAME);
 *     assets_set(&port, &assets_field_SCREEN_NAME, "UTF-8 text");
 *
 * The functions come first below, and then this product's assets. All is freestanding C99 and C++,
 * and allocates nothing. Names that start with impl_ are internal.
 */
#include <stddef.h>

#if ASSETS_WITH_SOURCE
#ifdef __cplusplus
#define ASSETS_PUBLIC extern "C"
#else
#define ASSETS_PUBLIC extern
#endif
#else
#ifdef __GNUC__
#define IMPL_UNUSED __attribute__((unused))
#else
#define IMPL_UNUSED
#endif
#define ASSETS_PUBLIC static inline IMPL_UNUSED
#endif

/* How the firmware reaches the module. */
typedef struct {
    /* Sends bytes. `more` says that the same command continues in the next call; USB needs that. */
    void (*write)(void *context, const uint8_t *bytes, size_t size, int more);
    /* Waits until `ms` have passed since the last byte left. May be NULL, to skip all waits. */
    void (*wait)(void *context, uint32_t ms);
    void *context;
#if ASSETS_WITH_INSTALLER
    /* Returns the module's next byte, or -1 after `timeout_ms`, which may be 0. May be NULL. */
    int (*read)(void *context, uint32_t timeout_ms);
#endif
#ifdef IMPL_PORT_STATE
    /* Leave these zero. They record which of a character module's user glyphs are in use. */
    const uint8_t *glyphs[8]; /* the rows of each */
    uint8_t shown[2][20];     /* for each cell, a bit for the glyph that it shows */
    uint8_t of_screens;       /* a bit for each glyph that a screen has taken */
#endif
} assets_port;

/* The types of the assets. Firmware only needs to pass their addresses. */
typedef struct {
    uint32_t address; /* in the sector; or, if that is 0, in the firmware's own bytes */
    uint16_t width;   /* in dots */
    uint8_t height;
    uint8_t ys; /* the bytes from one column to the next; 0 if all is dark */
    uint8_t sector;
} assets_bitmap;

typedef struct {
    assets_bitmap change; /* from the frame before; its width is 0 if there is none */
    uint16_t x, y;
    uint32_t ms;
} assets_frame;

typedef struct {
    const assets_frame *frames;
    size_t count;
} assets_animation;

typedef struct {
    uint32_t character;
    uint32_t place; /* a user glyph's code; or a bitmap's address, plus its sector << 24 */
} assets_glyph;

typedef struct {
    /* In order of their characters; NULL if the font has `packed` instead. */
    const assets_glyph *glyphs;
    size_t count;
    uint8_t width;          /* in dots: of a cell, or of a proportional font's space */
    uint8_t height;         /* in dots: a multiple of 8 */
    uint8_t code_size;      /* in bytes; 0 if the glyphs are bitmaps */
    uint8_t has_dark_space; /* its space is a bitmap with no lit dot */
    const struct impl_packed_glyphs *packed;
} assets_font;

typedef struct {
    uint32_t size; /* of the next command */
    uint32_t ms;   /* to wait after it */
} assets_step;

typedef struct {
    const uint8_t *bytes;
    const assets_step *steps;
    size_t count;
} assets_screen;

typedef struct {
    const assets_font *font;
    uint16_t x, y, width; /* in dots; the height is the font's */
    uint8_t align;        /* 0 is left, 1 center, 2 right */
    uint8_t step;         /* the text starts a multiple of this many dots from the left edge */
    uint8_t reverse, scrolls;
} assets_field;

/*
 * Positions and sizes are those of scripts: dots, or cells on a character module. The functions
 * that draw return 1 if all was shown. They draw nothing and return 0 for a y that the module
 * cannot address, or that puts something above or below the display.
 */

/* Waits for the module to start, and takes it over. Call it first, and again after each reset. */
ASSETS_PUBLIC void assets_start(assets_port *port);

/* Darkens the display. */
ASSETS_PUBLIC void assets_clear(assets_port *port);

/* From 0, the darkest, to ASSETS_LEVELS - 1. Other values count as the nearest of those. */
ASSETS_PUBLIC void assets_brightness(assets_port *port, int level);

/* Sends a screen, keeping its waits. Its fields are empty. */
ASSETS_PUBLIC void assets_send(assets_port *port, const assets_screen *screen);

/* Clips at the left and right, so that a long strip can slide through the display. */
ASSETS_PUBLIC int assets_draw(assets_port *port, const assets_bitmap *bitmap, int32_t x, int32_t y);

/*
 * These darken and light an area whose height is a multiple of 8 dots. They clip at the left and
 * right, but draw nothing if `width` is not from 1 to ASSETS_WIDTH.
 */
ASSETS_PUBLIC int assets_erase(assets_port *port, int32_t x, int32_t y, int32_t width,
                               int32_t height);
ASSETS_PUBLIC int assets_fill(assets_port *port, int32_t x, int32_t y, int32_t width,
                              int32_t height);

/* Draws each frame once, and waits for its time. */
ASSETS_PUBLIC int assets_play(assets_port *port, const assets_animation *animation, int32_t x,
                              int32_t y);

/* Draws frame 0, or the frame after the one last drawn. It does not wait. */
ASSETS_PUBLIC int assets_draw_frame(assets_port *port, const assets_animation *animation,
                                    size_t index, int32_t x, int32_t y);

/* Prints one line of UTF-8, clipped at the left and right. A missing character is a space. */
ASSETS_PUBLIC int assets_print(assets_port *port, const assets_font *font, const char *text,
                               int32_t x, int32_t y);

/*
 * These replace what a field shows: with UTF-8 text, or with a bitmap of the field's height, such
 * as a message. An empty text or NULL clears the field, and stops its scrolling.
 */
ASSETS_PUBLIC int assets_set(assets_port *port, const assets_field *field, const char *text);
ASSETS_PUBLIC int assets_set_label(assets_port *port, const assets_field *field,
                                   const assets_bitmap *label);

/* These only measure. They also work where the tables are in program memory. */
ASSETS_PUBLIC int32_t assets_text_width(const assets_font *font, const char *text);
ASSETS_PUBLIC int32_t assets_width_of(const assets_bitmap *bitmap);
ASSETS_PUBLIC size_t assets_frame_count(const assets_animation *animation);
ASSETS_PUBLIC uint32_t assets_frame_ms(const assets_animation *animation, size_t index);
#if ASSETS_WITH_INSTALLER

/*
 * Writes the product to the module's flash. Call it after the module's power-on and before
 * assets_start(). Returns 1 if the module confirmed every step; it can do that only if the port
 * has `read` and the module has replies. Without `wait`, it sends nothing.
 */
ASSETS_PUBLIC int assets_install(assets_port *port);
#endif
