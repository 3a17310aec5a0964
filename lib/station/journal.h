/* A file of JSON lines that only grows, shared between threads and processes, and safe on disk. */
#ifndef VFD_STATION_JOURNAL_H
#define VFD_STATION_JOURNAL_H

#include <jansson.h>

#include "base/buffer.h"

typedef struct {
    vfd_job *job;
    const char *path;
    int descriptor;
} vfd_journal;

/* Makes the file if it is missing, and keeps all others out of it until it is closed. */
bool vfd_journal_open(vfd_job *job, const char *path, vfd_journal *journal);
void vfd_journal_close(vfd_journal *journal);

/* Adds all that follows `offset` to `out`. A file that has become shorter than that is an error. */
bool vfd_journal_read(vfd_journal *journal, size_t offset, vfd_buffer *out);

/* Cuts off a last line that a crash left unfinished. */
bool vfd_journal_cut(vfd_journal *journal, size_t offset);

/* Adds a line, and returns once it is on the disk. */
bool vfd_journal_add(vfd_journal *journal, const json_t *record);

/* The record as one line, without its end. */
const char *vfd_json_line(vfd_job *job, const json_t *record);

/* A JSON string of any bytes, with U+FFFD for those that are not UTF-8; null for NULL. */
json_t *vfd_json_text(vfd_job *job, const char *text);

/* This moment in UTC, as "2026-03-01T09:30:00Z". */
const char *vfd_time_text(vfd_job *job);

#endif
