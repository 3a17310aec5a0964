#include "base/message.h"

#include <stdio.h>
#include <string.h>

/* Messages are built on the stack, so that running out of memory can be reported too. */
enum { FORMAT_LIMIT = 512, MESSAGE_LIMIT = 16384 };

/* Measured from the format, because a newline in a user's text must not start the hint. */
static size_t length_before_hint(const char *format, va_list arguments)
{
    char head[FORMAT_LIMIT];
    snprintf(head, sizeof head, "%.*s", (int)strcspn(format, "\n"), format);
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, head, again);
    va_end(again);
    return (size_t)VFD_MAX(length, 0);
}

void vfd_message_forward(vfd_job *job, const vfd_message *message)
{
    job->errors += message->severity == VFD_ERROR;
    job->warnings += message->severity == VFD_WARNING;
    if (job->on_message) {
        job->on_message(job->context, message);
    }
}

static void forward_to_parent(void *job, const vfd_message *message)
{
    vfd_message_forward(job, message);
}

vfd_job vfd_job_child(vfd_job *job)
{
    return (vfd_job){.on_message = forward_to_parent, .context = job};
}

void vfd_intercept_begin(vfd_interceptor *interceptor, vfd_job *job, vfd_message_handler handler,
                         void *context)
{
    *interceptor = (vfd_interceptor){job, job->on_message, job->context};
    job->on_message = handler;
    job->context = context;
}

void vfd_intercept_end(const vfd_interceptor *interceptor)
{
    interceptor->job->on_message = interceptor->next;
    interceptor->job->context = interceptor->next_context;
}

void vfd_intercept_pass_on(const vfd_interceptor *interceptor, const vfd_message *message)
{
    if (interceptor->next) {
        interceptor->next(interceptor->next_context, message);
    }
}

vfd_severity vfd_vreport(vfd_job *job, vfd_severity severity, vfd_location location,
                         const char *format, va_list arguments)
{
    char text[MESSAGE_LIMIT];
    vfd_message message = {severity, location, text, ""};
    const size_t split = length_before_hint(format, arguments);
    vsnprintf(text, sizeof text, format, arguments);
    if (split < strlen(text)) {
        text[split] = '\0';
        message.hint = text + split + 1;
    }
    vfd_message_forward(job, &message);
    return severity;
}

vfd_severity vfd_report(vfd_job *job, vfd_severity severity, vfd_location location,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfd_vreport(job, severity, location, format, arguments);
    va_end(arguments);
    return severity;
}
