/* Puts messages in the order of their lines, though several passes over a file find them. */
#ifndef VFD_TOOLS_COMMON_MESSAGE_SORT_H
#define VFD_TOOLS_COMMON_MESSAGE_SORT_H

#include "base/message.h"

typedef struct {
    vfd_job *job;
    vfd_job store; /* owns the copies, and keeps the job's own listener meanwhile */
    VFD_LIST(vfd_message) messages;
} message_order;

/* From here on the job's messages are held back. `self` must not move. */
void order_begin(message_order *self, vfd_job *job);

/* Passes them on: file by file, as the files first came up, and in each line by line. */
void order_end(message_order *self);

#endif
