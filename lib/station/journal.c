#include "station/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/input.h"
#include "base/text.h"

enum { LOCK_MS = 30000, LOCK_RETRY_MS = 2, READ_LIMIT = 128 * VFD_MIB };

static bool failed(const vfd_journal *journal, const char *cause)
{
    return vfd_error(journal->job, VFD_NOWHERE,
                     "cannot keep records in '%s': %s\n"
                     "Name a file that you may write, on a disk that has room.",
                     journal->path, cause);
}

static bool lock(const vfd_journal *journal)
{
    const int64_t deadline = vfd_clock_ms() + LOCK_MS;
    while (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK || vfd_clock_ms() > deadline) {
            return failed(journal,
                          errno == EWOULDBLOCK ? "another program holds it" : strerror(errno));
        }
        poll(NULL, 0, LOCK_RETRY_MS);
    }
    return true;
}

/* A new file's name is on the disk only once its folder is. */
static void sync_directory(const vfd_journal *journal)
{
    const int directory =
        open(vfd_path_beside(journal->job, journal->path, "."), O_RDONLY | O_CLOEXEC);
    if (directory >= 0) {
        fsync(directory);
        close(directory);
    }
}

static off_t size_of(const vfd_journal *journal)
{
    return lseek(journal->descriptor, 0, SEEK_END);
}

bool vfd_journal_open(vfd_job *job, const char *path, vfd_journal *journal)
{
    *journal = (vfd_journal){job, path, -1};
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return failed(journal, "it is not a plain file");
    }
    journal->descriptor = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (journal->descriptor < 0) {
        return failed(journal, strerror(errno));
    }
    if (!lock(journal)) {
        vfd_journal_close(journal);
        return false;
    }
    if (size_of(journal) == 0) {
        sync_directory(journal);
    }
    return true;
}

void vfd_journal_close(vfd_journal *journal)
{
    close(journal->descriptor);
}

bool vfd_journal_read(vfd_journal *journal, size_t offset, vfd_buffer *out)
{
    const off_t end = size_of(journal);
    if (end < (off_t)offset || end > READ_LIMIT) {
        return failed(journal, end > READ_LIMIT ? "it is larger than 128 MiB"
                                                : "it has become shorter while in use");
    }
    const size_t size = (size_t)end - offset;
    if (size == 0) {
        return true;
    }
    uint8_t *room = vfd_buffer_fill(out, 0, size);
    errno = EIO;
    return room && (pread(journal->descriptor, room, size, (off_t)offset) == (ssize_t)size ||
                    failed(journal, strerror(errno)));
}

bool vfd_journal_cut(vfd_journal *journal, size_t offset)
{
    return ftruncate(journal->descriptor, (off_t)offset) == 0 || failed(journal, strerror(errno));
}

bool vfd_journal_add(vfd_journal *journal, const json_t *record)
{
    const off_t end = size_of(journal);
    char last = '\n';
    if (end > 0 && pread(journal->descriptor, &last, 1, end - 1) != 1) {
        return failed(journal, strerror(errno));
    }
    const char *line = vfd_json_line(journal->job, record);
    const char *text = vfd_format(journal->job, "%s%s\n", last == '\n' ? "" : "\n", line);
    errno = ENOSPC; /* what a short write means */
    if (line[0] && text[0] &&
        write(journal->descriptor, text, strlen(text)) == (ssize_t)strlen(text) &&
        fsync(journal->descriptor) == 0) {
        return true;
    }
    failed(journal, strerror(errno));
    vfd_journal_cut(journal, (size_t)end);
    return false;
}

const char *vfd_json_line(vfd_job *job, const json_t *record)
{
    char *text = json_dumps(record, JSON_COMPACT);
    vfd_buffer line = {.job = job};
    const size_t errors = job->errors;
    vfd_text_add_json(&line, text ? text : "");
    free(text);
    return job->errors == errors ? vfd_buffer_text(&line) : "";
}

json_t *vfd_json_text(vfd_job *job, const char *text)
{
    if (!text) {
        return json_null();
    }
    vfd_buffer valid = {.job = job};
    while (*text) {
        vfd_text_add_character(&valid, vfd_text_next(&text));
    }
    json_t *string = json_string(vfd_buffer_text(&valid));
    vfd_buffer_release(&valid);
    return string;
}

const char *vfd_time_text(vfd_job *job)
{
    const time_t now = time(NULL);
    struct tm parts;
    char text[32] = "";
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    return vfd_format(job, "%s", text);
}
