/* What the simulated GP1202B02C and GP1232A02A share: the memory, the settings and text. */
#ifndef VFD_SIM_GP12X2_H
#define VFD_SIM_GP12X2_H

#include "module/gp12x2/gp12x2.h"
#include "sim/model.h"

enum { GP12X2_HEIGHT_LIMIT = 64 };

/* The first member of each model's state. */
typedef struct {
    uint8_t dots[GP12X2_MEMORY_WIDTH * GP12X2_HEIGHT_LIMIT];
    vfd_raster memory;
    int32_t level, view;
    bool powered;
    vfd_point cursor;
    int32_t language, text_height;
    /* The model's own: draws a user glyph or, through gp12x2_draw_character(), a built-in one. */
    void (*character)(vfd_sim *sim, int32_t code, int32_t height, sim_character *out);

    vfd_rect scroll_box;
    uint8_t scroll_text[UINT8_MAX];
    size_t scroll_size;
    int32_t scroll_language; /* that was in force when the scroll started */
    int32_t ms_a_dot;
    bool scrolling;
    int64_t scroll_started;
} gp12x2_state;

/* Sets up the shared state, which has just been zeroed. */
void gp12x2_power_on(vfd_sim *sim);

/* Executes any gp12x2_command but the reset, at the time `now`. */
void gp12x2_execute(vfd_sim *sim, const vfd_call *call, int64_t now);

/* Draws the columns of an area whose x, y, width and height are `values`, as far as there are
 * bytes. */
void gp12x2_put_columns(vfd_sim *sim, const int32_t *values, vfd_bytes bytes);

/* Prints a VFD_PRINTS call at the cursor. */
void gp12x2_print(vfd_sim *sim, const vfd_call *call);

/* Draws `user_glyph`, or if that is NULL, the code's character in the present language. */
void gp12x2_draw_character(vfd_sim *sim, int32_t code, int32_t height, const uint8_t *user_glyph,
                           sim_character *out);

/* Draws the scroll box as it is at the time `now`. */
void gp12x2_draw_scroll(vfd_sim *sim, int64_t now, vfd_raster *target);

/* For sim_model. */
int64_t gp12x2_scroll_due(vfd_sim *sim);

/* Copies the visible part of the memory. */
void gp12x2_copy_view(const vfd_sim *sim, vfd_raster *display, bool reversed);

#endif
