/* A worker for each port, which runs one task at a time on a thread, so that no port waits. */
#ifndef VFD_STATION_GANG_H
#define VFD_STATION_GANG_H

#include <limits.h>
#include <pthread.h>

#include "station/presence.h"
#include "station/station.h"

typedef enum {
    VFD_TASK_NONE,
    VFD_TASK_AWAIT_UNIT,
    VFD_TASK_WRITE,
    VFD_TASK_AWAIT_REMOVAL
} vfd_task;

typedef struct vfd_gang vfd_gang;

/* Only the station's thread changes what is not atomic, and only while the worker is not busy. */
typedef struct {
    vfd_gang *gang;
    char port[PATH_MAX];
    char scan[VFD_LINE_LIMIT + 1];
    vfd_presence presence;
    vfd_task task; /* the present one, or the last */
    pthread_t thread;
    bool has_thread;
    atomic_bool busy;
    /* The worker sets the first two, and waits until the station clears `question`. */
    char subject[256];      /* the port and the values of the unit that is asked about */
    atomic_size_t question; /* its place in the order of questions, or 0 */
    vfd_visual answer;
} vfd_worker;

struct vfd_gang {
    vfd_job *job;
    const vfd_write_config *config;
    const vfd_station_settings *settings;
    vfd_station_hooks hooks;
    pthread_mutex_t mutex; /* around `job` and the hooks */
    pthread_cond_t changed;
    size_t changes, seen_changes; /* tasks that have ended and questions that were asked */
    vfd_worker *workers;
    size_t count;
    atomic_bool closed; /* no further unit is to be started */
};

/* The gang must not move. */
bool vfd_gang_init(vfd_gang *gang, vfd_job *job, const vfd_write_config *config,
                   const vfd_station_settings *settings, vfd_station_hooks hooks);

/* Waits for all tasks to end. */
void vfd_gang_end(vfd_gang *gang);

/* A job for any thread, whose messages go to the gang's job. */
vfd_job vfd_gang_job(vfd_gang *gang);

/* The worker of this port, which is added if it is new. NULL beyond VFD_PORT_LIMIT. */
vfd_worker *vfd_gang_worker(vfd_gang *gang, const char *port);

/* Whether the gang is closed, or the run is cancelled. */
bool vfd_gang_is_closed(const vfd_gang *gang);

/* Waits up to VFD_TICK_MS for a task to end or a question to be asked. */
void vfd_gang_wait(vfd_gang *gang);

void vfd_gang_prompt(vfd_gang *gang, const char *question, const char *typed);
void vfd_gang_took_line(vfd_gang *gang, const char *line, bool accepted);

/* Shows what the port is waiting for. */
void vfd_worker_show(vfd_worker *worker, vfd_operator_action action, const char *label);

/* The worker must not be busy. */
void vfd_worker_start(vfd_worker *worker, vfd_task task);

/* The worker whose question is the oldest, or NULL. */
vfd_worker *vfd_gang_questioner(vfd_gang *gang);
void vfd_worker_answer(vfd_worker *worker, vfd_visual answer);

#endif
