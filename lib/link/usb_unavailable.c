/* Replaces usb.c and usb_enumerate.c in a build without hidapi. */
#include "link/backend.h"
#include "link/enumerate.h"

#define NO_USB_SUPPORT                                                                             \
    "this vfdflash was built without USB support\n"                                                \
    "Install hidapi (libhidapi-dev on Debian), and configure and build it again."

void vfd_enumerate_usb(vfd_job *job, const vfd_link_settings *settings, vfd_devices *found)
{
    (void)settings;
    (void)found;
    vfd_warning(job, VFD_NOWHERE, NO_USB_SUPPORT);
}

bool vfd_usb_device_find(vfd_job *job, const char *port, const vfd_link_settings *settings,
                         vfd_device_info *device_info)
{
    (void)settings;
    (void)device_info;
    return vfd_error(job, VFD_FILE(port), NO_USB_SUPPORT);
}

static bool open_usb(vfd_link *link, const char *target)
{
    (void)target;
    return vfd_link_error(link, NO_USB_SUPPORT);
}

const vfd_link_ops vfd_usb_link = {.prefix = "usb", .kind = VFD_LINK_USB, .open = open_usb};
