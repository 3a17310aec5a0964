#pragma once

#include "module/gp12x2/runtime/commands.h"

/* Text on the GP1202B02C and the GP1232A02A. What differs between them is defined above. */
enum { ASSETS_MEMORY_WIDTH = 512, ASSETS_SCROLL_SPEED = 1 /* 20 ms a dot */ };

ASSETS_PRIVATE void assets_put_end(assets_port *port)
{
    (void)port;
}

/* The memory wraps around, so a character that starts left of 0 starts at its right end. */
ASSETS_PRIVATE void assets_put_cursor(assets_port *port, int x, int y)
{
    const int at = (x + ASSETS_MEMORY_WIDTH) % ASSETS_MEMORY_WIDTH;
    const uint8_t cursor[] = {0x1B, 0x30, (uint8_t)(at >> 8), (uint8_t)at, (uint8_t)(y / 8)};
    assets_write(port, cursor, sizeof cursor);
}

ASSETS_PRIVATE int assets_put_line(assets_port *port, assets_line *line)
{
    uint8_t mode = ASSETS_BLOCK_SOLID; /* the kind of the last character, once there is one */
    int cursor = -1;
    int shown = 1;
    assets_block block;
    while (assets_next_block(line, &block)) {
        if (!assets_is_character(&block)) {
            shown &= assets_put_block(port, &block);
            continue;
        }
        if (mode == ASSETS_BLOCK_SOLID) {
            assets_put_text_size(port, block.height);
        }
        if (mode != block.kind) {
            mode = block.kind;
            assets_switch_user_glyphs(port, mode == ASSETS_BLOCK_USER);
        }
        if (cursor != block.x) {
            assets_put_cursor(port, block.x - (int)block.skipped, block.y);
        }
        assets_write_code(port, block.location, 0);
        cursor = block.x + (int)block.width;
    }
    if (mode == ASSETS_BLOCK_USER) {
        assets_switch_user_glyphs(port, 0);
    }
    return shown;
}

/* The module scrolls only its own characters and user glyphs. Other lines are clipped. */
ASSETS_PRIVATE int assets_put_scroll(assets_port *port, assets_line *line)
{
    const int code_size = line->font.code_size;
    const int narrow = code_size ? line->font.width / code_size : 0; /* the dots of one byte */
    assets_block block;
    assets_measure(line, (int32_t)ASSETS_SCROLL_BYTES * narrow);
    if (line->has_bitmaps || narrow == 0) {
        assets_measure(line, line->right - line->left);
        assets_put_line(port, line);
        return 0;
    }
    const uint8_t head[] = {0x1B, 0x50, (uint8_t)(line->width / narrow)};
    const uint8_t start[] = {0x1B, 0x51};
    assets_put_text_size(port, line->font.height);
    assets_switch_user_glyphs(port, line->has_user_glyphs);
    assets_put_cursor(port, line->left, line->y);
    assets_make_solid(&block, line->right - line->left, line->font.height);
    block.x = line->left;
    block.y = line->y;
    assets_put_area(port, 0x40, &block, 0);
    assets_put_setting(port, 0x41, ASSETS_SCROLL_SPEED);
    port->write(port->context, head, sizeof head, 1);
    while (line->text != line->end) {
        assets_next_glyph(&line->font, &line->text, &block);
        if (line->has_user_glyphs && block.location & ASSETS_CODE_IS_SHARED) {
            block.location = ' ';
            line->is_complete = 0;
        }
        assets_write_code(port, block.location, line->text != line->end);
    }
    assets_end_scroll_text(port);
    assets_write(port, start, sizeof start);
    return line->is_complete;
}
