#include "flash/reply_reader.h"

#include <string.h>

/* How long the rest of an answer may take, and how long stale answers may keep coming. */
enum { PAUSE_MS = 50, BABBLE_MS = 30000, NOISE_LIMIT = 1024 };

typedef enum { NO_MATCH, PART_MATCH, WHOLE_MATCH } match;

static bool fits(char wanted, uint8_t byte)
{
    return wanted == '?' ? byte >= ' ' && byte <= '~' : byte == (uint8_t)wanted;
}

/* Compares the front of the inbox with each form. `length` gets that of one that is whole. */
static match match_inbox(const vfd_listener *listener, const char *pattern, size_t *length)
{
    match best = NO_MATCH;
    for (const char *form = pattern; *form; form += *length + (form[*length] == '|')) {
        *length = strcspn(form, "|");
        size_t same = 0;
        while (same < VFD_MIN(*length, listener->size) && fits(form[same], listener->inbox[same])) {
            same++;
        }
        if (same == *length) {
            return WHOLE_MATCH;
        }
        best = same == listener->size ? PART_MATCH : best;
    }
    return best;
}

static void drop(vfd_listener *listener, size_t size)
{
    listener->size -= size;
    memmove(listener->inbox, listener->inbox + size, listener->size);
}

vfd_heard vfd_listener_hear(vfd_listener *listener, const char *pattern, int64_t deadline)
{
    vfd_link *link = listener->link;
    for (bool overdue = false;;) {
        size_t size = 0;
        const match found = match_inbox(listener, pattern, &size);
        if (found == WHOLE_MATCH) {
            memcpy(listener->answer, listener->inbox, size);
            listener->answer[size] = '\0';
            drop(listener, size);
            return VFD_HEARD_ANSWER;
        }
        if (found == NO_MATCH) {
            drop(listener, 1);
            listener->noise++;
            return VFD_HEARD_NOISE;
        }
        if (overdue) {
            return VFD_HEARD_NOTHING;
        }
        const int64_t left = VFD_MAX(deadline - vfd_link_now(link), 0);
        if (!vfd_link_may_go_on(link) ||
            !link->ops->receive(link, (int32_t)VFD_MIN(left, VFD_TICK_MS),
                                listener->inbox + listener->size, &size)) {
            return VFD_HEARD_FAILURE;
        }
        listener->size += size;
        overdue = left == 0 && size == 0;
    }
}

bool vfd_listener_discard(vfd_listener *listener, const char *pattern, int64_t ms)
{
    const int64_t start = vfd_link_now(listener->link);
    const size_t noise = listener->noise;
    for (int64_t deadline = start + ms;;) {
        vfd_heard heard = vfd_listener_hear(listener, pattern, deadline);
        if (heard == VFD_HEARD_NOTHING && listener->size > 0) {
            heard = vfd_listener_hear(listener, pattern, vfd_link_now(listener->link) + PAUSE_MS);
        }
        const int64_t now = vfd_link_now(listener->link);
        deadline = now + VFD_MAX(ms, PAUSE_MS);
        listener->stale += heard == VFD_HEARD_ANSWER;
        const bool endless = now - start > ms + BABBLE_MS || listener->noise - noise > NOISE_LIMIT;
        if (heard == VFD_HEARD_NOTHING || heard == VFD_HEARD_FAILURE || endless) {
            listener->noise += listener->size + endless;
            listener->size = 0;
            return heard != VFD_HEARD_FAILURE;
        }
    }
}
