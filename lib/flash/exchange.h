/* Sending one command and accepting one reply: what the handshake and the later steps share. */
#ifndef VFD_FLASH_EXCHANGE_H
#define VFD_FLASH_EXCHANGE_H

#include "flash/transfer.h"

enum {
    VFD_REPLY_GAP_MS = 50,  /* the longest gap between two replies that are sent together */
    VFD_MACRO_GAP_MS = 250, /* longer than the gaps in what the temporary boot macro sends */
    VFD_STALE_LIMIT = 32,   /* more stale replies in a row come from a macro that is running */
};

/* Restarts the progress, for work that takes about this long. */
void vfd_transfer_expect(vfd_transfer *transfer, int64_t total_us);

/* A link's `tick`, whose context is the transfer. */
void vfd_transfer_report_progress(void *context);

/* Sends one command. */
bool vfd_transfer_send(vfd_transfer *transfer, vfd_bytes bytes, vfd_part last);

/*
 * Discards input until the link has been silent for `ms`. Noise is an error, and so are more than
 * `allowed` replies.
 */
bool vfd_transfer_discard(vfd_transfer *transfer, const vfd_query *query, int64_t ms,
                          size_t allowed);

/* The error for input that is not a reply. */
bool vfd_transfer_report_noise(vfd_transfer *transfer);

/* Checks and stores the reply that the reader has just received. */
bool vfd_transfer_accept(vfd_transfer *transfer, const vfd_query *query);

/* How long bytes that were sent may still be in transit. */
int64_t vfd_transfer_backlog_ms(const vfd_transfer *transfer);

/* How long the link must be quiet to rule out a second reply to a query sent at `since`. */
int64_t vfd_transfer_silence_ms(const vfd_transfer *transfer, int64_t since);

#endif
