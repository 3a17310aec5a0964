#include "station/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/input.h"
#include "base/value.h"

/* A longer line is read in pieces, none of which is a valid record. */
enum { LOCK_MS = 30000, LOCK_RETRY_MS = 2, LINE_LIMIT = 2 * VFD_MIB };

static bool failed(const vfd_journal *journal, const char *cause)
{
    return vfd_error(journal->job, VFD_NOWHERE,
                     "cannot keep records in '%s': %s\n"
                     "Name a file that you may write, on a disk that has room.",
                     journal->path, cause);
}

bool vfd_file_lock(int descriptor)
{
    const int64_t deadline = vfd_clock_ms() + LOCK_MS;
    while (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK || vfd_clock_ms() > deadline) {
            return false;
        }
        poll(NULL, 0, LOCK_RETRY_MS);
    }
    return true;
}

/* A new file's name is on the disk only once its directory is. */
static void sync_directory(const vfd_journal *journal)
{
    const int directory =
        open(vfd_path_beside(journal->job, journal->path, "."), O_RDONLY | O_CLOEXEC);
    if (directory >= 0) {
        fsync(directory);
        close(directory);
    }
}

static size_t size_of(const vfd_journal *journal)
{
    const off_t size = lseek(journal->descriptor, 0, SEEK_END);
    return (size_t)VFD_MAX(size, 0);
}

bool vfd_journal_open(vfd_job *job, const char *path, vfd_journal *journal)
{
    *journal = (vfd_journal){job, path, -1};
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return failed(journal, "it is not a regular file");
    }
    journal->descriptor = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (journal->descriptor < 0) {
        return failed(journal, strerror(errno));
    }
    if (!vfd_file_lock(journal->descriptor)) {
        failed(journal, errno == EWOULDBLOCK ? "another program has locked it" : strerror(errno));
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
    if (journal->path && journal->descriptor >= 0) {
        close(journal->descriptor);
    }
    *journal = (vfd_journal){0};
}

static bool read_at(const vfd_journal *journal, size_t offset, char *bytes, size_t size)
{
    errno = EIO; /* what a short read means */
    return pread(journal->descriptor, bytes, size, (off_t)offset) == (ssize_t)size;
}

static bool read_tail(const vfd_journal *journal, size_t offset, char tail[VFD_JOURNAL_TAIL])
{
    const size_t size = VFD_MIN(offset, VFD_JOURNAL_TAIL);
    memset(tail, 0, VFD_JOURNAL_TAIL);
    return read_at(journal, offset - size, tail, size);
}

bool vfd_journal_was_rewritten(const vfd_journal *journal, const vfd_journal_position *position)
{
    const struct stat *before = &position->status;
    struct stat now;
    char tail[VFD_JOURNAL_TAIL];
    if (position->offset == 0) {
        return false;
    }
    if (fstat(journal->descriptor, &now) != 0 || now.st_ino != before->st_ino ||
        !read_tail(journal, position->offset, tail) ||
        memcmp(tail, position->tail, sizeof tail) != 0) {
        return true;
    }
    return now.st_size == before->st_size && (now.st_mtim.tv_sec != before->st_mtim.tv_sec ||
                                              now.st_mtim.tv_nsec != before->st_mtim.tv_nsec);
}

static bool cut(vfd_journal *journal, size_t offset)
{
    if (ftruncate(journal->descriptor, (off_t)offset) != 0) {
        return failed(journal, strerror(errno));
    }
    return true;
}

static bool is_empty(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (!text[i] || !strchr(" \t\r\n", text[i])) {
            return false;
        }
    }
    return true;
}

static bool is_json(const char *text, size_t size)
{
    json_t *value = json_loadb(text, size, 0, NULL);
    const bool valid = value != NULL;
    json_decref(value);
    return valid;
}

static bool take_line(vfd_journal *journal, vfd_journal_position *position,
                      const vfd_journal_reader *reader, const char *text, size_t size)
{
    const bool whole = text[size - 1] == '\n';
    const vfd_location location = {journal->path, position->line + 1, 0};
    /* No unit was started on a record that did not reach the disk whole. */
    if (!whole && size < LINE_LIMIT && reader->drops_torn_line && !is_json(text, size)) {
        return vfd_json_check_memory(journal->job) && cut(journal, position->offset);
    }
    if (!is_empty(text, size) &&
        !reader->take(journal->job, reader->context, location, text, size)) {
        return false;
    }
    position->offset += size;
    position->line += whole;
    return true;
}

/* Takes the lines of a block. One that the block cuts is left for the next, unless it is the first.
 */
static bool take_block(vfd_journal *journal, vfd_journal_position *position,
                       const vfd_journal_reader *reader, const char *block, size_t size)
{
    for (size_t done = 0; done < size;) {
        const char *newline = memchr(block + done, '\n', size - done);
        if (!newline && done > 0) {
            break;
        }
        const size_t end = newline ? (size_t)(newline - block) + 1 : size;
        if (!take_line(journal, position, reader, block + done, end - done)) {
            return false;
        }
        done = end;
    }
    return true;
}

static bool read_block(vfd_journal *journal, vfd_journal_position *position,
                       const vfd_journal_reader *reader)
{
    const size_t size = VFD_MIN(size_of(journal) - position->offset, LINE_LIMIT);
    char *block = vfd_alloc(journal->job, size, 1);
    if (!block) {
        return false;
    }
    bool ok = read_at(journal, position->offset, block, size);
    if (ok) {
        ok = take_block(journal, position, reader, block, size);
    } else {
        failed(journal, strerror(errno));
    }
    vfd_release(journal->job, block);
    return ok;
}

bool vfd_journal_read(vfd_journal *journal, vfd_journal_position *position,
                      const vfd_journal_reader *reader)
{
    if (size_of(journal) > reader->limit_mib * VFD_MIB) {
        return vfd_error(journal->job, VFD_FILE(journal->path),
                         "the file is larger than the limit of %s MiB\nStart a new one.",
                         vfd_count_text(journal->job, reader->limit_mib));
    }
    bool ok = true;
    while (ok && position->offset < size_of(journal)) {
        ok = read_block(journal, position, reader);
    }
    fstat(journal->descriptor, &position->status);
    read_tail(journal, position->offset, position->tail);
    return ok && vfd_json_check_memory(journal->job);
}

bool vfd_journal_add(vfd_journal *journal, const char *line)
{
    const size_t end = size_of(journal);
    char last = '\n';
    if (end > 0 && !read_at(journal, end - 1, &last, 1)) {
        return failed(journal, strerror(errno));
    }
    const char *text = vfd_format(journal->job, "%s%s\n", last == '\n' ? "" : "\n", line);
    if (!line[0] || !text[0]) {
        return false; /* memory ran out, which has been reported */
    }
    errno = ENOSPC; /* what a short write means */
    if (write(journal->descriptor, text, strlen(text)) == (ssize_t)strlen(text) &&
        fsync(journal->descriptor) == 0) {
        return true;
    }
    failed(journal, strerror(errno));
    cut(journal, end);
    return false;
}
