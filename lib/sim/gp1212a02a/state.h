/* The simulated GP1212A02A's RAM, and its parts, one for each group of the datasheet's commands. */
#ifndef VFD_SIM_GP1212A02A_STATE_H
#define VFD_SIM_GP1212A02A_STATE_H

#include "module/gp1212a02a/gp1212a02a.h"
#include "sim/model.h"

enum { GP1212_WIDTH = 256, GP1212_HEIGHT = 64, GP1212_ROWS = 8, GP1212_BOXES = 3 };

typedef struct {
    bool reverse, blink;
    vfd_magnify magnify;
} gp1212_style;

typedef struct {
    vfd_rect area; /* its width is 0 until it is set */
    vfd_size cell;
    vfd_point cursor; /* in cells, from 0 */
} gp1212_text_box;

typedef struct {
    vfd_rect area; /* its width is 0 until it is set */
    int32_t text_height, lines;
    uint8_t text[GP1212_ROWS][GP1212_SCROLL_TEXT_LIMIT];
    size_t text_size[GP1212_ROWS];
    bool has_picture;
    int32_t sector; /* 0 for the data memory */
    int32_t address, ys, width;
    bool running, shows_text;
    int64_t started;
    int32_t times, ms_a_dot, gap;
} gp1212_scroll;

typedef struct {
    bool set, shown, twelve_hours, weekday;
    int64_t week_started; /* on the simulator's clock */
    vfd_rect area;
} gp1212_clock;

typedef struct {
    uint8_t window_dots[GP1212_WIDTH * GP1212_HEIGHT];
    uint8_t blinking_dots[GP1212_WIDTH * GP1212_HEIGHT];
    uint8_t memory_dots[GP1212_MEMORY_WIDTH * GP1212_HEIGHT];
    vfd_raster window, blinking, memory;
    int32_t level, blink_ms;
    bool powered, power_was_switched;
    int64_t power_switched;

    bool cursor_in_memory;
    vfd_point cursor;
    int32_t text_height;
    gp1212_style style;
    sim_fonts fonts;

    /* Index 0 of the boxes stands for none. */
    gp1212_text_box text_boxes[GP1212_BOXES + 1];
    vfd_rect bmp_boxes[GP1212_BOXES + 1];
    int32_t text_box, bmp_box;
    gp1212_style text_box_style, bmp_box_style;
    gp1212_scroll scroll;
    gp1212_clock clock;
    bool under_scroll, under_clock; /* the command being executed has lit a dot there */

    size_t macro_at;
    int64_t macro_due, round_started;
    bool in_macro; /* the command being executed is the macro's */
} gp1212_state;

void gp1212_text_execute(vfd_sim *sim, const vfd_call *call);
void gp1212_bitmap_execute(vfd_sim *sim, const vfd_call *call);
void gp1212_scroll_execute(vfd_sim *sim, const vfd_call *call);
void gp1212_clock_execute(vfd_sim *sim, const vfd_call *call);
void gp1212_flash_rom_execute(vfd_sim *sim, const vfd_call *call);

void gp1212_scroll_render(vfd_sim *sim, vfd_raster *display);
void gp1212_clock_render(vfd_sim *sim, vfd_raster *display);

void gp1212_macro_start(vfd_sim *sim);
void gp1212_macro_play(vfd_sim *sim, int64_t until);

int64_t gp1212_scroll_due(vfd_sim *sim);
vfd_text_cursor gp1212_text_cursor(const vfd_sim *sim);
vfd_dirty_state gp1212_dirty_state(const vfd_sim *sim);

/* The narrow cell of a font size's code. */
vfd_size gp1212_cell(int32_t size_code);

/* The dots of the character `code` in text of this height: the user's glyph, or a substitute. */
void gp1212_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out);

/* Sets one dot of the window. */
void gp1212_put(gp1212_state *state, vfd_point at, bool lit, const gp1212_style *style);

/* Darkens part of the window. */
void gp1212_darken(gp1212_state *state, vfd_rect area);

/* Reports `what` if it is not wholly on the display, and says whether it is. */
bool gp1212_check_on_display(vfd_sim *sim, const char *what, vfd_rect area);

/* Reports an area that is not wholly in the data memory. */
void gp1212_check_in_memory(vfd_sim *sim, vfd_rect area);

/* Reports a write straight to the window while a box is selected, which real modules tolerate. */
void gp1212_check_deselected(vfd_sim *sim);

/* One dot of a picture in FROM; past the sector's end it is dark. */
bool gp1212_flash_rom_dot(const vfd_sim *sim, int32_t sector, int32_t address, int32_t ys,
                          vfd_point dot);

/* Fills `area` from FROM. The three `fields` are the sector, the address and YS. */
void gp1212_flash_rom_copy(const vfd_sim *sim, const int32_t *fields, vfd_raster *raster,
                           vfd_rect area);

/* Reports a picture of this size that does not end within its sector, or is lower than `ys`. */
void gp1212_check_in_sector(vfd_sim *sim, int32_t address, int32_t ys, vfd_size size);

#endif
