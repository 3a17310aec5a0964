#include "link/enumerate.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/path.h"

#define BY_PATH_DIRECTORY "/dev/serial/by-path/"

static int by_port(const void *a, const void *b)
{
    return strverscmp(((const vfd_device_info *)a)->port, ((const vfd_device_info *)b)->port);
}

void vfd_devices_sort_from(vfd_devices *found, size_t first)
{
    if (found->count > first) {
        qsort(found->items + first, found->count - first, sizeof *found->items, by_port);
    }
}

static const char *resolve_links(vfd_job *job, const char *path)
{
    char target[PATH_MAX];
    if (!realpath(path, target)) {
        return path;
    }
    return vfd_format(job, "%s", target);
}

const char *vfd_serial_driver(vfd_job *job, const char *port)
{
    const char *name = vfd_path_name(resolve_links(job, port));
    char target[PATH_MAX] = "";
    const char *link = vfd_format(job, "/sys/class/tty/%s/device/driver", name);
    if (readlink(link, target, sizeof target - 1) <= 0) {
        return NULL;
    }
    return vfd_format(job, "%s", vfd_path_name(target));
}

/* Newer udev links an adapter as both -usb- and -usbv2-. The former sorts first, and is kept. */
static void remove_aliases(vfd_devices *found, size_t first)
{
    size_t kept = first;
    for (size_t i = first; i < found->count; i++) {
        size_t same = first;
        while (same < kept && strcmp(found->items[same].node, found->items[i].node) != 0) {
            same++;
        }
        if (same == kept) {
            found->items[kept++] = found->items[i];
        }
    }
    found->count = kept;
}

void vfd_enumerate_serial(vfd_job *job, vfd_devices *found)
{
    const size_t first = found->count;
    DIR *directory = opendir(BY_PATH_DIRECTORY);
    if (!directory) {
        return;
    }
    for (const struct dirent *entry = readdir(directory); entry; entry = readdir(directory)) {
        if (entry->d_name[0] != '.') {
            const char *port = vfd_format(job, BY_PATH_DIRECTORY "%s", entry->d_name);
            (void)VFD_APPEND(job, found,
                             (vfd_device_info){port, port, .node = resolve_links(job, port)});
        }
    }
    closedir(directory);
    vfd_devices_sort_from(found, first);
    remove_aliases(found, first);
}
