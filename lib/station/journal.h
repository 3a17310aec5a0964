/* An append-only file of JSON lines, shared between threads and processes, and synced to disk. */
#ifndef VFD_STATION_JOURNAL_H
#define VFD_STATION_JOURNAL_H

#include <sys/stat.h>

#include "base/buffer.h"
#include "base/message.h"
#include "station/json.h"

enum { VFD_JOURNAL_TAIL = 128 };

typedef struct {
    vfd_job *job;
    const char *path;
    int descriptor;
} vfd_journal;

/* How far a journal has been read. All zeros is its start. */
typedef struct {
    size_t offset;
    uint32_t line;
    struct stat status;          /* of the file, when it was read */
    char tail[VFD_JOURNAL_TAIL]; /* the bytes before `offset` */
} vfd_journal_position;

typedef struct {
    /* `text` has `size` bytes, including any newline, and no final NUL. False stops the reading. */
    bool (*take)(vfd_job *job, void *context, vfd_location location, const char *text, size_t size);
    void *context;
    size_t limit_mib;     /* of the file */
    bool drops_torn_line; /* a last line that a crash left unfinished is removed from the file */
} vfd_journal_reader;

/* Takes an exclusive lock on an open file, with a timeout. On failure, errno says why. */
bool vfd_file_lock(int descriptor);

/* Creates the file if it is missing, and locks it until it is closed. */
bool vfd_journal_open(vfd_job *job, const char *path, vfd_journal *journal);

/* One that is not open is ignored. */
void vfd_journal_close(vfd_journal *journal);

/* Whether the file has been replaced, shortened or edited since it was read up to `position`. */
bool vfd_journal_was_rewritten(const vfd_journal *journal, const vfd_journal_position *position);

/* Gives each line after `position` to the reader, except empty ones, and moves the position. */
bool vfd_journal_read(vfd_journal *journal, vfd_journal_position *position,
                      const vfd_journal_reader *reader);

/* Adds a line from vfd_json_line(), and returns once it is on the disk. */
bool vfd_journal_add(vfd_journal *journal, const char *line);

#endif
