#pragma once

#include "lines.h"

/*
 * The functions for firmware. The module's driver, above, has defined:
 *
 *   impl_put_block   draws a solid block or a bitmap, and returns whether it could
 *   impl_put_end     undoes what impl_put_block has left selected
 *   impl_put_line    draws all blocks of a line, and returns whether it could
 *   impl_put_scroll  with ASSETS_HAS_SCROLL: scrolls a field's line; returns 0 if it is cut
 *   impl_stop_scroll with ASSETS_HAS_SCROLL
 *   impl_put_start   with IMPL_PORT_STATE: sends what must come before all else
 *   impl_track       with IMPL_PORT_STATE: updates the port's state from a screen's bytes
 */

IMPL_FUNCTION int32_t impl_to_dots(int32_t position, int unit)
{
    if (position > IMPL_FAR) {
        return IMPL_FAR;
    }
    if (position < -IMPL_FAR) {
        return -IMPL_FAR;
    }
    return position * unit;
}

IMPL_FUNCTION int impl_rows_are_valid(int32_t y, int height)
{
    return y >= 0 && y + height <= ASSETS_HEIGHT && (int)y % ASSETS_Y_STEP == 0;
}

IMPL_FUNCTION int impl_draw_block(assets_port *port, impl_block *block, int32_t x, int32_t y)
{
    int shown = impl_rows_are_valid(y, block->height);
    if (shown && impl_clip(block, x, 0, ASSETS_WIDTH)) {
        block->y = (int)y;
        shown = impl_put_block(port, block);
    }
    impl_put_end(port);
    return shown;
}

IMPL_FUNCTION int impl_draw_solid(assets_port *port, int32_t x, int32_t y, int32_t width,
                                  int32_t height, uint8_t lit)
{
    impl_block block;
    if (width <= 0 || width > ASSETS_WIDTH || height <= 0 || height > ASSETS_HEIGHT ||
        (int)height * ASSETS_Y_UNIT % 8 != 0) {
        return 0;
    }
    impl_make_solid(&block, (int)width * ASSETS_X_UNIT, (int)height * ASSETS_Y_UNIT);
    block.reverse = lit;
    return impl_draw_block(port, &block, impl_to_dots(x, ASSETS_X_UNIT),
                           impl_to_dots(y, ASSETS_Y_UNIT));
}

/* Shows either `text` or `label`. */
IMPL_FUNCTION int impl_show_field(assets_port *port, const assets_field *table, const char *text,
                                  const assets_bitmap *label)
{
    assets_field field;
    impl_line line;
    IMPL_LOAD(field, table);
    impl_start_line(&line, field.font, text);
    if (label) {
        impl_block block;
        impl_load_bitmap(&block, label);
        if (block.height != line.font.height) {
            return 0;
        }
    }
    line.label = label;
    line.left = (int)field.x;
    line.right = (int)(field.x + field.width);
    line.x = field.x;
    line.y = (int)field.y;
    line.is_field = 1;
    line.reverse = field.reverse;
    const int fits = impl_measure(&line, field.width);
#ifdef ASSETS_HAS_SCROLL
    if (field.scrolls) {
        impl_stop_scroll(port);
        if (!fits) {
            return impl_put_scroll(port, &line);
        }
    }
#endif
    if (fits) {
        const int spare = (int)(field.width - line.width);
        line.x += spare * field.align / 2 / field.step * field.step;
    }
    return impl_put_line(port, &line) && line.is_complete;
}

ASSETS_PUBLIC void assets_send(assets_port *port, const assets_screen *screen)
{
    assets_screen copy;
    size_t sent = 0;
    IMPL_LOAD(copy, screen);
    for (size_t i = 0; i < copy.count; i++) {
        assets_step step;
        IMPL_LOAD(step, copy.steps + i);
        impl_write_table(port, copy.bytes + sent, (size_t)step.size, 0);
        sent += (size_t)step.size;
        impl_wait(port, step.ms);
    }
#ifdef IMPL_PORT_STATE
    impl_track(port, copy.bytes, sent);
#endif
}

ASSETS_PUBLIC void assets_start(assets_port *port)
{
    impl_wait(port, IMPL_POWER_ON_MS);
#ifdef IMPL_PORT_STATE
    impl_put_start(port);
#endif
    assets_send(port, &assets_start_screen);
}

ASSETS_PUBLIC void assets_clear(assets_port *port)
{
    assets_send(port, &assets_clear_screen);
}

ASSETS_PUBLIC void assets_brightness(assets_port *port, int level)
{
    const size_t size = sizeof assets_level_bytes / ASSETS_LEVELS;
    if (level < 0) {
        level = 0;
    } else if (level >= ASSETS_LEVELS) {
        level = ASSETS_LEVELS - 1;
    }
    impl_write_table(port, assets_level_bytes + size * (size_t)level, size, 0);
}

ASSETS_PUBLIC int assets_draw(assets_port *port, const assets_bitmap *bitmap, int32_t x, int32_t y)
{
    impl_block block;
    impl_load_bitmap(&block, bitmap);
    return impl_draw_block(port, &block, impl_to_dots(x, ASSETS_X_UNIT),
                           impl_to_dots(y, ASSETS_Y_UNIT));
}

ASSETS_PUBLIC int assets_erase(assets_port *port, int32_t x, int32_t y, int32_t width,
                               int32_t height)
{
    return impl_draw_solid(port, x, y, width, height, 0);
}

ASSETS_PUBLIC int assets_fill(assets_port *port, int32_t x, int32_t y, int32_t width,
                              int32_t height)
{
    return impl_draw_solid(port, x, y, width, height, 1);
}

ASSETS_PUBLIC size_t assets_frame_count(const assets_animation *animation)
{
    size_t count;
    IMPL_LOAD(count, &animation->count);
    return count;
}

IMPL_FUNCTION const assets_frame *impl_find_frame(const assets_animation *animation, size_t index)
{
    assets_animation copy;
    IMPL_LOAD(copy, animation);
    return copy.frames + index % copy.count;
}

ASSETS_PUBLIC uint32_t assets_frame_ms(const assets_animation *animation, size_t index)
{
    uint32_t ms;
    IMPL_LOAD(ms, &impl_find_frame(animation, index)->ms);
    return ms;
}

ASSETS_PUBLIC int assets_draw_frame(assets_port *port, const assets_animation *animation,
                                    size_t index, int32_t x, int32_t y)
{
    const assets_frame *table = impl_find_frame(animation, index);
    assets_frame frame;
    impl_block block;
    IMPL_LOAD(frame, table);
    impl_load_bitmap(&block, &table->change);
    return impl_draw_block(port, &block, impl_to_dots(x, ASSETS_X_UNIT) + frame.x,
                           impl_to_dots(y, ASSETS_Y_UNIT) + frame.y);
}

ASSETS_PUBLIC int assets_play(assets_port *port, const assets_animation *animation, int32_t x,
                              int32_t y)
{
    for (size_t i = 0; i < assets_frame_count(animation); i++) {
        if (!assets_draw_frame(port, animation, i, x, y)) {
            return 0;
        }
        impl_wait(port, assets_frame_ms(animation, i));
    }
    return 1;
}

ASSETS_PUBLIC int32_t assets_width_of(const assets_bitmap *bitmap)
{
    uint16_t width;
    IMPL_LOAD(width, &bitmap->width);
    return (int32_t)width / ASSETS_X_UNIT;
}

ASSETS_PUBLIC int32_t assets_text_width(const assets_font *font, const char *text)
{
    impl_line line;
    impl_start_line(&line, font, text);
    impl_measure(&line, IMPL_FAR);
    return line.width / ASSETS_X_UNIT;
}

ASSETS_PUBLIC int assets_print(assets_port *port, const assets_font *font, const char *text,
                               int32_t x, int32_t y)
{
    impl_line line;
    impl_start_line(&line, font, text);
    x = impl_to_dots(x, ASSETS_X_UNIT);
    y = impl_to_dots(y, ASSETS_Y_UNIT);
    if (x >= ASSETS_WIDTH || !impl_rows_are_valid(y, line.font.height)) {
        return 0;
    }
    line.x = x;
    line.y = (int)y;
    impl_measure(&line, ASSETS_WIDTH - x + 255); /* enough for a partly visible glyph */
    const int is_whole = line.is_complete && x >= 0 && x + line.width <= ASSETS_WIDTH;
    if (line.width == 0 || x + line.width <= 0) {
        return is_whole;
    }
    return impl_put_line(port, &line) && is_whole;
}

ASSETS_PUBLIC int assets_set(assets_port *port, const assets_field *field, const char *text)
{
    return impl_show_field(port, field, text, NULL);
}

ASSETS_PUBLIC int assets_set_label(assets_port *port, const assets_field *field,
                                   const assets_bitmap *label)
{
    return impl_show_field(port, field, NULL, label);
}
#if ASSETS_WITH_INSTALLER

#include "install.h"
#endif
