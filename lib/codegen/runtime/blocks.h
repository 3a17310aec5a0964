#pragma once

#include "tables.h"

#include "product.h"

/* Positions and widths are limited to this, so that sums of them cannot overflow. */
#define IMPL_FAR 100000000L

typedef enum {
    IMPL_BLOCK_SOLID,   /* all dark, or all lit if reversed */
    IMPL_BLOCK_BITMAP,  /* dots in a sector or in the firmware */
    IMPL_BLOCK_BUILTIN, /* a character of the module's own font */
    IMPL_BLOCK_USER     /* a user glyph */
} impl_block_kind;

/* A rectangle that a driver draws: a bitmap, a glyph or a margin. All is in dots from here on. */
typedef struct {
    int x, y;
    uint16_t width;
    uint16_t skipped; /* the columns that were clipped at the left */
    uint8_t height;
    uint8_t kind;
    uint8_t reverse;
    uint8_t is_space; /* a bitmap with no lit dot */
    uint8_t sector, ys;
    uint32_t location;   /* a bitmap's address in the sector or in `dots`; a character's code */
    const uint8_t *dots; /* a table; NULL unless the firmware sends the dots */
} impl_block;

IMPL_FUNCTION uint8_t impl_load_byte(const uint8_t *table)
{
    uint8_t byte;
    IMPL_LOAD(byte, table);
    return byte;
}

IMPL_FUNCTION void impl_wait(assets_port *port, uint32_t ms)
{
    if (port->wait && ms > 0) {
        port->wait(port->context, ms);
    }
}

/* Sends one whole command from RAM. */
IMPL_FUNCTION void impl_write(assets_port *port, const uint8_t *command, size_t size)
{
    port->write(port->context, command, size, 0);
}

/* Sends a command, or the rest of one, from a table. A NULL table is all zeros. */
IMPL_FUNCTION void impl_write_table(assets_port *port, const uint8_t *table, size_t size,
                                    int invert)
{
    uint8_t buffer[16];
    if (IMPL_TABLES_ARE_ADDRESSABLE && table && !invert && size > 0) {
        impl_write(port, table, size);
        return;
    }
    for (size_t done = 0; done < size;) {
        size_t used = 0;
        for (; used < sizeof buffer && done < size; used++, done++) {
            const uint8_t byte = table ? impl_load_byte(table + done) : (uint8_t)0;
            buffer[used] = invert ? (uint8_t)~byte : byte;
        }
        port->write(port->context, buffer, used, done < size);
    }
}

/* Sends the columns of a solid block, or of a bitmap that is in the firmware. */
IMPL_FUNCTION void impl_write_columns(assets_port *port, const impl_block *block)
{
    const uint8_t *columns = NULL;
    if (block->kind == IMPL_BLOCK_BITMAP) {
        columns = block->dots + block->location;
    }
    impl_write_table(port, columns, (size_t)block->width * (block->height / 8u), block->reverse);
}

/* Sends a character's code, high byte first. */
IMPL_FUNCTION void impl_write_code(assets_port *port, uint32_t code, int more)
{
    const uint8_t bytes[] = {(uint8_t)(code >> 8), (uint8_t)code};
    if (bytes[0]) {
        port->write(port->context, bytes, 2, more);
    } else {
        port->write(port->context, bytes + 1, 1, more);
    }
}

IMPL_FUNCTION void impl_make_solid(impl_block *block, int width, int height)
{
    block->x = block->y = 0;
    block->width = (uint16_t)width;
    block->skipped = 0;
    block->height = (uint8_t)height;
    block->kind = IMPL_BLOCK_SOLID;
    block->reverse = block->is_space = block->sector = block->ys = 0;
    block->location = 0;
    block->dots = NULL;
}

IMPL_FUNCTION void impl_load_bitmap(impl_block *block, const assets_bitmap *table)
{
    assets_bitmap bitmap;
    IMPL_LOAD(bitmap, table);
    impl_make_solid(block, 0, bitmap.height);
    block->width = bitmap.width;
    if (bitmap.ys) {
        block->kind = IMPL_BLOCK_BITMAP;
        block->sector = bitmap.sector;
        block->ys = bitmap.ys;
        block->location = bitmap.address;
        block->dots = assets_impl_host_bytes;
    }
}

IMPL_FUNCTION int impl_is_character(const impl_block *block)
{
    return block->kind == IMPL_BLOCK_BUILTIN || block->kind == IMPL_BLOCK_USER;
}

/* Whether it has no lit dot, unless it is reversed. */
IMPL_FUNCTION int impl_is_dark(const impl_block *block)
{
    return block->kind == IMPL_BLOCK_SOLID || block->is_space;
}

/* Turns a lit solid block into a bitmap in erased flash, if the product has any. */
IMPL_FUNCTION void impl_use_lit_area(impl_block *block)
{
    assets_bitmap area;
    IMPL_LOAD(area, &assets_impl_lit_area);
    if (block->kind == IMPL_BLOCK_SOLID && block->reverse && area.sector) {
        block->kind = IMPL_BLOCK_BITMAP;
        block->reverse = 0;
        block->sector = area.sector;
        block->ys = area.ys;
        block->location = area.address;
    }
}

/* Puts a block at x, and keeps the part from `left` to `right`. Returns 0 if nothing is left. */
IMPL_FUNCTION int impl_clip(impl_block *block, int32_t x, int left, int right)
{
    const int32_t start = x < left ? left : x;
    const int32_t end = x + block->width > right ? right : x + block->width;
    if (start >= end) {
        return 0;
    }
    block->x = (int)start;
    block->width = (uint16_t)(end - start);
    block->skipped = (uint16_t)(start - x);
    if (block->kind == IMPL_BLOCK_BITMAP) {
        block->location += (uint32_t)block->skipped / ASSETS_X_UNIT * ASSETS_UNIT_BYTES * block->ys;
    }
    return 1;
}
