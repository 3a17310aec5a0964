/* Sorts messages by line, because several passes over a file find them in another order. */
#ifndef VFD_TOOLS_COMMON_MESSAGE_SORT_H
#define VFD_TOOLS_COMMON_MESSAGE_SORT_H

#include "base/message.h"

typedef struct {
    vfd_interceptor interceptor;
    vfd_job store; /* owns the copies */
    VFD_LIST(vfd_message) messages;
} message_sort;

/* From here on the job's messages are held back. `self` must not move. */
void message_sort_begin(message_sort *self, vfd_job *job);

/* Passes them on by line, with the files in the order of their first message. */
void message_sort_end(message_sort *self);

#endif
