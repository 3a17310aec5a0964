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
#include "module/estimate.h"
#include "sim/state_file.h"

enum { STEP_MS = 10, RUN_LIMIT = 4096, RUNS_A_STEP = 32 };

/* Bytes that are on the wire, in one direction. */
typedef struct {
    uint8_t bytes[RUN_LIMIT];
    size_t size;
    int64_t due_us; /* when the last of them arrives */
} run;

struct vfd_pty_server {
    vfd_link_speed speed; /* its rate is 0 if nothing is paced */
    vfd_fault_injector *injector;
    vfd_state_file state;
    char path[PATH_MAX];
    int master;
    int slave;    /* held, so that the master never hangs up */
    int closings; /* tells when a client leaves */
    int64_t now;
    run in, out;
    bool flowing; /* the next run follows the last with no gap */
    bool unsaved, client_left, unplugged;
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
    server->closings = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    return tcsetattr(server->slave, TCSANOW, &mode) == 0 &&
           fcntl(server->master, F_SETFL, O_NONBLOCK) == 0 &&
           inotify_add_watch(server->closings, server->path, IN_CLOSE) >= 0;
}

static void close_terminal(const vfd_pty_server *server)
{
    const int descriptors[] = {server->closings, server->slave, server->master};
    for (size_t i = 0; i < VFD_COUNT(descriptors); i++) {
        if (descriptors[i] >= 0) {
            close(descriptors[i]);
        }
    }
}

vfd_pty_server *vfd_pty_server_open(vfd_job *job, const vfd_pty_server_settings *settings)
{
    vfd_pty_server *server = vfd_alloc(job, 1, sizeof *server);
    if (!server) {
        return NULL;
    }
    server->speed = (vfd_link_speed){"", VFD_LINK_SERIAL, settings->baud, false};
    server->master = server->slave = server->closings = -1;
    server->now = vfd_clock_ms();
    server->injector =
        vfd_fault_injector_new(job, VFD_FILE(server->path), settings->module, &settings->faults);
    if (!open_terminal(server)) {
        vfd_error(job, VFD_NOWHERE,
                  "cannot make a pseudo-terminal: %s\nStop some other simulators, or use the port "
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
    return server->speed.rate ? vfd_estimate_bytes_us(size, &server->speed) : 0;
}

static bool has_arrived(const vfd_pty_server *server, const run *bytes)
{
    return bytes->size > 0 && bytes->due_us <= server->now * 1000;
}

/* A paced run is about one step long, and is timed from the one before, so nothing drifts. */
static void start_run(vfd_pty_server *server)
{
    const size_t paced = (size_t)server->speed.rate / 10 * STEP_MS / 1000 + 1;
    const size_t limit = server->speed.rate ? VFD_MIN(paced, RUN_LIMIT) : RUN_LIMIT;
    const ssize_t size = read(server->master, server->in.bytes, limit);
    server->in.size = size > 0 ? (size_t)size : 0;
    server->in.due_us = (server->flowing ? server->in.due_us : server->now * 1000) +
                        wire_us(server, server->in.size);
    server->flowing = size > 0;
}

static void take_commands(vfd_pty_server *server)
{
    run *in = &server->in;
    for (int32_t runs = 0; runs < RUNS_A_STEP; runs++) {
        if (in->size == 0) {
            start_run(server);
        }
        if (!has_arrived(server, in)) {
            return;
        }
        const vfd_bytes bytes = {in->bytes, in->size};
        const size_t taken =
            server->unplugged ? in->size : vfd_fault_injector_feed(server->injector, bytes);
        server->unsaved |= taken > 0;
        in->size -= taken;
        memmove(in->bytes, in->bytes + taken, in->size);
        if (in->size > 0) {
            server->flowing = false;
            return;
        }
    }
}

static bool give_answers(vfd_pty_server *server)
{
    run *out = &server->out;
    if (out->size == 0) {
        out->size = vfd_fault_injector_read(server->injector, out->bytes, sizeof out->bytes);
        out->due_us = server->now * 1000 + wire_us(server, out->size);
    }
    if (server->unsaved && (out->size > 0 || !server->flowing)) {
        server->unsaved = false;
        if (!vfd_state_save(&server->state)) {
            return false;
        }
    }
    /* As on a wire, what finds no room at the other end is lost. */
    if (has_arrived(server, out)) {
        (void)!(server->unplugged || write(server->master, out->bytes, out->size));
        out->size = 0;
    }
    return true;
}

static void notice_leaving(vfd_pty_server *server)
{
    char events[sizeof(struct inotify_event) + NAME_MAX + 1];
    while (read(server->closings, events, sizeof events) > 0) {
        server->client_left = true;
        /* A client that was killed leaves this set, which would keep out all others. */
        ioctl(server->slave, TIOCNXCL);
    }
}

static int rest_ms(const vfd_pty_server *server, const run *bytes)
{
    const int64_t ms = (bytes->due_us + 999) / 1000 - server->now;
    return bytes->size > 0 && ms > 0 && ms < STEP_MS ? (int)ms : STEP_MS;
}

bool vfd_pty_server_step(vfd_pty_server *server)
{
    struct pollfd events[] = {{server->closings, POLLIN, 0},
                              {server->in.size ? -1 : server->master, POLLIN, 0}};
    poll(events, VFD_COUNT(events),
         VFD_MIN(rest_ms(server, &server->in), rest_ms(server, &server->out)));
    const int64_t now = vfd_clock_ms();
    vfd_fault_injector_advance(server->injector, now - server->now);
    server->now = now;
    notice_leaving(server);
    take_commands(server);
    /* The bytes that a client leaves behind still meet its faults. */
    if (server->client_left && !server->flowing) {
        server->client_left = false;
        vfd_fault_injector_hang_up(server->injector);
    }
    return give_answers(server);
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
    take_commands(server);
    close_terminal(server);
    return vfd_state_close(&server->state);
}
