/* The simulated GP1232A02A. */
#include "module/gp1232a02a/gp1232a02a.h"

#include <string.h>

#include "sim/gp12x2.h"

enum { GLYPH_BYTES = 16 };

typedef struct {
    gp12x2_state shared;
    struct {
        int32_t code; /* 0 in a free slot */
        uint8_t bytes[GLYPH_BYTES];
    } glyphs[GP12X2_SLOTS];
    bool rotated;
} gp1232_state;

static void draw_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out)
{
    const gp1232_state *state = sim->state;
    const uint8_t *user_glyph = NULL;
    for (size_t i = 0; !user_glyph && i < GP12X2_SLOTS; i++) {
        if (state->glyphs[i].code == code) {
            user_glyph = state->glyphs[i].bytes;
        }
    }
    gp12x2_draw_character(sim, code, height, user_glyph, out);
}

static void power_on(vfd_sim *sim)
{
    gp1232_state *state = sim->state;
    memset(state, 0, sizeof *state);
    gp12x2_power_on(sim);
    state->shared.character = draw_character;
}

static void execute(vfd_sim *sim, const vfd_call *call)
{
    static const char version[] = "\00201.20\003"; /* as a real module has given it */
    gp1232_state *state = sim->state;
    const int32_t *values = call->values;
    if (call->id == GP12X2_WRITE && values[1] + values[3] > GP1232_HEIGHT) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the picture runs past the bottom of the memory\nMove it up, or make it lower.");
        return;
    }
    switch (call->id) {
    case GP12X2_RESET:
        power_on(sim);
        break;
    case GP12X2_SCROLL_BOX:
        state->shared.scroll_box = (vfd_rect){values[0], values[1], values[2], GP1232_TEXT_HEIGHT};
        break;
    case GP1232_SCROLL_STOP:
        state->shared.scrolling = false;
        break;
    case GP1232_ASK_FIRMWARE:
        sim_reply(sim, version, strlen(version));
        break;
    case GP1232_ROTATE:
        state->rotated = values[0] == GP1232_ROTATED;
        break;
    case GP1232_GLYPH:
        state->glyphs[values[0]].code = values[1];
        memcpy(state->glyphs[values[0]].bytes, call->payload.data, GLYPH_BYTES);
        break;
    default:
        gp12x2_execute(sim, call, sim->now);
        break;
    }
}

static void rotate(vfd_raster *display)
{
    uint8_t *last = display->dots + (size_t)display->width * (size_t)display->height - 1;
    for (uint8_t *first = display->dots; first < last; first++, last--) {
        const uint8_t dot = *first;
        *first = *last;
        *last = dot;
    }
}

/* Scrolled text has a buffer of its own, and is laid over the memory. */
static void render(vfd_sim *sim, vfd_view *view)
{
    const gp1232_state *state = sim->state;
    view->brightness = sim->module->brightness[state->shared.level];
    if (!state->shared.powered) {
        return;
    }
    gp12x2_copy_view(sim, &view->dots, false);
    if (state->shared.scrolling) {
        gp12x2_draw_scroll(sim, sim->now, &view->dots);
    }
    if (state->rotated) {
        rotate(&view->dots);
    }
}

const sim_model sim_gp1232a02a = {
    .module = &vfd_gp1232a02a,
    .state_size = sizeof(gp1232_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
    .scroll_due = gp12x2_scroll_due,
};
