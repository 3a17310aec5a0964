/* What the USB link needs from the enumeration, beyond link/enumerate.h. */
#ifndef VFD_LINK_USB_ENUMERATE_H
#define VFD_LINK_USB_ENUMERATE_H

#include "link/enumerate.h"

/* A thread-safe hid_open_path(). */
struct hid_device_ *vfd_usb_device_open(const vfd_device_info *device_info);

#endif
