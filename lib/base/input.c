#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 64 * VFD_KIB };

static bool unreadable(vfd_job *job, vfd_location from, const char *path, int cause)
{
    const char *hint = "Check the file and the disk that it is on.";
    if (cause == ENOENT || cause == ENOTDIR) {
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

/* Opened without blocking, so that a named pipe with no writer is empty instead of a hang. */
static int open_path(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor >= 0) {
        fcntl(descriptor, F_SETFL, 0);
    }
    return descriptor;
}

FILE *vfd_input_open(vfd_job *job, vfd_location from, const char *path, size_t limit)
{
    const bool piped = strcmp(path, "-") == 0;
    const int descriptor = piped ? dup(STDIN_FILENO) : open_path(path);
    struct stat status;
    FILE *stream = NULL;
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        unreadable(job, from, path, errno);
    } else if (S_ISDIR(status.st_mode)) {
        unreadable(job, from, path, EISDIR);
    } else if (S_ISREG(status.st_mode) && (uintmax_t)status.st_size > limit) {
        too_long(job, from, path, limit);
    } else {
        stream = fdopen(descriptor, "rb");
        if (!stream) {
            unreadable(job, from, path, errno);
        }
    }
    if (!stream && descriptor >= 0) {
        close(descriptor);
    }
    if (stream && !piped) {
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

const char *vfd_path_beside(vfd_job *job, const char *file, const char *path)
{
    const char *slash = file ? strrchr(file, '/') : NULL;
    if (slash && path[0] != '/') {
        return vfd_format(job, "%.*s/%s", (int)(slash - file), file, path);
    }
    if (strcmp(path, "-") == 0) {
        return "./-"; /* a file of that name, not standard input */
    }
    return vfd_format(job, "%s", path);
}

const char *vfd_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *vfd_path_stem(vfd_job *job, const char *path)
{
    const char *name = vfd_path_name(path);
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot != name ? (size_t)(dot - name) : strlen(name);
    return vfd_format(job, "%.*s", (int)length, name);
}

bool vfd_path_has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path, '.');
    for (const char *next = extensions; dot && *next; next += strspn(next, " ")) {
        const size_t length = strcspn(next, " ");
        if (strlen(dot) == length && strncasecmp(dot, next, length) == 0) {
            return true;
        }
        next += length;
    }
    return false;
}

bool vfd_path_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
