#include "interface.h"

#include "lines.h"

/* The driver of the GP1219A01A. It has no flash and no font, so the dots follow each command. */
ASSETS_PRIVATE int assets_put_block(assets_port *port, assets_block *block)
{
    const unsigned size = block->width * (block->height / 8u);
    const uint8_t head[] = {0x1B,
                            0x5B,
                            0xF0,
                            (uint8_t)block->x,
                            (uint8_t)block->y,
                            (uint8_t)(block->height - 1),
                            (uint8_t)(size >> 8),
                            (uint8_t)size};
    port->write(port->context, head, sizeof head, 1);
    assets_write_columns(port, block);
    return 1;
}

ASSETS_PRIVATE void assets_put_end(assets_port *port)
{
    (void)port;
}

ASSETS_PRIVATE int assets_put_line(assets_port *port, assets_line *line)
{
    assets_block block;
    while (assets_next_block(line, &block)) {
        assets_put_block(port, &block);
    }
    return 1;
}

#include "functions.h"
