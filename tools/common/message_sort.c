#include "common/message_sort.h"

#include <string.h>

/* More than a tool shows of one kind. */
enum { HELD_LIMIT = 1000 };

static bool same_file(const vfd_message *a, const vfd_message *b)
{
    return a->location.file && b->location.file && strcmp(a->location.file, b->location.file) == 0;
}

static void flush(message_sort *self)
{
    for (size_t i = 0; i < self->messages.count; i++) {
        vfd_intercept_pass_on(&self->interceptor, &self->messages.items[i]);
    }
    self->messages.count = 0;
}

static void hold(void *context, const vfd_message *reported)
{
    message_sort *self = context;
    vfd_job *store = &self->store;
    vfd_message message = {reported->severity, reported->location,
                           vfd_format(store, "%s", reported->text),
                           vfd_format(store, "%s", reported->hint)};
    message.location.file =
        reported->location.file ? vfd_format(store, "%s", reported->location.file) : NULL;
    if (!VFD_APPEND(store, &self->messages, message)) {
        return;
    }
    vfd_message *all = self->messages.items;
    const size_t last = self->messages.count - 1;
    size_t at = last;
    for (size_t i = last; i-- > 0;) {
        if (same_file(&all[i], &message)) {
            const bool follows = all[i].location.line <= message.location.line;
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

void message_sort_begin(message_sort *self, vfd_job *job)
{
    *self = (message_sort){.store = {.on_message = job->on_message, .context = job->context}};
    vfd_intercept_begin(&self->interceptor, job, hold, self);
}

void message_sort_end(message_sort *self)
{
    flush(self);
    vfd_intercept_end(&self->interceptor);
    vfd_job_end(&self->store);
}
