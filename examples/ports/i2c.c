/* I2C to a GP1212A02A. A command may span transactions, and nothing can be read. */
#include "ports.h"

/* Programs that are known to work on real modules send at most 8 bytes in a transaction. */
enum { ADDRESS = 0x70, TRANSACTION_LIMIT = 8 };

/* Only a transaction whose address was not acknowledged is repeated: none of its bytes arrived. */
static bool send_transaction(const uint8_t *bytes, size_t size)
{
    const uint32_t start = board_millis();
    board_i2c_result result = board_i2c_write(ADDRESS, bytes, size);
    while (result == BOARD_I2C_ADDRESS_NACK && board_millis() - start <= PORT_TIMEOUT_MS) {
        result = board_i2c_write(ADDRESS, bytes, size);
    }
    return result == BOARD_I2C_DONE;
}

void port_i2c_write(void *context, const uint8_t *bytes, size_t size, int more)
{
    port_status *status = context;
    (void)more;
    while (size > 0 && !status->has_failed) {
        const size_t part = size < TRANSACTION_LIMIT ? size : TRANSACTION_LIMIT;
        status->has_failed = !send_transaction(bytes, part);
        bytes += part;
        size -= part;
    }
}
