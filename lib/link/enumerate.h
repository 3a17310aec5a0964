/* Lists the attached modules and serial adapters without opening them. */
#ifndef VFD_LINK_ENUMERATE_H
#define VFD_LINK_ENUMERATE_H

#include "link/link.h"

typedef struct {
    const char *port;         /* names the physical socket: "usb:1-2.3" */
    const char *stable_port;  /* the same without a bus number, which can change at boot */
    const char *node;         /* "/dev/hidraw4" */
    const vfd_module *module; /* NULL on a serial port, where only a probe can tell */
    vfd_usb_id id;
} vfd_device_info;

typedef VFD_LIST(vfd_device_info) vfd_devices;

/* Each adds to `found`, in the order of the sockets. */
void vfd_enumerate_usb(vfd_job *job, const vfd_link_settings *settings, vfd_devices *found);
void vfd_enumerate_serial(vfd_job *job, vfd_devices *found);

/* Finds the module for the port `usb` or `usb:NAME`. Plain `usb` fails if there are several. */
bool vfd_usb_device_find(vfd_job *job, const char *port, const vfd_link_settings *settings,
                         vfd_device_info *device_info);

/* The kernel's driver of a serial port, such as "ch341-uart"; NULL if it has none. */
const char *vfd_serial_driver(vfd_job *job, const char *port);

/* Sorts the devices from index `first` by their port names. */
void vfd_devices_sort_from(vfd_devices *found, size_t first);

#endif
