/* The general settings, the window, and which part takes which command. */
#include <string.h>

#include "sim/gp1212a02a/state.h"

enum { POWER_INTERVAL_MS = 10000, DEFAULT_BLINK_MS = 500, ON = 0x31 };

static void power_on(vfd_sim *sim)
{
    gp1212_state *state = sim->state;
    state->window = (vfd_raster){GP1212_WIDTH, GP1212_HEIGHT, state->window_dots};
    state->blinking = (vfd_raster){GP1212_WIDTH, GP1212_HEIGHT, state->blinking_dots};
    state->memory = (vfd_raster){GP1212_MEMORY_WIDTH, GP1212_HEIGHT, state->memory_dots};
    state->level = sim->module->levels - 1;
    state->blink_ms = DEFAULT_BLINK_MS;
    state->powered = true;
    state->text_height = sim->module->default_cell->size.height;
    sim_erase(&state->fonts, sizeof state->fonts);
    if (sim->flash.macro.boots == 1) {
        gp1212_macro_start(sim);
    }
}

static bool is_within(vfd_rect area, vfd_point at)
{
    return at.x >= area.x && at.x < area.x + area.width && at.y >= area.y &&
           at.y < area.y + area.height;
}

/* When a counted scroll ends is not known well enough to say what it hides. */
void gp1212_put(gp1212_state *state, vfd_point at, bool lit, const gp1212_style *style)
{
    const gp1212_scroll *scroll = &state->scroll;
    const gp1212_clock *clock = &state->clock;
    lit = lit != style->reverse;
    state->under_scroll |= lit && scroll->running && !scroll->times && is_within(scroll->area, at);
    state->under_clock |= lit && clock->set && clock->shown && is_within(clock->area, at);
    vfd_raster_set(&state->window, at.x, at.y, lit);
    vfd_raster_set(&state->blinking, at.x, at.y, style->blink);
}

static void warn_covered(vfd_sim *sim, const char *cause, const char *statement)
{
    sim_report(sim, VFD_FINDING_LOST,
               "this draws where %s, so it cannot be seen\nMove it, or put `%s` first.", cause,
               statement);
}

static void report_hidden(vfd_sim *sim)
{
    gp1212_state *state = sim->state;
    if (state->under_scroll) {
        warn_covered(sim, "the scroll box is running", "scroll-box stop");
    } else if (state->under_clock) {
        warn_covered(sim, "the clock is shown", "clock hide");
    }
    state->under_scroll = state->under_clock = false;
}

void gp1212_darken(gp1212_state *state, vfd_rect area)
{
    vfd_raster_fill(&state->window, area, false);
    vfd_raster_fill(&state->blinking, area, false);
}

bool gp1212_check_on_display(vfd_sim *sim, const char *what, vfd_rect area)
{
    if (area.y >= 0 && area.x + area.width <= GP1212_WIDTH &&
        area.y + area.height <= GP1212_HEIGHT) {
        return true;
    }
    return sim_report(sim, VFD_FINDING_LOST,
                      "%s covers x %d to %d and y %d to %d, but the display is 256x64\n"
                      "Move it, or make it smaller.",
                      what, area.x, area.x + area.width - 1, area.y, area.y + area.height - 1);
}

void gp1212_check_in_memory(vfd_sim *sim, vfd_rect area)
{
    if (area.x + area.width > GP1212_MEMORY_WIDTH || area.y + area.height > GP1212_HEIGHT) {
        sim_report(sim, VFD_FINDING_LOST,
                   "%dx%d dots at %d,%d reach outside the data memory, which is 2560x64\n"
                   "Start further up or left.",
                   area.width, area.height, area.x, area.y);
    }
}

static void warn_selected(vfd_sim *sim, const char *kind, int32_t box, const char *statement)
{
    sim_report(sim, VFD_FINDING_DOUBTFUL,
               "this goes straight to the window while %s box %d is selected\n"
               "The datasheet wants `%s select none` first.",
               kind, box, statement);
}

void gp1212_check_deselected(vfd_sim *sim)
{
    const gp1212_state *state = sim->state;
    if (state->text_box) {
        warn_selected(sim, "text", state->text_box, "text-box");
    } else if (state->bmp_box) {
        warn_selected(sim, "BMP", state->bmp_box, "bmp-box");
    }
}

static void switch_power(vfd_sim *sim, bool on)
{
    gp1212_state *state = sim->state;
    if (on == state->powered) {
        return;
    }
    if (state->power_was_switched && sim->now - state->power_switched < POWER_INTERVAL_MS) {
        sim_report(sim, VFD_FINDING_HARMFUL,
                   "the power is switched again after %.1fs, but the datasheet wants 10s between\n"
                   "Wait longer, or darken the display with `brightness 0`.",
                   (double)(sim->now - state->power_switched) / 1000);
    }
    state->powered = on;
    state->power_was_switched = true;
    state->power_switched = sim->now;
}

/* A reset switches the display on, which counts towards the interval between two switchings. */
static void reset(vfd_sim *sim)
{
    gp1212_state *state = sim->state;
    const bool was_switched = state->power_was_switched;
    const int64_t switched = state->powered ? state->power_switched : sim->now;
    memset(state, 0, sizeof *state);
    power_on(sim);
    state->power_was_switched = was_switched;
    state->power_switched = switched;
}

static void execute_general(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    if (call->id == GP1212_CLEAR) {
        memset(state->window_dots, 0, sizeof state->window_dots);
        memset(state->blinking_dots, 0, sizeof state->blinking_dots);
        state->scroll.running = false;
        state->clock.shown = false;
    } else if (call->id == GP1212_DIMMING) {
        state->level = call->values[0];
    } else if (call->id == GP1212_RESET) {
        reset(sim);
    } else if (call->id == GP1212_POWER) {
        switch_power(sim, call->values[0] == ON);
    } else {
        state->blink_ms = call->values[0];
    }
}

static bool ignores_host(const vfd_sim *sim)
{
    return sim->playing && !sim->executes_during_macro;
}

static void execute(vfd_sim *sim, const vfd_call *call)
{
    /* Each part takes the commands up to its last one. */
    static const struct {
        gp1212_command last;
        void (*execute)(vfd_sim *sim, const vfd_call *call);
    } parts[] = {
        {GP1212_POWER, execute_general},
        {GP1212_MEMORY_WRITE, gp1212_bitmap_execute},
        {GP1212_TEXT_STYLE, gp1212_text_execute},
        {GP1212_CLOCK_HIDE, gp1212_clock_execute},
        {GP1212_TEXT_BOX_FAR_CURSOR, gp1212_text_execute},
        {GP1212_BMP_BOX_WRITE, gp1212_bitmap_execute},
        {GP1212_SCROLL_STOP, gp1212_scroll_execute},
        {GP1212_ID, gp1212_flash_rom_execute},
        {GP1212_BLINK, execute_general},
    };
    const gp1212_state *state = sim->state;
    if (ignores_host(sim) && !state->in_macro && call->id != GP1212_MACRO_STOP) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" is ignored, because a macro is running\nSend Macro stop first.",
                   call->command->title);
        return;
    }
    size_t part = 0;
    while (call->id > (int32_t)parts[part].last) {
        part++;
    }
    parts[part].execute(sim, call);
    report_hidden(sim);
}

static void render(vfd_sim *sim, vfd_view *view)
{
    const gp1212_state *state = sim->state;
    view->brightness = sim->module->brightness[state->level];
    if (!state->powered) {
        return;
    }
    const bool blinked = sim_blinked(sim, state->blink_ms);
    for (size_t i = 0; i < sizeof state->window_dots; i++) {
        view->dots.dots[i] = state->window_dots[i] && !(blinked && state->blinking_dots[i]);
    }
    gp1212_scroll_render(sim, &view->dots);
    gp1212_clock_render(sim, &view->dots);
}

static void cut_off(vfd_sim *sim, const vfd_call *call)
{
    if (call->id == GP1212_SECTOR_DEFINE && !ignores_host(sim)) {
        sim_program(sim->flash.sectors[call->values[0] - 1], call->payload);
    }
}

const sim_model sim_gp1212a02a = {
    .module = &vfd_gp1212a02a,
    .state_size = sizeof(gp1212_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
    .play = gp1212_macro_play,
    .cut_off = cut_off,
    .text_cursor = gp1212_text_cursor,
    .dirty_state = gp1212_dirty_state,
    .scroll_due = gp1212_scroll_due,
};
