/* An M202SD16LA on a 4-bit parallel bus. Its bytes always come in whole pairs. */
#include "ports.h"

enum { DATA = 0xFA, FUNCTION_SET_8_BIT = 0x30, BUS_IS_8_BIT = 0x10 };

void port_four_bit_write(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)context;
    (void)more;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const bool is_data = bytes[i] == DATA;
        uint8_t value = bytes[i + 1];
        /* The instruction that sets the brightness also sets the width of the bus. */
        if (!is_data && (value & 0xF0) == FUNCTION_SET_8_BIT) {
            value ^= BUS_IS_8_BIT;
        }
        board_bus_write_nibble(is_data, value >> 4);
        board_bus_write_nibble(is_data, value & 0x0F);
    }
}
