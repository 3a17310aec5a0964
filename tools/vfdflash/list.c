/* vfdflash list: the modules on USB and the serial ports, by socket. Nothing is sent to them. */
#include <string.h>
#include <unistd.h>

#include "base/output.h"
#include "base/text.h"
#include "link/enumerate.h"
#include "station/json.h"
#include "vfdflash/commands.h"
#include "vfdflash/ports.h"

typedef struct {
    vfd_link_settings link;
    bool json;
} settings;

static const vfd_option options[] = {
    PORTS_USB_ID_OPTION(offsetof(settings, link.usb_id)),
    {"json", NULL,
     "print a JSON array of objects with port, stable_port, device, module, usb_id and permitted",
     offsetof(settings, json), .kind = VFD_OPTION_FLAG},
    {0},
};

static bool is_permitted(const vfd_device_info *device)
{
    return access(device->node, R_OK | W_OK) == 0;
}

static const char *id_text(vfd_job *job, const vfd_device_info *device)
{
    if (!device->module) {
        return NULL;
    }
    return vfd_format(job, "%04x:%04x", device->id.vendor, device->id.product);
}

static void add_json(vfd_buffer *out, const vfd_devices *all)
{
    vfd_job *job = out->job;
    json_t *list = json_array();
    for (size_t i = 0; i < all->count; i++) {
        const vfd_device_info *device = &all->items[i];
        json_array_append_new(
            list, json_pack("{so so so ss? ss? sb}", "port", vfd_json_text(job, device->port),
                            "stable_port", vfd_json_text(job, device->stable_port), "device",
                            vfd_json_text(job, device->node), "module",
                            device->module ? device->module->name : NULL, "usb_id",
                            id_text(job, device), "permitted", is_permitted(device)));
    }
    vfd_buffer_printf(out, "%s\n", vfd_json_line(job, list));
    json_decref(list);
}

static void add_table(vfd_buffer *out, const vfd_devices *all)
{
    int width = 0;
    for (size_t i = 0; i < all->count; i++) {
        width = VFD_MAX(width, (int)strlen(all->items[i].port));
    }
    for (size_t i = 0; i < all->count; i++) {
        const vfd_device_info *device = &all->items[i];
        const char *what = "serial port";
        if (device->module) {
            what = vfd_format(out->job, "%s %s", device->module->title, id_text(out->job, device));
        }
        vfd_buffer_printf(out, "%-*s  %-20s  %s", width, vfd_text_printable(out->job, device->port),
                          what, device->node);
        if (strcmp(device->stable_port, device->port) != 0) {
            vfd_buffer_printf(out, "  %s", vfd_text_printable(out->job, device->stable_port));
        }
        vfd_buffer_printf(out, "%s\n", is_permitted(device) ? "" : "  (no permission)");
    }
    if (all->count == 0) {
        vfd_note(out->job, VFD_NOWHERE,
                 "no module is on USB, and there is no serial adapter\n"
                 "Check the cable. Built-in ports, such as /dev/ttyS0, are not listed.");
    }
}

int command_list(cli *tool, int argc, char **argv)
{
    settings own = {0};
    const cli_group groups[] = {{"Listing", options, &own}, {0}};
    const cli_command command = {
        "vfdflash list [OPTION...]",
        "Lists the modules on USB and the serial adapters, by physical socket. Nothing is sent to "
        "them. A USB module has two names for --port. The short one has a bus number, which can "
        "change when the computer starts; use the long one in scripts.",
        groups,
        "vfdflash list\n"
        "vfdflash list --json | jq -r '.[].stable_port'\n"};
    if (cli_parse(tool, &command, argc, argv) && cli_expect_operands(tool, 0, 0, "")) {
        vfd_devices all = {0};
        vfd_buffer out = {.job = &tool->job};
        own.link.module = tool->module;
        vfd_enumerate_usb(&tool->job, &own.link, &all);
        vfd_enumerate_serial(&tool->job, &all);
        if (own.json) {
            add_json(&out, &all);
        } else {
            add_table(&out, &all);
        }
        vfd_output_add(&tool->job, "-", vfd_buffer_bytes(&out));
    }
    return cli_finish(tool);
}
