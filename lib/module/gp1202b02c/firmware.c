#include "interface.h"

#define ASSETS_HAS_SCROLL 1

#include "module/gp12x2/runtime/commands.h"

/* The driver of the GP1202B02C. Sizes and sectors are minus one. */
enum { ASSETS_SCROLL_BYTES = 63 };

ASSETS_PRIVATE void assets_put_area(assets_port *port, int command, const assets_block *area,
                                    int more)
{
    assets_put_area_head(port, command, area, (int)area->width - 1, area->height / 8 - 1, more);
}

ASSETS_PRIVATE int assets_put_block(assets_port *port, assets_block *block)
{
    assets_use_lit_area(block);
    if (block->sector) {
        const uint8_t source[] = {(uint8_t)(block->sector - 1), (uint8_t)(block->location >> 8),
                                  (uint8_t)block->location};
        assets_put_area(port, 0x2F, block, 1);
        assets_write(port, source, sizeof source);
        return !block->reverse; /* no command reverses what is in FROM */
    }
    assets_put_area(port, 0x2E, block, 1);
    assets_write_columns(port, block);
    return 1;
}

ASSETS_PRIVATE void assets_put_text_size(assets_port *port, int height)
{
    assets_put_setting(port, 0x32, ASSETS_CHARSET);
    assets_put_setting(port, 0x33, height == 8);
}

ASSETS_PRIVATE void assets_switch_user_glyphs(assets_port *port, int on)
{
    assets_put_setting(port, 0x34, on);
}

/*
 * The text's length may be meant minus one. Then the module takes the space as its last byte;
 * otherwise it prints the space at the cursor, which is inside the box.
 */
ASSETS_PRIVATE void assets_end_scroll_text(assets_port *port)
{
    assets_write_code(port, ' ', 0);
}

/* Any command stops the scroll. */
ASSETS_PRIVATE void assets_stop_scroll(assets_port *port)
{
    (void)port;
}

#include "module/gp12x2/runtime/text.h"

#include "functions.h"
