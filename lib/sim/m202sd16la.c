/* The simulated M202SD16LA. */
#include "module/m202sd16la/memory.h"
#include "sim/model.h"

enum { SECOND_LINE = 0x40, BLINK_MS = 500 };

typedef struct {
    m202_memory memory;
    int32_t level;
    bool may_read; /* no write has come since the address was set */
    bool on, cursor, blink;
} m202_state;

static void power_on(vfd_sim *sim)
{
    m202_state *state = sim->state;
    m202_memory_clear(&state->memory);
    state->level = sim->module->levels - 1;
}

static void check_write(vfd_sim *sim, int32_t byte)
{
    m202_state *state = sim->state;
    if (!state->memory.in_cgram && byte >= M202_USER_CODES &&
        !vfd_charset_decode(sim->module->charsets, byte)) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "what the code %02Xh shows differs between variants of the module\n"
                   "Use a user glyph from a font of the product.",
                   (unsigned)byte);
    }
    state->may_read = false;
}

static void read_ram(vfd_sim *sim)
{
    const m202_state *state = sim->state;
    if (!state->may_read) {
        sim_report(sim, VFD_FINDING_HARMFUL,
                   "RAM is read with no address set before\nSet one with `cursor`.");
    }
    const uint8_t byte = m202_memory_peek(&state->memory);
    sim_reply(sim, &byte, 1);
}

static void read_address(vfd_sim *sim, const m202_memory *memory)
{
    uint8_t address = (uint8_t)memory->address;
    if (!memory->in_cgram && memory->address >= M202_LINE_MEMORY) {
        address += SECOND_LINE - M202_LINE_MEMORY;
    }
    sim_reply(sim, &address, 1);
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
    case M202_DISPLAY:
        state->on = values[0];
        state->cursor = values[1];
        state->blink = values[2];
        break;
    case M202_BRIGHTNESS:
        set_function(sim, M202_LINES, values[0]);
        break;
    case M202_FUNCTION_SET:
        set_function(sim, values[1], values[2]);
        break;
    case M202_CGRAM_ADDRESS:
    case M202_DDRAM_ADDRESS:
        state->may_read = true;
        break;
    case M202_READ_ADDRESS:
        read_address(sim, &state->memory);
        break;
    case M202_WRITE:
        check_write(sim, values[0]);
        break;
    case M202_READ:
        read_ram(sim);
        break;
    default:
        break;
    }
    m202_memory_follow(&state->memory, call);
}

static void render_cell(vfd_sim *sim, int32_t address, vfd_point at, vfd_raster *display)
{
    const m202_state *state = sim->state;
    const vfd_size cell = sim->module->default_cell->size;
    const m202_memory *memory = &state->memory;
    const size_t code = memory->ddram[address];
    const bool user = code < M202_USER_CODES;
    sim_character glyph;
    sim_character_draw(sim, &glyph, cell,
                       user ? &memory->cgram[code % M202_SLOTS * M202_GLYPH_BYTES] : NULL,
                       vfd_charset_decode(sim->module->charsets, (int32_t)code));
    if (!memory->in_cgram && address == memory->address) {
        const bool block = state->blink && sim_blinked(sim, BLINK_MS);
        const int32_t rows = block ? cell.height : state->cursor;
        vfd_raster_fill(&glyph.raster, (vfd_rect){0, cell.height - rows, cell.width, rows}, true);
    }
    vfd_raster_paste(display, at, &glyph.raster);
}

static void render(vfd_sim *sim, vfd_view *view)
{
    const m202_state *state = sim->state;
    view->brightness = sim->module->brightness[state->level];
    for (int32_t line = 0; state->on && line < M202_LINES; line++) {
        for (int32_t column = 0; column < M202_COLUMNS; column++) {
            const int32_t cell = (column + state->memory.shift) % M202_LINE_MEMORY;
            render_cell(sim, line * M202_LINE_MEMORY + cell,
                        (vfd_point){column * VFD_CELL_DOTS, line * VFD_BYTE_DOTS}, &view->dots);
        }
    }
}

static vfd_dirty_state dirty_state(const vfd_sim *sim)
{
    const m202_state *state = sim->state;
    if (state->memory.step == 1 && !state->memory.shifts) {
        return (vfd_dirty_state){0};
    }
    return (vfd_dirty_state){"an entry mode that would displace later text and pictures",
                             "entry-mode right"};
}

const sim_model sim_m202sd16la = {
    .module = &vfd_m202sd16la,
    .state_size = sizeof(m202_state),
    .power_on = power_on,
    .execute = execute,
    .render = render,
    .dirty_state = dirty_state,
};
