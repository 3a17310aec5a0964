#include "interface.h"

#define ASSETS_HAS_SCROLL 1

#include "module/gp12x2/runtime/commands.h"

/* The driver of the GP1202B02C. Sizes and sectors are minus one. */
enum { IMPL_SCROLL_BYTES = 63 };

IMPL_FUNCTION void impl_put_area(assets_port *port, int command, const impl_block *area, int more)
{
    impl_put_area_head(port, command, area, (int)area->width - 1, area->height / 8 - 1, more);
}

IMPL_FUNCTION int impl_put_block(assets_port *port, impl_block *block)
{
    impl_use_lit_area(block);
    if (block->sector) {
        const uint8_t source[] = {(uint8_t)(block->sector - 1), (uint8_t)(block->location >> 8),
                                  (uint8_t)block->location};
        impl_put_area(port, 0x2F, block, 1);
        impl_write(port, source, sizeof source);
        return !block->reverse; /* no command reverses what is in FROM */
    }
    impl_put_area(port, 0x2E, block, 1);
    impl_write_columns(port, block);
    return 1;
}

IMPL_FUNCTION void impl_put_text_size(assets_port *port, int height)
{
    impl_put_setting(port, 0x32, IMPL_CHARSET);
    impl_put_setting(port, 0x33, height == 8);
}

IMPL_FUNCTION void impl_switch_user_glyphs(assets_port *port, int on)
{
    impl_put_setting(port, 0x34, on);
}

/*
 * The text's length may be meant minus one. Then the module takes the space as its last byte;
 * otherwise it prints the space at the cursor, which is inside the box.
 */
IMPL_FUNCTION void impl_end_scroll_text(assets_port *port)
{
    impl_write_code(port, ' ', 0);
}

/* Any command stops the scroll. */
IMPL_FUNCTION void impl_stop_scroll(assets_port *port)
{
    (void)port;
}

#include "module/gp12x2/runtime/text.h"

#include "functions.h"
