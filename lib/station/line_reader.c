#include "station/line_reader.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { CONTROL_D = 0x04, CONTROL_U = 0x15, DELETE = 0x7F };

static const char spaces[] = " \t";
static const char byte_order_mark[] = "\xEF\xBB\xBF";

static void clear(vfd_line_reader *reader)
{
    reader->size = 0;
    reader->text[0] = '\0';
    reader->is_whole = false;
    reader->is_invalid = false;
}

static void erase_character(vfd_line_reader *reader)
{
    while (reader->size > 0) {
        const bool is_continuation = ((uint8_t)reader->text[--reader->size] & 0xC0) == 0x80;
        if (!is_continuation) {
            break;
        }
    }
}

static void end_line(vfd_line_reader *reader)
{
    while (reader->size > 0 && strchr(spaces, reader->text[reader->size - 1])) {
        reader->text[--reader->size] = '\0';
    }
    size_t start = 0;
    if (strncmp(reader->text, byte_order_mark, strlen(byte_order_mark)) == 0) {
        start = strlen(byte_order_mark);
    }
    start += strspn(reader->text + start, spaces);
    reader->size -= start;
    memmove(reader->text, reader->text + start, reader->size + 1);
    reader->is_whole = true;
}

static void take_byte(vfd_line_reader *reader, char byte)
{
    const bool ends_nothing = byte == '\n' && reader->after_return;
    reader->after_return = byte == '\r';
    if (ends_nothing) {
        return;
    }
    if (byte == '\n' || byte == '\r') {
        end_line(reader);
    } else if (reader->edits && (byte == '\b' || byte == DELETE)) {
        erase_character(reader);
    } else if (reader->edits && byte == CONTROL_U) {
        clear(reader);
    } else if (reader->edits && byte == CONTROL_D) {
        reader->has_ended = reader->size == 0;
    } else if (byte == '\0' || reader->size == VFD_LINE_LIMIT) {
        reader->is_invalid = true;
    } else {
        reader->text[reader->size++] = byte;
    }
    reader->text[reader->size] = '\0';
}

bool vfd_line_reader_poll(vfd_line_reader *reader, int32_t ms)
{
    if (reader->is_whole) {
        clear(reader);
    }
    /* The count ends the call even if a line never does. */
    for (size_t count = 0; count <= VFD_LINE_LIMIT && !reader->is_whole && !reader->has_ended;
         count++) {
        char byte = 0;
        if (poll(&(struct pollfd){reader->descriptor, POLLIN, 0}, 1, count == 0 ? ms : 0) <= 0) {
            break;
        }
        const ssize_t size = read(reader->descriptor, &byte, 1);
        if (size == 1) {
            take_byte(reader, byte);
        } else if (size == 0 || (errno != EINTR && errno != EAGAIN)) {
            reader->has_ended = true;
            end_line(reader);
            reader->is_whole = reader->size > 0 && !reader->edits;
        }
    }
    return reader->is_whole;
}
