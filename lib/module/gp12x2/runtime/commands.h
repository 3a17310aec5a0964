#pragma once

#include "lines.h"

/* Commands of the GP1202B02C and the GP1232A02A. Numbers go high byte first. */
IMPL_FUNCTION void impl_put_setting(assets_port *port, int command, int value)
{
    const uint8_t setting[] = {0x1B, (uint8_t)command, (uint8_t)value};
    impl_write(port, setting, sizeof setting);
}

/* Sends the 8 bytes with which a command for an area starts. Each model encodes the size itself. */
IMPL_FUNCTION void impl_put_area_head(assets_port *port, int command, const impl_block *area,
                                      int width, int height, int more)
{
    const uint8_t head[] = {0x1B,
                            (uint8_t)command,
                            (uint8_t)(area->x >> 8),
                            (uint8_t)area->x,
                            (uint8_t)(area->y / 8),
                            (uint8_t)(width >> 8),
                            (uint8_t)width,
                            (uint8_t)height};
    port->write(port->context, head, sizeof head, more);
}
