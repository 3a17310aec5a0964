#include "link/usb_enumerate.h"

#include <hidapi.h>
#include <limits.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "base/input.h"
#include "base/value.h"

/* hidapi keeps the last error of its listing and opening in one unguarded variable. */
static pthread_mutex_t hidapi_lock = PTHREAD_MUTEX_INITIALIZER;

static bool contains_text(vfd_job *job, const wchar_t *text, const char *name)
{
    vfd_buffer ascii = {.job = job};
    for (; text && *text; text++) {
        vfd_buffer_add_byte(&ascii, *text > 0 && *text < 0x80 ? (uint8_t)*text : '?');
    }
    return strstr(vfd_buffer_text(&ascii), name) != NULL;
}

/* The product string takes priority over the ID, which related models may share. */
static const vfd_module *identify(vfd_job *job, const struct hid_device_info *device,
                                  const vfd_link_settings *settings)
{
    const vfd_usb_id extra_id = settings->usb_id;
    if (extra_id.vendor && device->vendor_id == extra_id.vendor &&
        device->product_id == extra_id.product) {
        return settings->module;
    }
    const vfd_module *by_id = NULL;
    for (const vfd_module *const *module = vfd_modules; *module; module++) {
        const vfd_usb_identity *usb = &(*module)->usb;
        if (!usb->vendor || usb->vendor != device->vendor_id) {
            continue;
        }
        if (usb->name && contains_text(job, device->product_string, usb->name)) {
            return *module;
        }
        for (size_t i = 0; i < VFD_COUNT(usb->products); i++) {
            if (usb->products[i] && usb->products[i] == device->product_id) {
                by_id = *module;
            }
        }
    }
    return by_id;
}

static bool is_root_hub(const char *name)
{
    return strncmp(name, "usb", 3) == 0 && name[3] && !name[3 + strspn(name + 3, "0123456789")];
}

/*
 * Names the socket after the node's place in sysfs, which for usb:1-2.3 is
 * .../0000:00:14.0/usb1/1-2/1-2.3/1-2.3:1.0/0003:1008:1015.0007/hidraw/hidraw4.
 * The stable name has the controller instead of the bus number: usb:0000:00:14.0-2.3.
 */
static void name_socket(vfd_job *job, vfd_device_info *device)
{
    char location[PATH_MAX] = "";
    const char *entry = vfd_format(job, "/sys/class/hidraw/%s", vfd_path_stem(job, device->node));
    device->port = device->stable_port = vfd_format(job, "usb:%s", device->node);
    if (readlink(entry, location, sizeof location - 1) < 0) {
        return;
    }
    const char *parent = "";
    const char *controller = "";
    char *rest = location;
    for (char *part = strsep(&rest, "/"); part; part = strsep(&rest, "/")) {
        const size_t length = strspn(part, "0123456789.-");
        const char *hub_ports = memchr(part, '-', length);
        if (is_root_hub(part)) {
            controller = parent;
        } else if (hub_ports && part[length] == ':') {
            part[length] = '\0';
            device->port = vfd_format(job, "usb:%s", part);
            device->stable_port = vfd_format(job, "usb:%s%s", controller, hub_ports);
        }
        parent = part;
    }
}

void vfd_enumerate_usb(vfd_job *job, const vfd_link_settings *settings, vfd_devices *found)
{
    const size_t first = found->count;
    pthread_mutex_lock(&hidapi_lock);
    struct hid_device_info *devices = hid_enumerate(0, 0);
    pthread_mutex_unlock(&hidapi_lock);
    const char *previous = "";
    for (const struct hid_device_info *device = devices; device; device = device->next) {
        const vfd_module *module = identify(job, device, settings);
        /* A node is listed once for each usage in its descriptor. */
        if (module && device->path && strcmp(device->path, previous) != 0) {
            previous = vfd_format(job, "%s", device->path);
            vfd_device_info info = {
                .node = previous, module, {device->vendor_id, device->product_id}};
            name_socket(job, &info);
            (void)VFD_APPEND(job, found, info);
        }
    }
    hid_free_enumeration(devices);
    vfd_devices_sort_from(found, first);
}

static const char *ports_text(vfd_job *job, const vfd_devices *all)
{
    const char **ports = vfd_alloc(job, all->count + 1, sizeof *ports);
    if (!ports) {
        return "";
    }
    for (size_t i = 0; i < all->count; i++) {
        ports[i] = all->items[i].port;
    }
    return vfd_choices_text(job, ports);
}

/* By either name of its socket, or by any path to its node. */
static bool is_named(const vfd_device_info *device_info, const char *port)
{
    const char *target = strchr(port, ':') + 1;
    return strcmp(port, device_info->port) == 0 || strcmp(port, device_info->stable_port) == 0 ||
           (target[0] == '/' && vfd_path_same_file(target, device_info->node));
}

bool vfd_usb_device_find(vfd_job *job, const char *port, const vfd_link_settings *settings,
                         vfd_device_info *device_info)
{
    vfd_devices all = {0};
    vfd_enumerate_usb(job, settings, &all);
    const char *colon = strchr(port, ':');
    if (all.count == 0) {
        return vfd_error(job, VFD_FILE(port),
                         "no module is attached over USB\n"
                         "Check the cable. If `lsusb` shows the module, give its ID as --usb-id.");
    }
    for (size_t i = 0; i < all.count; i++) {
        *device_info = all.items[i];
        if ((colon && is_named(device_info, port)) || (!colon && all.count == 1)) {
            return true;
        }
    }
    if (colon) {
        return vfd_error(job, VFD_FILE(port), "no module is attached there\nUse --port %s.",
                         ports_text(job, &all));
    }
    return vfd_error(job, VFD_FILE(port), "%zu modules are attached\nChoose one: --port %s.",
                     all.count, ports_text(job, &all));
}

hid_device *vfd_usb_device_open(const vfd_device_info *device_info)
{
    pthread_mutex_lock(&hidapi_lock);
    hid_device *device = hid_open_path(device_info->node);
    pthread_mutex_unlock(&hidapi_lock);
    return device;
}
