/* What is stored in FROM: sectors, user fonts, and the macro. */
#include "sim/gp1212a02a/state.h"

/* The datasheet's own example of a reply. */
static const char firmware_id[] = "\00200.10\003";

bool gp1212_flash_rom_dot(const vfd_sim *sim, int32_t sector, int32_t address, int32_t ys,
                          vfd_point dot)
{
    const int32_t at = address + dot.x * ys + dot.y / VFD_BYTE_DOTS;
    return at < VFD_SECTOR_SIZE &&
           sim->flash.sectors[sector - 1][at] & 0x80 >> (dot.y % VFD_BYTE_DOTS);
}

void gp1212_flash_rom_copy(const vfd_sim *sim, const int32_t *fields, vfd_raster *raster,
                           vfd_rect area)
{
    const int32_t sector = fields[0];
    const int32_t address = fields[1];
    const int32_t ys = fields[2];
    vfd_raster target = *raster;
    for (int32_t y = 0; y < area.height; y++) {
        for (int32_t x = 0; x < area.width; x++) {
            vfd_raster_set(&target, area.x + x, area.y + y,
                           gp1212_flash_rom_dot(sim, sector, address, ys, (vfd_point){x, y}));
        }
    }
}

void gp1212_check_in_sector(vfd_sim *sim, int32_t address, int32_t ys, vfd_size size)
{
    const int32_t rows = vfd_ys_of(size.height);
    if (rows > ys) {
        sim_report(sim, VFD_FINDING_LOST,
                   "the box is %d dots high, but the picture in FROM only %d (YS %d)\n"
                   "Make the box no taller than the picture.",
                   size.height, ys * VFD_BYTE_DOTS, ys);
    } else if (address + (size.width - 1) * ys + rows > VFD_SECTOR_SIZE) {
        sim_report(sim, VFD_FINDING_LOST,
                   "%d columns of YS %d from address 0x%04X run past the end of the sector\n"
                   "Check the address and the width.",
                   size.width, ys, (uint32_t)address);
    }
}

static void load_memory(vfd_sim *sim, const int32_t *values)
{
    gp1212_state *state = sim->state;
    const vfd_rect area = {values[0], values[1], values[2], values[3]};
    gp1212_check_in_sector(sim, values[5], values[6], (vfd_size){area.width, area.height});
    gp1212_check_in_memory(sim, area);
    gp1212_flash_rom_copy(sim, &values[4], &state->memory, area);
}

static void define_glyph(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    const size_t index = (size_t)(call->values[0] - GP1212_FIRST);
    const vfd_cell *cell = &sim->module->cells[index];
    if (!vfd_code_ranges_contain(cell->codes, call->values[1])) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "0x%02X is not a character code in %dx%d, so the glyph may never be shown\n"
                   "Give it the code of a character that you do not need.",
                   (uint32_t)call->values[1], cell->size.width, cell->size.height);
    }
    if (!sim_fonts_define(&state->fonts, index, call->values[1], call->payload)) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "a 17th user glyph of %dx%d replaces the first\nDefine at most 16 of a size.",
                   cell->size.width, cell->size.height);
    }
}

static void check_erased(vfd_sim *sim, bool was_erased, const char *what)
{
    if (!was_erased) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the old %s not deleted, so FROM now mixes old and new bits\nDelete first.",
                   what);
    }
}

static void define_macro(vfd_sim *sim, const vfd_call *call)
{
    const vfd_bytes body = call->payload;
    const uint8_t head[] = {call->values[0] == GP1212_BOOT, (uint8_t)body.size,
                            (uint8_t)(body.size >> 8)};
    const bool head_ok = sim_program(&sim->flash.macro, (vfd_bytes){head, sizeof head});
    check_erased(sim, sim_program(sim->flash.macro.body, body) && head_ok, "macro was");
}

void gp1212_macro_start(vfd_sim *sim)
{
    gp1212_state *state = sim->state;
    sim->playing = sim_macro_body(&sim->flash.macro).size > 0;
    state->macro_at = 0;
    state->macro_due = sim->now;
    state->round_started = sim->now;
}

static void play_command(vfd_sim *sim, vfd_bytes rest)
{
    gp1212_state *state = sim->state;
    const vfd_call call = vfd_command_decode(sim->module, rest);
    state->macro_at += call.status == VFD_CALL_CUT_SHORT ? rest.size : call.size;
    if (call.status == VFD_CALL_CUT_SHORT) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the macro ends in the middle of a command\nCheck its length.");
    } else if (call.status == VFD_CALL_VALID && call.command->traits & VFD_NOT_IN_MACRO) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "the macro holds \"%s\", which the datasheet forbids there\nTake it out.",
                   call.command->title);
    } else {
        state->in_macro = true;
        sim_dispatch(sim, &call, rest.data);
        state->in_macro = false;
    }
}

/* Commands take no time. A new round starts 1 ms late, so that the last one's end is seen. */
static void end_round(vfd_sim *sim, int64_t until)
{
    gp1212_state *state = sim->state;
    const bool waited = sim->now > state->round_started;
    sim->rounds++;
    sim->playing = sim->flash.macro.boots == 1;
    if (!sim->playing) {
        sim_reply(sim, firmware_id, sizeof firmware_id - 1);
    }
    state->macro_at = 0;
    /* Of a macro that never waits, only the last round before `until` can be seen. */
    state->macro_due = waited ? sim->now + 1 : VFD_MAX(sim->now + 1, until);
    state->round_started = state->macro_due;
}

void gp1212_macro_play(vfd_sim *sim, int64_t until)
{
    const gp1212_state *state = sim->state;
    while (sim->playing && state->macro_due <= until) {
        const vfd_bytes body = sim_macro_body(&sim->flash.macro);
        sim->now = state->macro_due;
        if (state->macro_at < body.size) {
            play_command(sim,
                         (vfd_bytes){body.data + state->macro_at, body.size - state->macro_at});
        } else {
            end_round(sim, until);
        }
    }
}

static void execute_macro_command(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    if (call->id == GP1212_MACRO_DEFINE) {
        define_macro(sim, call);
    } else if (call->id == GP1212_MACRO_DELETE) {
        sim_erase(&sim->flash.macro, sizeof sim->flash.macro);
    } else if (call->id == GP1212_MACRO_START) {
        gp1212_macro_start(sim);
    } else if (call->id == GP1212_MACRO_STOP) {
        sim->playing = false;
    } else if (state->in_macro) {
        state->macro_due += call->values[0];
    } else {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"Macro wait\" is ignored outside a macro\nLet the host wait instead.");
    }
}

void gp1212_flash_rom_execute(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    sim_fonts *stored = &sim->flash.fonts;
    switch ((gp1212_command)call->id) {
    case GP1212_SECTOR_DEFINE:
        sim_program_sector(sim, call->values[0], call->payload);
        break;
    case GP1212_SECTOR_ERASE:
        sim_erase(sim->flash.sectors[call->values[0] - 1], VFD_SECTOR_SIZE);
        break;
    case GP1212_MEMORY_LOAD:
        load_memory(sim, call->values);
        break;
    case GP1212_GLYPH:
    case GP1212_WIDE_GLYPH:
        define_glyph(sim, call);
        break;
    case GP1212_GLYPHS_STORE:
        check_erased(
            sim, sim_program(stored, (vfd_bytes){(const uint8_t *)&state->fonts, sizeof *stored}),
            "user fonts were");
        break;
    case GP1212_GLYPHS_TRANSFER:
        state->fonts = *stored;
        break;
    case GP1212_GLYPHS_DELETE:
        sim_erase(stored, sizeof *stored);
        state->fonts = *stored;
        break;
    case GP1212_ID:
        sim_reply(sim, firmware_id, sizeof firmware_id - 1);
        break;
    default:
        execute_macro_command(sim, call);
        break;
    }
}
