#include "station/scan.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "link/enumerate.h"

/* Whether the line is @1, @2, ... Such a label is never a unit's value. */
static bool is_port_label(const char *line, int32_t *number)
{
    const char *digits = line + 1;
    return line[0] == '@' && vfd_scan_number(&digits, number) && !*digits;
}

/* A port is named as on the command line, or as @1, @2, ... in the order of the --port options. */
static vfd_worker *named_port(vfd_gang *gang, const char *line)
{
    int32_t number = 0;
    if (!gang->settings->all_usb && is_port_label(line, &number) && number >= 1 &&
        (size_t)number <= gang->count) {
        return &gang->workers[number - 1];
    }
    for (size_t i = 0; i < gang->count; i++) {
        if (strcmp(gang->workers[i].port, line) == 0) {
            return &gang->workers[i];
        }
    }
    return NULL;
}

/* Adds a worker for each module on USB. Gives the only one, or NULL if there are none or several.
 */
static vfd_worker *only_usb_module(vfd_job *job, vfd_gang *gang, size_t *count)
{
    vfd_devices found = {0};
    vfd_worker *worker = NULL;
    vfd_enumerate_usb(job, &gang->config->link, &found);
    for (size_t i = 0; i < found.count; i++) {
        worker = vfd_gang_worker(gang, found.items[i].port);
    }
    *count = found.count;
    return found.count == 1 ? worker : NULL;
}

static bool report_no_port(vfd_job *job, const vfd_gang *gang, size_t ports, const char *line)
{
    if (ports == 0) {
        return vfd_error(job, VFD_NOWHERE,
                         "no module is attached over USB\nAttach the unit, and scan it again.");
    }
    if (gang->settings->all_usb) {
        return vfd_error(job, VFD_NOWHERE,
                         "%zu modules are attached, and no port was chosen for '%s'\n"
                         "First scan or type the port's name, such as %s; then scan the unit.",
                         ports, line, gang->workers[0].port);
    }
    return vfd_error(job, VFD_NOWHERE,
                     "there are %zu ports, and none was chosen for '%s'\n"
                     "First scan or type the port's name, or @1 to @%zu; then scan the unit.",
                     ports, line, ports);
}

/* A unit whose write has only just started has not reserved its values yet. */
static const vfd_worker *port_with_same_scan(const vfd_gang *gang, const char *value)
{
    for (size_t i = 0; i < gang->count; i++) {
        const vfd_worker *worker = &gang->workers[i];
        if (worker->busy && strcmp(worker->scan, value) == 0) {
            return worker;
        }
    }
    return NULL;
}

static vfd_scan_status take_value(vfd_job *job, vfd_worker *worker, const char *line)
{
    const vfd_gang *gang = worker->gang;
    vfd_value_source *source = gang->config->value_source;
    const char *value = vfd_text_compose(job, VFD_NOWHERE, line);
    vfd_assigned_values assigned;
    if (!value) {
        return VFD_SCAN_REFUSED;
    }
    if (worker->busy && !gang->settings->is_interactive) {
        return VFD_SCAN_TOO_SOON;
    }
    if (worker->busy) {
        vfd_error(job, VFD_FILE(worker->port),
                  "'%s' was scanned while a unit is being written\n"
                  "Wait for the result, change the unit, and scan again.",
                  value);
        return VFD_SCAN_REFUSED;
    }
    const vfd_worker *other = port_with_same_scan(gang, value);
    if (other && !vfd_value_source_allows_equal_scans(source)) {
        vfd_error(
            job, VFD_NOWHERE,
            "%s '%s' is already used: it is being written on %s\nCheck the labels of both units.",
            gang->settings->scan, value, other->port);
        return VFD_SCAN_REFUSED;
    }
    if (strlen(value) >= sizeof worker->scan) {
        vfd_error(job, VFD_NOWHERE, "the scan is too long\nCheck the label.");
        return VFD_SCAN_REFUSED;
    }
    if (!vfd_value_source_take(job, source, NULL, value, &assigned)) {
        return VFD_SCAN_REFUSED;
    }
    snprintf(worker->scan, sizeof worker->scan, "%s", value);
    return VFD_SCAN_ACCEPTED;
}

/* A scan means that the port has a new unit, to which the last PASS does not apply. */
static void forget_last_unit(vfd_worker *worker)
{
    if (!worker->busy) {
        vfd_worker_show(worker, VFD_ACTION_ATTACH, "waiting for a scan");
    }
}

vfd_scan_status vfd_scanner_take(vfd_job *job, vfd_scanner *scanner, const char *line,
                                 vfd_worker **worker)
{
    vfd_gang *gang = scanner->gang;
    size_t ports = gang->count;
    *worker = ports == 1 ? gang->workers : NULL;
    if (gang->settings->all_usb) {
        *worker = only_usb_module(job, gang, &ports);
    }
    vfd_worker *named = named_port(gang, line);
    if (named) {
        scanner->chosen = named;
        forget_last_unit(named);
        return VFD_SCAN_CHOSE_PORT;
    }
    if (is_port_label(line, &(int32_t){0})) {
        scanner->chosen = NULL;
        vfd_error(job, VFD_NOWHERE,
                  "this station has no port %s\n"
                  "The labels @1, @2, ... follow the order of the --port options.",
                  line);
        return VFD_SCAN_REFUSED;
    }
    if (scanner->chosen) {
        *worker = scanner->chosen;
    }
    if (!*worker) {
        report_no_port(job, gang, ports, line);
        return VFD_SCAN_REFUSED;
    }
    /* The choice serves one scan, even a refused one: the next may be that of another unit. */
    const vfd_scan_status status = take_value(job, *worker, line);
    if (status != VFD_SCAN_TOO_SOON) {
        scanner->chosen = NULL;
    }
    if (status == VFD_SCAN_REFUSED) {
        forget_last_unit(*worker);
    }
    return status;
}

const char *vfd_scanner_prompt(vfd_job *job, const vfd_scanner *scanner)
{
    const vfd_gang *gang = scanner->gang;
    const char *name = gang->settings->scan;
    if (scanner->chosen) {
        return vfd_format(job, "Scan the %s of the unit on %s.", name, scanner->chosen->port);
    }
    if (gang->settings->all_usb) {
        return vfd_format(
            job, "Attach a unit and scan its %s, after its port if there are several; q ends.",
            name);
    }
    if (gang->count > 1) {
        return vfd_format(job,
                          "Attach a unit, and scan its port (@1 to @%zu), then its %s; q ends.",
                          gang->count, name);
    }
    if (gang->workers[0].busy) {
        return "";
    }
    return vfd_format(job, "Attach the next unit, switch it on, and scan its %s; q ends.", name);
}
