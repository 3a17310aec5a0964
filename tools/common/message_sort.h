/* Puts messages in the order of their lines, though several passes over a file find them. */
#ifndef VFD_TOOLS_COMMON_MESSAGE_SORT_H
#define VFD_TOOLS_COMMON_MESSAGE_SORT_H

#include "base/message.h"

typedef struct {
    vfd_job *job;
    vfd_job store; /* owns the copies, and keeps the job's own listener meanwhile */
    VFD_LIST(vfd_message) messages;
} message_sort;

/* From here on the job's messages are held back. `self` must not move. */
void message_sort_begin(message_sort *self, vfd_job *job);

/* Passes them on: file by file, as the files first came up, and in each line by line. */
void message_sort_end(message_sort *self);

#endif
