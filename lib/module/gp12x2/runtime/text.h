#pragma once

#include "module/gp12x2/runtime/commands.h"

/* Text on the GP1202B02C and the GP1232A02A. What differs between them is defined above. */
enum { IMPL_MEMORY_WIDTH = 512, IMPL_SCROLL_SPEED = 1 /* 20 ms a dot */ };

IMPL_FUNCTION void impl_put_end(assets_port *port)
{
    (void)port;
}

/* The memory wraps around, so a character that starts left of 0 starts at its right end. */
IMPL_FUNCTION void impl_put_cursor(assets_port *port, int x, int y)
{
    const int at = (x + IMPL_MEMORY_WIDTH) % IMPL_MEMORY_WIDTH;
    const uint8_t cursor[] = {0x1B, 0x30, (uint8_t)(at >> 8), (uint8_t)at, (uint8_t)(y / 8)};
    impl_write(port, cursor, sizeof cursor);
}

IMPL_FUNCTION int impl_put_line(assets_port *port, impl_line *line)
{
    uint8_t mode = IMPL_BLOCK_SOLID; /* the kind of the last character, once there is one */
    int cursor = -1;
    int shown = 1;
    impl_block block;
    while (impl_next_block(line, &block)) {
        if (!impl_is_character(&block)) {
            shown &= impl_put_block(port, &block);
            continue;
        }
        if (mode == IMPL_BLOCK_SOLID) {
            impl_put_text_size(port, block.height);
        }
        if (mode != block.kind) {
            mode = block.kind;
            impl_switch_user_glyphs(port, mode == IMPL_BLOCK_USER);
        }
        if (cursor != block.x) {
            impl_put_cursor(port, block.x - (int)block.skipped, block.y);
        }
        impl_write_code(port, block.location, 0);
        cursor = block.x + (int)block.width;
    }
    if (mode == IMPL_BLOCK_USER) {
        impl_switch_user_glyphs(port, 0);
    }
    return shown;
}

/* The module scrolls only its own characters and user glyphs. Other lines are clipped. */
IMPL_FUNCTION int impl_put_scroll(assets_port *port, impl_line *line)
{
    const int code_size = line->font.code_size;
    const int narrow = code_size ? line->font.width / code_size : 0; /* the dots of one byte */
    impl_block block;
    impl_measure(line, (int32_t)IMPL_SCROLL_BYTES * narrow);
    if (line->has_bitmaps || narrow == 0) {
        impl_measure(line, line->right - line->left);
        impl_put_line(port, line);
        return 0;
    }
    const uint8_t head[] = {0x1B, 0x50, (uint8_t)(line->width / narrow)};
    const uint8_t start[] = {0x1B, 0x51};
    impl_put_text_size(port, line->font.height);
    impl_switch_user_glyphs(port, line->has_user_glyphs);
    impl_put_cursor(port, line->left, line->y);
    impl_make_solid(&block, line->right - line->left, line->font.height);
    block.x = line->left;
    block.y = line->y;
    impl_put_area(port, 0x40, &block, 0);
    impl_put_setting(port, 0x41, IMPL_SCROLL_SPEED);
    port->write(port->context, head, sizeof head, 1);
    while (line->text != line->end) {
        impl_next_glyph(&line->font, &line->text, &block);
        if (line->has_user_glyphs && block.location & IMPL_CODE_IS_SHARED) {
            block.location = ' ';
            line->is_complete = 0;
        }
        impl_write_code(port, block.location, line->text != line->end);
    }
    impl_end_scroll_text(port);
    impl_write(port, start, sizeof start);
    return line->is_complete;
}
