/* USB HID. A report is its number 0, a size, and 63 bytes padded with zeros. */
#include <errno.h>
#include <hidapi.h>
#include <string.h>

#include "link/backend.h"
#include "link/usb_enumerate.h"

enum { CONTINUED = 0x40 }; /* the size of a report whose command continues in the next */

static bool open_usb(vfd_link *link, const char *target)
{
    (void)target;
    const vfd_module *wanted = link->settings->module;
    vfd_device_info found;
    if (!vfd_link_require(link, VFD_LINK_USB) ||
        !vfd_usb_device_find(link->job, link->port, link->settings, &found)) {
        return false;
    }
    link->port = found.port;
    if (found.module != wanted) {
        return vfd_link_error(link,
                              "the module is a %s, not a %s\n"
                              "Attach the right module, or use an image or --module for this one.",
                              found.module->title, wanted->title);
    }
    link->speed = (vfd_link_speed){"", VFD_LINK_USB, VFD_USB_RATE, false};
    link->carries_answers = true;
    link->no_reply_hint = "Check the module's own 5 V supply.";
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

static bool send_usb(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    for (size_t done = 0; done < bytes.size; done += VFD_USB_REPORT_BYTES) {
        const size_t size = VFD_MIN(bytes.size - done, VFD_USB_REPORT_BYTES);
        const bool continued = part == VFD_PART_MORE || done + size < bytes.size;
        uint8_t report[2 + VFD_USB_REPORT_BYTES] = {0, continued ? CONTINUED : (uint8_t)size};
        memcpy(report + 2, bytes.data + done, size);
        /* A write that timed out may have arrived, so none is ever repeated. */
        const int written = hid_write(link->state, report, sizeof report);
        if (written != (int)sizeof report) {
            return vfd_link_report_failure(link, written < 0 ? errno : EIO);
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
