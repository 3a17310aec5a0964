/*
 * Runs a function in a child process, with a deadline. A few lines of SVG can ask for hours of
 * work, librsvg cannot be interrupted, and it aborts when memory runs out.
 */
#ifndef VFD_PICTURE_FORMATS_SUBPROCESS_H
#define VFD_PICTURE_FORMATS_SUBPROCESS_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    VFD_SUBPROCESS_DONE,
    VFD_SUBPROCESS_TIMEOUT,
    VFD_SUBPROCESS_FAILED, /* it crashed, or could not be started */
} vfd_subprocess_result;

/* Zeroed memory that a child can write its results to; or NULL. */
void *vfd_shared_memory_new(size_t size);
void vfd_shared_memory_free(void *memory, size_t size);

/* The child gets `seconds` of processor time, and ten times as long on the clock. */
vfd_subprocess_result vfd_subprocess_run(void (*work)(void *context), void *context,
                                         uint32_t seconds);

#endif
