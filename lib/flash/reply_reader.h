/*
 * Hears a module's answers. They all look alike, so one that is taken for the answer to a later
 * question would pass a step that the module never confirmed. Hence whatever has come before a
 * question leaves is stale, and can never answer it.
 */
#ifndef VFD_FLASH_REPLY_READER_H
#define VFD_FLASH_REPLY_READER_H

#include "link/link.h"

enum { VFD_ANSWER_LIMIT = 32 };

/* Start one as `vfd_reply_reader listener = {.link = link}`. */
typedef struct {
    vfd_link *link;
    uint8_t received[VFD_ANSWER_LIMIT + VFD_RECEIVE_LIMIT];
    size_t size;
    size_t stale;                      /* whole answers that nobody waited for, so far */
    size_t noise;                      /* bytes that were part of no answer, so far */
    char answer[VFD_ANSWER_LIMIT + 1]; /* the last that was heard */
} vfd_reply_reader;

typedef enum {
    VFD_REPLY_RECEIVED,
    VFD_REPLY_TIMEOUT,
    VFD_REPLY_NOISE,       /* a byte was dropped; an answer may still follow */
    VFD_REPLY_LINK_FAILED, /* of the link, which has reported it */
} vfd_reply_status;

/* Waits for an answer in one of the forms of `pattern` until `deadline` on the link's clock. */
vfd_reply_status vfd_reply_reader_wait(vfd_reply_reader *reader, const char *pattern,
                                       int64_t deadline);

/*
 * Drops and counts all that comes until the line has been quiet for `ms`, which may be 0. A line
 * that never falls quiet counts as noise. False if the link failed.
 */
bool vfd_reply_reader_discard(vfd_reply_reader *reader, const char *pattern, int64_t ms);

#endif
