/* Byte strings: a read-only view, and a buffer that grows. */
#ifndef VFD_BASE_BUFFER_H
#define VFD_BASE_BUFFER_H

#include "base/job.h"

typedef struct {
    const uint8_t *data;
    size_t size;
} vfd_bytes;

/*
 * Start one as `vfd_buffer buffer = {.job = job}`. If memory runs out, the job has an error and
 * the addition is dropped, so callers need not check each one.
 */
typedef struct {
    vfd_job *job;
    uint8_t *data;
    size_t size;
    size_t capacity;
} vfd_buffer;

bool vfd_bytes_equal(vfd_bytes a, vfd_bytes b);

/* Adds `size` bytes of `value` and returns the first, or NULL if memory ran out. */
uint8_t *vfd_buffer_fill(vfd_buffer *buffer, uint8_t value, size_t size);

void vfd_buffer_add(vfd_buffer *buffer, const void *data, size_t size);
void vfd_buffer_add_byte(vfd_buffer *buffer, uint8_t byte);
void vfd_buffer_add_text(vfd_buffer *buffer, const char *text);
void vfd_buffer_printf(vfd_buffer *buffer, const char *format, ...) VFD_PRINTF(2);

/* Views of the contents, valid until the buffer next changes. Neither is ever NULL. */
vfd_bytes vfd_buffer_bytes(const vfd_buffer *buffer);
const char *vfd_buffer_text(vfd_buffer *buffer);

/* Frees the contents before the job ends, and leaves the buffer empty. */
void vfd_buffer_release(vfd_buffer *buffer);

#endif
