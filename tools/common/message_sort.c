#include "common/message_sort.h"

#include <string.h>

/* More than a tool shows of one kind. */
enum { HELD_LIMIT = 1000 };

static bool same_file(const vfd_message *a, const vfd_message *b)
{
    return a->place.file && b->place.file && strcmp(a->place.file, b->place.file) == 0;
}

static void flush(message_order *self)
{
    for (size_t i = 0; i < self->messages.count; i++) {
        self->store.listen(self->store.listener, &self->messages.items[i]);
    }
    self->messages.count = 0;
}

static void hold(void *listener, const vfd_message *heard)
{
    message_order *self = listener;
    vfd_job *store = &self->store;
    vfd_message message = {heard->severity, heard->place, vfd_format(store, "%s", heard->text),
                           vfd_format(store, "%s", heard->remedy)};
    message.place.file = heard->place.file ? vfd_format(store, "%s", heard->place.file) : NULL;
    if (!VFD_APPEND(store, &self->messages, message)) {
        return;
    }
    vfd_message *all = self->messages.items;
    const size_t last = self->messages.count - 1;
    size_t at = last;
    for (size_t i = last; i-- > 0;) {
        if (same_file(&all[i], &message)) {
            const bool follows = all[i].place.line <= message.place.line;
            at = i + follows;
            if (follows) {
                break;
            }
        }
    }
    memmove(&all[at + 1], &all[at], (last - at) * sizeof message);
    all[at] = message;
    if (self->messages.count == HELD_LIMIT) {
        flush(self);
    }
}

void order_begin(message_order *self, vfd_job *job)
{
    *self = (message_order){job, .store = {.listen = job->listen, .listener = job->listener}};
    job->listen = hold;
    job->listener = self;
}

void order_end(message_order *self)
{
    flush(self);
    self->job->listen = self->store.listen;
    self->job->listener = self->store.listener;
    vfd_job_end(&self->store);
}
