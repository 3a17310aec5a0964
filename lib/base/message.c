#include "base/message.h"

#include <stdio.h>
#include <string.h>

/* Messages are built on the stack, so that running out of memory can be reported too. */
enum { FORMAT_LIMIT = 512, MESSAGE_LIMIT = 16384 };

/* Measured from the format, because a newline in a user's text must not start the remedy. */
static size_t length_before_remedy(const char *format, va_list arguments)
{
    char head[FORMAT_LIMIT];
    snprintf(head, sizeof head, "%.*s", (int)strcspn(format, "\n"), format);
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, head, again);
    va_end(again);
    return (size_t)VFD_MAX(length, 0);
}

void vfd_relay(vfd_job *job, const vfd_message *message)
{
    job->errors += message->severity == VFD_ERROR;
    job->warnings += message->severity == VFD_WARNING;
    if (job->listen) {
        job->listen(job->listener, message);
    }
}

static void relay(void *job, const vfd_message *message)
{
    vfd_relay(job, message);
}

vfd_job vfd_job_under(vfd_job *job)
{
    return (vfd_job){.listen = relay, .listener = job};
}

vfd_severity vfd_vreport(vfd_job *job, vfd_severity severity, vfd_place place, const char *format,
                         va_list arguments)
{
    char text[MESSAGE_LIMIT];
    vfd_message message = {severity, place, text, ""};
    const size_t split = length_before_remedy(format, arguments);
    vsnprintf(text, sizeof text, format, arguments);
    if (split < strlen(text)) {
        text[split] = '\0';
        message.remedy = text + split + 1;
    }
    vfd_relay(job, &message);
    return severity;
}

vfd_severity vfd_report(vfd_job *job, vfd_severity severity, vfd_place place, const char *format,
                        ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfd_vreport(job, severity, place, format, arguments);
    va_end(arguments);
    return severity;
}
