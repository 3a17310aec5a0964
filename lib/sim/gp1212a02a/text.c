/* Characters, at the cursor or in a text box. */
#include "sim/gp1212a02a/state.h"

/* Two-byte codes for half-width copies of 21h-7Eh and of the katakana. */
enum { COPIES_FIRST = 0x8540, COPIES_GAP = 0x857F, COPIES_KATAKANA = 0x859F, COPIES_LAST = 0x85DD };

vfd_size gp1212_cell(int32_t size_code)
{
    return vfd_gp1212a02a.cells[size_code - GP1212_FIRST].size;
}

static int32_t original_of(int32_t code)
{
    if (code < COPIES_FIRST || code > COPIES_LAST) {
        return code;
    }
    if (code >= COPIES_KATAKANA) {
        return code - COPIES_KATAKANA + 0xA1;
    }
    return code - COPIES_FIRST + '!' - (code > COPIES_GAP);
}

void gp1212_character(vfd_sim *sim, int32_t code, int32_t height, sim_character *out)
{
    const gp1212_state *state = sim->state;
    const vfd_module *module = sim->module;
    const int32_t shown = original_of(code);
    const vfd_cell *cell = vfd_module_text_cell(module, height, vfd_code_size(shown));
    if (!cell) {
        cell = module->cells;
    }
    const uint8_t *user = sim_fonts_find(&state->fonts, (size_t)(cell - module->cells), code);
    sim_character_draw(sim, out, cell->size, user,
                       user ? 0 : vfd_charset_decode(module->charsets, shown));
}

/* Makes the character, and gives the size that it takes in this style; 0x0 if it has none. */
static vfd_size shape(vfd_sim *sim, int32_t code, int32_t height, const gp1212_style *style,
                      sim_character *out)
{
    const gp1212_state *state = sim->state;
    const vfd_cell *cell = sim_cell_for(sim, code, height);
    if (!cell) {
        return (vfd_size){0, 0};
    }
    /* Any of the cell's codes may be a stored user glyph. */
    if (!vfd_code_ranges_contain(cell->codes, code) &&
        !sim_fonts_find(&state->fonts, (size_t)(cell - sim->module->cells), code)) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "%02Xh is not in the built-in font, so what it shows is not known\n"
                   "Check the code.",
                   (uint32_t)code);
    }
    gp1212_character(sim, code, height, out);
    return (vfd_size){out->raster.width * (style->magnify == VFD_MAGNIFY_NONE ? 1 : 2),
                      height * (style->magnify == VFD_MAGNIFY_DOUBLE ? 2 : 1)};
}

static void put_character(gp1212_state *state, bool in_memory, vfd_rect area,
                          const vfd_raster *glyph, const gp1212_style *style)
{
    for (int32_t y = 0; y < area.height; y++) {
        for (int32_t x = 0; x < area.width; x++) {
            const bool lit = vfd_raster_get(glyph, x * glyph->width / area.width,
                                            y * glyph->height / area.height);
            if (in_memory) {
                vfd_raster_set(&state->memory, area.x + x, area.y + y, lit != style->reverse);
            } else {
                gp1212_put(state, (vfd_point){area.x + x, area.y + y}, lit, style);
            }
        }
    }
}

static void print_at_cursor(vfd_sim *sim, int32_t code)
{
    gp1212_state *state = sim->state;
    const int32_t right = state->cursor_in_memory ? GP1212_MEMORY_WIDTH : GP1212_WIDTH;
    sim_character glyph;
    const vfd_size size = shape(sim, code, state->text_height, &state->style, &glyph);
    const bool fits = state->cursor.x + size.width <= right;
    const char *area = state->cursor_in_memory ? "data memory" : "display";
    if (!fits) {
        sim_report(sim, VFD_FINDING_LOST,
                   "the text runs over the right edge of the %s\nShorten it, or scroll it.", area);
    } else if (state->cursor.y + size.height > GP1212_HEIGHT) {
        sim_report(
            sim, VFD_FINDING_LOST,
            "the text runs over the bottom edge of the %s\nMove it up, or use a smaller size.",
            area);
    }
    /* At the right end, each further character replaces the last. */
    const int32_t x = state->cursor.x == right ? right - size.width : state->cursor.x;
    put_character(state, state->cursor_in_memory,
                  (vfd_rect){x, state->cursor.y, size.width, size.height}, &glyph.raster,
                  &state->style);
    if (fits) {
        state->cursor.x += size.width;
    }
}

static int32_t columns_of(const gp1212_text_box *box)
{
    return box->area.width / box->cell.width;
}

static int32_t lines_of(const gp1212_text_box *box)
{
    return box->area.height / box->cell.height;
}

/* From the box's cursor to the end of its line. */
static vfd_rect rest_of_line(const gp1212_text_box *box)
{
    const int32_t x = box->cursor.x * box->cell.width;
    return (vfd_rect){box->area.x + x, box->area.y + box->cursor.y * box->cell.height,
                      box->area.width - x, box->cell.height};
}

static void print_in_box(vfd_sim *sim, gp1212_text_box *box, int32_t code)
{
    gp1212_state *state = sim->state;
    sim_character glyph;
    const vfd_size size = shape(sim, code, box->cell.height, &state->text_box_style, &glyph);
    vfd_rect room = rest_of_line(box);
    if (size.width > room.width) {
        sim_report(sim, VFD_FINDING_LOST,
                   "the text is too long for text box %d, whose lines have %d columns\n"
                   "Shorten it, or go on after `text-box return` and `text-box line-feed`.",
                   state->text_box, columns_of(box));
        return;
    }
    room.width = size.width;
    put_character(state, false, room, &glyph.raster, &state->text_box_style);
    box->cursor.x += size.width / box->cell.width;
}

static int32_t style_number(const gp1212_style *style)
{
    return style->reverse | style->blink << 1 | (int32_t)style->magnify << 2;
}

vfd_text_cursor gp1212_text_cursor(const vfd_sim *sim)
{
    const gp1212_state *state = sim->state;
    if (state->text_box) {
        const gp1212_text_box *box = &state->text_boxes[state->text_box];
        const vfd_rect line = rest_of_line(box);
        return (vfd_text_cursor){
            state->text_box, style_number(&state->text_box_style), line.height, {line.x, line.y}};
    }
    return (vfd_text_cursor){0, style_number(&state->style), state->text_height, state->cursor};
}

vfd_dirty_state gp1212_dirty_state(const vfd_sim *sim)
{
    const vfd_text_cursor text_cursor = gp1212_text_cursor(sim);
    if (text_cursor.box) {
        return (vfd_dirty_state){
            vfd_format(sim->job, "text box %d selected, which would take the next script's text",
                       text_cursor.box),
            "text-box select none"};
    }
    if (text_cursor.style) {
        return (vfd_dirty_state){"a text style in force, which later text would have too",
                                 "text-style normal"};
    }
    return (vfd_dirty_state){0};
}

static void set_box(vfd_sim *sim, const int32_t *values)
{
    static const int32_t shifts[] = {0, 4, -4};
    gp1212_state *state = sim->state;
    const vfd_size cell = gp1212_cell(values[4]);
    const vfd_rect area = {values[1], values[2] + shifts[values[3] - GP1212_FIRST],
                           values[5] * cell.width, values[6] * cell.height};
    gp1212_check_on_display(sim, "the text box", area);
    state->text_boxes[values[0]] = (gp1212_text_box){area, cell, {0, 0}};
}

static void select_box(vfd_sim *sim, int32_t number)
{
    gp1212_state *state = sim->state;
    if (number && state->text_boxes[number].area.width == 0) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "text box %d is selected before it is set\nSet it first, as in "
                   "`text-box %d at 0,0 size 8x16 columns 32`.",
                   number, number);
        return;
    }
    if (number != state->text_box) {
        state->text_box_style = (gp1212_style){0};
    }
    state->text_box = number;
}

static void feed_line(gp1212_state *state, gp1212_text_box *box)
{
    if (box->cursor.y + 1 < lines_of(box)) {
        box->cursor.y++;
        return;
    }
    const vfd_rect area = box->area;
    const int32_t step = box->cell.height;
    const vfd_rect lower = {area.x, area.y + step, area.width, area.height - step};
    vfd_raster_copy(&state->window, (vfd_point){area.x, area.y}, &state->window, lower);
    vfd_raster_copy(&state->blinking, (vfd_point){area.x, area.y}, &state->blinking, lower);
    gp1212_darken(state, (vfd_rect){area.x, area.y + lower.height, area.width, step});
}

static void move_cursor(vfd_sim *sim, gp1212_text_box *box, int32_t line, int32_t column)
{
    if (line > lines_of(box) || column > columns_of(box)) {
        sim_report(sim, VFD_FINDING_LOST,
                   "line %d, column %d is outside the text box, which ends at line %d, column %d\n"
                   "Both count from 1.",
                   line, column, lines_of(box), columns_of(box));
    }
    box->cursor = (vfd_point){VFD_MIN(VFD_MAX(column, 1), columns_of(box)) - 1,
                              VFD_MIN(VFD_MAX(line, 1), lines_of(box)) - 1};
}

static gp1212_style style_of(const int32_t *values)
{
    return (gp1212_style){values[0] == GP1212_REVERSE, values[0] == GP1212_BLINKING,
                          (vfd_magnify)(values[1] - GP1212_NORMAL)};
}

static void execute_in_box(vfd_sim *sim, gp1212_text_box *box, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    switch ((gp1212_command)call->id) {
    case GP1212_TEXT_BOX_STYLE:
        state->text_box_style = style_of(call->values);
        break;
    case GP1212_TEXT_BOX_CLEAR:
        gp1212_darken(state, box->area);
        break;
    case GP1212_BACKSPACE:
        box->cursor.x -= box->cursor.x > 0;
        break;
    case GP1212_LINE_FEED:
        feed_line(state, box);
        break;
    case GP1212_CARRIAGE_RETURN:
        box->cursor.x = 0;
        break;
    case GP1212_DELETE_TO_END:
        gp1212_darken(state, rest_of_line(box));
        break;
    default: /* Home has no fields, so it goes to line 0, which counts as 1. */
        move_cursor(sim, box, call->values[0], call->values[1]);
        break;
    }
}

void gp1212_text_execute(vfd_sim *sim, const vfd_call *call)
{
    gp1212_state *state = sim->state;
    gp1212_text_box *box = state->text_box ? &state->text_boxes[state->text_box] : NULL;
    if (call->command->traits & VFD_PRINTS && box) {
        print_in_box(sim, box, sim_code_of(call));
    } else if (call->command->traits & VFD_PRINTS) {
        print_at_cursor(sim, sim_code_of(call));
    } else if (call->id == GP1212_WINDOW_CURSOR || call->id == GP1212_MEMORY_CURSOR) {
        gp1212_check_deselected(sim);
        state->cursor_in_memory = call->id == GP1212_MEMORY_CURSOR;
        state->cursor = (vfd_point){call->values[0], call->values[1]};
    } else if (call->id == GP1212_FONT_SIZE) {
        state->text_height = gp1212_cell(call->values[0]).height;
    } else if (call->id == GP1212_TEXT_STYLE) {
        state->style = style_of(call->values);
    } else if (call->id == GP1212_TEXT_BOX) {
        set_box(sim, call->values);
    } else if (call->id == GP1212_TEXT_BOX_SELECT) {
        select_box(sim, call->values[0] - GP1212_NO_BOX);
    } else if (box) {
        execute_in_box(sim, box, call);
    } else {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "\"%s\" is ignored, because no text box is selected\n"
                   "Set one, and select it with `text-box select`.",
                   call->command->title);
    }
}
