/*
 * The scroll box. The datasheet gives neither the unit of the gap nor where the contents start, so
 * here they enter from the right, leave to the left, and come again after `gap` more steps.
 */
#include <string.h>

#include "sim/gp1212a02a/state.h"

static sim_scroll_text line_of(const gp1212_scroll *scroll, int32_t index)
{
    return (sim_scroll_text){
        {scroll->text[index], scroll->text_size[index]}, scroll->text_height, gp1212_character};
}

/* Gives the width of the widest line; with no `display`, it only measures. */
static int32_t draw_text(vfd_sim *sim, int32_t left, vfd_raster *display)
{
    const gp1212_scroll *scroll = &((const gp1212_state *)sim->state)->scroll;
    int32_t widest = 0;
    for (int32_t i = 0; i < scroll->lines; i++) {
        const sim_scroll_text line = line_of(scroll, i);
        const vfd_point at = {left, scroll->area.y + i * line.height};
        const int32_t width = sim_scroll_text_draw(sim, &line, at, scroll->area, display);
        widest = VFD_MAX(widest, width);
    }
    return widest;
}

static bool picture_dot(const vfd_sim *sim, vfd_point dot)
{
    const gp1212_state *state = sim->state;
    const gp1212_scroll *scroll = &state->scroll;
    if (scroll->sector) {
        return gp1212_flash_rom_dot(sim, scroll->sector, scroll->address, scroll->ys, dot);
    }
    return vfd_raster_get(&state->memory, scroll->address / GP1212_ROWS + dot.x,
                          scroll->address % GP1212_ROWS * VFD_BYTE_DOTS + dot.y);
}

static void draw_picture(vfd_sim *sim, int32_t left, vfd_raster *display)
{
    const gp1212_state *state = sim->state;
    const gp1212_scroll *scroll = &state->scroll;
    const vfd_rect box = scroll->area;
    for (int32_t x = VFD_MAX(left, box.x); x < VFD_MIN(left + scroll->width, box.x + box.width);
         x++) {
        for (int32_t y = 0; y < box.height; y++) {
            vfd_raster_set(display, x, box.y + y, picture_dot(sim, (vfd_point){x - left, y}));
        }
    }
}

/* The steps from one entry of the contents to the next. */
static int32_t round_steps(vfd_sim *sim, const gp1212_scroll *scroll)
{
    const int32_t width = scroll->shows_text ? draw_text(sim, 0, NULL) : scroll->width;
    return scroll->area.width + width + scroll->gap;
}

int64_t gp1212_scroll_due(vfd_sim *sim)
{
    const gp1212_scroll *scroll = &((const gp1212_state *)sim->state)->scroll;
    if (!scroll->running) {
        return 0;
    }
    const int64_t period = (int64_t)round_steps(sim, scroll) * scroll->ms_a_dot;
    const int64_t elapsed = sim->now - scroll->started;
    int64_t due = elapsed - elapsed % period + (int64_t)scroll->area.width * scroll->ms_a_dot;
    if (due <= elapsed) {
        due += period;
    }
    if (scroll->times && due >= period * scroll->times) {
        return 0;
    }
    return due - elapsed;
}

void gp1212_scroll_render(vfd_sim *sim, vfd_raster *display)
{
    const gp1212_scroll *scroll = &((const gp1212_state *)sim->state)->scroll;
    if (!scroll->running) {
        return;
    }
    const int32_t round = round_steps(sim, scroll);
    const int64_t steps = (sim->now - scroll->started) / scroll->ms_a_dot;
    if (scroll->times && steps >= (int64_t)round * scroll->times) {
        return;
    }
    const int32_t left = scroll->area.x + scroll->area.width - (int32_t)(steps % round);
    vfd_raster_fill(display, scroll->area, false);
    if (scroll->shows_text) {
        draw_text(sim, left, display);
    } else {
        draw_picture(sim, left, display);
    }
}

static void set_font(vfd_sim *sim, gp1212_scroll *scroll, int32_t height, int32_t lines)
{
    if (lines * height > scroll->area.height) {
        sim_report(sim, lines * height > GP1212_HEIGHT ? VFD_FINDING_FORBIDDEN : VFD_FINDING_LOST,
                   "the scrolling text is %d dots high, but the scroll box only %d\n"
                   "Use fewer lines, a smaller size or a taller box.",
                   lines * height, scroll->area.height);
    }
    if (lines * height <= GP1212_HEIGHT) {
        scroll->text_height = height;
        scroll->lines = lines;
    }
}

static void set_text(vfd_sim *sim, gp1212_scroll *scroll, int32_t line, vfd_bytes text)
{
    if (line > scroll->lines) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "this is for line %d of the scroll box, which has %d\n"
                   "Set its lines first, with `scroll-box text-size`.",
                   line, scroll->lines);
        return;
    }
    memcpy(scroll->text[line - 1], text.data, text.size);
    scroll->text_size[line - 1] = text.size;
    const sim_scroll_text stored = line_of(scroll, line - 1);
    sim_scroll_text_check(sim, &stored);
}

static void set_picture(vfd_sim *sim, gp1212_scroll *scroll, const vfd_call *call)
{
    const int32_t *values = call->values;
    scroll->has_picture = true;
    if (call->id == GP1212_SCROLL_PICTURE) {
        scroll->sector = values[0];
        scroll->address = values[1];
        scroll->ys = values[2];
        scroll->width = values[3];
        gp1212_check_in_sector(sim, values[1], values[2],
                               (vfd_size){values[3], scroll->area.height});
    } else {
        scroll->sector = 0;
        scroll->address = values[0] * GP1212_ROWS + values[1] / VFD_BYTE_DOTS;
        scroll->width = values[2];
        gp1212_check_in_memory(sim,
                               (vfd_rect){values[0], values[1], values[2], scroll->area.height});
    }
}

static void start(vfd_sim *sim, gp1212_scroll *scroll, const int32_t *values)
{
    const bool text = values[0] == GP1212_SCROLLS_TEXT;
    if (text && draw_text(sim, 0, NULL) == 0) {
        sim_report(
            sim, VFD_FINDING_FORBIDDEN,
            "the scroll box has no text to scroll\nGive it one first, with `scroll-box text`.");
        return;
    }
    if (!text && !scroll->has_picture) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the scroll box has no picture to scroll\n"
                   "Give it one first, with `scroll-box load` or `scroll-box copy`.");
        return;
    }
    gp1212_darken(sim->state, scroll->area);
    scroll->running = true;
    scroll->shows_text = text;
    scroll->started = sim->now;
    scroll->times = values[1];
    scroll->ms_a_dot = values[2];
    scroll->gap = values[3];
}

void gp1212_scroll_execute(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    gp1212_scroll *scroll = &state->scroll;
    const int32_t *values = call->values;
    if (call->id == GP1212_SCROLL_BOX) {
        scroll->area = (vfd_rect){values[0], values[1], values[2], values[3]};
        gp1212_check_on_display(sim, "the scroll box", scroll->area);
    } else if (call->id == GP1212_SCROLL_STOP) {
        gp1212_scroll_render(sim, &state->window);
        scroll->running = false;
    } else if (scroll->area.width == 0) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" comes before the scroll box is set\nSet it first, as in "
                   "`scroll-box at 0,48 size 256x16`.",
                   call->command->title);
    } else if (call->id == GP1212_SCROLL_FONT) {
        set_font(sim, scroll, gp1212_cell(values[0]).height, values[1]);
    } else if (call->id == GP1212_SCROLL_TEXT) {
        set_text(sim, scroll, values[0], call->payload);
    } else if (call->id == GP1212_SCROLL_START) {
        start(sim, scroll, values);
    } else {
        set_picture(sim, scroll, call);
    }
}
