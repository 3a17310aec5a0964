#include "station/gang.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/clock.h"

enum {
    SENSE_INTERVAL_MS = 200,
    DEBOUNCE_MS = 500, /* after a unit is attached; udev also needs it to set permissions */
    STACK_SIZE = 1024 * 1024,
    NS_A_MS = 1000000,
    NS_A_SECOND = 1000 * NS_A_MS,
};

static void relay(void *context, const vfd_message *message)
{
    vfd_gang *gang = context;
    pthread_mutex_lock(&gang->mutex);
    vfd_message_forward(gang->job, message);
    pthread_mutex_unlock(&gang->mutex);
}

vfd_job vfd_gang_job(vfd_gang *gang)
{
    return (vfd_job){.on_message = relay, .context = gang};
}

bool vfd_gang_init(vfd_gang *gang, vfd_job *job, const vfd_write_config *config,
                   const vfd_station_settings *settings, vfd_station_hooks hooks)
{
    pthread_condattr_t attributes;
    *gang = (vfd_gang){job, config, settings, hooks, .mutex = PTHREAD_MUTEX_INITIALIZER};
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&gang->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    gang->workers = vfd_alloc(job, VFD_PORT_LIMIT, sizeof *gang->workers);
    return gang->workers != NULL;
}

static void join(vfd_worker *worker)
{
    if (worker->has_thread) {
        pthread_join(worker->thread, NULL);
    }
    worker->has_thread = false;
}

void vfd_gang_end(vfd_gang *gang)
{
    for (size_t i = 0; i < gang->count; i++) {
        join(&gang->workers[i]);
    }
    pthread_cond_destroy(&gang->changed);
    vfd_release(gang->job, gang->workers);
}

vfd_worker *vfd_gang_worker(vfd_gang *gang, const char *port)
{
    for (size_t i = 0; i < gang->count; i++) {
        if (strcmp(gang->workers[i].port, port) == 0) {
            return &gang->workers[i];
        }
    }
    if (gang->count == VFD_PORT_LIMIT) {
        return NULL;
    }
    vfd_worker *worker = &gang->workers[gang->count++];
    worker->gang = gang;
    snprintf(worker->port, sizeof worker->port, "%s", port);
    worker->presence = (vfd_presence){gang->config, .port = worker->port};
    return worker;
}

bool vfd_gang_is_closed(const vfd_gang *gang)
{
    return gang->closed || vfd_link_is_cancelled(&gang->config->link);
}

/* The caller holds the mutex. */
static void wait_for_signal(vfd_gang *gang)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += (long)VFD_TICK_MS * NS_A_MS;
    until.tv_sec += until.tv_nsec / NS_A_SECOND;
    until.tv_nsec %= NS_A_SECOND;
    pthread_cond_timedwait(&gang->changed, &gang->mutex, &until);
}

void vfd_gang_wait(vfd_gang *gang)
{
    pthread_mutex_lock(&gang->mutex);
    if (gang->changes == gang->seen_changes) {
        wait_for_signal(gang);
    }
    gang->seen_changes = gang->changes;
    pthread_mutex_unlock(&gang->mutex);
}

void vfd_gang_prompt(vfd_gang *gang, const char *question, const char *typed)
{
    pthread_mutex_lock(&gang->mutex);
    gang->hooks.prompt(gang->hooks.context, question, typed);
    pthread_mutex_unlock(&gang->mutex);
}

void vfd_gang_took_line(vfd_gang *gang, const char *line, bool accepted)
{
    pthread_mutex_lock(&gang->mutex);
    gang->hooks.took_line(gang->hooks.context, line, accepted);
    pthread_mutex_unlock(&gang->mutex);
}

static size_t index_of(const vfd_worker *worker)
{
    return (size_t)(worker - worker->gang->workers);
}

static void show(void *context, const vfd_progress *progress)
{
    const vfd_worker *worker = context;
    vfd_gang *gang = worker->gang;
    pthread_mutex_lock(&gang->mutex);
    gang->hooks.show(gang->hooks.context, index_of(worker), worker->port, progress);
    pthread_mutex_unlock(&gang->mutex);
}

void vfd_worker_show(vfd_worker *worker, vfd_operator_action action, const char *label)
{
    show(worker, &(vfd_progress){.label = label, .action = action});
}

/* The station answers every question, at the latest when its input ends or the run is cancelled. */
static vfd_visual ask_operator(void *context, const vfd_unit *unit)
{
    vfd_worker *worker = context;
    vfd_gang *gang = worker->gang;
    vfd_job scratch = {0};
    const char *subject = unit->port;
    if (vfd_unit_name(unit)) {
        subject = vfd_format(&scratch, "%s on %s", vfd_unit_name(unit), unit->port);
    }
    vfd_worker_show(worker, VFD_ACTION_WAIT, "waiting for the operator");
    pthread_mutex_lock(&gang->mutex);
    snprintf(worker->subject, sizeof worker->subject, "%s", subject);
    worker->question = ++gang->changes;
    pthread_cond_broadcast(&gang->changed);
    while (worker->question != 0) {
        wait_for_signal(gang);
    }
    pthread_mutex_unlock(&gang->mutex);
    vfd_job_end(&scratch);
    return worker->answer;
}

vfd_worker *vfd_gang_questioner(vfd_gang *gang)
{
    vfd_worker *oldest = NULL;
    for (size_t i = 0; i < gang->count; i++) {
        vfd_worker *worker = &gang->workers[i];
        if (worker->question != 0 && (!oldest || worker->question < oldest->question)) {
            oldest = worker;
        }
    }
    return oldest;
}

void vfd_worker_answer(vfd_worker *worker, vfd_visual answer)
{
    pthread_mutex_lock(&worker->gang->mutex);
    worker->answer = answer;
    worker->question = 0;
    pthread_cond_broadcast(&worker->gang->changed);
    pthread_mutex_unlock(&worker->gang->mutex);
}

static void write_unit(vfd_job *job, vfd_worker *worker)
{
    vfd_gang *gang = worker->gang;
    const bool scans = gang->settings->trigger == VFD_TRIGGER_SCAN;
    vfd_unit_request request = {worker->port, .baud = worker->presence.baud,
                                .on_progress = {show, worker}};
    vfd_unit unit;
    if (scans) {
        request.scan = worker->scan;
    }
    if (gang->settings->confirms) {
        request.confirm = ask_operator;
    }
    vfd_unit_write(job, gang->config, &request, &unit);
    if (unit.baud) {
        worker->presence.baud = unit.baud;
    }
    pthread_mutex_lock(&gang->mutex);
    const bool recorded = gang->hooks.finish(gang->hooks.context, index_of(worker), &unit);
    pthread_mutex_unlock(&gang->mutex);
    /* One scan that has no values says nothing about the next. */
    if (!recorded || (unit.outcome == VFD_OUTCOME_NO_VALUES && !scans)) {
        gang->closed = true;
    }
}

static void sleep_while_open(const vfd_gang *gang, int32_t ms)
{
    const int64_t end = vfd_clock_ms() + ms;
    while (!vfd_gang_is_closed(gang) && vfd_clock_ms() < end) {
        poll(NULL, 0, VFD_TICK_MS);
    }
}

static void await_presence(vfd_worker *worker, bool present)
{
    vfd_gang *gang = worker->gang;
    while (!vfd_gang_is_closed(gang)) {
        vfd_job job = vfd_gang_job(gang);
        const bool found = vfd_presence_sense(&job, &worker->presence, present);
        vfd_job_end(&job);
        if (found == present) {
            return;
        }
        sleep_while_open(gang, SENSE_INTERVAL_MS);
    }
}

static void *run_task(void *context)
{
    vfd_worker *worker = context;
    vfd_gang *gang = worker->gang;
    if (worker->task == VFD_TASK_WRITE) {
        vfd_job job = vfd_gang_job(gang);
        write_unit(&job, worker);
        vfd_job_end(&job);
    } else if (worker->task == VFD_TASK_AWAIT_UNIT) {
        vfd_worker_show(worker, VFD_ACTION_ATTACH, "waiting for a unit");
        await_presence(worker, true);
        sleep_while_open(gang, DEBOUNCE_MS);
    } else {
        vfd_worker_show(worker, VFD_ACTION_REMOVE, "take the unit away");
        await_presence(worker, false);
    }
    pthread_mutex_lock(&gang->mutex);
    worker->busy = false;
    gang->changes++;
    pthread_cond_broadcast(&gang->changed);
    pthread_mutex_unlock(&gang->mutex);
    return NULL;
}

void vfd_worker_start(vfd_worker *worker, vfd_task task)
{
    vfd_gang *gang = worker->gang;
    pthread_attr_t attributes;
    join(worker);
    worker->task = task;
    worker->busy = true;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    worker->has_thread = pthread_create(&worker->thread, &attributes, run_task, worker) == 0;
    pthread_attr_destroy(&attributes);
    if (worker->has_thread) {
        return;
    }
    /* A write that needs no operator can run on the station's own thread. */
    if (task == VFD_TASK_WRITE && !gang->settings->confirms) {
        run_task(worker);
        return;
    }
    vfd_job job = vfd_gang_job(gang);
    vfd_error(
        &job, VFD_FILE(worker->port),
        "cannot start a thread for this port\nUse fewer ports, or allow the tool more memory.");
    worker->busy = false;
    gang->closed = true;
}
