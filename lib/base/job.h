/*
 * A job is one piece of work, such as a run of a tool. It owns the memory allocated for it,
 * counts its messages, and records its input and output files.
 *
 * Library functions take the job first. One that fails has reported why and returns false or NULL.
 * What they return lives until vfd_job_end(), unless their contract says otherwise. A job belongs
 * to one thread.
 */
#ifndef VFD_BASE_JOB_H
#define VFD_BASE_JOB_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define VFD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define VFD_MIN(a, b) ((a) < (b) ? (a) : (b))
#define VFD_MAX(a, b) ((a) > (b) ? (a) : (b))
#define VFD_PRINTF(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))

/* A growing array in a job's memory. All zeros is the empty list. */
#define VFD_LIST(type)                                                                             \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Adds an item to a VFD_LIST, which may move the others. False if memory ran out. */
#define VFD_APPEND(job, list, ...)                                                                 \
    (vfd_list_reserve((job), &(list)->items, &(list)->capacity, (list)->count,                     \
                      sizeof(__typeof__(*(list)->items))) &&                                       \
     ((list)->items[(list)->count] = (__VA_ARGS__), ++(list)->count))

typedef VFD_LIST(const char *) vfd_strings;

/* What a job has a limited amount of: see quota.h. */
typedef enum {
    VFD_QUOTA_TEXT,
    VFD_QUOTA_STATEMENTS,
    VFD_QUOTA_STEPS,
    VFD_QUOTA_SCREENS,
    VFD_QUOTA_CHARACTERS,
    VFD_QUOTA_PIXELS,
    VFD_QUOTA_DOTS,
    VFD_QUOTA_CHUNKS,
    VFD_QUOTA_SIMULATED,
    VFD_QUOTA_COUNT
} vfd_quota;

struct vfd_block;
struct vfd_message;
struct vfd_output;

typedef void (*vfd_message_handler)(void *context, const struct vfd_message *message);

/* Start one as `vfd_job job = {.on_message = ...}`, and do not move it afterwards. */
typedef struct vfd_job {
    vfd_message_handler on_message; /* may be NULL */
    void *context;
    size_t errors;
    size_t warnings;
    vfd_strings inputs; /* every file read, some more than once */
    VFD_LIST(struct vfd_output) outputs;
    struct vfd_block *blocks;
    size_t used[VFD_QUOTA_COUNT];
    bool past_quota;
} vfd_job;

/* Frees everything that the job owns. */
void vfd_job_end(vfd_job *job);

/*
 * Zeroed memory for `count` items. Running out is reported as an error of the job, so that code
 * which continues without the memory can never commit its outputs.
 */
void *vfd_alloc(vfd_job *job, size_t count, size_t size);

/* As realloc(): the added part is not zeroed, and a failure leaves `memory` as it was. */
void *vfd_resize(vfd_job *job, void *memory, size_t count, size_t size);

/* Frees memory before the job ends; for large or repeated allocations. NULL is ignored. */
void vfd_release(vfd_job *job, void *memory);

/* As sprintf() into new memory. Never NULL: gives "" if memory ran out. */
const char *vfd_format(vfd_job *job, const char *format, ...) VFD_PRINTF(2);
const char *vfd_vformat(vfd_job *job, const char *format, va_list arguments);

/* For VFD_APPEND: makes room for one item after `count`. `items` is the address of the pointer. */
bool vfd_list_reserve(vfd_job *job, void *items, size_t *capacity, size_t count, size_t size);

#endif
