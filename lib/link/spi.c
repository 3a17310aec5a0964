/* Synchronous serial through spidev: mode 3, and one strobe around each pair of bytes. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "link/backend.h"

enum {
    PAIR = 2,
    PAUSE_US = 1,      /* between the bytes, and before the strobe rises */
    READ_START = 0xFC, /* in a pair's first byte: five high bits, and R/W high */
};

typedef struct {
    uint8_t byte;
    bool has_byte;
    size_t reads; /* reported so far */
} spi_state;

bool vfd_spi_has_read(vfd_bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i += PAIR) {
        if ((bytes.data[i] & READ_START) == READ_START) {
            return true;
        }
    }
    return false;
}

static bool open_spi(vfd_link *link, const char *path)
{
    const vfd_link_settings *settings = link->settings;
    link->state = vfd_alloc(link->job, 1, sizeof(spi_state));
    if (!link->state || !vfd_link_require(link, VFD_LINK_SPI) || !vfd_link_open_node(link, path)) {
        return false;
    }
    link->speed = (vfd_link_speed){"", VFD_LINK_SPI, settings->spi_rate, false};
    link->carries_answers = true;
    link->data_loss_hint = "Check the level shifter, and that the jumpers choose serial mode. ";
    uint8_t mode = SPI_MODE_3 | (settings->spi_three_wire ? SPI_3WIRE : 0);
    if (ioctl(link->descriptor, SPI_IOC_WR_MODE, &mode) != 0) {
        return vfd_link_error(link,
                              "'%s' does not support SPI mode 3%s\n"
                              "Name a spidev device that does, such as spi:/dev/spidev0.0.",
                              path, settings->spi_three_wire ? " on three wires" : "");
    }
    return true;
}

/* One message for each pair, because the chip stays selected from its start to its end. */
static bool transfer_pair(vfd_link *link, vfd_bytes pair, bool reads)
{
    spi_state *state = link->state;
    struct spi_ioc_transfer transfers[PAIR];
    for (size_t i = 0; i < pair.size; i++) {
        transfers[i] = (struct spi_ioc_transfer){.len = 1,
                                                 .speed_hz = (uint32_t)link->speed.rate,
                                                 .delay_usecs = PAUSE_US,
                                                 .bits_per_word = 8};
        if (reads && i == 1) {
            transfers[i].rx_buf = (uintptr_t)&state->byte;
        } else {
            transfers[i].tx_buf = (uintptr_t)&pair.data[i];
        }
    }
    const unsigned long request = pair.size == PAIR ? SPI_IOC_MESSAGE(PAIR) : SPI_IOC_MESSAGE(1);
    const int count = ioctl(link->descriptor, request, transfers);
    if (count < 0) {
        return vfd_link_report_failure(link, errno);
    }
    if (count != (int)pair.size) {
        return vfd_link_report_failure(link, EIO);
    }
    state->has_byte = reads;
    return true;
}

/* A byte that a user's stream reads is not awaited by any step, so it is reported as a note. */
static bool send_spi(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    spi_state *state = link->state;
    for (size_t done = 0; done < bytes.size; done += PAIR) {
        const vfd_bytes pair = {bytes.data + done, VFD_MIN(bytes.size - done, PAIR)};
        if (!transfer_pair(link, pair, vfd_spi_has_read(pair))) {
            return false;
        }
        if (state->has_byte && part != VFD_PART_READ) {
            state->has_byte = false;
            vfd_note(link->job, VFD_FILE(link->port), "read %zu gives %02Xh", ++state->reads,
                     state->byte);
        }
    }
    return true;
}

static bool receive(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size)
{
    (void)ms;
    spi_state *state = link->state;
    bytes[0] = state->byte;
    *size = state->has_byte;
    state->has_byte = false;
    return true;
}

const vfd_link_ops vfd_spi_link = {
    .prefix = "spi", .kind = VFD_LINK_SPI, .open = open_spi, .send = send_spi, .receive = receive};
