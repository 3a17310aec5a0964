/* USB HID. A report is a size byte and 63 bytes of a command, padded with zeros. */
#include <string.h>

#include "ports.h"

/* The size byte of a full report after which the same command continues. */
enum { PAYLOAD_SIZE = BOARD_USB_REPORT_SIZE - 1, CONTINUES = 0x40 };

static void send_report(port_usb *usb, uint8_t size_byte)
{
    usb->report[0] = size_byte;
    if (!usb->has_failed) {
        usb->has_failed = !board_usb_send_report(usb->report);
    }
    memset(usb->report, 0, sizeof usb->report);
    usb->used = 0;
}

void port_usb_write(void *context, const uint8_t *bytes, size_t size, int more)
{
    port_usb *usb = context;
    for (size_t i = 0; i < size; i++) {
        /* A full report waits for the next byte, because the command may end with it. */
        if (usb->used == PAYLOAD_SIZE) {
            send_report(usb, CONTINUES);
        }
        usb->report[++usb->used] = bytes[i];
    }
    if (!more && usb->used > 0) {
        send_report(usb, usb->used);
    }
}
