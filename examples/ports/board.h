/* What the ports in this directory need from a board. Define those of the link that you use. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A counter of milliseconds, which may wrap around. */
uint32_t board_millis(void);

/* Whether the module's RTS output, which is the board's CTS input, asks for data. */
bool board_uart_is_clear_to_send(void);
/* Sends one byte, and returns when its stop bit has left. */
void board_uart_send(uint8_t byte);
/* The next byte that has arrived, or -1. It does not wait. */
int board_uart_receive(void);

typedef enum { BOARD_I2C_DONE, BOARD_I2C_ADDRESS_NACK, BOARD_I2C_FAILED } board_i2c_result;

/* One write transaction. The controller must allow clock stretching. */
board_i2c_result board_i2c_write(uint8_t address, const uint8_t *bytes, size_t size);

enum { BOARD_USB_REPORT_SIZE = 64 };

/* Sends one HID output report, which has no report ID. With hidapi, put a 00h in front. */
bool board_usb_send_report(const uint8_t report[BOARD_USB_REPORT_SIZE]);

/* Sets RS and DB7-DB4, and strobes E or WR. */
void board_bus_write_nibble(bool is_data, uint8_t nibble);

#endif
