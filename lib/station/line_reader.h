/* Lines from an operator or a barcode scanner, read without blocking and without reading ahead. */
#ifndef VFD_STATION_LINE_READER_H
#define VFD_STATION_LINE_READER_H

#include "base/job.h"

enum { VFD_LINE_LIMIT = 4096 };

/* Start one as `{.descriptor = descriptor}`. */
typedef struct {
    int descriptor;
    bool edits; /* the terminal is not in canonical mode, so Backspace and Ctrl-D arrive here */
    char text[VFD_LINE_LIMIT + 1]; /* what has been typed so far; then the whole line */
    size_t size;
    bool is_whole;
    bool is_invalid;   /* the line is too long, or has a NUL */
    bool after_return; /* the last byte was CR, so an LF ends no further line */
    bool has_ended;
} vfd_line_reader;

/*
 * Waits up to `ms` for input, and says whether `text` is now a whole line, without the spaces
 * around it. A line ends with LF, CR or both, or with the end of the input.
 */
bool vfd_line_reader_poll(vfd_line_reader *reader, int32_t ms);

#endif
