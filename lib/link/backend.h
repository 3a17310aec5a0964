/* The kinds of link, and what they share. */
#ifndef VFD_LINK_BACKEND_H
#define VFD_LINK_BACKEND_H

#include <termios.h>

#include "link/link.h"

extern const vfd_link_ops vfd_serial_link, vfd_usb_link, vfd_i2c_link, vfd_spi_link, vfd_sim_link,
    vfd_file_link;

/* Checks that the module has this kind of link. The error lists those that it has. */
bool vfd_link_require(vfd_link *link, vfd_link_kind kind);

/* Opens a device node, without blocking, as the link's descriptor, and locks it. */
bool vfd_link_open_node(vfd_link *link, const char *path);

/* Errors for a port that another program holds, and for a transfer that failed with `cause`. */
bool vfd_link_report_busy(vfd_link *link, const char *path);
bool vfd_link_report_failure(vfd_link *link, int cause);

/* The error for a module that has accepted no data for `ms`. */
bool vfd_link_report_stall(vfd_link *link, int64_t ms);

/* Takes the address from the end of DEVICE@ADDRESS, if there is one. False if it is invalid. */
bool vfd_i2c_address(const char *target, int32_t *address);

/* The termios constant for a baud rate, or B0 if there is none. */
speed_t vfd_serial_speed(int32_t baud);

/* Whether any pair of bytes starts a read cycle. */
bool vfd_spi_has_read(vfd_bytes bytes);

#endif
