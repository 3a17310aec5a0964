#include "base/job.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"

/* Each allocation is its own malloc() block behind this header, so sanitizers see its bounds. */
struct vfd_block {
    alignas(max_align_t) struct vfd_block *next;
    struct vfd_block **link; /* the pointer that points here */
};

static void *link_block(vfd_job *job, struct vfd_block *block)
{
    block->next = job->blocks;
    block->link = &job->blocks;
    if (block->next) {
        block->next->link = &block->next;
    }
    job->blocks = block;
    return block + 1;
}

static struct vfd_block *unlink_block(void *memory)
{
    struct vfd_block *block = (struct vfd_block *)memory - 1;
    *block->link = block->next;
    if (block->next) {
        block->next->link = block->link;
    }
    return block;
}

static bool addressable(size_t count, size_t size)
{
    return size == 0 || count <= PTRDIFF_MAX / 2 / size;
}

static void *out_of_memory(vfd_job *job)
{
    vfd_error(job, VFD_NOWHERE,
              "out of memory\nUse smaller inputs, or allow the tool more memory.");
    return NULL;
}

void vfd_job_end(vfd_job *job)
{
    while (job->blocks) {
        struct vfd_block *block = job->blocks;
        job->blocks = block->next;
        free(block);
    }
    *job = (vfd_job){.on_message = job->on_message, .context = job->context};
}

void *vfd_alloc(vfd_job *job, size_t count, size_t size)
{
    if (!addressable(count, size)) {
        return out_of_memory(job);
    }
    struct vfd_block *block = calloc(1, sizeof *block + count * size);
    if (!block) {
        return out_of_memory(job);
    }
    return link_block(job, block);
}

void *vfd_resize(vfd_job *job, void *memory, size_t count, size_t size)
{
    if (!addressable(count, size)) {
        return out_of_memory(job);
    }
    struct vfd_block *old = memory ? unlink_block(memory) : NULL;
    struct vfd_block *block = realloc(old, sizeof *block + count * size);
    if (block) {
        return link_block(job, block);
    }
    if (old) {
        link_block(job, old);
    }
    return out_of_memory(job);
}

void vfd_release(vfd_job *job, void *memory)
{
    (void)job;
    if (memory) {
        free(unlink_block(memory));
    }
}

const char *vfd_vformat(vfd_job *job, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        out_of_memory(job);
        return "";
    }
    char *text = vfd_alloc(job, (size_t)length + 1, 1);
    if (!text) {
        return "";
    }
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

const char *vfd_format(vfd_job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = vfd_vformat(job, format, arguments);
    va_end(arguments);
    return text;
}

bool vfd_list_reserve(vfd_job *job, void *items, size_t *capacity, size_t count, size_t size)
{
    if (count < *capacity) {
        return true;
    }
    const size_t wanted = VFD_MAX(count * 2, 4);
    void *memory = NULL;
    memcpy(&memory, items, sizeof memory);
    memory = vfd_resize(job, memory, wanted, size);
    if (!memory) {
        return false;
    }
    memcpy(items, &memory, sizeof memory);
    *capacity = wanted;
    return true;
}
