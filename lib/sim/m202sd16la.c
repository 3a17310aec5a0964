/* The simulated M202SD16LA. */
#include "module/m202sd16la/m202sd16la.h"

#include <string.h>

#include "sim/machine.h"

enum {
    DDRAM_SIZE = M202_LINES * M202_LINE_MEMORY,
    CGRAM_SIZE = M202_SLOTS * M202_GLYPH_BYTES,
    SECOND_LINE = 0x40,
    BLINK_MS = 500,
};

typedef struct {
    uint8_t ddram[DDRAM_SIZE]; /* the second line straight after the first */
    uint8_t cgram[CGRAM_SIZE];
    int32_t address; /* an index of one of the two */
    bool in_cgram;
    bool may_read; /* no write has come since the address was set */
    int32_t step, shift, level;
    bool shifts, on, cursor, blink;
} m202_state;

static int32_t wrap(int32_t value, int32_t size)
{
    return (value + size) % size;
}

static void go_home(m202_state *state)
{
    state->address = 0;
    state->in_cgram = false;
    state->shift = 0;
}

static void clear(m202_state *state)
{
    memset(state->ddram, ' ', sizeof state->ddram);
    go_home(state);
    state->step = 1;
}

static void power_on(vfd_sim *sim)
{
    m202_state *state = sim->state;
    clear(state);
    state->level = sim->module->levels - 1;
}

/* The byte at the address counter, which then moves on. */
static uint8_t *access_ram(m202_state *state)
{
    uint8_t *byte = (state->in_cgram ? state->cgram : state->ddram) + state->address;
    state->address = wrap(state->address + state->step, state->in_cgram ? CGRAM_SIZE : DDRAM_SIZE);
    return byte;
}

static void write_ram(vfd_sim *sim, uint8_t byte)
{
    m202_state *state = sim->state;
    if (!state->in_cgram && byte >= 2 * M202_SLOTS &&
        !vfd_charset_decode(sim->module->charsets, byte)) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "what the code %02Xh shows differs between variants of the module\n"
                   "Use a user glyph from a font of the product.",
                   byte);
    }
    *access_ram(state) = byte;
    state->may_read = false;
    if (state->shifts && !state->in_cgram) {
        state->shift = wrap(state->shift + state->step, M202_LINE_MEMORY);
    }
}

static void read_ram(vfd_sim *sim)
{
    m202_state *state = sim->state;
    if (!state->may_read) {
        sim_report(sim, VFD_FINDING_HARMFUL,
                   "RAM is read with no address set before\nSet one with `cursor`.");
    }
    sim_reply(sim, access_ram(state), 1);
}

static void read_address(vfd_sim *sim)
{
    const m202_state *state = sim->state;
    const bool second_line = !state->in_cgram && state->address >= M202_LINE_MEMORY;
    const uint8_t address =
        (uint8_t)(state->address + (second_line ? SECOND_LINE - M202_LINE_MEMORY : 0));
    sim_reply(sim, &address, 1);
}

static void set_address(m202_state *state, bool in_cgram, int32_t address)
{
    state->in_cgram = in_cgram;
    state->address = address;
    state->may_read = true;
}

static void shift(m202_state *state, bool display, int32_t step)
{
    state->in_cgram = false;
    state->address = wrap(state->address + step, DDRAM_SIZE);
    if (display) {
        state->shift = wrap(state->shift - step, M202_LINE_MEMORY);
    }
}

static void set_function(vfd_sim *sim, int32_t lines, int32_t level)
{
    ((m202_state *)sim->state)->level = level;
    if (lines != M202_LINES) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the module must be set to two lines\nUse `lines 2`.");
    }
}

static void execute(vfd_sim *sim, const vfd_call *call)
{
    m202_state *state = sim->state;
    const int32_t *values = call->values;
    switch ((m202_command)call->id) {
    case M202_CLEAR:
        clear(state);
        break;
    case M202_HOME:
        go_home(state);
        break;
    case M202_ENTRY_MODE:
        state->step = values[0] ? 1 : -1;
        state->shifts = values[1];
        break;
    case M202_DISPLAY:
        state->on = values[0];
        state->cursor = values[1];
        state->blink = values[2];
        break;
    case M202_SHIFT:
        shift(state, values[0], values[1] ? 1 : -1);
        break;
    case M202_BRIGHTNESS:
        set_function(sim, M202_LINES, values[0]);
        break;
    case M202_FUNCTION_SET:
        set_function(sim, values[1], values[2]);
        break;
    case M202_CGRAM_ADDRESS:
        set_address(state, true, values[0] * M202_GLYPH_BYTES + values[1]);
        break;
    case M202_DDRAM_ADDRESS:
        set_address(state, false, values[1] * M202_LINE_MEMORY + values[0]);
        break;
    case M202_READ_ADDRESS:
        read_address(sim);
        break;
    case M202_WRITE:
        write_ram(sim, (uint8_t)values[0]);
        break;
    default:
        read_ram(sim);
        break;
    }
}

static void render_cell(vfd_sim *sim, int32_t address, vfd_point at, vfd_raster *glass)
{
    const m202_state *state = sim->state;
    const vfd_size cell = sim->module->default_cell->size;
    const size_t code = state->ddram[address];
    const bool user = code / 2 < M202_SLOTS;
    sim_character glyph;
    sim_character_draw(sim, &glyph, cell,
                       user ? &state->cgram[code % M202_SLOTS * M202_GLYPH_BYTES] : NULL,
                       vfd_charset_decode(sim->module->charsets, (int32_t)code));
    if (!state->in_cgram && address == state->address) {
        const bool block = state->blink && sim_blinked(sim, BLINK_MS);
        const int32_t rows = block ? cell.height : state->cursor;
        vfd_raster_fill(&glyph.raster, (vfd_rect){0, cell.height - rows, cell.width, rows}, true);
    }
    vfd_raster_paste(glass, at, &glyph.raster);
}

static void render(vfd_sim *sim, vfd_view *view)
{
    const m202_state *state = sim->state;
    view->brightness = sim->module->brightness[state->level];
    for (int32_t line = 0; state->on && line < M202_LINES; line++) {
        for (int32_t column = 0; column < M202_COLUMNS; column++) {
            render_cell(sim, line * M202_LINE_MEMORY + (column + state->shift) % M202_LINE_MEMORY,
                        (vfd_point){column * VFD_CELL_DOTS, line * VFD_BYTE_DOTS}, &view->dots);
        }
    }
}

static vfd_leftover leftover(const vfd_sim *sim)
{
    const m202_state *state = sim->state;
    const bool plain = state->step == 1 && !state->shifts;
    return (vfd_leftover){plain ? NULL
                                : "an entry mode that would displace later text and pictures",
                          "entry-mode right"};
}

const sim_model sim_m202sd16la = {
    .module = &vfd_m202sd16la,
    .state_size = sizeof(m202_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
    .leftover = leftover,
};
