/*
 * Functions for the members of a generated header's port. For example:
 *
 *     static port_status status;
 *     static assets_port port = {port_uart_write, port_wait, &status};
 */
#ifndef PORTS_H
#define PORTS_H

#include "board.h"

/* Longer than the slowest step of assets_install(). */
#define PORT_TIMEOUT_MS 30000UL

/*
 * After a failure a port sends nothing, because the module may be in the middle of a command.
 * Switch the module off and on, clear `has_failed`, and call assets_start().
 */
typedef struct {
    bool has_failed;
} port_status;

typedef struct {
    bool has_failed;
    uint8_t used; /* the bytes in `report` after its size byte */
    uint8_t report[BOARD_USB_REPORT_SIZE];
} port_usb;

static inline void port_wait(void *context, uint32_t ms)
{
    const uint32_t start = board_millis();
    (void)context;
    while (board_millis() - start <= ms) {
    }
}

/* The context of these is a port_status. */
void port_uart_write(void *context, const uint8_t *bytes, size_t size, int more);
int port_uart_read(void *context, uint32_t timeout_ms);
void port_i2c_write(void *context, const uint8_t *bytes, size_t size, int more);

/* The context is a port_usb. */
void port_usb_write(void *context, const uint8_t *bytes, size_t size, int more);

/* This needs no context. */
void port_four_bit_write(void *context, const uint8_t *bytes, size_t size, int more);

#endif
