/* A simulated module on a pseudo-terminal, in real time. It outlives its clients. */
#ifndef VFD_LINK_PTY_SERVER_H
#define VFD_LINK_PTY_SERVER_H

#include "sim/fault_injector.h"

typedef struct {
    const vfd_module *module;
    const char *state; /* the state file, or NULL */
    int32_t baud;      /* that bytes are paced at; 0 for as fast as they come */
    vfd_faults faults;
} vfd_pty_server_settings;

typedef struct vfd_pty_server vfd_pty_server;

vfd_pty_server *vfd_pty_server_open(vfd_job *job, const vfd_pty_server_settings *settings);

/* The terminal that clients open. */
const char *vfd_pty_server_path(const vfd_pty_server *server);

vfd_fault_injector *vfd_pty_server_injector(vfd_pty_server *server);

/* Serves for a few milliseconds. The state file has each change before the next answer leaves. */
bool vfd_pty_server_step(vfd_pty_server *server);

/* Takes the module off the cable and its power, or puts it back. Gives whether it is on. */
bool vfd_pty_server_toggle_plug(vfd_pty_server *server);

/* Takes what clients have already sent, switches off and saves the state. */
bool vfd_pty_server_close(vfd_pty_server *server);

#endif
