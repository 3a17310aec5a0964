/* Bitmaps: straight into the window or the data memory, or through a BMP box. */
#include "sim/gp1212a02a/state.h"

static const gp1212_style plain = {0};

static void put_byte(gp1212_state *state, bool in_memory, vfd_point at, uint8_t byte,
                     const gp1212_style *style)
{
    for (int32_t dot = 0; dot < VFD_BYTE_DOTS; dot++) {
        const bool lit = byte & 0x80 >> dot;
        if (in_memory) {
            vfd_raster_set(&state->memory, at.x, at.y + dot, lit);
        } else {
            gp1212_put(state, (vfd_point){at.x, at.y + dot}, lit, style);
        }
    }
}

/* Bytes past the end keep overwriting the last address. */
static void write_direct(vfd_sim *sim, const vfd_call *call)
{
    const bool in_memory = call->id == GP1212_MEMORY_WRITE;
    const int32_t width = in_memory ? GP1212_MEMORY_WIDTH : GP1212_WIDTH;
    const bool down = call->values[2] == GP1212_DOWN;
    const int32_t first = call->values[0] * GP1212_ROWS + call->values[1] / VFD_BYTE_DOTS;
    const int32_t room = down ? width * GP1212_ROWS - first : width - call->values[0];
    const int32_t count = (int32_t)call->payload.size;
    if (!in_memory) {
        gp1212_check_deselected(sim);
    }
    if (count > room) {
        sim_report(sim, count > width && !down ? VFD_FINDING_FORBIDDEN : VFD_FINDING_LOST,
                   "there are %d bytes, but only %d fit before the right edge of the %s\n"
                   "Start further left, or send fewer.",
                   count, room, in_memory ? "data memory" : "display");
    }
    for (int32_t i = 0; i < count; i++) {
        const int32_t address = first + VFD_MIN(i, room - 1) * (down ? 1 : GP1212_ROWS);
        put_byte(sim->state, in_memory,
                 (vfd_point){address / GP1212_ROWS, address % GP1212_ROWS * VFD_BYTE_DOTS},
                 call->payload.data[i], &plain);
    }
}

static void write_in_box(vfd_sim *sim, vfd_rect box, vfd_bytes payload)
{
    gp1212_state *state = sim->state;
    const int32_t rows = vfd_ys_of(box.height);
    const int32_t room = box.width * rows;
    if ((int32_t)payload.size > room) {
        sim_report(sim, VFD_FINDING_LOST,
                   "there are %zu bytes, but BMP box %d holds %d\nSend fewer, or enlarge the box.",
                   payload.size, state->bmp_box, room);
    }
    for (size_t i = 0; i < payload.size; i++) {
        const int32_t index = VFD_MIN((int32_t)i, room - 1);
        put_byte(state, false,
                 (vfd_point){box.x + index / rows, box.y + index % rows * VFD_BYTE_DOTS},
                 payload.data[i], &state->bmp_box_style);
    }
}

/* Gives the box's present style to dots that are in the window already. */
static void apply_style(gp1212_state *state, vfd_rect box, bool was_reversed)
{
    vfd_raster window = state->window;
    for (int32_t y = box.y; was_reversed != state->bmp_box_style.reverse && y < box.y + box.height;
         y++) {
        for (int32_t x = box.x; x < box.x + box.width; x++) {
            vfd_raster_set(&window, x, y, !vfd_raster_get(&window, x, y));
        }
    }
    vfd_raster_fill(&state->blinking, box, state->bmp_box_style.blink);
}

/* Fills the box from FROM or from the data memory. */
static void transfer(vfd_sim *sim, vfd_rect box, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    const int32_t *values = call->values;
    const bool from_flash = call->id == GP1212_BMP_BOX_LOAD;
    if (from_flash) {
        gp1212_check_in_sector(sim, values[1], values[2], (vfd_size){box.width, box.height});
    } else {
        gp1212_check_in_memory(sim, (vfd_rect){values[0], values[1], box.width, box.height});
    }
    if (from_flash) {
        gp1212_flash_rom_copy(sim, &values[0], &state->window, box);
    } else {
        vfd_raster_copy(&state->window, (vfd_point){box.x, box.y}, &state->memory,
                        (vfd_rect){values[0], values[1], box.width, box.height});
    }
    apply_style(state, box, false);
}

/* The datasheet exempts what is already shown only for text boxes, so here it changes too. */
static void restyle(gp1212_state *state, vfd_rect box, int32_t code)
{
    const bool was_reversed = state->bmp_box_style.reverse;
    state->bmp_box_style =
        (gp1212_style){.reverse = code == GP1212_REVERSE, .blink = code == GP1212_BLINKING};
    apply_style(state, box, was_reversed);
}

static void select_box(vfd_sim *sim, int32_t number)
{
    gp1212_state *state = sim->state;
    if (number && state->bmp_boxes[number].width == 0) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "BMP box %d is selected before it is set\nSet it first, as in "
                   "`bmp-box %d at 0,0 size 32x16`.",
                   number, number);
        return;
    }
    if (number != state->bmp_box) {
        state->bmp_box_style = plain;
    }
    state->bmp_box = number;
}

void gp1212_bitmap_execute(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    const int32_t *values = call->values;
    const vfd_rect box = state->bmp_boxes[state->bmp_box];
    if (call->id == GP1212_WINDOW_WRITE || call->id == GP1212_MEMORY_WRITE) {
        write_direct(sim, call);
    } else if (call->id == GP1212_BMP_BOX) {
        state->bmp_boxes[values[0]] = (vfd_rect){values[1], values[2], values[3], values[4]};
        gp1212_check_on_display(sim, "the BMP box", state->bmp_boxes[values[0]]);
    } else if (call->id == GP1212_BMP_BOX_SELECT) {
        select_box(sim, values[0] - GP1212_NO_BOX);
    } else if (!state->bmp_box) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" is ignored, because no BMP box is selected\n"
                   "Select one with `bmp-box select`; `show` and `text` leave none selected.",
                   call->command->title);
    } else if (call->id == GP1212_BMP_BOX_CLEAR) {
        gp1212_darken(state, box);
    } else if (call->id == GP1212_BMP_BOX_STYLE) {
        restyle(state, box, values[0]);
    } else if (call->id == GP1212_BMP_BOX_WRITE) {
        write_in_box(sim, box, call->payload);
    } else {
        transfer(sim, box, call);
    }
}
