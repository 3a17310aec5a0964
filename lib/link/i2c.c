/* I2C through i2c-dev. The link is write-only, and transactions need not end with commands. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "link/backend.h"

enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77, TIMEOUT_UNIT_MS = 10 };

typedef struct {
    int32_t address;
    bool acknowledged;          /* at least once */
    int64_t deadline;           /* the latest that any write so far has allowed */
    int32_t adapter_timeout_ms; /* as last given to the adapter */
} i2c_state;

/* The address is hexadecimal with or without 0x, as i2cdetect and the datasheet give it. */
bool vfd_i2c_address(const char *target, int32_t *address)
{
    const char *mark = strchr(target, '@');
    if (!mark) {
        return true;
    }
    char *end = NULL;
    const long number = strtol(mark + 1, &end, 16);
    *address = (int32_t)number;
    return !*end && number >= FIRST_ADDRESS && number <= LAST_ADDRESS;
}

static bool open_i2c(vfd_link *link, const char *target)
{
    i2c_state *state = link->state = vfd_alloc(link->job, 1, sizeof *state);
    if (!state || !vfd_link_require(link, VFD_LINK_I2C)) {
        return false;
    }
    const char *path = vfd_format(link->job, "%.*s", (int)strcspn(target, "@"), target);
    state->address = link->settings->module->i2c_address;
    vfd_i2c_address(target, &state->address);
    if (!vfd_link_open_node(link, path)) {
        return false;
    }
    link->speed = (vfd_link_speed){"", VFD_LINK_I2C, VFD_I2C_RATE, false};
    unsigned long functions = I2C_FUNC_I2C;
    if (ioctl(link->descriptor, I2C_FUNCS, &functions) == 0 && !(functions & I2C_FUNC_I2C)) {
        return vfd_link_error(link,
                              "this adapter supports only SMBus\nUse one that supports plain I2C.");
    }
    if (ioctl(link->descriptor, I2C_SLAVE, (unsigned long)state->address) == 0) {
        return true;
    }
    if (errno == EBUSY) {
        return vfd_link_error(link,
                              "address 0x%02X is in use by a kernel driver\n"
                              "Check that this is the module's bus.",
                              state->address);
    }
    return vfd_link_error(link, "'%s' is not an I2C bus\nName one such as i2c:/dev/i2c-1.", path);
}

/* The adapter's own timeout, usually 1 s, would end a write whose clock a busy module stretches. */
static void extend_adapter_timeout(vfd_link *link)
{
    i2c_state *state = link->state;
    if (link->send_timeout_ms > state->adapter_timeout_ms) {
        state->adapter_timeout_ms = link->send_timeout_ms;
        ioctl(link->descriptor, I2C_TIMEOUT,
              (unsigned long)(link->send_timeout_ms / TIMEOUT_UNIT_MS));
    }
}

/*
 * ENXIO means that the address was not acknowledged, so no byte was taken. Some adapters give
 * EREMOTEIO for that, but also for a data byte: only the handshake's first write can risk it.
 */
static bool may_retry(const i2c_state *state, int cause)
{
    return cause == ENXIO || (cause == EREMOTEIO && !state->acknowledged);
}

static bool report_no_acknowledge(vfd_link *link, int64_t ms)
{
    const i2c_state *state = link->state;
    if (state->acknowledged) {
        return vfd_link_error(link,
                              "the module has not acknowledged its address for %s\n"
                              "Check the power and the wires, then switch it off and on.",
                              vfd_estimate_text(link->job, ms));
    }
    return vfd_link_error(link,
                          "nothing acknowledges address 0x%02X\nCheck the power and the "
                          "wires. A 3.3 V host needs a level shifter.",
                          state->address);
}

/*
 * A module that is busy or restarting may not acknowledge its address. It may first buffer a few
 * writes, so the long timeout of an erase also covers the writes that follow it.
 */
static bool write_transaction(vfd_link *link, vfd_bytes bytes)
{
    i2c_state *state = link->state;
    const int64_t start = vfd_link_now(link);
    state->deadline = VFD_MAX(state->deadline, start + link->send_timeout_ms);
    extend_adapter_timeout(link);
    for (int32_t pause_ms = 1;; pause_ms = VFD_MIN(2 * pause_ms, VFD_TICK_MS)) {
        const ssize_t written = write(link->descriptor, bytes.data, bytes.size);
        const int cause = written < 0 ? errno : EIO;
        if (written == (ssize_t)bytes.size) {
            state->acknowledged = true;
            return true;
        }
        if (!may_retry(state, cause)) {
            return vfd_link_report_failure(link, cause);
        }
        if (vfd_link_now(link) >= state->deadline) {
            return report_no_acknowledge(link, vfd_link_now(link) - start);
        }
        vfd_link_sleep(link, pause_ms);
        if (!vfd_link_check_cancel(link)) {
            return false;
        }
    }
}

static bool send_i2c(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    (void)part;
    bool ok = true;
    for (size_t done = 0; ok && done < bytes.size; done += VFD_I2C_WRITE_BYTES) {
        const size_t size = VFD_MIN(bytes.size - done, VFD_I2C_WRITE_BYTES);
        ok = write_transaction(link, (vfd_bytes){bytes.data + done, size});
    }
    return ok;
}

const vfd_link_ops vfd_i2c_link = {
    .prefix = "i2c", .kind = VFD_LINK_I2C, .open = open_i2c, .send = send_i2c};
