/* RS-232 with hardware flow control: the module stops the sender while it is busy. */
#include "ports.h"

static bool wait_for_cts(void)
{
    const uint32_t start = board_millis();
    while (!board_uart_is_clear_to_send()) {
        if (board_millis() - start > PORT_TIMEOUT_MS) {
            return false;
        }
    }
    return true;
}

void port_uart_write(void *context, const uint8_t *bytes, size_t size, int more)
{
    port_status *status = context;
    (void)more;
    for (size_t i = 0; i < size && !status->has_failed; i++) {
        if (wait_for_cts()) {
            board_uart_send(bytes[i]);
        } else {
            status->has_failed = true;
        }
    }
}

int port_uart_read(void *context, uint32_t timeout_ms)
{
    const uint32_t start = board_millis();
    int byte = board_uart_receive();
    (void)context;
    while (byte < 0 && board_millis() - start < timeout_ms) {
        byte = board_uart_receive();
    }
    return byte;
}
