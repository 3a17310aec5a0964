#include "interface.h"

#define ASSETS_HAS_SCROLL 1

#include "module/gp12x2/runtime/commands.h"

/* The driver of the GP1232A02A. It has no flash, so the dots follow each command. */
enum { IMPL_SCROLL_BYTES = 148 };

/* The width is sent as it is. A picture then has its bottom row; a scroll box needs no height. */
IMPL_FUNCTION void impl_put_area(assets_port *port, int command, const impl_block *area, int more)
{
    const int bottom = command == 0x2E ? (area->y + area->height) / 8 - 1 : 0;
    impl_put_area_head(port, command, area, (int)area->width, bottom, more);
}

IMPL_FUNCTION int impl_put_block(assets_port *port, impl_block *block)
{
    impl_put_area(port, 0x2E, block, 1);
    impl_write_columns(port, block);
    return 1;
}

/* Its text has one height, so only the language is set. */
IMPL_FUNCTION void impl_put_text_size(assets_port *port, int height)
{
    (void)height;
    impl_put_setting(port, 0x32, IMPL_CHARSET);
}

/* A user glyph always replaces the built-in character of its code. */
IMPL_FUNCTION void impl_switch_user_glyphs(assets_port *port, int on)
{
    (void)port;
    (void)on;
}

IMPL_FUNCTION void impl_end_scroll_text(assets_port *port)
{
    (void)port;
}

IMPL_FUNCTION void impl_stop_scroll(assets_port *port)
{
    const uint8_t stop[] = {0x1B, 0x52};
    impl_write(port, stop, sizeof stop);
}

#include "module/gp12x2/runtime/text.h"

#include "functions.h"
