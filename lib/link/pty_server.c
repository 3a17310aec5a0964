#include "link/pty_server.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pty.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "link/backend.h"
#include "sim/state_file.h"

enum { STEP_MS = 10, CHUNK_LIMIT = 4096, CHUNKS_PER_STEP = 32 };

/* Bytes that are on the wire, in one direction. */
typedef struct {
    uint8_t bytes[CHUNK_LIMIT];
    size_t size;
    int64_t due_us; /* when the last of them arrives */
} chunk;

struct vfd_pty_server {
    vfd_job *job;
    speed_t required_speed; /* B0 if any will do */
    bool reported_speed;    /* of this client */
    vfd_link_speed speed;   /* its rate is 0 if nothing is paced */
    vfd_fault_injector *injector;
    vfd_state_file state;
    char path[PATH_MAX];
    int master;
    int slave;        /* kept open, so that the master never hangs up */
    int close_events; /* inotify, to detect a client that disconnects */
    int64_t now;
    chunk in, out;
    bool continuous; /* the next chunk follows the last with no gap */
    bool unsaved, disconnected, unplugged;
};

static bool open_terminal(vfd_pty_server *server)
{
    struct termios mode;
    if (openpty(&server->master, &server->slave, NULL, NULL, NULL) != 0 ||
        ttyname_r(server->slave, server->path, sizeof server->path) != 0 ||
        tcgetattr(server->slave, &mode) != 0) {
        return false;
    }
    cfmakeraw(&mode);
    server->close_events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    return tcsetattr(server->slave, TCSANOW, &mode) == 0 &&
           fcntl(server->master, F_SETFL, O_NONBLOCK) == 0 &&
           inotify_add_watch(server->close_events, server->path, IN_CLOSE) >= 0;
}

static void close_terminal(const vfd_pty_server *server)
{
    const int descriptors[] = {server->close_events, server->slave, server->master};
    for (size_t i = 0; i < VFD_COUNT(descriptors); i++) {
        if (descriptors[i] >= 0) {
            close(descriptors[i]);
        }
    }
}

static int32_t wire_rate(const vfd_pty_server_settings *settings)
{
    if (settings->baud == 0 && settings->strict_baud && settings->module->baud_rates) {
        return settings->module->baud_rates[0];
    }
    return settings->baud;
}

vfd_pty_server *vfd_pty_server_open(vfd_job *job, const vfd_pty_server_settings *settings)
{
    vfd_pty_server *server = vfd_alloc(job, 1, sizeof *server);
    if (!server) {
        return NULL;
    }
    server->speed = (vfd_link_speed){"", VFD_LINK_SERIAL, wire_rate(settings), false};
    server->job = job;
    server->required_speed = B0;
    if (settings->strict_baud) {
        server->required_speed = vfd_serial_speed(server->speed.rate);
        if (server->required_speed == B0) {
            vfd_error(job, VFD_NOWHERE,
                      "--strict-baud needs a standard baud rate\nGive one such as --baud 38400.");
            return NULL;
        }
    }
    server->master = server->slave = server->close_events = -1;
    server->now = vfd_clock_ms();
    server->injector =
        vfd_fault_injector_new(job, VFD_FILE(server->path), settings->module, &settings->faults);
    if (!open_terminal(server)) {
        vfd_error(
            job, VFD_NOWHERE,
            "cannot create a pseudo-terminal: %s\nStop some other simulators, or use the port "
            "sim:STATEFILE, which needs none.",
            strerror(errno));
    } else if (server->injector && vfd_state_open(job, vfd_fault_injector_sim(server->injector),
                                                  settings->state, &server->state)) {
        return server;
    }
    close_terminal(server);
    return NULL;
}

const char *vfd_pty_server_path(const vfd_pty_server *server)
{
    return server->path;
}

vfd_fault_injector *vfd_pty_server_injector(vfd_pty_server *server)
{
    return server->injector;
}

static int64_t wire_us(const vfd_pty_server *server, size_t size)
{
    if (server->speed.rate == 0) {
        return 0;
    }
    return vfd_estimate_bytes_us(size, &server->speed);
}

static bool has_arrived(const vfd_pty_server *server, const chunk *bytes)
{
    return bytes->size > 0 && bytes->due_us <= server->now * 1000;
}

static bool check_client_speed(vfd_pty_server *server)
{
    struct termios mode;
    if (server->required_speed == B0 || tcgetattr(server->slave, &mode) != 0 ||
        cfgetospeed(&mode) == server->required_speed) {
        return true;
    }
    if (!server->reported_speed) {
        server->reported_speed = true;
        vfd_note(server->job, VFD_FILE(server->path),
                 "bytes are ignored, because the port is set to another baud rate");
    }
    return false;
}

/* A paced chunk is about one step long, and is timed from the one before, so nothing drifts. */
static void read_chunk(vfd_pty_server *server)
{
    size_t limit = CHUNK_LIMIT;
    if (server->speed.rate) {
        limit = VFD_MIN((size_t)server->speed.rate / 10 * STEP_MS / 1000 + 1, limit);
    }
    ssize_t size = read(server->master, server->in.bytes, limit);
    if (size > 0 && !check_client_speed(server)) {
        size = 0;
    }
    server->in.size = (size_t)VFD_MAX(size, 0);
    if (!server->continuous) {
        server->in.due_us = server->now * 1000;
    }
    server->in.due_us += wire_us(server, server->in.size);
    server->continuous = size > 0;
}

static void receive_commands(vfd_pty_server *server)
{
    chunk *in = &server->in;
    for (int32_t chunks = 0; chunks < CHUNKS_PER_STEP; chunks++) {
        if (in->size == 0) {
            read_chunk(server);
        }
        if (!has_arrived(server, in)) {
            return;
        }
        const vfd_bytes bytes = {in->bytes, in->size};
        size_t taken = in->size;
        if (!server->unplugged) {
            taken = vfd_fault_injector_feed(server->injector, bytes);
        }
        server->unsaved |= taken > 0;
        in->size -= taken;
        memmove(in->bytes, in->bytes + taken, in->size);
        if (in->size > 0) {
            server->continuous = false;
            return;
        }
    }
}

static bool send_replies(vfd_pty_server *server)
{
    chunk *out = &server->out;
    if (out->size == 0) {
        out->size = vfd_fault_injector_read(server->injector, out->bytes, sizeof out->bytes);
        out->due_us = server->now * 1000 + wire_us(server, out->size);
    }
    if (server->unsaved && (out->size > 0 || !server->continuous)) {
        server->unsaved = false;
        if (!vfd_state_save(&server->state)) {
            return false;
        }
    }
    if (has_arrived(server, out)) {
        if (!server->unplugged) {
            /* As on a wire, bytes are lost if the receiver's buffer is full. */
            const ssize_t written = write(server->master, out->bytes, out->size);
            (void)written;
        }
        out->size = 0;
    }
    return true;
}

static void detect_disconnect(vfd_pty_server *server)
{
    char events[sizeof(struct inotify_event) + NAME_MAX + 1];
    while (read(server->close_events, events, sizeof events) > 0) {
        server->disconnected = true;
        server->reported_speed = false;
        /* A client that was killed leaves this set, which would lock out all others. */
        ioctl(server->slave, TIOCNXCL);
    }
}

static int poll_timeout_ms(const vfd_pty_server *server, const chunk *bytes)
{
    const int64_t ms = (bytes->due_us + 999) / 1000 - server->now;
    if (bytes->size > 0 && ms > 0 && ms < STEP_MS) {
        return (int)ms;
    }
    return STEP_MS;
}

bool vfd_pty_server_step(vfd_pty_server *server)
{
    struct pollfd events[] = {{server->close_events, POLLIN, 0},
                              {server->in.size ? -1 : server->master, POLLIN, 0}};
    poll(events, VFD_COUNT(events),
         VFD_MIN(poll_timeout_ms(server, &server->in), poll_timeout_ms(server, &server->out)));
    const int64_t now = vfd_clock_ms();
    vfd_fault_injector_advance(server->injector, now - server->now);
    server->now = now;
    detect_disconnect(server);
    receive_commands(server);
    /* Faults still apply to the bytes that a client sent before it disconnected. */
    if (server->disconnected && !server->continuous) {
        server->disconnected = false;
        vfd_fault_injector_hang_up(server->injector);
    }
    return send_replies(server);
}

bool vfd_pty_server_toggle_plug(vfd_pty_server *server)
{
    server->unplugged = !server->unplugged;
    server->unsaved = true;
    vfd_fault_injector_power_cycle(server->injector);
    return !server->unplugged;
}

bool vfd_pty_server_close(vfd_pty_server *server)
{
    server->speed.rate = 0;
    server->in.due_us = 0;
    receive_commands(server);
    close_terminal(server);
    return vfd_state_close(&server->state);
}
