/*
 * RS-232 through termios. With CTS low, tcdrain() and close() block. So writes are non-blocking,
 * and every loop times out when the output queue makes no progress.
 */
#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/clock.h"
#include "link/backend.h"

/* A pseudo-terminal holds bytes that TIOCOUTQ does not count, and frees space in large steps. */
enum { PTY_CAPACITY = 24 * 1024, PTY_STEP = 4096 };

typedef struct {
    bool configured; /* locked and set up */
    bool is_uart;    /* it has modem lines, so its baud rate is real */
    bool has_replied;
    bool ignores_cts;         /* the first reply came while CTS was low */
    int64_t idle_at_us;       /* on a UART, the earliest end of the transmission */
    size_t unanswered_bytes;  /* the bytes sent since the last byte was received */
    int64_t unanswered_since; /* when the first of them was sent */
} serial_state;

/* When the length of the output queue last changed. */
typedef struct {
    int64_t at;
    int queued;
} queue_progress;

static int64_t wire_ms(const vfd_link *link, size_t size)
{
    return vfd_estimate_bytes_us(size, &link->speed) / 1000;
}

speed_t vfd_serial_speed(int32_t baud)
{
    static const struct {
        int32_t baud;
        speed_t speed;
    } speeds[] = {{1200, B1200},   {2400, B2400},     {4800, B4800},
                  {9600, B9600},   {19200, B19200},   {38400, B38400},
                  {57600, B57600}, {115200, B115200}, {230400, B230400}};
    for (size_t i = 0; i < VFD_COUNT(speeds); i++) {
        if (speeds[i].baud == baud) {
            return speeds[i].speed;
        }
    }
    return B0;
}

static const char *no_reply_hint(const vfd_link *link)
{
    const int32_t *rates = link->settings->module->baud_rates;
    if (!rates || !rates[1]) {
        return "Check the cable and the module's power.";
    }
    return vfd_format(
        link->job,
        "Check the cable, and that the baud and parity jumpers agree with --baud %d and --parity.",
        link->speed.rate);
}

static bool configure(vfd_link *link, struct termios mode)
{
    static const tcflag_t parities[] = {0, PARENB, PARENB | PARODD};
    const tcflag_t chosen = CSIZE | PARENB | PARODD | CMSPAR | CSTOPB | CRTSCTS;
    const vfd_link_settings *settings = link->settings;
    const speed_t speed = vfd_serial_speed(link->speed.rate);
    mode.c_iflag = IGNBRK;
    mode.c_oflag = 0;
    mode.c_lflag = 0;
    mode.c_cflag = (mode.c_cflag & ~chosen) | CS8 | CREAD | CLOCAL | parities[settings->parity];
    if (settings->parity != VFD_PARITY_NONE) {
        mode.c_iflag |= INPCK;
    }
    if (settings->flow == VFD_FLOW_RTSCTS) {
        mode.c_cflag |= CRTSCTS;
    }
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    cfsetspeed(&mode, speed);
    /* tcsetattr() succeeds if any part of the change does. */
    struct termios actual;
    if (speed == B0 || tcsetattr(link->descriptor, TCSANOW, &mode) != 0 ||
        tcgetattr(link->descriptor, &actual) != 0 || cfgetospeed(&actual) != speed ||
        (actual.c_cflag & chosen) != (mode.c_cflag & chosen)) {
        return vfd_link_error(link,
                              "the port cannot be set to %d baud %s parity, %s RTS/CTS\n"
                              "Use another adapter, or other values of --baud, --parity or --flow.",
                              link->speed.rate, settings->parity ? "with" : "without",
                              settings->flow == VFD_FLOW_RTSCTS ? "with" : "without");
    }
    tcflush(link->descriptor, TCIFLUSH);
    link->no_reply_hint = no_reply_hint(link);
    return true;
}

static bool open_serial(vfd_link *link, const char *path)
{
    serial_state *state = link->state = vfd_alloc(link->job, 1, sizeof *state);
    if (!state) {
        return false;
    }
    if (!link->settings->module_named && !vfd_link_require(link, VFD_LINK_SERIAL)) {
        return false;
    }
    if (!vfd_link_open_node(link, path)) {
        return false;
    }
    struct termios mode;
    if (tcgetattr(link->descriptor, &mode) != 0) {
        return vfd_link_error(link,
                              "not a serial port\n"
                              "Put usb:, i2c: or spi: before the name of another kind of device.");
    }
    /* Another program's TIOCEXCL does not stop root from opening the port. */
    int value = 0;
    if (ioctl(link->descriptor, TIOCGEXCL, &value) == 0 && value) {
        return vfd_link_report_busy(link, path);
    }
    state->is_uart = ioctl(link->descriptor, TIOCMGET, &value) == 0;
    if (state->is_uart && !vfd_link_require(link, VFD_LINK_SERIAL)) {
        return false;
    }
    ioctl(link->descriptor, TIOCEXCL);
    state->configured = true;
    link->carries_answers = true;
    link->data_loss_hint = "Check the cable and the adapter: the ch341 and cdc-acm drivers ignore "
                           "RTS/CTS and lose bytes. ";
    return configure(link, mode);
}

static bool set_speed(vfd_link *link)
{
    serial_state *state = link->state;
    struct termios mode;
    if (tcgetattr(link->descriptor, &mode) != 0) {
        return vfd_link_report_failure(link, errno);
    }
    tcflush(link->descriptor, TCOFLUSH);
    state->idle_at_us = 0;
    state->unanswered_bytes = 0;
    return configure(link, mode);
}

static bool cts_is_low(const vfd_link *link)
{
    int lines = 0;
    return link->settings->flow == VFD_FLOW_RTSCTS &&
           ioctl(link->descriptor, TIOCMGET, &lines) == 0 && !(lines & TIOCM_CTS);
}

/* Some drivers transmit whatever CTS says, and only some can tell that their FIFO is empty. */
static bool is_blocked(const vfd_link *link)
{
    const serial_state *state = link->state;
    int status = 0;
    if (state->ignores_cts || state->unanswered_bytes == 0 || !cts_is_low(link)) {
        return false;
    }
    return ioctl(link->descriptor, TIOCSERGETLSR, &status) != 0 || !(status & TIOCSER_TEMT);
}

static int queued(const vfd_link *link)
{
    int count = 0;
    if (ioctl(link->descriptor, TIOCOUTQ, &count) != 0) {
        return 0;
    }
    return count;
}

static bool check_progress(vfd_link *link, queue_progress *last)
{
    const serial_state *state = link->state;
    const int64_t now = vfd_clock_ms();
    if (queued(link) != last->queued) {
        *last = (queue_progress){now, queued(link)};
    }
    if (!vfd_link_check_cancel(link)) {
        return false;
    }
    int64_t timeout_ms = link->send_timeout_ms;
    if (!state->is_uart) {
        timeout_ms += wire_ms(link, VFD_MIN(state->unanswered_bytes, PTY_STEP));
    }
    if (now - last->at > timeout_ms) {
        return vfd_link_report_stall(link, now - last->at);
    }
    return true;
}

static void count_sent(vfd_link *link, size_t size)
{
    serial_state *state = link->state;
    const int64_t now = vfd_clock_ms();
    state->idle_at_us =
        VFD_MAX(state->idle_at_us, now * 1000) + vfd_estimate_bytes_us(size, &link->speed);
    if (state->unanswered_bytes == 0) {
        state->unanswered_since = now;
    }
    state->unanswered_bytes += size;
}

static bool send_serial(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    (void)part;
    queue_progress last = {vfd_clock_ms(), queued(link)};
    while (bytes.size > 0) {
        const ssize_t size = write(link->descriptor, bytes.data, bytes.size);
        if (size > 0) {
            count_sent(link, (size_t)size);
            bytes = (vfd_bytes){bytes.data + size, bytes.size - (size_t)size};
            last.at = vfd_clock_ms();
        } else if (size < 0 && errno != EAGAIN && errno != EINTR) {
            return vfd_link_report_failure(link, errno);
        } else if (check_progress(link, &last)) {
            poll(&(struct pollfd){link->descriptor, POLLOUT, 0}, 1, VFD_TICK_MS);
        } else {
            return false;
        }
    }
    return true;
}

/* TIOCOUTQ does not count the adapter's FIFO, so its time is calculated from the baud rate. */
static bool drain(vfd_link *link)
{
    const serial_state *state = link->state;
    queue_progress last = {vfd_clock_ms(), queued(link)};
    for (;;) {
        const int64_t early = state->is_uart ? state->idle_at_us / 1000 - vfd_clock_ms() : 0;
        const int count = queued(link);
        if (count == 0 && early <= 0) {
            return true;
        }
        if (count > 0 && !check_progress(link, &last)) {
            return false;
        }
        if (count == 0 && !vfd_link_check_cancel(link)) {
            return false;
        }
        const int64_t ms = VFD_MAX(early, wire_ms(link, (size_t)count));
        vfd_link_sleep(link, (int32_t)VFD_MIN(VFD_MAX(ms, 1), VFD_TICK_MS));
    }
}

/* A pseudo-terminal's buffer drains at the baud rate, or at the measured rate if that is higher. */
static int64_t backlog_ms(const vfd_link *link)
{
    const serial_state *state = link->state;
    if (state->is_uart) {
        return 0;
    }
    if (state->unanswered_bytes <= PTY_CAPACITY) {
        return wire_ms(link, state->unanswered_bytes);
    }
    const int64_t elapsed = vfd_clock_ms() - state->unanswered_since;
    const int64_t measured_ms =
        elapsed * PTY_CAPACITY / (int64_t)(state->unanswered_bytes - PTY_CAPACITY);
    return VFD_MIN(wire_ms(link, PTY_CAPACITY), measured_ms);
}

static bool receive(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size)
{
    *size = 0;
    if (poll(&(struct pollfd){link->descriptor, POLLIN, 0}, 1, ms) <= 0) {
        return true;
    }
    const ssize_t count = read(link->descriptor, bytes, VFD_RECEIVE_LIMIT);
    if (count == 0) { /* An unplugged adapter reads as end of file. */
        return vfd_link_report_failure(link, ENODEV);
    }
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
        return true;
    }
    if (count < 0) {
        return vfd_link_report_failure(link, errno);
    }
    serial_state *state = link->state;
    if (!state->has_replied) {
        state->has_replied = true;
        state->ignores_cts = cts_is_low(link);
    }
    state->unanswered_bytes = 0;
    *size = (size_t)count;
    return true;
}

/* No reply confirms the last bytes, which may still be in the adapter's FIFO. */
static bool wait_for_cts(vfd_link *link)
{
    const int64_t start = vfd_clock_ms();
    while (is_blocked(link)) {
        if (!vfd_link_check_cancel(link)) {
            return false;
        }
        if (vfd_clock_ms() - start > link->send_timeout_ms) {
            return vfd_link_report_stall(link, vfd_clock_ms() - start);
        }
        vfd_link_sleep(link, VFD_TICK_MS);
    }
    return true;
}

/*
 * tcflush() does not reach the FIFO of a USB adapter, and close() waits up to 30 s for that to
 * empty. Without flow control, it empties at once.
 */
static void discard_output(const vfd_link *link)
{
    struct termios mode;
    tcflush(link->descriptor, TCOFLUSH);
    if (tcgetattr(link->descriptor, &mode) == 0) {
        mode.c_cflag &= ~(tcflag_t)CRTSCTS;
        tcsetattr(link->descriptor, TCSANOW, &mode);
    }
}

static bool close_serial(vfd_link *link, bool ok)
{
    const serial_state *state = link->state;
    if (!state || !state->configured) {
        return true;
    }
    if (ok) {
        ok = wait_for_cts(link);
    }
    if (!ok) {
        discard_output(link);
    }
    ioctl(link->descriptor, TIOCNXCL);
    return ok;
}

const vfd_link_ops vfd_serial_link = {.prefix = "",
                                      .kind = VFD_LINK_SERIAL,
                                      .open = open_serial,
                                      .send = send_serial,
                                      .close = close_serial,
                                      .receive = receive,
                                      .drain = drain,
                                      .set_speed = set_speed,
                                      .is_blocked = is_blocked,
                                      .backlog_ms = backlog_ms};
