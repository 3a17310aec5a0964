/* The simulated GP1219A01A. */
#include "module/gp1219a01a/gp1219a01a.h"

#include <string.h>

#include "sim/model.h"

enum { WIDTH = 256, HEIGHT = 64, BLINK_MS = 500 };

typedef struct {
    uint8_t dots[WIDTH * GP1219_MEMORY_HEIGHT];
    vfd_raster memory;
    vfd_point windows[2];
    int32_t level, mode;
    uint32_t lit, blinking; /* the descriptors, number 1 in the top bit */
    bool scroll_mode, scrolling;
} gp1219_state;

static void power_on(vfd_sim *sim)
{
    gp1219_state *state = sim->state;
    state->memory = (vfd_raster){WIDTH, GP1219_MEMORY_HEIGHT, state->dots};
    state->level = sim->module->levels - 1;
    state->mode = GP1219_FOUR_ROWS;
}

/* The memory wraps around at its right and bottom edges. */
static void write_memory(gp1219_state *state, const vfd_call *call)
{
    const int32_t height = call->values[2];
    for (int32_t i = 0; i < (int32_t)call->payload.size * VFD_BYTE_DOTS; i++) {
        vfd_raster_set(&state->memory, (call->values[0] + i / height) % WIDTH,
                       (call->values[1] + i % height) % GP1219_MEMORY_HEIGHT,
                       call->payload.data[i / VFD_BYTE_DOTS] >> (i % VFD_BYTE_DOTS) & 1);
    }
}

static void set_descriptors(vfd_sim *sim, const vfd_call *call)
{
    gp1219_state *state = sim->state;
    if (state->mode < GP1219_DESCRIPTORS_ABOVE) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" is ignored in a screen mode without descriptors\n"
                   "Choose one first, as in `screen-mode descriptors-above`.",
                   call->command->title);
    } else if (call->id == GP1219_DESCRIPTORS) {
        state->lit = (uint32_t)call->values[0];
        state->blinking = 0;
    } else {
        state->blinking = state->lit & (uint32_t)call->values[0];
    }
}

static bool is_accepted(vfd_sim *sim, const vfd_call *call)
{
    const gp1219_state *state = sim->state;
    if (call->id != GP1219_VIEW &&
        memcmp(&state->windows[0], &state->windows[1], sizeof(vfd_point)) != 0) {
        sim_report(sim, VFD_FINDING_HARMFUL,
                   "the two windows are at different places\nSet `view 1` and `view 2` to the same "
                   "position.");
    }
    const bool needs_mode = call->id == GP1219_SCROLL_ROW || call->id == GP1219_SCROLL_START;
    const bool allowed_in_mode =
        call->id == GP1219_SCROLL_RELEASE || (needs_mode && !state->scrolling);
    if (state->scroll_mode && !allowed_in_mode) {
        return sim_report(sim, VFD_FINDING_FORBIDDEN,
                          "\"%s\" is ignored in scroll mode\nLeave it with `scroll-mode off`.",
                          call->command->title);
    }
    if (!state->scroll_mode && needs_mode) {
        return sim_report(sim, VFD_FINDING_FORBIDDEN,
                          "\"%s\" comes outside scroll mode\nPut `scroll-mode on` first.",
                          call->command->title);
    }
    return true;
}

static void execute_scroll(vfd_sim *sim, const vfd_call *call)
{
    gp1219_state *state = sim->state;
    const int32_t *values = call->values;
    if (call->id != GP1219_SCROLL_LINE && call->id != GP1219_SCROLL_ROW) {
        state->scroll_mode = call->id != GP1219_SCROLL_RELEASE;
        state->scrolling = call->id == GP1219_SCROLL_START;
    } else if (call->id == GP1219_SCROLL_LINE && values[1] == 4 && values[0] != GP1219_FOUR_ROWS) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "only `four-rows` has a row 4\nUse that mode, or a row from 1 to 3.");
    } else {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" needs a length next, and the datasheet does not say how it is encoded\n"
                   "To try one on a real module, start the script with `stream`, and add the "
                   "length, 3B and the dots with `raw`.",
                   call->command->title);
    }
}

static void execute(vfd_sim *sim, const vfd_call *call)
{
    /* The datasheet's own examples. */
    static const char *const answers[GP1219_COMMAND_COUNT] = {[GP1219_ASK_FIRMWARE] = "00.10",
                                                              [GP1219_ASK_MODEL] = "GP1219A01A",
                                                              [GP1219_ASK_POWER] = "ON"};
    gp1219_state *state = sim->state;
    if (!is_accepted(sim, call)) {
        return;
    }
    if (answers[call->id]) {
        sim_reply(sim, answers[call->id], strlen(answers[call->id]));
    } else if (call->id == GP1219_CLEAR) {
        memset(state->dots, 0, sizeof state->dots);
    } else if (call->id == GP1219_DIMMING) {
        state->level = call->values[0];
    } else if (call->id == GP1219_WRITE) {
        write_memory(state, call);
    } else if (call->id == GP1219_VIEW) {
        state->windows[call->values[0] - 1] = (vfd_point){call->values[1], call->values[2]};
    } else if (call->id == GP1219_SCREEN_MODE) {
        state->mode = call->values[0];
    } else if (call->id == GP1219_DESCRIPTORS || call->id == GP1219_DESCRIPTORS_BLINK) {
        set_descriptors(sim, call);
    } else {
        execute_scroll(sim, call);
    }
}

/* The datasheet's text gives their size, 7x4, but not their places: these are evenly spread. */
static void render_descriptors(const vfd_sim *sim, vfd_raster *display)
{
    const gp1219_state *state = sim->state;
    const uint32_t shown = state->lit & ~(sim_blinked(sim, BLINK_MS) ? state->blinking : 0);
    const int32_t y = state->mode == GP1219_DESCRIPTORS_ABOVE ? 0 : HEIGHT - 4;
    for (int32_t i = 0; i < GP1219_DESCRIPTOR_COUNT; i++) {
        if (shown >> (GP1219_DESCRIPTOR_COUNT - 1 - i) & 1) {
            vfd_raster_fill(display, (vfd_rect){10 + 12 * i, y, 7, 4}, true);
        }
    }
}

static void render(vfd_sim *sim, vfd_view *view)
{
    const gp1219_state *state = sim->state;
    const vfd_point origin = state->windows[0];
    view->brightness = sim->module->brightness[state->level];
    for (int32_t y = 0; y < HEIGHT; y++) {
        for (int32_t x = 0; x < WIDTH; x++) {
            vfd_raster_set(&view->dots, x, y,
                           vfd_raster_get(&state->memory, (origin.x + x) % WIDTH,
                                          (origin.y + y) % GP1219_MEMORY_HEIGHT));
        }
    }
    if (state->mode >= GP1219_DESCRIPTORS_ABOVE) {
        render_descriptors(sim, &view->dots);
    }
}

const sim_model sim_gp1219a01a = {
    .module = &vfd_gp1219a01a,
    .state_size = sizeof(gp1219_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
};
