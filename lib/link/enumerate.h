/* What is plugged into this computer, found without opening anything. */
#ifndef VFD_LINK_ENUMERATE_H
#define VFD_LINK_ENUMERATE_H

#include "link/link.h"

typedef struct {
    const char *port;         /* a name that stays with the physical socket: "usb:1-2.3" */
    const char *node;         /* "/dev/hidraw4" */
    const vfd_module *module; /* NULL on a serial port, where only a probe can tell */
    vfd_usb_id id;
} vfd_attachment;

typedef VFD_LIST(vfd_attachment) vfd_attachments;

/* Each adds to `found`, in the order of the sockets. */
void vfd_attached_usb(vfd_job *job, const vfd_link_settings *settings, vfd_attachments *found);
void vfd_attached_serial(vfd_job *job, vfd_attachments *found);

/* The module that the port `usb` or `usb:PATH` means. Of several, plain `usb` never picks one. */
bool vfd_attached_find(vfd_job *job, const char *port, const vfd_link_settings *settings,
                       vfd_attachment *attachment);

/* hid_open_path(), safe on any thread. */
struct hid_device_ *vfd_attached_open(const vfd_attachment *attachment);

#endif
