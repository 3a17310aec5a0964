/* Errors, warnings and notes. The library passes them to the job's handler and never prints. */
#ifndef VFD_BASE_MESSAGE_H
#define VFD_BASE_MESSAGE_H

#include "base/job.h"

typedef enum { VFD_NOTE, VFD_WARNING, VFD_ERROR } vfd_severity;

/* Lines and columns count from 1, columns in characters. NULL or 0 where it is not known. */
typedef struct {
    const char *file;
    uint32_t line;
    uint32_t column;
} vfd_location;

#define VFD_NOWHERE ((vfd_location){NULL, 0, 0})
#define VFD_FILE(path) ((vfd_location){(path), 0, 0})

/* Valid only during the handler's call. The strings contain users' text unescaped. */
typedef struct vfd_message {
    vfd_severity severity;
    vfd_location location;
    const char *text;
    const char *hint; /* "" if there is none */
} vfd_message;

/*
 * The format is what is wrong, with the value and the limit, in lower case and with no full stop;
 * then a newline and a hint on what to do, as a sentence:
 *
 *     return vfd_error(job, location, "y is %d, not a multiple of 8\nUse %d or %d.", y, above,
 * below);
 *
 * vfd_error() is always false, in a way that static analysis can see.
 */
#define vfd_error(job, location, ...)                                                              \
    vfd_failed(vfd_report((job), VFD_ERROR, (location), __VA_ARGS__))
#define vfd_error_no_memory(job)                                                                   \
    vfd_error((job), VFD_NOWHERE, "out of memory\nAllow the tool more memory.")
#define vfd_warning(job, location, ...) vfd_report((job), VFD_WARNING, (location), __VA_ARGS__)
#define vfd_note(job, location, ...) vfd_report((job), VFD_NOTE, (location), __VA_ARGS__)

/* Both return `severity`. */
vfd_severity vfd_report(vfd_job *job, vfd_severity severity, vfd_location location,
                        const char *format, ...) VFD_PRINTF(4);
vfd_severity vfd_vreport(vfd_job *job, vfd_severity severity, vfd_location location,
                         const char *format, va_list arguments);

/* Passes on a message of another job. */
void vfd_message_forward(vfd_job *job, const vfd_message *message);

/* A job with memory and outputs of its own, whose messages are passed on to `job`. */
vfd_job vfd_job_child(vfd_job *job);

/* Stands between a job and its message handler, to observe, hold back or drop messages. */
typedef struct {
    vfd_job *job;
    vfd_message_handler next; /* the handler that the job had; may be NULL */
    void *next_context;
} vfd_interceptor;

/* Until the end, the job's messages go to `handler`. Nested interceptors end in reverse order. */
void vfd_intercept_begin(vfd_interceptor *interceptor, vfd_job *job, vfd_message_handler handler,
                         void *context);
void vfd_intercept_end(const vfd_interceptor *interceptor);

/* Gives a message to the handler that the job had before. */
void vfd_intercept_pass_on(const vfd_interceptor *interceptor, const vfd_message *message);

static inline bool vfd_failed(vfd_severity reported)
{
    (void)reported;
    return false;
}

#endif
