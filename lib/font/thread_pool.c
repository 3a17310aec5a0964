#include "font/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { BATCH = 128, BATCHES_PER_THREAD = 4, THREAD_LIMIT = 4 };

typedef struct {
    vfd_work work;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
} queue;

typedef struct {
    queue *shared;
    vfd_faces faces;
    pthread_t thread;
    bool started;
} worker;

static void take_batches(queue *shared, vfd_faces *faces)
{
    vfd_job job = {0};
    for (size_t first; (first = atomic_fetch_add(&shared->next, BATCH)) < shared->count;) {
        /* A font's instructions can leave state behind; setting the size anew clears it. */
        for (size_t i = 0; i < faces->count; i++) {
            faces->items[i].scale = (FT_Vector){0, 0};
        }
        for (size_t i = first; i < first + BATCH && i < shared->count; i++) {
            shared->work(&job, faces, shared->context, i);
        }
    }
    if (job.errors) {
        shared->failed = true;
    }
    vfd_job_end(&job);
}

static void *worker_main(void *argument)
{
    worker *self = argument;
    take_batches(self->shared, &self->faces);
    return NULL;
}

static size_t count_cores(void)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) {
        return 1;
    }
    return (size_t)CPU_COUNT(&cores);
}

bool vfd_thread_pool_run(vfd_job *job, vfd_faces *faces, size_t count, vfd_work work, void *context)
{
    queue shared = {work, context, count, 0, false};
    const size_t cores = VFD_MIN(count_cores(), THREAD_LIMIT);
    const size_t threads = VFD_MIN(cores, count / BATCH / BATCHES_PER_THREAD);
    worker others[THREAD_LIMIT] = {{0}};
    /* A thread that cannot start only leaves more for the rest. */
    for (size_t i = 1; i < threads; i++) {
        others[i].shared = &shared;
        others[i].started = vfd_faces_copy(faces, &others[i].faces) &&
                            pthread_create(&others[i].thread, NULL, worker_main, &others[i]) == 0;
    }
    take_batches(&shared, faces);
    for (size_t i = 1; i < threads; i++) {
        if (others[i].started) {
            pthread_join(others[i].thread, NULL);
        }
        vfd_faces_close(&others[i].faces);
    }
    if (shared.failed) {
        return vfd_error_no_memory(job);
    }
    return true;
}
