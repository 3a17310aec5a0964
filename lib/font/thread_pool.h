/* Shares work on many glyphs among the processor's cores. */
#ifndef VFD_FONT_THREAD_POOL_H
#define VFD_FONT_THREAD_POOL_H

#include "font/face.h"

/* `job` and `faces` are the calling thread's own, and what it allocates does not outlive it. */
typedef void (*vfd_work)(vfd_job *job, vfd_faces *faces, void *context, size_t index);

/* Calls `work` for each index below `count`. The results do not depend on the number of cores. */
bool vfd_thread_pool_run(vfd_job *job, vfd_faces *faces, size_t count, vfd_work work,
                         void *context);

#endif
