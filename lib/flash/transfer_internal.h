/* What a transfer's greeting and its later steps share. */
#ifndef VFD_FLASH_TRANSFER_INTERNAL_H
#define VFD_FLASH_TRANSFER_INTERNAL_H

#include "flash/transfer.h"

/* How many of the plan's steps are its greeting: those up to the first question, or none. */
size_t vfd_handshake_length(const vfd_plan *plan);

/* Starts the progress afresh, for work that takes about this long. */
void vfd_transfer_expect(vfd_transfer *transfer, int64_t total_us);

/* Sends one command. */
bool vfd_transfer_send(vfd_transfer *transfer, vfd_bytes bytes, vfd_part last);

/* Takes the answer that the listener has just heard, if it is one that lets the transfer go on. */
bool vfd_transfer_accept(vfd_transfer *transfer, const vfd_query *query);

/* How long the line must be quiet before no doubled answer to a question since `since` is due. */
int64_t vfd_transfer_echo_ms(const vfd_transfer *transfer, int64_t since);

#endif
