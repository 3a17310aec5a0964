#include "interface.h"

#include "lines.h"

/* The driver of the GP1219A01A. It has no flash and no font, so the dots follow each command. */
IMPL_FUNCTION int impl_put_block(assets_port *port, impl_block *block)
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
    impl_write_columns(port, block);
    return 1;
}

IMPL_FUNCTION void impl_put_end(assets_port *port)
{
    (void)port;
}

IMPL_FUNCTION int impl_put_line(assets_port *port, impl_line *line)
{
    impl_block block;
    while (impl_next_block(line, &block)) {
        impl_put_block(port, &block);
    }
    return 1;
}

#include "functions.h"
