/* How long a plan takes on a link. The module's own time to erase is unknown, and left out. */
#ifndef VFD_MODULE_ESTIMATE_H
#define VFD_MODULE_ESTIMATE_H

#include "module/plan.h"

enum {
    VFD_USB_REPORT_BYTES = 63, /* of commands in one HID report */
    VFD_I2C_WRITE_BYTES = 8,   /* in one transaction: the most that is known to work */
    VFD_USB_RATE = 1000,       /* one report in each full-speed frame */
    VFD_I2C_RATE = 100000,
    VFD_SPI_RATE = 1000000,
};

typedef struct {
    const char *name; /* "RS-232 at 9,600 baud" */
    vfd_link_kind kind;
    int32_t rate; /* bits a second; reports a second on USB */
    bool parity;
} vfd_link_speed;

/* Ends with an entry that has no name. A module has those whose `kind` is among its `links`. */
extern const vfd_link_speed vfd_typical_links[];

/* The whole plan: its bytes, its waits and the answers to its questions. */
int64_t vfd_estimate_ms(const vfd_plan *plan, const vfd_link_speed *speed);

/* The same in microseconds for one step, and for `size` bytes of one command. */
int64_t vfd_estimate_step_us(const vfd_step *step, const vfd_link_speed *speed);
int64_t vfd_estimate_bytes_us(size_t size, const vfd_link_speed *speed);

/* "0.4 s", "12 s" or "4 min 33 s". */
const char *vfd_estimate_text(vfd_job *job, int64_t ms);

#endif
