#include "vfdflash/identify.h"

#include "link/enumerate.h"

bool identify_module(cli *tool, const port_settings *where)
{
    const char *port = where->ports.items[0];
    if (tool->module_given || vfd_port_kind(port) != VFD_LINK_USB) {
        return true;
    }
    const vfd_link_settings link = ports_link(tool, where);
    vfd_device_info found;
    if (!vfd_usb_device_find(&tool->job, port, &link, &found)) {
        return false;
    }
    tool->module = found.module;
    return true;
}
