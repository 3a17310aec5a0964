#include "flash/exchange.h"

#include <string.h>

enum {
    /* Sent between two progress reports: whole USB reports, and whole I2C writes. */
    SLICE = VFD_USB_REPORT_BYTES * VFD_I2C_WRITE_BYTES,
};

/* Buffers take bytes long before the wire does, so progress is never ahead of the clock. */
void vfd_transfer_report_progress(void *context)
{
    const vfd_transfer *transfer = context;
    const int64_t reachable_us = (vfd_link_now(&transfer->link) - transfer->started_at) * 1000;
    const int64_t done_us = VFD_MIN(VFD_MIN(transfer->done_us, reachable_us), transfer->total_us);
    const vfd_progress progress = {transfer->label, done_us / 1000,
                                   .total_ms = transfer->total_us / 1000};
    transfer->on_progress.show(transfer->on_progress.context, &progress);
}

/* A reply shows that everything before it has arrived. */
static void catch_up(vfd_transfer *transfer)
{
    transfer->started_at = vfd_link_now(&transfer->link) - transfer->done_us / 1000;
}

void vfd_transfer_expect(vfd_transfer *transfer, int64_t total_us)
{
    transfer->done_us = 0;
    transfer->total_us = total_us;
    catch_up(transfer);
}

bool vfd_transfer_report_noise(vfd_transfer *transfer)
{
    return vfd_link_error(&transfer->link,
                          "while %s, the module sent bytes that are not a valid reply\n"
                          "Check the cable and the module's power.",
                          transfer->label);
}

bool vfd_transfer_discard(vfd_transfer *transfer, const vfd_query *query, int64_t ms,
                          size_t allowed)
{
    vfd_reply_reader *reader = &transfer->reader;
    const size_t stale = reader->stale;
    const size_t noise = reader->noise;
    if (!vfd_reply_reader_discard(reader, query->pattern, ms, allowed)) {
        return false;
    }
    transfer->saw_stale_reply |= reader->stale > stale;
    if (reader->stale - stale > allowed) {
        return vfd_link_error(
            &transfer->link,
            "while %s, a reply came that was not requested, so the module has probably restarted\n"
            "Check its power supply and connectors, and write it again.",
            transfer->label);
    }
    if (reader->noise > noise) {
        return vfd_transfer_report_noise(transfer);
    }
    return true;
}

bool vfd_transfer_send(vfd_transfer *transfer, vfd_bytes bytes, vfd_part last)
{
    vfd_link *link = &transfer->link;
    for (size_t done = 0; done < bytes.size; done += SLICE) {
        const vfd_bytes slice = {bytes.data + done, VFD_MIN(bytes.size - done, SLICE)};
        /* A module that has restarted would execute the rest of the payload as commands. */
        if (transfer->exclusive && done > 0 &&
            !vfd_transfer_discard(transfer, transfer->exclusive, 0, 0)) {
            return false;
        }
        const vfd_part part = done + SLICE < bytes.size ? VFD_PART_MORE : last;
        if (!vfd_link_check_cancel(link) || !link->ops->send(link, slice, part)) {
            return false;
        }
        transfer->sent += slice.size;
        transfer->done_us += vfd_estimate_bytes_us(slice.size, &link->speed);
    }
    return true;
}

static const char *printable(vfd_job *job, const char *answer)
{
    vfd_buffer text = {.job = job};
    for (; *answer; answer++) {
        vfd_buffer_add(&text, answer, *answer >= ' ');
    }
    return vfd_buffer_text(&text);
}

bool vfd_transfer_accept(vfd_transfer *transfer, const vfd_query *query)
{
    vfd_link *link = &transfer->link;
    const char *text = printable(link->job, transfer->reader.answer);
    const char *first = vfd_transfer_answer(transfer, query->subject);
    transfer->answered++;
    catch_up(transfer);
    if (query->required && strcmp(text, query->required) != 0) {
        return vfd_link_error(link,
                              "the module gives its %s as '%s', not %s\n"
                              "Attach the right module, or use an image or --module for this one.",
                              query->subject, text, query->required);
    }
    if (!first) {
        if (query->warning_answer && strcmp(text, query->warning_answer) == 0) {
            vfd_warning(link->job, VFD_FILE(link->port), "%s\n%s", query->warning,
                        query->warning_hint);
        }
        return VFD_APPEND(link->job, &transfer->answers, (vfd_answer){query->subject, text});
    }
    if (strcmp(text, first) != 0) {
        return vfd_link_error(link,
                              "while %s, the module gave its %s as '%s', but at first as '%s'\n"
                              "Check the cable: bytes are being corrupted.",
                              transfer->label, query->subject, text, first);
    }
    return true;
}

const char *vfd_transfer_answer(const vfd_transfer *transfer, const char *subject)
{
    for (size_t i = 0; i < transfer->answers.count; i++) {
        if (strcmp(transfer->answers.items[i].subject, subject) == 0) {
            return transfer->answers.items[i].text;
        }
    }
    return NULL;
}

int64_t vfd_transfer_backlog_ms(const vfd_transfer *transfer)
{
    const vfd_link *link = &transfer->link;
    return link->ops->backlog_ms ? link->ops->backlog_ms(link) : 0;
}

/* A module that took this long for one reply may take as long again for the next. */
int64_t vfd_transfer_silence_ms(const vfd_transfer *transfer, int64_t since)
{
    return vfd_link_now(&transfer->link) - since + VFD_REPLY_GAP_MS;
}
