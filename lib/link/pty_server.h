/* A simulated module on a pseudo-terminal, in real time. It outlives its clients. */
#ifndef VFD_LINK_PTY_SERVER_H
#define VFD_LINK_PTY_SERVER_H

#include "sim/fault_injector.h"

typedef struct {
    const vfd_module *module;
    const char *state; /* the state file, or NULL */
    int32_t baud;      /* that bytes are paced at; 0 for as fast as they come */
    vfd_faults faults;
} vfd_server_settings;

typedef struct vfd_server vfd_server;

vfd_server *vfd_server_open(vfd_job *job, const vfd_server_settings *settings);

/* The terminal that clients open. */
const char *vfd_server_path(const vfd_server *server);

vfd_rig *vfd_server_rig(vfd_server *server);

/* Serves for a few milliseconds. The state file has each change before the next answer leaves. */
bool vfd_server_step(vfd_server *server);

/* Takes the module off the cable and its power, or puts it back. Gives whether it is on. */
bool vfd_server_toggle_plug(vfd_server *server);

/* Takes what clients have already sent, switches off and saves the state. */
bool vfd_server_close(vfd_server *server);

#endif
