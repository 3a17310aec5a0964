#include "flash/reply_reader.h"

#include <string.h>

/* How long the rest of a reply may take, and how long stale replies may keep coming. */
enum { PAUSE_MS = 50, DISCARD_LIMIT_MS = 30000, NOISE_LIMIT = 1024 };

typedef enum { NO_MATCH, PART_MATCH, WHOLE_MATCH } match;

static bool fits(char wanted, uint8_t byte)
{
    if (wanted == '?') {
        return byte >= ' ' && byte <= '~';
    }
    return byte == (uint8_t)wanted;
}

/* Compares the received bytes with each form. On a whole match, `length` is that of the form. */
static match match_received(const vfd_reply_reader *reader, const char *pattern, size_t *length)
{
    match best = NO_MATCH;
    for (const char *form = pattern; *form; form += *length + (form[*length] == '|')) {
        *length = strcspn(form, "|");
        size_t same = 0;
        while (same < VFD_MIN(*length, reader->size) && fits(form[same], reader->received[same])) {
            same++;
        }
        if (same == *length) {
            return WHOLE_MATCH;
        }
        if (same == reader->size) {
            best = PART_MATCH;
        }
    }
    return best;
}

static void drop(vfd_reply_reader *reader, size_t size)
{
    reader->size -= size;
    memmove(reader->received, reader->received + size, reader->size);
}

vfd_reply_status vfd_reply_reader_wait(vfd_reply_reader *reader, const char *pattern,
                                       int64_t deadline)
{
    vfd_link *link = reader->link;
    for (bool overdue = false;;) {
        size_t size = 0;
        const match found = match_received(reader, pattern, &size);
        if (found == WHOLE_MATCH) {
            memcpy(reader->answer, reader->received, size);
            reader->answer[size] = '\0';
            drop(reader, size);
            return VFD_REPLY_RECEIVED;
        }
        if (found == NO_MATCH) {
            drop(reader, 1);
            reader->noise++;
            return VFD_REPLY_NOISE;
        }
        if (overdue) {
            return VFD_REPLY_TIMEOUT;
        }
        const int64_t left = VFD_MAX(deadline - vfd_link_now(link), 0);
        if (!vfd_link_check_cancel(link) ||
            !link->ops->receive(link, (int32_t)VFD_MIN(left, VFD_TICK_MS),
                                reader->received + reader->size, &size)) {
            return VFD_REPLY_LINK_FAILED;
        }
        reader->size += size;
        overdue = left == 0 && size == 0;
    }
}

bool vfd_reply_reader_discard(vfd_reply_reader *reader, const char *pattern, int64_t ms,
                              size_t limit)
{
    const int64_t start = vfd_link_now(reader->link);
    const size_t noise = reader->noise;
    const size_t stale = reader->stale;
    for (int64_t deadline = start + ms;;) {
        vfd_reply_status status = vfd_reply_reader_wait(reader, pattern, deadline);
        if (status == VFD_REPLY_TIMEOUT && reader->size > 0) {
            status = vfd_reply_reader_wait(reader, pattern, vfd_link_now(reader->link) + PAUSE_MS);
        }
        const int64_t now = vfd_link_now(reader->link);
        deadline = now + VFD_MAX(ms, PAUSE_MS);
        reader->stale += status == VFD_REPLY_RECEIVED;
        if (reader->stale - stale > limit) {
            return true;
        }
        const bool endless =
            now - start > ms + DISCARD_LIMIT_MS || reader->noise - noise > NOISE_LIMIT;
        if (status == VFD_REPLY_TIMEOUT || status == VFD_REPLY_LINK_FAILED || endless) {
            reader->noise += reader->size + endless;
            reader->size = 0;
            return status != VFD_REPLY_LINK_FAILED;
        }
    }
}
