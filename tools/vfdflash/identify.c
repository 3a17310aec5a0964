#include "vfdflash/identify.h"

#include <unistd.h>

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

void identify_suggest_other_models(cli *tool, const port_settings *where)
{
    const char *port = where->ports.items[0];
    if (tool->module_given || vfd_port_kind(port) != VFD_LINK_SERIAL || access(port, W_OK) != 0) {
        return;
    }
    for (const vfd_module *const *other = vfd_modules; *other; other++) {
        if (*other != tool->module && (*other)->links & VFD_LINK_SERIAL) {
            vfd_note(&tool->job, VFD_NOWHERE,
                     "the module was taken for a %s\nIf it is a %s, add --module %s.",
                     tool->module->title, (*other)->title, (*other)->name);
        }
    }
}
