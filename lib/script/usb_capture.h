/*
 * Captures of USB HID reports. A report is a size byte and 63 bytes of data and padding. Programs
 * write a report number, 00h, before it, so a capture has reports of 65 bytes, or on the bus of 64.
 */
#ifndef VFD_SCRIPT_USB_CAPTURE_H
#define VFD_SCRIPT_USB_CAPTURE_H

#include "base/buffer.h"
#include "module/module.h"

/* The size of the reports that the bytes seem to consist of, 65 or 64; or 0. */
size_t vfd_usb_capture_detect(const vfd_module *module, vfd_bytes bytes);

/* Adds the data of each report to `out`. Bytes that are not such reports are an error. */
bool vfd_usb_capture_unwrap(vfd_job *job, vfd_location location, vfd_bytes bytes, vfd_buffer *out);

#endif
