/* The simulated GP1202B02C. */
#include "module/gp1202b02c/gp1202b02c.h"

#include <string.h>

#include "sim/gp12x2.h"

typedef struct {
    gp12x2_state shared;
    int32_t blink_mode, blink_ms;
    bool user_glyphs;
    bool after_scroll_text;
    bool from_mode;
    /*
     * The end of the last erase. The module buffers commands until then. The model runs them at
     * once, so that findings name the right command, and shows nothing before this time.
     */
    int64_t busy_until;
} gp1202_state;

static void draw_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out)
{
    const gp1202_state *state = sim->state;
    const vfd_cell *cell = vfd_module_text_cell(sim->module, height, vfd_code_size(code));
    const uint8_t *user_glyph = NULL;
    if (state->user_glyphs) {
        user_glyph = sim_fonts_find(&sim->flash.fonts, (size_t)(cell - sim->module->cells), code);
    }
    if (!user_glyph && code >= GP1202_FIRST_WIDE_GLYPH) {
        sim_character_draw(sim, out, cell->size, NULL, ' ');
    } else {
        gp12x2_draw_character(sim, code, height, user_glyph, out);
    }
}

static void power_on(vfd_sim *sim)
{
    gp1202_state *state = sim->state;
    const int64_t busy_until = state->busy_until;
    memset(state, 0, sizeof *state);
    gp12x2_power_on(sim);
    state->shared.character = draw_character;
    state->busy_until = busy_until;
}

/* When the real module would execute a command that arrives now. */
static int64_t execution_time(const vfd_sim *sim)
{
    return VFD_MAX(sim->now, ((const gp1202_state *)sim->state)->busy_until);
}

/* The blocks of FROM follow one another. */
static void load(vfd_sim *sim, const int32_t *values)
{
    const size_t start = (size_t)(values[4] - 1) * VFD_SECTOR_SIZE + (size_t)values[5];
    const vfd_bytes bytes = {(const uint8_t *)sim->flash.sectors + start,
                             sizeof sim->flash.sectors - start};
    if (vfd_packed_size(VFD_PACK_TOP_D7, values[2], vfd_ys_of(values[3])) > bytes.size) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the picture runs past the end of FROM\nCheck its address and size.");
    }
    gp12x2_put_columns(sim, values, bytes);
}

static void print_wide_user_glyph(vfd_sim *sim, const vfd_call *call)
{
    if (!((const gp1202_state *)sim->state)->user_glyphs) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "%04Xh is blank, because user glyphs are off\nPut `glyphs on` first.",
                   (uint32_t)sim_code_of(call));
    }
    gp12x2_print(sim, call);
}

static void check_scroll_box(vfd_sim *sim)
{
    const gp12x2_state *state = sim->state;
    const vfd_rect box = state->scroll_box;
    if (box.x < state->view || box.x + box.width > state->view + GP12X2_WIDTH ||
        box.y + box.height > GP1202_HEIGHT) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the scroll box is not entirely on the display\nMove it, or make it smaller.");
    }
}

static void define_glyphs(vfd_sim *sim, const vfd_call *call)
{
    const vfd_cell *cell = gp1202_cell_of(call->id);
    const size_t index = (size_t)(cell - sim->module->cells);
    const size_t size = vfd_cell_bytes(sim->module, cell);
    const uint8_t *bytes = call->payload.data;
    sim_fonts fonts;
    sim_erase(&fonts, sizeof fonts);
    for (int32_t i = 0; i < call->values[0]; i++, bytes += size) {
        const int32_t code = cell->code_size == 1 ? *bytes++ : GP1202_FIRST_WIDE_GLYPH + i;
        if (!vfd_code_ranges_contain(cell->codes, code)) {
            sim_report(sim, VFD_FINDING_FORBIDDEN,
                       "a user glyph cannot have the code %02Xh\nUse 20h to 7Fh.", (uint32_t)code);
        }
        sim_fonts_define(&fonts, index, code, (vfd_bytes){bytes, size});
    }
    if (!sim_program(sim->flash.fonts.slots[index],
                     (vfd_bytes){(const uint8_t *)fonts.slots[index], sizeof fonts.slots[index]})) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the old user glyphs were not erased, so FROM now mixes old and new bits\n"
                   "Erase them first.");
    }
}

static void execute_in_from_mode(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    state->busy_until = execution_time(sim) + call->command->busy_ms;
    if (call->id == GP1202_FROM_CLOSE) {
        power_on(sim);
    } else if (call->id == GP1202_SECTOR_DEFINE) {
        sim_program_sector(sim, call->values[0], call->payload);
    } else if (call->id == GP1202_ERASE_SECTORS) {
        sim_erase(sim->flash.sectors, sizeof sim->flash.sectors);
    } else if (call->id == GP1202_ERASE_GLYPHS) {
        sim_erase(&sim->flash.fonts, sizeof sim->flash.fonts);
    } else {
        define_glyphs(sim, call);
    }
}

static void execute_in_normal_mode(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    const int32_t *values = call->values;
    switch (call->id) {
    case GP12X2_RESET:
        power_on(sim);
        break;
    case GP1202_BLINK:
        state->blink_mode = values[0];
        state->blink_ms = values[1];
        break;
    case GP1202_LOAD:
        load(sim, values);
        break;
    case GP1202_TEXT_SIZE:
        state->shared.text_height = values[0] == GP1202_SIZE_8 ? 8 : 16;
        break;
    case GP1202_USER_GLYPHS:
        state->user_glyphs = values[0];
        break;
    case GP1202_WIDE_USER_GLYPH:
        print_wide_user_glyph(sim, call);
        break;
    case GP1202_SCROLL_FASTEST:
        state->shared.ms_a_dot = values[0];
        break;
    case GP1202_FROM_OPEN:
        state->from_mode = true;
        break;
    default:
        gp12x2_execute(sim, call, execution_time(sim));
        break;
    }
    if (call->id == GP12X2_SCROLL_BOX) {
        check_scroll_box(sim);
    }
}

/* The rules of FROM register mode. */
static bool is_accepted(vfd_sim *sim, const vfd_call *call)
{
    const gp1202_state *state = sim->state;
    const char *title = call->command->title;
    if (call->id == GP1202_FROM_OPEN && sim->heard > 0) {
        return sim_report(sim, VFD_FINDING_FORBIDDEN,
                          "\"%s\" is ignored, because it is not the first command since power-on\n"
                          "Switch the module off and on, and send nothing before it.",
                          title);
    }
    const bool needs_from_mode = call->id > GP1202_FROM_OPEN;
    if (state->from_mode && !needs_from_mode) {
        return sim_report(sim, VFD_FINDING_FORBIDDEN,
                          "\"%s\" is ignored in FROM register mode\nLeave it with `from-mode off`.",
                          title);
    }
    if (!state->from_mode && needs_from_mode) {
        return sim_report(
            sim, VFD_FINDING_FORBIDDEN,
            "\"%s\" is ignored outside FROM register mode\nWrite FROM with `vfdflash write`.",
            title);
    }
    return true;
}

static void execute(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    if (!is_accepted(sim, call)) {
        return;
    }
    if (state->after_scroll_text &&
        !(call->id == GP12X2_NARROW_CHARACTER && call->values[0] == ' ')) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "if the scroll text's length is meant minus one, this loses its first byte\n"
                   "Put `print \" \"` after the text, as `scroll` does.");
    }
    state->after_scroll_text = call->id == GP12X2_SCROLL_TEXT;
    if (state->shared.scrolling) { /* Any command stops it where it is. */
        if (execution_time(sim) == state->shared.scroll_started) {
            sim_report(sim, VFD_FINDING_DOUBTFUL,
                       "this stops the scroll before it has moved, as any command does\n"
                       "Scroll last, or `wait` first.");
        }
        gp12x2_draw_scroll(sim, execution_time(sim), &state->shared.memory);
        state->shared.scrolling = false;
    }
    if (state->from_mode) {
        execute_in_from_mode(sim, call);
    } else {
        execute_in_normal_mode(sim, call);
    }
}

static void render(vfd_sim *sim, vfd_view *view)
{
    gp1202_state *state = sim->state;
    const bool blinked = state->blink_mode && sim_blinked(sim, state->blink_ms);
    view->brightness = sim->module->brightness[state->shared.level];
    if (!state->shared.powered || state->from_mode || sim->now < state->busy_until ||
        (blinked && state->blink_mode != GP1202_BLINK_REVERSE)) {
        return;
    }
    if (state->shared.scrolling) {
        gp12x2_draw_scroll(sim, sim->now, &state->shared.memory);
    }
    gp12x2_copy_view(sim, &view->dots, blinked);
}

static void cut_off(vfd_sim *sim, const vfd_call *call)
{
    if (call->id == GP1202_SECTOR_DEFINE && ((const gp1202_state *)sim->state)->from_mode) {
        sim_program(sim->flash.sectors[call->values[0] - 1], call->payload);
    }
}

const sim_model sim_gp1202b02c = {
    .module = &vfd_gp1202b02c,
    .state_size = sizeof(gp1202_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
    .cut_off = cut_off,
    .scroll_due = gp12x2_scroll_due,
};
