/*
 * Modules on USB, I2C and SPI, as the kernel would present them, for the unmodified vfdflash.
 *
 *     umockdev-wrapper mock_modules KIND[,KEY=VALUE...]...
 *
 * It prints the value for UMOCKDEV_DIR, and serves until SIGTERM. The Nth argument, from 0, is
 * /dev/hidrawN, /dev/i2c-N or /dev/spidevN.0. Each transfer becomes a line of hex in N.wire, and
 * whatever a kernel or a datasheet would object to a line in N.faults. At the end, the flash is
 * saved as N.sim.
 */
#include <errno.h>
#include <linux/hidraw.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <umockdev.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/option.h"
#include "sim/sim.h"

enum {
    REPORT = 65,
    CARRIED = 63,
    CONTINUED = 0x40,
    I2C_LIMIT = 8,
    I2C_ADDRESS = 0x70,
    SPI_READ_BIT = 0x04,
};

typedef struct {
    const vfd_module *module;
    const char *socket, *id, *product;
    const char *answer;     /* in place of each of the module's own */
    int32_t dies_after;     /* transfers */
    bool mute;              /* it never replies */
    const char *power;      /* in place of the reply "ON" */
    int32_t gone_error;     /* the errno of I2C writes once it has died */
    int32_t erase_ms;       /* of its first erase, during which it takes nothing */
    int32_t usb_timeout_ms; /* after which the kernel gives up on a write */
    bool late;              /* a write that timed out still arrives */
    bool stuck;             /* its data line reads high */

    int number;
    vfd_sim *sim;
    int64_t now;
    int64_t busy_until;
    uint8_t late_report[REPORT];
    bool has_late_report;
    FILE *wire, *faults;
    int descriptor;            /* for HID replies */
    unsigned long i2c_timeout; /* in units of 10 ms */
    unsigned long setting;     /* the I2C address, or the SPI mode */
} device;

static const vfd_option keys[] = {
    {"module", "", "", offsetof(device, module), .kind = VFD_OPTION_CUSTOM,
     .parse = vfd_module_parse},
    {"socket", "", "", offsetof(device, socket), .kind = VFD_OPTION_TEXT},
    {"id", "", "", offsetof(device, id), .kind = VFD_OPTION_TEXT},
    {"product", "", "", offsetof(device, product), .kind = VFD_OPTION_TEXT},
    {"answer", "", "", offsetof(device, answer), .kind = VFD_OPTION_TEXT},
    {"dies-after", "", "", offsetof(device, dies_after), .kind = VFD_OPTION_NUMBER,
     .max = INT32_MAX},
    {"mute", NULL, "", offsetof(device, mute), .kind = VFD_OPTION_FLAG},
    {"power", "", "", offsetof(device, power), .kind = VFD_OPTION_TEXT},
    {"errno", "", "", offsetof(device, gone_error), .kind = VFD_OPTION_NUMBER, .max = INT32_MAX},
    {"erase", "", "", offsetof(device, erase_ms), .kind = VFD_OPTION_DURATION, .max = INT32_MAX},
    {"timeout", "", "", offsetof(device, usb_timeout_ms), .kind = VFD_OPTION_DURATION,
     .max = INT32_MAX},
    {"late", NULL, "", offsetof(device, late), .kind = VFD_OPTION_FLAG},
    {"stuck", NULL, "", offsetof(device, stuck), .kind = VFD_OPTION_FLAG},
    {0},
};

/* A vendor's page, with 64 bytes in and out. */
#define DESCRIPTOR "0600FF0901A101150026FF00750895400901810209019102C0"

static void require(device *self, bool condition, const char *fault)
{
    if (!condition) {
        fprintf(self->faults, "%s\n", fault);
    }
}

static void report(void *context, vfd_finding finding, const char *text, const char *hint)
{
    (void)hint;
    require(context, finding > VFD_FINDING_HARMFUL, text);
}

/* Records a transfer and lets the module's time pass. False once the device has died. */
static bool record_transfer(device *self, const uint8_t *bytes, size_t size)
{
    if (self->dies_after == 0) {
        return false;
    }
    self->dies_after--;
    for (size_t i = 0; i < size; i++) {
        fprintf(self->wire, "%02X%c", bytes[i], i + 1 < size ? ' ' : '\n');
    }
    const int64_t now = vfd_clock_ms();
    vfd_sim_advance(self->sim, now - self->now);
    self->now = now;
    return true;
}

/* Makes the device busy if the transfer starts with an erase. */
static void start_erase(device *self, vfd_bytes bytes)
{
    const vfd_call call = vfd_command_decode(self->module, bytes);
    if (!self->erase_ms || call.status != VFD_CALL_VALID ||
        !(call.command->traits & VFD_CHANGES_FROM)) {
        return;
    }
    if (strstr(call.command->syntax, "erase") || strstr(call.command->syntax, "delete")) {
        self->busy_until = vfd_clock_ms() + self->erase_ms;
        self->erase_ms = 0;
    }
}

static gboolean complete(UMockdevIoctlClient *client, long result, int cause)
{
    umockdev_ioctl_client_complete(client, cause ? -1 : result, cause);
    return TRUE;
}

static UMockdevIoctlData *resolve(UMockdevIoctlData *data, size_t offset, size_t size)
{
    UMockdevIoctlData *part = umockdev_ioctl_data_resolve(data, offset, size, NULL);
    g_object_unref(part); /* `data` keeps it */
    return part;
}

static gboolean hid_ioctl(UMockdevIoctlBase *base, UMockdevIoctlClient *client, device *self)
{
    (void)base;
    (void)self;
    if (umockdev_ioctl_client_get_request(client) != HIDIOCGRDESCSIZE) {
        return complete(client, 0, ENOTTY);
    }
    const int size = sizeof DESCRIPTOR / 2;
    memcpy(resolve(umockdev_ioctl_client_get_arg(client), 0, sizeof size)->data, &size,
           sizeof size);
    return complete(client, 0, 0);
}

static void execute_report(device *self, const uint8_t *bytes)
{
    const size_t size = VFD_MIN(bytes[1], CARRIED);
    for (size_t i = size; i < CARRIED; i++) {
        require(self, bytes[2 + i] == 0, "a report is not padded with zeros");
    }
    start_erase(self, (vfd_bytes){bytes + 2, size});
    for (size_t i = 0; i < size; i++) {
        vfd_sim_feed(self->sim, (vfd_bytes){bytes + 2 + i, 1});
        require(self, vfd_sim_is_mid_command(self->sim) == (i + 1 < size || bytes[1] == CONTINUED),
                "a command does not end with its last report");
    }
    uint8_t reply[1 + CARRIED] = {0};
    reply[0] = (uint8_t)vfd_sim_read(self->sim, reply + 1, CARRIED);
    if (reply[0] && self->answer) {
        reply[0] = (uint8_t)snprintf((char *)reply + 1, CARRIED, "%s", self->answer);
    }
    if (self->power && strcmp((char *)reply + 1, "ON") == 0) {
        reply[0] = (uint8_t)snprintf((char *)reply + 1, CARRIED, "%s", self->power);
    }
    if (reply[0] && !self->mute) {
        require(self, write(self->descriptor, reply, sizeof reply) > 0, "a reply is lost");
    }
}

static gboolean hid_write(UMockdevIoctlBase *base, UMockdevIoctlClient *client, device *self)
{
    (void)base;
    const UMockdevIoctlData *written = umockdev_ioctl_client_get_arg(client);
    const uint8_t *bytes = written->data;
    if (written->data_len != REPORT || bytes[0] != 0 || bytes[1] > CONTINUED) {
        require(self, false, "a report is not 00, a size and 63 bytes");
        return complete(client, 0, EINVAL);
    }
    const int64_t busy_ms = VFD_MAX(self->busy_until - vfd_clock_ms(), 0);
    g_usleep((gulong)VFD_MIN(busy_ms, self->usb_timeout_ms) * 1000);
    if (busy_ms > self->usb_timeout_ms) {
        memcpy(self->late_report, bytes, REPORT);
        self->has_late_report = self->late;
        return complete(client, 0, ETIMEDOUT);
    }
    if (self->has_late_report && record_transfer(self, self->late_report, REPORT)) {
        self->has_late_report = false;
        execute_report(self, self->late_report);
    }
    if (!record_transfer(self, bytes, REPORT)) {
        return complete(client, 0, ENODEV);
    }
    execute_report(self, bytes);
    return complete(client, REPORT, 0);
}

static gboolean i2c_ioctl(UMockdevIoctlBase *base, UMockdevIoctlClient *client, device *self)
{
    (void)base;
    UMockdevIoctlData *argument = umockdev_ioctl_client_get_arg(client);
    const unsigned long request = umockdev_ioctl_client_get_request(client);
    const unsigned long functions = I2C_FUNC_I2C;
    if (request == I2C_FUNCS) {
        memcpy(resolve(argument, 0, sizeof functions)->data, &functions, sizeof functions);
    } else if (request == I2C_SLAVE) {
        memcpy(&self->setting, argument->data, sizeof self->setting);
    } else if (request == I2C_TIMEOUT) {
        memcpy(&self->i2c_timeout, argument->data, sizeof self->i2c_timeout);
    } else {
        return complete(client, 0, ENOTTY);
    }
    return complete(client, 0, 0);
}

static gboolean i2c_write(UMockdevIoctlBase *base, UMockdevIoctlClient *client, device *self)
{
    (void)base;
    const UMockdevIoctlData *written = umockdev_ioctl_client_get_arg(client);
    const vfd_bytes bytes = {written->data, (size_t)written->data_len};
    if (self->setting != I2C_ADDRESS) {
        return complete(client, 0, ENXIO);
    }
    const int64_t busy_ms = self->busy_until - vfd_clock_ms();
    if (busy_ms > 0) {
        require(self, (int64_t)self->i2c_timeout * 10 >= busy_ms,
                "I2C_TIMEOUT would not outlast a stretched clock");
        return complete(client, 0, ENXIO);
    }
    if (!record_transfer(self, bytes.data, bytes.size)) {
        return complete(client, 0, self->gone_error);
    }
    start_erase(self, bytes);
    require(self, bytes.size <= I2C_LIMIT, "a transaction has more than 8 bytes");
    vfd_sim_feed(self->sim, bytes);
    return complete(client, written->data_len, 0);
}

static gboolean spi_pair(UMockdevIoctlClient *client, device *self)
{
    struct spi_ioc_transfer pair[2];
    UMockdevIoctlData *message = resolve(umockdev_ioctl_client_get_arg(client), 0, sizeof pair);
    memcpy(pair, message->data, sizeof pair);
    uint8_t bytes[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        require(self, pair[i].len == 1 && pair[i].speed_hz <= 2000000 && !pair[i].cs_change,
                "a transfer is not one byte at up to 2 MHz, under one strobe");
        bytes[i] = pair[i].tx_buf ? resolve(message, i * sizeof *pair, 1)->data[0] : 0;
    }
    require(self, !(bytes[0] & SPI_READ_BIT) || !pair[1].tx_buf,
            "the host sends while the module drives the line");
    require(self, pair[0].delay_usecs >= 1, "the bytes of a pair are less than 1 us apart");
    require(self, self->setting == SPI_MODE_3, "the mode is not 3, MSB first");
    if (!record_transfer(self, bytes, sizeof bytes)) {
        return complete(client, 0, EIO);
    }
    uint8_t reply = 0;
    vfd_sim_feed(self->sim, (vfd_bytes){bytes, sizeof bytes});
    vfd_sim_read(self->sim, &reply, 1);
    if (pair[1].rx_buf) {
        const size_t offset = sizeof *pair + offsetof(struct spi_ioc_transfer, rx_buf);
        resolve(message, offset, 1)->data[0] = self->stuck ? 0xFF : reply;
    }
    return complete(client, sizeof bytes, 0);
}

static gboolean spi_ioctl(UMockdevIoctlBase *base, UMockdevIoctlClient *client, device *self)
{
    (void)base;
    const unsigned long request = umockdev_ioctl_client_get_request(client);
    if (request == SPI_IOC_WR_MODE) {
        self->setting = resolve(umockdev_ioctl_client_get_arg(client), 0, 1)->data[0];
        return complete(client, 0, 0);
    }
    if (request == SPI_IOC_MESSAGE(2)) {
        return spi_pair(client, self);
    }
    return complete(client, 0, ENOTTY);
}

static const char *describe_usb(vfd_job *job, const device *self)
{
    const char *vendor = vfd_format(job, "%.4s", self->id);
    const char *product = self->id + strlen("1008:");
    const char *usb =
        vfd_format(job, "/devices/pci0000:00/0000:00:14.0/usb%c/%s", self->socket[0], self->socket);
    const char *interface = vfd_format(job, "%s/%s:1.0", usb, self->socket);
    const char *hid = vfd_format(job, "%s/0003:%s.000%d", interface, self->id, self->number);
    return vfd_format(
        job,
        "P: %s\nE: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\nA: idVendor=%s\nA: idProduct=%s\n"
        "A: product=%s\nA: manufacturer=Futaba\nA: bcdDevice=0100\n\n"
        "P: %s\nE: SUBSYSTEM=usb\nE: DEVTYPE=usb_interface\nA: bInterfaceNumber=00\n\n"
        "P: %s\nE: SUBSYSTEM=hid\nE: HID_ID=0003:0000%s:0000%s\nE: HID_NAME=%s\nE: HID_UNIQ=\n"
        "H: report_descriptor=" DESCRIPTOR "\n\n"
        "P: %s/hidraw/hidraw%d\nN: hidraw%d\nE: SUBSYSTEM=hidraw\nE: DEVNAME=/dev/hidraw%d\n"
        "A: dev=240:%d\n",
        usb, vendor, product, self->product, interface, hid, vendor, product, self->product, hid,
        self->number, self->number, self->number, self->number);
}

static const char *describe_bus(vfd_job *job, const char *subsystem, const char *name, int number)
{
    return vfd_format(job,
                      "P: /devices/%s\nN: %s\nE: SUBSYSTEM=%s\nE: DEVNAME=/dev/%s\nA: dev=89:%d\n",
                      name, name, subsystem, name, number);
}

static void attach(vfd_job *job, UMockdevTestbed *bed, const char *kind, device *self)
{
    const char *name = NULL;
    const char *description = NULL;
    UMockdevIoctlBase *base = umockdev_ioctl_base_new();
    if (strcmp(kind, "usb") == 0) {
        name = vfd_format(job, "hidraw%d", self->number);
        description = describe_usb(job, self);
        g_signal_connect(base, "handle-ioctl", G_CALLBACK(hid_ioctl), self);
        g_signal_connect(base, "handle-write", G_CALLBACK(hid_write), self);
    } else if (strcmp(kind, "i2c") == 0) {
        name = vfd_format(job, "i2c-%d", self->number);
        description = describe_bus(job, "i2c-dev", name, self->number);
        g_signal_connect(base, "handle-ioctl", G_CALLBACK(i2c_ioctl), self);
        g_signal_connect(base, "handle-write", G_CALLBACK(i2c_write), self);
    } else {
        name = vfd_format(job, "spidev%d.0", self->number);
        description = describe_bus(job, "spidev", name, self->number);
        g_signal_connect(base, "handle-ioctl", G_CALLBACK(spi_ioctl), self);
    }
    const char *node = vfd_format(job, "/dev/%s", name);
    GError *error = NULL;
    if (!umockdev_testbed_add_from_string(bed, description, &error) ||
        !umockdev_testbed_attach_ioctl(bed, node, base, &error)) {
        g_error("%s", error->message);
    }
    self->descriptor = umockdev_testbed_get_dev_fd(bed, node);
}

static FILE *open_record(vfd_job *job, const device *self, const char *extension)
{
    FILE *file = fopen(vfd_format(job, "%d.%s", self->number, extension), "a");
    g_assert(file);
    setvbuf(file, NULL, _IOLBF, BUFSIZ);
    return file;
}

static void set_up(vfd_job *job, UMockdevTestbed *bed, char *argument, device *self)
{
    const char *kind = strsep(&argument, ",");
    for (char *value = strsep(&argument, ","); value; value = strsep(&argument, ",")) {
        const vfd_option *key = vfd_option_find(keys, strsep(&value, "="));
        if (!key || !vfd_option_set(job, VFD_NOWHERE, key, self, value)) {
            g_error("a bad key or value for device %d", self->number);
        }
    }
    self->wire = open_record(job, self, "wire");
    self->faults = open_record(job, self, "faults");
    self->sim = vfd_sim_new(job, self->module, (vfd_sim_hooks){.report = report, .context = self});
    attach(job, bed, kind, self);
}

static void save(vfd_job *job, device *self)
{
    vfd_buffer state = {.job = job};
    vfd_sim_save(self->sim, &state);
    FILE *file = open_record(job, self, "sim");
    fwrite(state.data, 1, state.size, file);
    fclose(file);
}

int main(int argc, char **argv)
{
    vfd_job job = {0};
    sigset_t ending;
    int signal_number = 0;
    sigemptyset(&ending);
    sigaddset(&ending, SIGTERM);
    sigprocmask(SIG_BLOCK, &ending, NULL);
    UMockdevTestbed *bed = umockdev_testbed_new();
    device *devices = vfd_alloc(&job, (size_t)argc, sizeof *devices);
    for (int i = 0; i + 1 < argc; i++) {
        devices[i] = (device){vfd_modules[0],
                              vfd_format(&job, "1-%d", i + 1),
                              "1008:1015",
                              "VFD",
                              .dies_after = INT32_MAX,
                              .gone_error = ENXIO,
                              .usb_timeout_ms = 5000,
                              .number = i,
                              .now = vfd_clock_ms()};
        set_up(&job, bed, argv[i + 1], &devices[i]);
    }
    printf("%s\n", umockdev_testbed_get_root_dir(bed));
    fflush(stdout);
    sigwait(&ending, &signal_number);
    g_object_unref(bed);
    for (int i = 0; i + 1 < argc; i++) {
        save(&job, &devices[i]);
    }
    _exit(0); /* GLib keeps what it has allocated, which is not our leak */
}
