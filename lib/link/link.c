#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/value.h"
#include "link/backend.h"

enum { FALLBACK_BAUD = 9600 }; /* for a module without RS-232, on a pseudo-terminal */

#define CTS_HINT                                                                                   \
    "Check the module's power, and that the cable crosses RTS and CTS; without those wires, add "  \
    "--flow none."

static const struct {
    vfd_link_kind kind;
    const char *title;
    const char *example;
} connectors[] = {
    {VFD_LINK_SERIAL, "RS-232", "--port /dev/ttyUSB0"},
    {VFD_LINK_USB, "USB", "--port usb"},
    {VFD_LINK_I2C, "I2C", "--port i2c:/dev/i2c-1"},
    {VFD_LINK_SPI, "SPI", "--port spi:/dev/spidev0.0"},
};

static const vfd_link_ops *ops_for(const char *port)
{
    static const vfd_link_ops *const prefixed[] = {&vfd_usb_link, &vfd_i2c_link, &vfd_spi_link,
                                                   &vfd_sim_link, &vfd_file_link};
    for (size_t i = 0; i < VFD_COUNT(prefixed); i++) {
        const size_t length = strlen(prefixed[i]->prefix);
        if (strcspn(port, ":") == length && strncmp(port, prefixed[i]->prefix, length) == 0) {
            return prefixed[i];
        }
    }
    return &vfd_serial_link;
}

static const char *target_of(const char *port)
{
    const size_t length = strlen(ops_for(port)->prefix);
    if (length > 0 && port[length] == ':') {
        return port + length + 1;
    }
    return port + length;
}

const char *vfd_port_parse(vfd_job *job, void *member, const char *text)
{
    int32_t address = 0;
    if (!target_of(text)[0] && strcmp(text, vfd_usb_link.prefix) != 0) {
        return "a serial port's path, usb, usb:SOCKET, i2c:DEVICE, spi:DEVICE, sim:STATEFILE or "
               "file:PATH";
    }
    if (ops_for(text) == &vfd_i2c_link && !vfd_i2c_address(text, &address)) {
        return "a 7-bit address in hexadecimal, as in i2c:/dev/i2c-1@0x70";
    }
    (void)VFD_APPEND(job, (vfd_strings *)member, text);
    return NULL;
}

vfd_link_kind vfd_port_kind(const char *port)
{
    return ops_for(port)->kind;
}

const char *vfd_port_file(const char *port)
{
    if (ops_for(port) != &vfd_file_link) {
        return NULL;
    }
    return target_of(port);
}

bool vfd_port_reads_on_data_line(const char *port, vfd_bytes bytes)
{
    return ops_for(port) == &vfd_spi_link && vfd_spi_has_read(bytes);
}

static int32_t initial_baud(const vfd_link_settings *settings)
{
    if (settings->baud) {
        return settings->baud;
    }
    if (settings->module->baud_rates) {
        return settings->module->baud_rates[0];
    }
    return FALLBACK_BAUD;
}

bool vfd_link_open(vfd_job *job, const char *port, const vfd_link_settings *settings,
                   vfd_link *link)
{
    const vfd_link_ops *ops = ops_for(port);
    *link = (vfd_link){.ops = ops,
                       .job = job,
                       .settings = settings,
                       .port = port,
                       .speed = {"", VFD_LINK_SERIAL, initial_baud(settings), settings->parity},
                       .no_reply_hint = "",
                       .data_loss_hint = "",
                       .send_timeout_ms = VFD_SEND_TIMEOUT_MS,
                       .descriptor = -1};
    if (!ops->open(link, target_of(port))) {
        vfd_link_close(link, false);
        return false;
    }
    return true;
}

bool vfd_link_close(vfd_link *link, bool ok)
{
    if (ok) {
        ok = vfd_link_drain(link);
    }
    if (link->ops->close && !link->ops->close(link, ok)) {
        ok = false;
    }
    if (link->descriptor >= 0) {
        close(link->descriptor);
    }
    return ok;
}

bool vfd_link_drain(vfd_link *link)
{
    if (link->ops->drain) {
        return link->ops->drain(link);
    }
    return true;
}

int64_t vfd_link_now(const vfd_link *link)
{
    if (link->ops->now) {
        return link->ops->now(link);
    }
    return vfd_clock_ms();
}

void vfd_link_sleep(vfd_link *link, int32_t ms)
{
    if (link->ops->sleep) {
        link->ops->sleep(link, ms);
    } else {
        poll(NULL, 0, ms);
    }
}

bool vfd_link_has_baud_rate(const vfd_link *link)
{
    return link->ops->set_speed != NULL;
}

bool vfd_link_set_baud(vfd_link *link, int32_t baud)
{
    link->speed.rate = baud;
    return link->ops->set_speed(link);
}

const char *vfd_link_silence_hint(vfd_link *link, const char *otherwise)
{
    if (!link->ops->is_blocked || !link->ops->is_blocked(link)) {
        return otherwise;
    }
    const size_t length = strlen(otherwise);
    const bool ends_in_space = length > 0 && otherwise[length - 1] == ' ';
    return vfd_format(link->job,
                      "CTS is low, so the adapter is holding the bytes back. " CTS_HINT "%s",
                      ends_in_space ? " " : "");
}

bool vfd_link_is_cancelled(const vfd_link_settings *settings)
{
    return settings->cancel && *settings->cancel;
}

bool vfd_link_check_cancel(vfd_link *link)
{
    if (link->tick) {
        link->tick(link->context);
    }
    if (vfd_link_is_cancelled(link->settings)) {
        return vfd_link_error(link, "interrupted");
    }
    return true;
}

bool vfd_link_require(vfd_link *link, vfd_link_kind kind)
{
    const vfd_module *module = link->settings->module;
    if (module->links & kind) {
        return true;
    }
    const char *examples[VFD_COUNT(connectors) + 1] = {NULL};
    const char *title = "";
    size_t count = 0;
    for (size_t i = 0; i < VFD_COUNT(connectors); i++) {
        if (connectors[i].kind == kind) {
            title = connectors[i].title;
        }
        if (module->links & connectors[i].kind) {
            examples[count++] = connectors[i].example;
        }
    }
    const char *simulator = "";
    if (kind == VFD_LINK_SERIAL && !link->settings->module_named) {
        simulator = vfd_format(link->job,
                               "; or, for the pseudo-terminal of `vfdflash sim`, add --module %s",
                               module->name);
    }
    return vfd_link_error(link, "the %s has no %s link\nUse %s%s.", module->title, title,
                          vfd_choices_text(link->job, examples), simulator);
}

static bool report_no_permission(vfd_link *link, const char *path, gid_t owner)
{
    char strings[4096];
    struct group entry;
    struct group *group = NULL;
    if (link->ops == &vfd_usb_link) {
        return vfd_link_error(link,
                              "no permission to use %s\nInstall the udev rule 70-vfdflash.rules, "
                              "join the group plugdev, and plug the module in again.",
                              path);
    }
    if (owner != 0 && getgrgid_r(owner, &entry, strings, sizeof strings, &group) == 0 && group) {
        return vfd_link_error(link,
                              "no permission to use %s\nJoin its group with `sudo usermod -aG %s "
                              "$USER`, and log in again.",
                              path, group->gr_name);
    }
    return vfd_link_error(link,
                          "no permission to use %s\nGive it to a group that you are in, such as "
                          "dialout, with a udev rule.",
                          path);
}

bool vfd_link_report_busy(vfd_link *link, const char *path)
{
    return vfd_link_error(link,
                          "the port is in use by another program\n"
                          "Close that program; `fuser -v %s` names it.",
                          path);
}

static bool report_open_failure(vfd_link *link, const char *path, int cause)
{
    return vfd_link_error(link,
                          "cannot open '%s': %s\n"
                          "Check the name and the cable; `vfdflash list` shows what is attached.",
                          path, strerror(cause));
}

bool vfd_link_open_node(vfd_link *link, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return report_open_failure(link, path, errno);
    }
    if (!S_ISCHR(status.st_mode)) {
        return vfd_link_error(link,
                              "'%s' is not a device\n"
                              "For a dry run, use file:PATH; for the simulator, sim:STATEFILE.",
                              path);
    }
    link->descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (link->descriptor < 0) {
        if (errno == EACCES || errno == EPERM) {
            return report_no_permission(link, path, status.st_gid);
        }
        if (errno == EBUSY) {
            return vfd_link_report_busy(link, path);
        }
        return report_open_failure(link, path, errno);
    }
    if (flock(link->descriptor, LOCK_EX | LOCK_NB) != 0) {
        return vfd_link_report_busy(link, path);
    }
    return true;
}

bool vfd_link_report_failure(vfd_link *link, int cause)
{
    return vfd_link_error(link, "the link failed: %s\nCheck the cable and the module's power.",
                          strerror(cause));
}

bool vfd_link_report_stall(vfd_link *link, int64_t ms)
{
    return vfd_link_error(link,
                          "the module has accepted no data for %s: CTS stays low\n" CTS_HINT
                          " Then switch it off and on.",
                          vfd_estimate_text(link->job, ms));
}
