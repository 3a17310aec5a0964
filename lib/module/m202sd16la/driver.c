#define IMPL_PORT_STATE 1

#include "interface.h"

/*
 * All bytes come in pairs: ASSETS_INSTRUCTION or ASSETS_DATA, then its value.
 * On the serial bus, send each pair as it is, with STB low around it.
 * On a parallel bus, set RS low for an instruction or high for data, and send only the value.
 * On a 4-bit bus, send the high nibble first, and clear bit 4 of the instructions 30h to 3Fh: they
 * set the bus's width as well as the brightness. assets_start() switches the module to 4 bits.
 */
#define ASSETS_INSTRUCTION 0xF8
#define ASSETS_DATA 0xFA

#include "lines.h"

/* The driver of the M202SD16LA. Each cell of a bitmap takes a user glyph while it is shown. */
ASSETS_TABLE uint8_t impl_lit_cell[8] = {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F};

IMPL_FUNCTION void impl_put_pair(assets_port *port, int kind, int value)
{
    const uint8_t pair[] = {(uint8_t)kind, (uint8_t)value};
    impl_write(port, pair, sizeof pair);
}

/*
 * 03h and 02h both mean Cursor home. On a 4-bit bus they are the nibbles 0, 3, 0, 2, which the
 * module takes as four instructions while it is still in 8-bit mode; the last selects 4-bit mode.
 * If it is in 4-bit mode but one nibble out of step, 3 and 0 first return it to 8-bit mode.
 */
IMPL_FUNCTION void impl_put_start(assets_port *port)
{
    impl_put_pair(port, ASSETS_INSTRUCTION, 0x03);
    impl_put_pair(port, ASSETS_INSTRUCTION, 0x02);
}

IMPL_FUNCTION void impl_put_cursor(assets_port *port, int column, int row)
{
    impl_put_pair(port, ASSETS_INSTRUCTION, 0x80 + row * 0x40 + column);
}

/* Compares two tables of 8 rows. NULL is a dark cell. */
IMPL_FUNCTION int impl_cells_are_equal(const uint8_t *rows, const uint8_t *other)
{
    for (int i = 0; i < 8; i++) {
        if (impl_load_byte(rows + i) != (other ? impl_load_byte(other + i) : 0)) {
            return 0;
        }
    }
    return 1;
}

/*
 * The code that shows a cell's rows: a space, a user glyph that has them, or a free one that gets
 * them; -1 if none is free. Screens take glyphs from 0 up, so these come from 7 down.
 */
IMPL_FUNCTION int impl_put_cell(assets_port *port, const uint8_t *rows)
{
    unsigned taken = IMPL_GLYPHS_OF_FONTS | port->of_screens;
    int code = -1;
    if (!rows || impl_cells_are_equal(rows, NULL)) {
        return ' ';
    }
    for (int i = 0; i < 40; i++) {
        taken |= port->shown[i / 20][i % 20];
    }
    for (int glyph = 0; glyph < 8; glyph++) {
        if (impl_cells_are_equal(rows, port->glyphs[glyph])) {
            return glyph;
        }
        if (!(taken >> glyph & 1u)) {
            code = glyph;
        }
    }
    if (code >= 0) {
        port->glyphs[code] = rows;
        impl_put_pair(port, ASSETS_INSTRUCTION, 0x40 + code * 8);
        for (int i = 0; i < 8; i++) {
            impl_put_pair(port, ASSETS_DATA, impl_load_byte(rows + i));
        }
    }
    return code;
}

/* Notes that a block covers its cells, so that their glyphs may be free again. */
IMPL_FUNCTION void impl_release_cells(assets_port *port, const impl_block *block)
{
    for (int y = block->y; y < block->y + block->height; y += 8) {
        for (int x = block->x; x < block->x + (int)block->width && x < 100; x += 5) {
            port->shown[y / 8][x / 5] = 0;
        }
    }
}

IMPL_FUNCTION int impl_put_block(assets_port *port, impl_block *block)
{
    const int lines = block->height / 8, cells = (int)block->width / 5 * lines;
    int whole = 1;
    impl_release_cells(port, block);
    for (int i = 0; i < cells; i++) {
        const int column = block->x / 5 + i / lines, row = block->y / 8 + i % lines;
        const uint8_t *rows = NULL;
        if (block->kind == IMPL_BLOCK_BITMAP) {
            rows = block->dots + block->location + (size_t)i * 8;
        } else if (block->reverse) {
            rows = impl_lit_cell;
        }
        int code = impl_put_cell(port, rows);
        if (code < 0) {
            code = ' ';
            whole = 0;
        } else if (code < 8 && column < 20) {
            port->shown[row][column] = (uint8_t)(1 << code);
        }
        impl_put_cursor(port, column, row);
        impl_put_pair(port, ASSETS_DATA, code);
    }
    return whole;
}

IMPL_FUNCTION void impl_put_end(assets_port *port)
{
    (void)port;
}

IMPL_FUNCTION int impl_put_line(assets_port *port, impl_line *line)
{
    int has_cursor = 0;
    int whole = 1;
    impl_block block;
    /* All glyphs of the old text are free for the new one, wherever they stand in the line. */
    impl_make_solid(&block, impl_end_of(line) - impl_start_of(line), line->font.height);
    block.x = impl_start_of(line);
    block.y = line->y;
    impl_release_cells(port, &block);
    while (impl_next_block(line, &block)) {
        if (block.kind == IMPL_BLOCK_BITMAP) {
            whole &= impl_put_block(port, &block);
            has_cursor = 0;
            continue;
        }
        if (!has_cursor) {
            impl_put_cursor(port, block.x / 5, block.y / 8);
            has_cursor = 1;
        }
        const int code = impl_is_character(&block) ? (uint8_t)block.location : ' ';
        for (int x = 0; x < (int)block.width; x += 5) {
            impl_put_pair(port, ASSETS_DATA, code);
        }
    }
    return whole;
}

IMPL_FUNCTION void impl_forget_glyphs(assets_port *port)
{
    for (int cell = 0; cell < 40; cell++) {
        port->glyphs[cell % 8] = NULL;
        port->shown[cell / 20][cell % 20] = 0;
    }
    port->of_screens = 0;
}

/* The user glyphs that a screen defines or shows are taken until the display is cleared. */
IMPL_FUNCTION void impl_track(assets_port *port, const uint8_t *bytes, size_t size)
{
    int row = -1; /* of the 64 in all glyphs, while data goes there */
    for (size_t i = 0; i + 1 < size; i += 2) {
        const int kind = impl_load_byte(bytes + i), value = impl_load_byte(bytes + i + 1);
        if (kind == ASSETS_DATA && row >= 0) {
            port->glyphs[row / 8] = NULL;
            port->of_screens = (uint8_t)(port->of_screens | 1 << row / 8);
            row = (row + 1) % 64;
        } else if (kind == ASSETS_DATA && value < 16) {
            port->of_screens = (uint8_t)(port->of_screens | 1 << value % 8);
        } else if (kind == ASSETS_INSTRUCTION && (value < 4 || value >= 0x40)) {
            row = value / 0x40 == 1 ? value % 0x40 : -1;
            if (value == 1) {
                impl_forget_glyphs(port);
            }
        }
    }
}

#include "functions.h"
