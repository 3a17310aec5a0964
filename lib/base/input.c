#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 64 * VFD_KIB, WRITER_TIMEOUT_S = 5 };

static bool unreadable(vfd_job *job, vfd_location from, const char *path, int cause)
{
    const char *hint = "Check the file and the disk that it is on.";
    if (cause == ENOENT && strchr(path, '\\')) {
        hint = "Write paths with a slash (/), not a backslash.";
    } else if (cause == ENOENT || cause == ENOTDIR) {
        hint = "Check the name.";
        if (from.line) {
            hint = "Check the name; a path is relative to the file that contains it.";
        }
    } else if (cause == EISDIR) {
        hint = "Name a file in that directory.";
    } else if (cause == EACCES) {
        hint = "Give your user permission to read it.";
    }
    return vfd_error(job, from, "cannot read '%s': %s\n%s", path, strerror(cause), hint);
}

static bool too_long(vfd_job *job, vfd_location from, const char *path, size_t limit)
{
    const char *unit = "KiB";
    size_t amount = limit / VFD_KIB;
    if (limit >= VFD_MIB) {
        unit = "MiB";
        amount = limit / VFD_MIB;
    }
    return vfd_error(job, from,
                     "'%s' is larger than %zu %s, the limit for this kind of file\n"
                     "Check that it is the right file, or make it smaller.",
                     path, amount, unit);
}

static void remember(vfd_job *job, const char *path)
{
    const size_t count = job->inputs.count;
    if (count == 0 || strcmp(job->inputs.items[count - 1], path) != 0) {
        (void)VFD_APPEND(job, &job->inputs, vfd_format(job, "%s", path));
    }
}

/* Whether a program opens the named pipe for writing in time. Until then it reads as empty. */
static bool wait_for_writer(FILE *stream)
{
    struct pollfd request = {fileno(stream), POLLIN, 0};
    if (poll(&request, 1, WRITER_TIMEOUT_S * 1000) > 0) {
        return true;
    }
    /* With a writer that has not written yet, this fails with EAGAIN instead of an end of file. */
    ungetc(getc(stream), stream);
    const bool has_writer = !feof(stream);
    clearerr(stream);
    return has_writer;
}

/* Checks the kind and size of an open file. */
static bool check_file(vfd_job *job, vfd_location from, const char *path, size_t limit,
                       FILE *stream)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0) {
        return unreadable(job, from, path, errno);
    }
    if (S_ISDIR(status.st_mode)) {
        return unreadable(job, from, path, EISDIR);
    }
    if (S_ISREG(status.st_mode) && (uintmax_t)status.st_size > limit) {
        return too_long(job, from, path, limit);
    }
    if (S_ISFIFO(status.st_mode) && strcmp(path, "-") != 0 && !wait_for_writer(stream)) {
        return vfd_error(job, from,
                         "no program opened the named pipe '%s' for writing within %d s\n"
                         "Start its writer first, or use a regular file.",
                         path, WRITER_TIMEOUT_S);
    }
    return true;
}

FILE *vfd_input_open(vfd_job *job, vfd_location from, const char *path, size_t limit)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer with no timeout. */
    const int descriptor =
        is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0) {
        unreadable(job, from, path, errno);
        return NULL;
    }
    FILE *stream = fdopen(descriptor, "rb");
    if (!stream) {
        unreadable(job, from, path, errno);
        close(descriptor);
        return NULL;
    }
    if (!check_file(job, from, path, limit, stream)) {
        fclose(stream);
        return NULL;
    }
    if (!is_stdin) {
        fcntl(descriptor, F_SETFL, 0);
        remember(job, path);
    }
    return stream;
}

bool vfd_input_read(vfd_job *job, vfd_location from, const char *path, size_t limit,
                    vfd_bytes *bytes)
{
    FILE *stream = vfd_input_open(job, from, path, limit);
    if (!stream) {
        return false;
    }
    vfd_buffer contents = {.job = job};
    bool ok = true;
    while (ok && !feof(stream)) {
        uint8_t chunk[CHUNK];
        const size_t size = fread(chunk, 1, sizeof chunk, stream);
        const size_t total = contents.size + size;
        if (ferror(stream)) {
            ok = unreadable(job, from, path, errno);
        } else if (total > limit) {
            ok = too_long(job, from, path, limit);
        } else {
            vfd_buffer_add(&contents, chunk, size);
            ok = contents.size == total;
        }
    }
    fclose(stream);
    *bytes = (vfd_bytes){(const uint8_t *)vfd_buffer_text(&contents), contents.size};
    return ok;
}
