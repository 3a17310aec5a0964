/*
 * All bytes come in pairs: ASSETS_INSTRUCTION or ASSETS_DATA, then its value.
 * On the serial bus, send each pair as it is, with STB low around it.
 * On a parallel bus, set RS low for an instruction or high for data, and send only the value.
 * On a 4-bit bus, send the high nibble first, and clear bit 4 of the instructions 30h to 3Fh: they
 * set the bus's width as well as the brightness. assets_start() switches the module to 4 bits.
 */
#define ASSETS_INSTRUCTION 0xF8
#define ASSETS_DATA 0xFA

/* The rows in each user glyph, a bit for the glyph in each cell, and a bit for each of a screen. */
#define ASSETS_PORT_STATE                                                                          \
    const uint8_t *glyphs[8];                                                                      \
    uint8_t shown[2][20], of_screens;

#include "interface.h"

#include "lines.h"

/* The driver of the M202SD16LA. Each cell of a bitmap takes a user glyph while it is shown. */
ASSETS_TABLE uint8_t assets_lit_cell[8] = {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F};

ASSETS_PRIVATE void assets_put_pair(assets_port *port, int kind, int value)
{
    const uint8_t pair[] = {(uint8_t)kind, (uint8_t)value};
    assets_write(port, pair, sizeof pair);
}

/*
 * 03h and 02h both mean Cursor home. On a 4-bit bus they are the nibbles 0, 3, 0, 2, which the
 * module takes as four instructions while it is still in 8-bit mode; the last selects 4-bit mode.
 * If it is in 4-bit mode but one nibble out of step, 3 and 0 first return it to 8-bit mode.
 */
ASSETS_PRIVATE void assets_put_start(assets_port *port)
{
    assets_put_pair(port, ASSETS_INSTRUCTION, 0x03);
    assets_put_pair(port, ASSETS_INSTRUCTION, 0x02);
}

ASSETS_PRIVATE void assets_put_cursor(assets_port *port, int column, int row)
{
    assets_put_pair(port, ASSETS_INSTRUCTION, 0x80 + row * 0x40 + column);
}

/* Compares two tables of 8 rows. NULL is a dark cell. */
ASSETS_PRIVATE int assets_cells_are_equal(const uint8_t *rows, const uint8_t *other)
{
    for (int i = 0; i < 8; i++) {
        if (assets_load_byte(rows + i) != (other ? assets_load_byte(other + i) : 0)) {
            return 0;
        }
    }
    return 1;
}

/*
 * The code that shows a cell's rows: a space, a user glyph that has them, or a free one that gets
 * them; -1 if none is free. Screens take glyphs from 0 up, so these come from 7 down.
 */
ASSETS_PRIVATE int assets_put_cell(assets_port *port, const uint8_t *rows)
{
    unsigned taken = ASSETS_GLYPHS_OF_FONTS | port->of_screens;
    int code = -1;
    if (!rows || assets_cells_are_equal(rows, NULL)) {
        return ' ';
    }
    for (int i = 0; i < 40; i++) {
        taken |= port->shown[i / 20][i % 20];
    }
    for (int glyph = 0; glyph < 8; glyph++) {
        if (assets_cells_are_equal(rows, port->glyphs[glyph])) {
            return glyph;
        }
        if (!(taken >> glyph & 1u)) {
            code = glyph;
        }
    }
    if (code >= 0) {
        port->glyphs[code] = rows;
        assets_put_pair(port, ASSETS_INSTRUCTION, 0x40 + code * 8);
        for (int i = 0; i < 8; i++) {
            assets_put_pair(port, ASSETS_DATA, assets_load_byte(rows + i));
        }
    }
    return code;
}

/* Notes that a block covers its cells, so that their glyphs may be free again. */
ASSETS_PRIVATE void assets_release_cells(assets_port *port, const assets_block *block)
{
    for (int y = block->y; y < block->y + block->height; y += 8) {
        for (int x = block->x; x < block->x + (int)block->width && x < 100; x += 5) {
            port->shown[y / 8][x / 5] = 0;
        }
    }
}

ASSETS_PRIVATE int assets_put_block(assets_port *port, assets_block *block)
{
    const int lines = block->height / 8, cells = (int)block->width / 5 * lines;
    int whole = 1;
    assets_release_cells(port, block);
    for (int i = 0; i < cells; i++) {
        const int column = block->x / 5 + i / lines, row = block->y / 8 + i % lines;
        const uint8_t *rows = NULL;
        if (block->kind == ASSETS_BLOCK_BITMAP) {
            rows = block->dots + block->location + (size_t)i * 8;
        } else if (block->reverse) {
            rows = assets_lit_cell;
        }
        int code = assets_put_cell(port, rows);
        if (code < 0) {
            code = ' ';
            whole = 0;
        } else if (code < 8 && column < 20) {
            port->shown[row][column] = (uint8_t)(1 << code);
        }
        assets_put_cursor(port, column, row);
        assets_put_pair(port, ASSETS_DATA, code);
    }
    return whole;
}

ASSETS_PRIVATE void assets_put_end(assets_port *port)
{
    (void)port;
}

ASSETS_PRIVATE int assets_put_line(assets_port *port, assets_line *line)
{
    int has_cursor = 0;
    int whole = 1;
    assets_block block;
    /* All glyphs of the old text are free for the new one, wherever they stand in the line. */
    assets_make_solid(&block, assets_end_of(line) - assets_start_of(line), line->font.height);
    block.x = assets_start_of(line);
    block.y = line->y;
    assets_release_cells(port, &block);
    while (assets_next_block(line, &block)) {
        if (block.kind == ASSETS_BLOCK_BITMAP) {
            whole &= assets_put_block(port, &block);
            has_cursor = 0;
            continue;
        }
        if (!has_cursor) {
            assets_put_cursor(port, block.x / 5, block.y / 8);
            has_cursor = 1;
        }
        const int code = assets_is_character(&block) ? (uint8_t)block.location : ' ';
        for (int x = 0; x < (int)block.width; x += 5) {
            assets_put_pair(port, ASSETS_DATA, code);
        }
    }
    return whole;
}

ASSETS_PRIVATE void assets_forget_glyphs(assets_port *port)
{
    for (int cell = 0; cell < 40; cell++) {
        port->glyphs[cell % 8] = NULL;
        port->shown[cell / 20][cell % 20] = 0;
    }
    port->of_screens = 0;
}

/* The user glyphs that a screen defines or shows are taken until the display is cleared. */
ASSETS_PRIVATE void assets_track(assets_port *port, const uint8_t *bytes, size_t size)
{
    int row = -1; /* of the 64 in all glyphs, while data goes there */
    for (size_t i = 0; i + 1 < size; i += 2) {
        const int kind = assets_load_byte(bytes + i), value = assets_load_byte(bytes + i + 1);
        if (kind == ASSETS_DATA && row >= 0) {
            port->glyphs[row / 8] = NULL;
            port->of_screens = (uint8_t)(port->of_screens | 1 << row / 8);
            row = (row + 1) % 64;
        } else if (kind == ASSETS_DATA && value < 16) {
            port->of_screens = (uint8_t)(port->of_screens | 1 << value % 8);
        } else if (kind == ASSETS_INSTRUCTION && (value < 4 || value >= 0x40)) {
            row = value / 0x40 == 1 ? value % 0x40 : -1;
            if (value == 1) {
                assets_forget_glyphs(port);
            }
        }
    }
}

#include "functions.h"
