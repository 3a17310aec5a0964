/* A simulated module on a pseudo-terminal, in real time. Clients may come and go. */
#ifndef VFD_LINK_PTY_SERVER_H
#define VFD_LINK_PTY_SERVER_H

#include "sim/fault_injector.h"

typedef struct {
    const vfd_module *module;
    const char *state; /* the state file, or NULL */
    int32_t baud;      /* the rate at which bytes are accepted; 0 for no limit */
    bool strict_baud;  /* ignore a client at another rate; `baud` 0 is then the factory setting */
    vfd_faults faults;
} vfd_pty_server_settings;

typedef struct vfd_pty_server vfd_pty_server;

vfd_pty_server *vfd_pty_server_open(vfd_job *job, const vfd_pty_server_settings *settings);

/* The terminal that clients open. */
const char *vfd_pty_server_path(const vfd_pty_server *server);

vfd_fault_injector *vfd_pty_server_injector(vfd_pty_server *server);

/* Serves for a few milliseconds. Changes are saved before the next reply is sent. */
bool vfd_pty_server_step(vfd_pty_server *server);

/* Disconnects the module and its power, or reconnects them. True if it is now connected. */
bool vfd_pty_server_toggle_plug(vfd_pty_server *server);

/* Processes what clients have already sent, switches off and saves the state. */
bool vfd_pty_server_close(vfd_pty_server *server);

#endif
