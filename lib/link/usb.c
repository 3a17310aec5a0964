/* USB HID. A report is its number 0, a size, and 63 bytes padded with zeros. */
#include <errno.h>
#include <hidapi.h>
#include <string.h>

#include "link/backend.h"
#include "link/usb_enumerate.h"

enum {
    REPORT_SIZE = 2 + VFD_USB_REPORT_BYTES,
    CONTINUED = 0x40, /* the size of a report whose command continues in the next */
};

static bool open_usb(vfd_link *link, const char *target)
{
    (void)target;
    const vfd_module *wanted = link->settings->module;
    vfd_device_info found;
    if (!vfd_link_require(link, VFD_LINK_USB) ||
        !vfd_usb_device_find(link->job, link->port, link->settings, &found)) {
        return false;
    }
    if (strcmp(link->port, found.stable_port) != 0) {
        link->port = found.port;
    }
    if (found.module != wanted) {
        return vfd_link_error(link,
                              "the module is a %s, not a %s\n"
                              "Attach the right module, or use an image or --module for this one.",
                              found.module->title, wanted->title);
    }
    link->speed = (vfd_link_speed){"", VFD_LINK_USB, VFD_USB_RATE, false};
    link->carries_answers = true;
    link->no_reply_hint =
        vfd_format(link->job, "Check the module's own %d V supply.", wanted->supply_volts);
    /* hidapi takes no lock, so the node is opened a second time to hold one. */
    if (!vfd_link_open_node(link, found.node)) {
        return false;
    }
    link->state = vfd_usb_device_open(&found);
    if (!link->state) {
        return vfd_link_report_failure(link, errno);
    }
    return true;
}

/*
 * Linux gives up on a write after 5 s, which an erase may outlast. A write that timed out may still
 * have arrived, so only a query is repeated.
 */
static bool write_report(vfd_link *link, const uint8_t *report, bool may_repeat)
{
    const int64_t start = vfd_link_now(link);
    for (;;) {
        const int written = hid_write(link->state, report, REPORT_SIZE);
        if (written == REPORT_SIZE) {
            return true;
        }
        if (written >= 0) {
            return vfd_link_report_failure(link, EIO);
        }
        if (errno != ETIMEDOUT) {
            return vfd_link_report_failure(link, errno);
        }
        const int64_t elapsed = vfd_link_now(link) - start;
        if (!may_repeat || elapsed >= link->send_timeout_ms) {
            return vfd_link_error(
                link, "the module has accepted no data for %s\n%s Then switch it off and on.",
                vfd_estimate_text(link->job, elapsed), link->no_reply_hint);
        }
        vfd_link_sleep(link, VFD_TICK_MS);
        if (!vfd_link_check_cancel(link)) {
            return false;
        }
        link->repeated_queries++;
    }
}

static bool send_usb(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    for (size_t done = 0; done < bytes.size; done += VFD_USB_REPORT_BYTES) {
        const size_t size = VFD_MIN(bytes.size - done, VFD_USB_REPORT_BYTES);
        const bool continued = part == VFD_PART_MORE || done + size < bytes.size;
        uint8_t report[REPORT_SIZE] = {0, continued ? CONTINUED : (uint8_t)size};
        memcpy(report + 2, bytes.data + done, size);
        if (!write_report(link, report, part == VFD_PART_QUERY && bytes.size == size)) {
            return false;
        }
    }
    return true;
}

static bool receive(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size)
{
    uint8_t report[1 + VFD_USB_REPORT_BYTES];
    errno = ENODEV; /* hidapi sets none when the device has gone */
    const int count = hid_read_timeout(link->state, report, sizeof report, ms);
    *size = 0;
    if (count < 0 && errno != EINTR) {
        return vfd_link_report_failure(link, errno);
    }
    if (count > 0) {
        *size = VFD_MIN(report[0], (size_t)count - 1);
        memcpy(bytes, report + 1, *size);
    }
    return true;
}

static bool close_usb(vfd_link *link, bool ok)
{
    (void)ok;
    if (link->state) {
        hid_close(link->state);
    }
    return true;
}

const vfd_link_ops vfd_usb_link = {.prefix = "usb",
                                   .kind = VFD_LINK_USB,
                                   .open = open_usb,
                                   .send = send_usb,
                                   .close = close_usb,
                                   .receive = receive};
