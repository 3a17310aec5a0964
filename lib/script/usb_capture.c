#include "script/usb_capture.h"

#include "base/value.h"
#include "module/command.h"

/* A size of 64 means 63 bytes of a command that goes on in the next report. */
enum { DATA_SIZE = 63, BUS_SIZE = 64, NUMBERED_SIZE = 65 };

static bool is_report(const uint8_t *report, size_t size)
{
    return (size == BUS_SIZE || report[0] == 0) && report[size - BUS_SIZE] <= BUS_SIZE;
}

static vfd_bytes data_of(const uint8_t *report, size_t size)
{
    return (vfd_bytes){report + size - DATA_SIZE,
                       VFD_MIN(report[size - BUS_SIZE], (size_t)DATA_SIZE)};
}

/* The offset of the first report of this size that is invalid or cut short; or the end. */
static size_t valid_length(vfd_bytes bytes, size_t size)
{
    size_t at = 0;
    while (bytes.size - at >= size && is_report(bytes.data + at, size)) {
        at += size;
    }
    return at;
}

static bool is_padded_with_zeros(vfd_bytes bytes, size_t size)
{
    for (size_t at = 0; at + size <= bytes.size; at += size) {
        const vfd_bytes data = data_of(bytes.data + at, size);
        for (size_t i = data.size; i < DATA_SIZE; i++) {
            if (data.data[i] != 0) {
                return false;
            }
        }
    }
    return true;
}

/* A capture may end in the middle of a report. */
static bool looks_like_reports(const vfd_module *module, vfd_bytes bytes, size_t size)
{
    const size_t length = valid_length(bytes, size);
    if (length == 0 || bytes.size - length >= size) {
        return false;
    }
    const vfd_bytes first = data_of(bytes.data, size);
    if (first.size == 0 || vfd_command_decode(module, first).status == VFD_CALL_UNKNOWN) {
        return false;
    }
    if (size == NUMBERED_SIZE) {
        return true;
    }
    /* Plain commands can pass the test for 64 bytes by chance, since ESC is a valid size. */
    const vfd_call plain = vfd_command_decode(module, bytes);
    const bool starts_with_command = plain.status == VFD_CALL_VALID && plain.size > 1;
    return !starts_with_command && length == bytes.size && is_padded_with_zeros(bytes, size);
}

size_t vfd_usb_capture_detect(const vfd_module *module, vfd_bytes bytes)
{
    for (size_t size = NUMBERED_SIZE; module->links & VFD_LINK_USB && size >= BUS_SIZE; size--) {
        if (looks_like_reports(module, bytes, size)) {
            return size;
        }
    }
    return 0;
}

bool vfd_usb_capture_unwrap(vfd_job *job, vfd_location location, vfd_bytes bytes, vfd_buffer *out)
{
    /* On the bus, only an empty report starts with 00h. */
    size_t size = bytes.size > 0 && bytes.data[0] == 0 ? NUMBERED_SIZE : BUS_SIZE;
    if (valid_length(bytes, size) < bytes.size && valid_length(bytes, BUS_SIZE) == bytes.size) {
        size = BUS_SIZE;
    }
    const size_t length = valid_length(bytes, size);
    if (length < bytes.size && bytes.size - length < size) {
        return vfd_error(job, location,
                         "the file ends %zu byte%s into a USB report of %zu\nCut it to %s bytes; "
                         "or leave out --usb-reports if it holds plain commands.",
                         bytes.size - length, vfd_plural(bytes.size - length), size,
                         vfd_count_text(job, length));
    }
    if (length < bytes.size) {
        return vfd_error(job, location,
                         "the %zu bytes at offset 0x%04zX are not a USB report\n"
                         "A report is 00 (or nothing), a size up to 0x40, and 63 bytes. Leave out "
                         "--usb-reports for plain commands.",
                         size, length);
    }
    for (size_t at = 0; at < length; at += size) {
        const vfd_bytes data = data_of(bytes.data + at, size);
        vfd_buffer_add(out, data.data, data.size);
    }
    return true;
}
