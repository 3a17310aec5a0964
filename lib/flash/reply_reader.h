/*
 * Reads a module's replies. They all look alike, so one that is taken for the reply to a later
 * query would pass a step that the module never confirmed. Therefore all input that arrives before
 * a query is sent is stale, and is never its reply.
 */
#ifndef VFD_FLASH_REPLY_READER_H
#define VFD_FLASH_REPLY_READER_H

#include "link/link.h"

enum { VFD_ANSWER_LIMIT = 32 };

/* Start one as `vfd_reply_reader reader = {.link = link}`. */
typedef struct {
    vfd_link *link;
    uint8_t received[VFD_ANSWER_LIMIT + VFD_RECEIVE_LIMIT];
    size_t size;
    size_t stale;                      /* whole replies that were discarded so far */
    size_t noise;                      /* bytes so far that were not part of a reply */
    char answer[VFD_ANSWER_LIMIT + 1]; /* the last reply */
} vfd_reply_reader;

typedef enum {
    VFD_REPLY_RECEIVED,
    VFD_REPLY_TIMEOUT,
    VFD_REPLY_NOISE,       /* a byte was dropped; a reply may still follow */
    VFD_REPLY_LINK_FAILED, /* the link has reported why */
} vfd_reply_status;

/* Waits for a reply in one of the forms of `pattern` until `deadline` on the link's clock. */
vfd_reply_status vfd_reply_reader_wait(vfd_reply_reader *reader, const char *pattern,
                                       int64_t deadline);

/*
 * Discards and counts all input until the link has been silent for `ms`, which may be 0, or more
 * than `limit` replies have come. Input that never ends counts as noise. False if the link failed.
 */
bool vfd_reply_reader_discard(vfd_reply_reader *reader, const char *pattern, int64_t ms,
                              size_t limit);

#endif
