#include "sim/gp12x2.h"

#include <string.h>

void gp12x2_power_on(vfd_sim *sim)
{
    gp12x2_state *state = sim->state;
    state->memory = (vfd_raster){GP12X2_MEMORY_WIDTH, sim->module->resolution.height, state->dots};
    state->level = GP12X2_LEVELS - 1;
    state->powered = true;
    state->language = sim->module->charsets->code;
    state->text_height = sim->module->default_cell->size.height;
    state->ms_a_dot = GP12X2_FASTEST_MS;
}

/* The memory wraps around at its right and bottom edges. */
static void put(vfd_raster *memory, int32_t x, int32_t y, bool lit)
{
    vfd_raster_set(memory, x % memory->width, y % memory->height, lit);
}

void gp12x2_put_columns(vfd_sim *sim, const int32_t *values, vfd_bytes bytes)
{
    gp12x2_state *state = sim->state;
    const int32_t height = values[3];
    const int32_t count = VFD_MIN(values[2] * height, (int32_t)bytes.size * VFD_BYTE_DOTS);
    for (int32_t i = 0; i < count; i++) {
        put(&state->memory, values[0] + i / height, values[1] + i % height,
            bytes.data[i / VFD_BYTE_DOTS] & 0x80 >> (i % VFD_BYTE_DOTS));
    }
}

void gp12x2_draw_character(vfd_sim *sim, int32_t code, int32_t height, const uint8_t *user_glyph,
                           sim_character *out)
{
    const gp12x2_state *state = sim->state;
    const vfd_cell *cell = vfd_module_text_cell(sim->module, height, vfd_code_size(code));
    const vfd_charset *charset = vfd_charset_find(sim->module, state->language);
    sim_character_draw(sim, out, cell->size, user_glyph, vfd_charset_decode(charset, code));
}

void gp12x2_print(vfd_sim *sim, const vfd_call *call)
{
    gp12x2_state *state = sim->state;
    const int32_t code = sim_code_of(call);
    const vfd_charset *charset = vfd_charset_find(sim->module, state->language);
    sim_character glyph;
    if (!sim_cell_for(sim, code, state->text_height)) {
        return;
    }
    state->character(sim, code, state->text_height, &glyph);
    if (call->id == GP12X2_WIDE_CHARACTER && !vfd_charset_decode(charset, code)) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "%04Xh is not in the %s font\nCheck the code and the `language`.",
                   (uint32_t)code, charset->name);
    }
    if (state->cursor.y + glyph.raster.height > state->memory.height) {
        sim_report(
            sim, VFD_FINDING_LOST,
            "text 16 dots high is not shown in the bottom row\nMove it up, or use a font of 6x8.");
        return;
    }
    for (int32_t y = 0; y < glyph.raster.height; y++) {
        for (int32_t x = 0; x < glyph.raster.width; x++) {
            put(&state->memory, state->cursor.x + x, state->cursor.y + y,
                vfd_raster_get(&glyph.raster, x, y));
        }
    }
    state->cursor.x = (state->cursor.x + glyph.raster.width) % GP12X2_MEMORY_WIDTH;
}

/* A change of language does not affect what is already displayed. */
static void draw_scrolled_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out)
{
    gp12x2_state *state = sim->state;
    const int32_t language = state->language;
    state->language = state->scroll_language;
    state->character(sim, code, height, out);
    state->language = language;
}

static sim_scroll_text scroll_line(const gp12x2_state *state)
{
    return (sim_scroll_text){
        {state->scroll_text, state->scroll_size}, state->text_height, draw_scrolled_character};
}

/* In dots: the text enters from the right, and leaves completely before it comes again. */
static int32_t scroll_period(vfd_sim *sim)
{
    const gp12x2_state *state = sim->state;
    const sim_scroll_text line = scroll_line(state);
    const int32_t width =
        sim_scroll_text_draw(sim, &line, (vfd_point){0, 0}, state->scroll_box, NULL);
    return VFD_MAX(state->scroll_box.width + width, 1);
}

void gp12x2_draw_scroll(vfd_sim *sim, int64_t now, vfd_raster *target)
{
    const gp12x2_state *state = sim->state;
    const vfd_rect box = state->scroll_box;
    const sim_scroll_text line = scroll_line(state);
    const int64_t steps = (now - state->scroll_started) / state->ms_a_dot;
    const vfd_point at = {box.x + box.width - (int32_t)(steps % scroll_period(sim)), box.y};
    vfd_raster_fill(target, box, false);
    sim_scroll_text_draw(sim, &line, at, box, target);
}

int64_t gp12x2_scroll_due(vfd_sim *sim)
{
    const gp12x2_state *state = sim->state;
    if (!state->scrolling) {
        return 0;
    }
    const int64_t period = (int64_t)scroll_period(sim) * state->ms_a_dot;
    const int64_t first =
        state->scroll_started + (int64_t)state->scroll_box.width * state->ms_a_dot;
    if (sim->now < first) {
        return first - sim->now;
    }
    return period - (sim->now - first) % period;
}

static void start_scroll(vfd_sim *sim, int64_t now)
{
    gp12x2_state *state = sim->state;
    const sim_scroll_text line = scroll_line(state);
    if (state->scroll_box.height == 0 || state->scroll_size == 0) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "scrolling starts before the scroll box and its text are set\n"
                   "Set both first, or use `scroll`.");
        return;
    }
    if (state->scroll_box.height != line.height) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the scroll box is %d dots high, but the text %d\n"
                   "Make them equal, with `scroll-box at` or `text-size`.",
                   state->scroll_box.height, line.height);
    }
    state->scroll_language = state->language;
    sim_scroll_text_check(sim, &line);
    state->scrolling = true;
    state->scroll_started = now;
}

void gp12x2_execute(vfd_sim *sim, const vfd_call *call, int64_t now)
{
    gp12x2_state *state = sim->state;
    const int32_t *values = call->values;
    switch ((gp12x2_command)call->id) {
    case GP12X2_CLEAR:
        memset(state->dots, 0, sizeof state->dots);
        break;
    case GP12X2_DIMMING:
        state->level = values[0];
        break;
    case GP12X2_POWER:
        state->powered = values[0];
        break;
    case GP12X2_VIEW:
        state->view = values[0];
        break;
    case GP12X2_CURSOR:
        state->cursor = (vfd_point){values[0], values[1]};
        break;
    case GP12X2_LANGUAGE:
        state->language = values[0];
        break;
    case GP12X2_NARROW_CHARACTER:
    case GP12X2_WIDE_CHARACTER:
        gp12x2_print(sim, call);
        break;
    case GP12X2_WRITE:
        gp12x2_put_columns(sim, values, call->payload);
        break;
    case GP12X2_SCROLL_BOX:
        state->scroll_box = (vfd_rect){values[0], values[1], values[2], values[3]};
        break;
    case GP12X2_SCROLL_SPEED:
        state->ms_a_dot = values[0];
        break;
    case GP12X2_SCROLL_TEXT:
        memcpy(state->scroll_text, call->payload.data, call->payload.size);
        state->scroll_size = call->payload.size;
        break;
    case GP12X2_SCROLL_START:
        start_scroll(sim, now);
        break;
    default:
        break;
    }
}

void gp12x2_copy_view(const vfd_sim *sim, vfd_raster *display, bool reversed)
{
    const gp12x2_state *state = sim->state;
    for (int32_t y = 0; y < display->height; y++) {
        for (int32_t x = 0; x < display->width; x++) {
            const bool lit =
                vfd_raster_get(&state->memory, (state->view + x) % GP12X2_MEMORY_WIDTH, y);
            vfd_raster_set(display, x, y, lit != reversed);
        }
    }
}
