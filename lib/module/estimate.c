#include "module/estimate.h"

#include <string.h>

enum {
    SERIAL_BYTE_BITS = 10, /* with the start and stop bits */
    I2C_BYTE_BITS = 9,     /* with the acknowledgement */
    I2C_FRAME_BITS = 11,   /* start, address and stop */
    SPI_PAUSE_US = 1,      /* after each byte */
};

const vfd_link_speed vfd_typical_links[] = {
    {"RS-232 at 9,600 baud", VFD_LINK_SERIAL, 9600, false},
    {"RS-232 at 19,200 baud", VFD_LINK_SERIAL, 19200, false},
    {"RS-232 at 38,400 baud", VFD_LINK_SERIAL, 38400, false},
    {"USB", VFD_LINK_USB, VFD_USB_RATE, false},
    {"I2C at 100 kHz", VFD_LINK_I2C, VFD_I2C_RATE, false},
    {"SPI at 1 MHz", VFD_LINK_SPI, VFD_SPI_RATE, false},
    {0},
};

static int64_t pieces(int64_t bytes, int64_t each)
{
    return (bytes + each - 1) / each;
}

int64_t vfd_estimate_bytes_us(size_t size, const vfd_link_speed *speed)
{
    const int64_t bytes = (int64_t)size;
    int64_t ticks = 0;
    int64_t pauses = 0;
    switch (speed->kind) {
    case VFD_LINK_SERIAL:
        ticks = bytes * (SERIAL_BYTE_BITS + speed->parity);
        break;
    case VFD_LINK_USB:
        ticks = pieces(bytes, VFD_USB_REPORT_BYTES);
        break;
    case VFD_LINK_I2C:
        ticks = bytes * I2C_BYTE_BITS + pieces(bytes, VFD_I2C_WRITE_BYTES) * I2C_FRAME_BITS;
        break;
    case VFD_LINK_SPI:
        ticks = bytes * 8;
        pauses = bytes * SPI_PAUSE_US;
        break;
    }
    return ticks * 1000000 / speed->rate + pauses;
}

int64_t vfd_estimate_step_us(const vfd_step *step, const vfd_link_speed *speed)
{
    if (step->kind == VFD_STEP_WAIT) {
        return (int64_t)step->ms * 1000;
    }
    const bool answered = step->kind == VFD_STEP_ASK && speed->kind != VFD_LINK_I2C;
    const size_t answer = answered ? strcspn(step->query->pattern, "|") : 0;
    return vfd_estimate_bytes_us(step->size, speed) + vfd_estimate_bytes_us(answer, speed);
}

int64_t vfd_estimate_ms(const vfd_plan *plan, const vfd_link_speed *speed)
{
    int64_t us = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        /* I2C carries no replies, so a write over it has no restart check. */
        if (speed->kind != VFD_LINK_I2C || !plan->steps.items[i].only_for_restart_check) {
            us += vfd_estimate_step_us(&plan->steps.items[i], speed);
        }
    }
    return pieces(us, 1000);
}

const char *vfd_estimate_text(vfd_job *job, int64_t ms)
{
    const long long tenths = VFD_MAX((ms + 50) / 100, ms > 0);
    const long long seconds = (ms + 500) / 1000;
    if (tenths < 100) {
        return vfd_format(job, "%lld.%lld s", tenths / 10, tenths % 10);
    }
    if (seconds < 60) {
        return vfd_format(job, "%lld s", seconds);
    }
    return vfd_format(job, "%lld min %lld s", seconds / 60, seconds % 60);
}
