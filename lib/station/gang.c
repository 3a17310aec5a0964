#include "station/gang.h"

#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "link/enumerate.h"

enum {
    LOOK_MS = 200,    /* between two looks for a unit */
    KNOCK_MS = 1000,  /* a module that is silent for this long has gone */
    ARRIVAL_MS = 500, /* for the plug to be home, and for udev to set permissions */
    PORT_LIMIT = 4096,
    STACK_SIZE = 1024 * 1024,
};

typedef struct gang gang;

typedef struct {
    gang *gang;
    char port[PORT_LIMIT];
    pthread_t thread;
    bool running;
    bool troubled; /* its port would not open, and that has been said */
} bay;

struct gang {
    vfd_job *job;
    const vfd_write_config *config;
    const vfd_station *station; /* NULL for one unit in each bay */
    vfd_gang_hooks hooks;
    pthread_mutex_t lock; /* around `job` and the hooks */
    bay *bays;
    size_t count;
    atomic_int started; /* units */
    atomic_bool closed;
};

static void relay(void *context, const vfd_message *message)
{
    gang *self = context;
    pthread_mutex_lock(&self->lock);
    vfd_message_forward(self->job, message);
    pthread_mutex_unlock(&self->lock);
}

static void show(void *context, const vfd_progress *progress)
{
    const bay *self = context;
    const vfd_gang_hooks *hooks = &self->gang->hooks;
    pthread_mutex_lock(&self->gang->lock);
    hooks->show(hooks->context, (size_t)(self - self->gang->bays), self->port, progress);
    pthread_mutex_unlock(&self->gang->lock);
}

static bool is_cancelled(const gang *self)
{
    return self->config->link.cancel && *self->config->link.cancel;
}

static bool is_open(const gang *self)
{
    const int32_t count = self->station->count;
    return !self->closed && !is_cancelled(self) && (count == 0 || self->started < count);
}

static bool senses_units(const gang *self)
{
    return self->station && !self->station->prompts;
}

static void rest(const gang *self, int32_t ms)
{
    for (const int64_t end = vfd_clock_ms() + ms; !is_cancelled(self) && vfd_clock_ms() < end;) {
        poll(NULL, 0, VFD_TICK_MS);
    }
}

/*
 * A unit that restarts seems to have gone, so no swap could be noticed meanwhile. Hence the result,
 * which has the operator swap it, is held back until then.
 */
static void write_unit(bay *self)
{
    gang *all = self->gang;
    vfd_job job = {.on_message = relay, .context = all};
    vfd_unit unit;
    vfd_unit_write(&job, all->config, self->port, (vfd_progress_callback){show, self}, &unit);
    if (unit.outcome == VFD_OUTCOME_NO_VALUES || unit.unlogged) {
        all->closed = true;
    }
    if (senses_units(all) && vfd_outcome_verdict(unit.outcome, true) != VFD_VERDICT_FAIL) {
        show(self, &(vfd_progress){.label = "restarting"});
        rest(all, all->station->settle_ms);
    }
    pthread_mutex_lock(&all->lock);
    if (!all->hooks.finish(all->hooks.context, (size_t)(self - all->bays), &unit)) {
        all->closed = true;
    }
    pthread_mutex_unlock(&all->lock);
    vfd_job_end(&job);
}

bool vfd_gang_can_sense(const vfd_module *module, const char *port)
{
    const vfd_link_kind kind = vfd_port_kind(port);
    return kind == VFD_LINK_USB || (kind == VFD_LINK_SERIAL && module->plan_ops->handshake);
}

/* Nothing is sent over USB, where a module may allow nothing before the write. */
static bool is_plugged_in(vfd_job *job, const bay *self)
{
    const vfd_link_settings *settings = &self->gang->config->link;
    vfd_devices all = {0};
    vfd_device_info one;
    if (strchr(self->port, ':')) {
        return vfd_usb_device_find(job, self->port, settings, &one);
    }
    vfd_enumerate_usb(job, settings, &all);
    return all.count > 0;
}

static void complain(void *context, const vfd_message *message)
{
    const bay *self = context;
    vfd_message warning = *message;
    warning.severity = VFD_WARNING;
    if (!self->troubled) {
        relay(self->gang, &warning);
    }
}

static bool knock(vfd_job *job, bay *self)
{
    const vfd_write_config *config = self->gang->config;
    vfd_transfer transfer;
    vfd_interceptor interceptor;
    vfd_intercept_begin(&interceptor, job, complain, self);
    self->troubled =
        !vfd_transfer_open(job, self->port, &config->link, (vfd_progress_callback){0}, &transfer);
    vfd_intercept_end(&interceptor);
    if (self->troubled) {
        return false;
    }
    const bool answers = vfd_transfer_probe(&transfer, &config->plan, KNOCK_MS);
    vfd_transfer_close(&transfer, answers);
    return answers;
}

static bool has_unit(bay *self)
{
    vfd_job job = {0};
    const bool found =
        vfd_port_kind(self->port) == VFD_LINK_USB ? is_plugged_in(&job, self) : knock(&job, self);
    vfd_job_end(&job);
    return found;
}

/* False if the station closes first. */
static bool await(bay *self, bool arrival, const char *label)
{
    if (is_open(self->gang)) {
        show(self, &(vfd_progress){.label = label, .finished = !arrival});
    }
    while (is_open(self->gang) && has_unit(self) != arrival) {
        rest(self->gang, LOOK_MS);
    }
    if (arrival && is_open(self->gang)) {
        rest(self->gang, ARRIVAL_MS);
    }
    return is_open(self->gang);
}

static void *work(void *context)
{
    bay *self = context;
    gang *all = self->gang;
    if (!senses_units(all)) {
        all->started++;
        write_unit(self);
        return NULL;
    }
    while (await(self, true, "waiting for a unit")) {
        if (all->started++ < all->station->count || all->station->count == 0) {
            write_unit(self);
        }
        await(self, false, "take the unit away");
    }
    return NULL;
}

static void add_bay(gang *self, const char *port)
{
    bool known = self->count == VFD_PORT_LIMIT;
    for (size_t i = 0; i < self->count; i++) {
        known |= strcmp(self->bays[i].port, port) == 0;
    }
    if (known) {
        return;
    }
    bay *added = &self->bays[self->count++];
    added->gang = self;
    snprintf(added->port, sizeof added->port, "%s", port);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    added->running = pthread_create(&added->thread, &attributes, work, added) == 0;
    pthread_attr_destroy(&attributes);
}

static void watch_usb(gang *self)
{
    for (; is_open(self); rest(self, LOOK_MS)) {
        vfd_job job = {0};
        vfd_devices found = {0};
        vfd_enumerate_usb(&job, &self->config->link, &found);
        for (size_t i = 0; i < found.count; i++) {
            add_bay(self, found.items[i].port);
        }
        vfd_job_end(&job);
    }
}

static void run_round(gang *self, const vfd_strings *ports)
{
    size_t count = ports->count;
    if (self->station && self->station->prompts && self->station->count > 0) {
        count = VFD_MIN(count, (size_t)(self->station->count - self->started));
    }
    self->count = 0;
    for (size_t i = 0; i < count; i++) {
        add_bay(self, ports->items[i]);
    }
    if (senses_units(self) && self->station->all_usb) {
        watch_usb(self);
    }
    /* A port that got no thread uses this one. */
    for (size_t i = 0; i < self->count; i++) {
        if (self->bays[i].running) {
            pthread_join(self->bays[i].thread, NULL);
        } else {
            work(&self->bays[i]);
        }
    }
}

void vfd_gang_run_station(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                          const vfd_station *station, vfd_gang_hooks hooks)
{
    gang self = {job,
                 config,
                 station,
                 hooks,
                 PTHREAD_MUTEX_INITIALIZER,
                 .bays = vfd_alloc(job, VFD_PORT_LIMIT, sizeof(bay))};
    if (!self.bays) {
        return;
    }
    if (station && station->prompts) {
        vfd_strings round = *ports;
        while (is_open(&self) && hooks.await_round(hooks.context, &round)) {
            run_round(&self, &round);
        }
    } else {
        run_round(&self, ports);
    }
    vfd_release(job, self.bays);
}

void vfd_gang_write(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                    vfd_gang_hooks hooks)
{
    vfd_gang_run_station(job, config, ports, NULL, hooks);
}
