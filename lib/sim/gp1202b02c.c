/* The simulated GP1202B02C. */
#include "module/gp1202b02c/gp1202b02c.h"

#include <string.h>

#include "sim/model.h"

enum { WIDTH = 160, HEIGHT = 64 };

typedef struct {
    uint8_t dots[GP1202_MEMORY_WIDTH * HEIGHT];
    vfd_raster memory;
    int32_t level, view, blink_mode, blink_ms;
    bool powered;
    vfd_point cursor;
    int32_t language, text_height;
    bool user_glyphs;

    vfd_rect scroll_box;
    uint8_t scroll_text[GP1202_SCROLL_TEXT_LIMIT];
    size_t scroll_size;
    int32_t ms_a_dot;
    bool scrolling, after_scroll_text;
    int64_t scroll_started;

    bool from_mode;
    /*
     * The end of the last erase. The module buffers commands until then. The model runs them at
     * once, so that findings name the right command, and shows nothing before this time.
     */
    int64_t busy_until;
} gp1202_state;

static void power_on(vfd_sim *sim)
{
    gp1202_state *state = sim->state;
    const int64_t busy_until = state->busy_until;
    memset(state, 0, sizeof *state);
    state->busy_until = busy_until;
    state->memory = (vfd_raster){GP1202_MEMORY_WIDTH, HEIGHT, state->dots};
    state->level = sim->module->levels - 1;
    state->powered = true;
    state->text_height = sim->module->default_cell->size.height;
    state->ms_a_dot = GP1202_FASTEST_MS;
}

/* When the real module would execute a command that arrives now. */
static int64_t execution_time(const vfd_sim *sim)
{
    return VFD_MAX(sim->now, ((const gp1202_state *)sim->state)->busy_until);
}

/* The memory wraps around at its right and bottom edges. */
static void put(gp1202_state *state, int32_t x, int32_t y, bool lit)
{
    vfd_raster_set(&state->memory, x % GP1202_MEMORY_WIDTH, y % HEIGHT, lit);
}

/* Draws from the payload, or from FROM, whose blocks follow one another. */
static void put_columns(vfd_sim *sim, const vfd_call *call)
{
    const int32_t *values = call->values;
    const int32_t rows = vfd_ys_of(values[3]);
    vfd_bytes bytes = call->payload;
    if (call->id == GP1202_LOAD) {
        const size_t start = (size_t)(values[4] - 1) * VFD_SECTOR_SIZE + (size_t)values[5];
        bytes = (vfd_bytes){(const uint8_t *)sim->flash.sectors + start,
                            sizeof sim->flash.sectors - start};
    }
    const size_t size = vfd_packed_size(VFD_PACK_TOP_D7, values[2], rows);
    if (size > bytes.size) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the picture runs past the end of FROM\nCheck its address and size.");
    }
    for (int32_t i = 0; i < (int32_t)VFD_MIN(size, bytes.size) * VFD_BYTE_DOTS; i++) {
        put(sim->state, values[0] + i / values[3], values[1] + i % values[3],
            bytes.data[i / VFD_BYTE_DOTS] & 0x80 >> (i % VFD_BYTE_DOTS));
    }
}

static void make_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out)
{
    const gp1202_state *state = sim->state;
    const vfd_cell *cell = vfd_module_text_cell(sim->module, height, vfd_code_size(code));
    const size_t index = (size_t)(cell - sim->module->cells);
    const uint8_t *user =
        state->user_glyphs ? sim_fonts_find(&sim->flash.fonts, index, code) : NULL;
    const uint32_t character =
        vfd_charset_decode(vfd_charset_find(sim->module, state->language), code);
    sim_character_draw(sim, out, cell->size, user,
                       code >= GP1202_FIRST_WIDE_GLYPH ? ' ' : character);
}

static void print(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    const int32_t code = sim_code_of(call);
    const vfd_charset *charset = vfd_charset_find(sim->module, state->language);
    sim_character glyph;
    if (!sim_cell_for(sim, code, state->text_height)) {
        return;
    }
    make_character(sim, code, state->text_height, &glyph);
    if (call->id == GP1202_WIDE_USER_GLYPH && !state->user_glyphs) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "%04Xh is blank, because user glyphs are off\nPut `glyphs on` first.",
                   (uint32_t)code);
    }
    if (call->id == GP1202_WIDE_CHARACTER && !vfd_charset_decode(charset, code)) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "%04Xh is not in the %s font\nCheck the code and the `language`.",
                   (uint32_t)code, charset->name);
    }
    if (state->cursor.y + glyph.raster.height > HEIGHT) {
        sim_report(sim, VFD_FINDING_LOST,
                   "text 16 dots high is not shown in the bottom row\nMove it up, or use 6x8.");
        return;
    }
    for (int32_t y = 0; y < glyph.raster.height; y++) {
        for (int32_t x = 0; x < glyph.raster.width; x++) {
            put(state, state->cursor.x + x, state->cursor.y + y,
                vfd_raster_get(&glyph.raster, x, y));
        }
    }
    state->cursor.x = (state->cursor.x + glyph.raster.width) % GP1202_MEMORY_WIDTH;
}

static sim_scroll_text scroll_line(const gp1202_state *state)
{
    return (sim_scroll_text){
        {state->scroll_text, state->scroll_size}, state->text_height, make_character};
}

static void render_scroll(vfd_sim *sim)
{
    gp1202_state *state = sim->state;
    const vfd_rect box = state->scroll_box;
    const sim_scroll_text line = scroll_line(state);
    const int64_t steps = (execution_time(sim) - state->scroll_started) / state->ms_a_dot;
    const int32_t period =
        box.width + sim_scroll_text_draw(sim, &line, (vfd_point){0, 0}, box, NULL);
    const vfd_point at = {box.x + box.width - (int32_t)(steps % period), box.y};
    vfd_raster_fill(&state->memory, box, false);
    sim_scroll_text_draw(sim, &line, at, box, &state->memory);
}

static void start_scroll(vfd_sim *sim)
{
    gp1202_state *state = sim->state;
    const sim_scroll_text line = scroll_line(state);
    if (state->scroll_box.width == 0 || state->scroll_size == 0) {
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
    sim_scroll_text_check(sim, &line);
    state->scrolling = true;
    state->scroll_started = execution_time(sim);
}

static void execute_scroll(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    const int32_t *values = call->values;
    if (call->id == GP1202_SCROLL_BOX) {
        state->scroll_box = (vfd_rect){values[0], values[1], values[2], values[3]};
        if (values[0] < state->view || values[0] + values[2] > state->view + WIDTH ||
            values[1] + values[3] > HEIGHT) {
            sim_report(
                sim, VFD_FINDING_FORBIDDEN,
                "the scroll box is not entirely on the display\nMove it, or make it smaller.");
        }
    } else if (call->id == GP1202_SCROLL_TEXT) {
        memcpy(state->scroll_text, call->payload.data, call->payload.size);
        state->scroll_size = call->payload.size;
        state->after_scroll_text = true;
    } else if (call->id == GP1202_SCROLL_START) {
        start_scroll(sim);
    } else {
        state->ms_a_dot = values[0];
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

static void execute_setting(vfd_sim *sim, const vfd_call *call)
{
    gp1202_state *state = sim->state;
    const int32_t *values = call->values;
    switch ((gp1202_command)call->id) {
    case GP1202_RESET:
        power_on(sim);
        break;
    case GP1202_CLEAR:
        memset(state->dots, 0, sizeof state->dots);
        break;
    case GP1202_DIMMING:
        state->level = values[0];
        break;
    case GP1202_POWER:
        state->powered = values[0];
        break;
    case GP1202_VIEW:
        state->view = values[0];
        break;
    case GP1202_BLINK:
        state->blink_mode = values[0];
        state->blink_ms = values[1];
        break;
    case GP1202_CURSOR:
        state->cursor = (vfd_point){values[0], values[1]};
        break;
    case GP1202_LANGUAGE:
        state->language = values[0];
        break;
    case GP1202_TEXT_SIZE:
        state->text_height = values[0] == GP1202_SIZE_8 ? 8 : 16;
        break;
    case GP1202_USER_GLYPHS:
        state->user_glyphs = values[0];
        break;
    default:
        put_columns(sim, call);
        break;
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
        !(call->id == GP1202_NARROW_CHARACTER && call->values[0] == ' ')) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "if the scroll text's length is meant minus one, this loses its first byte\n"
                   "Put `print \" \"` after the text, as `scroll` does.");
    }
    state->after_scroll_text = false;
    if (state->scrolling) { /* Any command stops it where it is. */
        if (execution_time(sim) == state->scroll_started) {
            sim_report(sim, VFD_FINDING_DOUBTFUL,
                       "this stops the scroll before it has moved, as any command does\n"
                       "Scroll last, or `wait` first.");
        }
        render_scroll(sim);
        state->scrolling = false;
    }
    if (call->id == GP1202_FROM_OPEN) {
        state->from_mode = true;
    } else if (state->from_mode) {
        execute_in_from_mode(sim, call);
    } else if (call->id >= GP1202_SCROLL_BOX) {
        execute_scroll(sim, call);
    } else if (call->command->traits & VFD_PRINTS) {
        print(sim, call);
    } else {
        execute_setting(sim, call);
    }
}

static void render(vfd_sim *sim, vfd_view *view)
{
    const gp1202_state *state = sim->state;
    const bool blinked = state->blink_mode && sim_blinked(sim, state->blink_ms);
    view->brightness = sim->module->brightness[state->level];
    if (!state->powered || state->from_mode || sim->now < state->busy_until ||
        (blinked && state->blink_mode != GP1202_BLINK_REVERSE)) {
        return;
    }
    if (state->scrolling) {
        render_scroll(sim);
    }
    for (int32_t y = 0; y < HEIGHT; y++) {
        for (int32_t x = 0; x < WIDTH; x++) {
            const bool lit =
                vfd_raster_get(&state->memory, (state->view + x) % GP1202_MEMORY_WIDTH, y);
            vfd_raster_set(&view->dots, x, y, lit != blinked);
        }
    }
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
};
