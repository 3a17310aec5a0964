#include "interface.h"

#define ASSETS_HAS_SCROLL 1
#define ASSETS_HAS_CLOCK 1

/*
 * Sets the clock that a screen's `clock show` displays. The weekday is 0 for Sunday to 6. Returns
 * 0, and sends nothing, if a value is out of range.
 */
ASSETS_PUBLIC int assets_set_clock(assets_port *port, int weekday, int hour, int minute);

#include "lines.h"

/*
 * The driver of the GP1212A02A. An address is x * 8 + y / 8, low byte first. Bitmaps go through
 * BMP box 3. A line is composed in the data memory and then copied to the display in one command,
 * unless the module can print it directly. If the product has not reserved that memory, the glyphs
 * of a sector font go through the box one by one.
 */
enum {
    IMPL_SCROLL_X = 256, /* in the data memory */
    IMPL_SCROLL_WIDTH = 1984,
    IMPL_COMPOSE_X = 2272, /* with room for a clipped character on each side */
    IMPL_IN_WINDOW = 0x30,
    IMPL_IN_MEMORY = 0x31
};

/* Most commands are ESC, a group, a letter and one parameter. */
IMPL_FUNCTION void impl_put_command(assets_port *port, int group, int letter, int parameter)
{
    const uint8_t command[] = {0x1B, (uint8_t)group, (uint8_t)letter, (uint8_t)parameter};
    impl_write(port, command, sizeof command);
}

IMPL_FUNCTION void impl_put_box(assets_port *port, int x, int y, int width, int height)
{
    const int at = x * 8 + y / 8;
    const uint8_t box[] = {0x1B,           0x5C,
                           0x42,           0x33,
                           (uint8_t)at,    (uint8_t)(at >> 8),
                           (uint8_t)width, (uint8_t)(height / 8)};
    impl_write(port, box, sizeof box);
    impl_put_command(port, 0x5C, 0x48, 0x33); /* BMP box select */
}

IMPL_FUNCTION void impl_put_reverse_style(assets_port *port)
{
    impl_put_command(port, 0x5C, 0x4D, 0x31); /* BMP box modify */
}

IMPL_FUNCTION void impl_put_end(assets_port *port)
{
    impl_put_command(port, 0x5C, 0x48, 0x30); /* no BMP box */
}

IMPL_FUNCTION int impl_put_block(assets_port *port, impl_block *block)
{
    impl_use_lit_area(block);
    impl_put_box(port, block->x, block->y, (int)block->width, block->height);
    if (block->kind == IMPL_BLOCK_BITMAP) {
        const uint8_t load[] = {0x1B,
                                0x5C,
                                0x46,
                                (uint8_t)(0x30 + block->sector),
                                (uint8_t)block->location,
                                (uint8_t)(block->location >> 8),
                                block->ys};
        impl_write(port, load, sizeof load);
    } else if (block->reverse) {
        const unsigned size = block->width * (block->height / 8u);
        const uint8_t input[] = {0x1B, 0x5C, 0x5D, (uint8_t)size, (uint8_t)(size >> 8)};
        port->write(port->context, input, sizeof input, 1);
        impl_write_columns(port, block);
    } else {
        impl_put_command(port, 0x5C, 0x32, 0x4A); /* BMP box clear */
    }
    return 1;
}

IMPL_FUNCTION void impl_put_cursor(assets_port *port, int target, int x, int y)
{
    const int at = x * 8 + y / 8;
    const uint8_t cursor[] = {0x1B, 0x4A, 0x57, (uint8_t)target, (uint8_t)at, (uint8_t)(at >> 8)};
    impl_write(port, cursor, sizeof cursor);
}

IMPL_FUNCTION void impl_put_text_size(assets_port *port, int height)
{
    impl_put_command(port, 0x4A, 0x46, 0x2F + height / 8);
}

IMPL_FUNCTION void impl_put_text_style(assets_port *port, int reverse)
{
    const uint8_t style[] = {0x1B, 0x4A, 0x6D, (uint8_t)(0x30 + reverse), 0x30};
    impl_write(port, style, sizeof style);
}

IMPL_FUNCTION int impl_space_width(int height)
{
    return height == 8 ? 6 : height / 2;
}

/* Prints enough spaces to cover `width` dots. */
IMPL_FUNCTION void impl_put_spaces(assets_port *port, int width, int height)
{
    for (; width > 0; width -= impl_space_width(height)) {
        impl_write_code(port, ' ', 0);
    }
}

/* The line must consist of whole characters of the module, and margins of whole spaces. */
IMPL_FUNCTION void impl_print_directly(assets_port *port, impl_line *line)
{
    impl_block block;
    impl_put_command(port, 0x5B, 0x48, 0x30); /* no text box */
    impl_put_end(port);
    impl_put_text_size(port, line->font.height);
    if (line->reverse) {
        impl_put_text_style(port, 1);
    }
    impl_put_cursor(port, IMPL_IN_WINDOW, line->is_field ? line->left : (int)line->x, line->y);
    while (impl_next_block(line, &block)) {
        if (block.kind == IMPL_BLOCK_SOLID) {
            impl_put_spaces(port, (int)block.width, block.height);
        } else {
            impl_write_code(port, block.location, 0);
        }
    }
    if (line->reverse) {
        impl_put_text_style(port, 0);
    }
}

/* Copies a bitmap from FROM to the top of the data memory, at most 256 columns at a time. */
IMPL_FUNCTION void impl_compose_bitmap(assets_port *port, const impl_block *block, int x)
{
    for (int done = 0; done < (int)block->width; done += 256) {
        const int at = (x + done) * 8;
        const int rest = (int)block->width - done;
        const uint32_t address = block->location + (uint32_t)done * block->ys;
        const uint8_t load[] = {0x1B,
                                0x6A,
                                0x55,
                                (uint8_t)at,
                                (uint8_t)(at >> 8),
                                (uint8_t)(rest < 256 ? rest : 0),
                                (uint8_t)(block->height / 8),
                                (uint8_t)(0x30 + block->sector),
                                (uint8_t)address,
                                (uint8_t)(address >> 8),
                                block->ys};
        impl_write(port, load, sizeof load);
    }
}

/*
 * Draws a line at the top of the data memory, `offset` dots to the right of its own position. No
 * command clears that memory, so dark blocks are printed as spaces. A space or a clipped character
 * may reach too far to the right, where the next block covers it. Each run of spaces needs a cursor
 * command of 6 bytes, so with many of them it is shorter to darken the whole line at the first.
 */
IMPL_FUNCTION void impl_compose(assets_port *port, impl_line *line, int offset)
{
    const int text_height =
        line->font.code_size ? line->font.height : 32; /* has the widest spaces */
    const int end = impl_end_of(line);
    const int spaces_in_line = (end - impl_start_of(line)) / impl_space_width(text_height);
    const int darkens_at_once = line->dark_glyphs > spaces_in_line / 6;
    int is_prepared = 0;
    int is_darkened = 0;
    int cursor = -1;
    impl_block block;
    while (impl_next_block(line, &block)) {
        const int x = offset + block.x;
        if (impl_is_dark(&block) && is_darkened) {
            continue;
        }
        if (block.kind == IMPL_BLOCK_BITMAP && !block.is_space) {
            impl_compose_bitmap(port, &block, x);
            continue;
        }
        if (!is_prepared) {
            impl_put_command(port, 0x5B, 0x48, 0x30); /* no text box */
            impl_put_text_size(port, text_height);
            is_prepared = 1;
        }
        if (impl_is_dark(&block)) {
            const int width = darkens_at_once ? end - block.x : (int)block.width;
            for (int y = 0; y < block.height; y += text_height) {
                impl_put_cursor(port, IMPL_IN_MEMORY, x, y);
                impl_put_spaces(port, width, text_height);
            }
            is_darkened = darkens_at_once;
            continue;
        }
        if (cursor != x) {
            impl_put_cursor(port, IMPL_IN_MEMORY, x - (int)block.skipped, 0);
        }
        impl_write_code(port, block.location, 0);
        cursor = x + (int)block.width;
    }
}

IMPL_FUNCTION void impl_print_composed(assets_port *port, impl_line *line)
{
    const int left = impl_start_of(line);
    const int at = IMPL_COMPOSE_X * 8;
    const uint8_t copy[] = {0x1B, 0x5C, 0x44, (uint8_t)at, (uint8_t)(at >> 8)};
    impl_compose(port, line, IMPL_COMPOSE_X - left);
    /*
     * The reverse style may also invert what the box shows now, so it is first set on one column.
     * It is set again on the whole box, in case a box loses its style with its old size.
     */
    if (line->reverse) {
        impl_put_box(port, left, line->y, 1, line->font.height);
        impl_put_reverse_style(port);
    }
    impl_put_box(port, left, line->y, line->left - left, line->font.height);
    if (line->reverse) {
        impl_put_reverse_style(port);
    }
    impl_write(port, copy, sizeof copy);
    impl_put_end(port);
}

IMPL_FUNCTION int impl_can_print_directly(const impl_line *line)
{
    const int space = impl_space_width(line->font.height);
    if (line->has_bitmaps || line->x < line->left || line->x + line->width > line->right) {
        return 0;
    }
    return !line->is_field ||
           (((int)line->x - line->left) % space == 0 && (line->right - line->left) % space == 0);
}

IMPL_FUNCTION int impl_put_line(assets_port *port, impl_line *line)
{
    impl_block block;
    if (impl_can_print_directly(line)) {
        impl_print_directly(port, line);
    } else if (!IMPL_RESERVES_MEMORY && !line->font.code_size) {
        while (impl_next_block(line, &block)) {
            impl_put_block(port, &block);
        }
        impl_put_end(port);
    } else {
        impl_print_composed(port, line);
    }
    return 1;
}

IMPL_FUNCTION void impl_stop_scroll(assets_port *port)
{
    impl_put_command(port, 0x5D, 0x3D, 0x58);
}

IMPL_FUNCTION int impl_put_scroll(assets_port *port, impl_line *line)
{
    impl_measure(line, IMPL_SCROLL_WIDTH);
    const int at = line->left * 8 + line->y / 8;
    const int from = IMPL_SCROLL_X * 8;
    const uint8_t box[] = {0x1B,
                           0x5D,
                           0x53,
                           (uint8_t)at,
                           (uint8_t)(at >> 8),
                           (uint8_t)(line->right - line->left),
                           (uint8_t)(line->font.height / 8)};
    const uint8_t source[] = {0x1B,
                              0x5D,
                              0x44,
                              (uint8_t)from,
                              (uint8_t)(from >> 8),
                              (uint8_t)line->width,
                              (uint8_t)(line->width >> 8)};
    /* A bitmap, without end, at 20 ms a dot, with a gap of 64. */
    const uint8_t start[] = {0x1B, 0x5D, 0x3E, 0x31, 0x00, 0x30, 0x40};
    line->x = line->left = 0;
    line->right = (int)line->width;
    impl_compose(port, line, IMPL_SCROLL_X);
    impl_write(port, box, sizeof box);
    impl_write(port, source, sizeof source);
    impl_write(port, start, sizeof start);
    return line->is_complete;
}

ASSETS_PUBLIC int assets_set_clock(assets_port *port, int weekday, int hour, int minute)
{
    const uint8_t set[] = {0x1B, 0x6B, 0x53, (uint8_t)weekday, (uint8_t)hour, (uint8_t)minute};
    if (weekday < 0 || weekday > 6 || hour < 0 || hour > 23 || minute < 0 || minute > 59) {
        return 0;
    }
    impl_write(port, set, sizeof set);
    return 1;
}

#include "functions.h"
