#include "interface.h"

#define ASSETS_HAS_SCROLL 1

#include "module/gp12x2/runtime/commands.h"

/* The driver of the GP1232A02A. It has no flash, so the dots follow each command. */
enum { ASSETS_SCROLL_BYTES = 148 };

/* The width is sent as it is. A picture then has its bottom row; a scroll box needs no height. */
ASSETS_PRIVATE void assets_put_area(assets_port *port, int command, const assets_block *area,
                                    int more)
{
    const int bottom = command == 0x2E ? (area->y + area->height) / 8 - 1 : 0;
    assets_put_area_head(port, command, area, (int)area->width, bottom, more);
}

ASSETS_PRIVATE int assets_put_block(assets_port *port, assets_block *block)
{
    assets_put_area(port, 0x2E, block, 1);
    assets_write_columns(port, block);
    return 1;
}

/* Its text has one height, so only the language is set. */
ASSETS_PRIVATE void assets_put_text_size(assets_port *port, int height)
{
    (void)height;
    assets_put_setting(port, 0x32, ASSETS_CHARSET);
}

/* A user glyph always replaces the built-in character of its code. */
ASSETS_PRIVATE void assets_switch_user_glyphs(assets_port *port, int on)
{
    (void)port;
    (void)on;
}

ASSETS_PRIVATE void assets_end_scroll_text(assets_port *port)
{
    (void)port;
}

ASSETS_PRIVATE void assets_stop_scroll(assets_port *port)
{
    const uint8_t stop[] = {0x1B, 0x52};
    assets_write(port, stop, sizeof stop);
}

#include "module/gp12x2/runtime/text.h"

#include "functions.h"
