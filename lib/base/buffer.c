#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

/* Adds `size` bytes, with space for a NUL after them, and returns the first. */
static uint8_t *extend(vfd_buffer *buffer, size_t size)
{
    if (size >= buffer->capacity - buffer->size) {
        const size_t needed = buffer->size + VFD_MIN(size, (size_t)PTRDIFF_MAX) + 1;
        const size_t capacity = VFD_MAX(needed, buffer->capacity * 2);
        uint8_t *data = vfd_resize(buffer->job, buffer->data, capacity, 1);
        if (!data) {
            return NULL;
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

bool vfd_bytes_equal(vfd_bytes a, vfd_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

uint8_t *vfd_buffer_fill(vfd_buffer *buffer, uint8_t value, size_t size)
{
    uint8_t *added = extend(buffer, size);
    if (added) {
        memset(added, value, size);
    }
    return added;
}

void vfd_buffer_add(vfd_buffer *buffer, const void *data, size_t size)
{
    if (size == 0) {
        return;
    }
    uint8_t *added = extend(buffer, size);
    if (added) {
        memcpy(added, data, size);
    }
}

void vfd_buffer_add_byte(vfd_buffer *buffer, uint8_t byte)
{
    vfd_buffer_add(buffer, &byte, 1);
}

void vfd_buffer_add_text(vfd_buffer *buffer, const char *text)
{
    vfd_buffer_add(buffer, text, strlen(text));
}

void vfd_buffer_printf(vfd_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0) {
        return;
    }
    uint8_t *added = extend(buffer, (size_t)length);
    if (added) {
        va_start(arguments, format);
        vsnprintf((char *)added, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

vfd_bytes vfd_buffer_bytes(const vfd_buffer *buffer)
{
    return (vfd_bytes){buffer->data ? buffer->data : (const uint8_t *)"", buffer->size};
}

const char *vfd_buffer_text(vfd_buffer *buffer)
{
    if (!buffer->data) {
        return "";
    }
    buffer->data[buffer->size] = '\0';
    return (const char *)buffer->data;
}

void vfd_buffer_release(vfd_buffer *buffer)
{
    vfd_release(buffer->job, buffer->data);
    *buffer = (vfd_buffer){.job = buffer->job};
}
