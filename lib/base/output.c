#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/input.h"
#include "base/message.h"

enum { NAME_TRIES = 1000, LINK_LIMIT = 40 };

/* The open descriptor that the path names, or -1. Its file is the shell's, and is not replaced. */
static int descriptor_of(const vfd_output *output)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(output->path, "-") == 0 || strcmp(output->path, "/dev/stdout") == 0) {
        return STDOUT_FILENO;
    }
    if (strcmp(output->path, "/dev/stderr") == 0) {
        return STDERR_FILENO;
    }
    for (size_t i = 0; i < VFD_COUNT(directories); i++) {
        const size_t length = strlen(directories[i]);
        if (strncmp(output->path, directories[i], length) == 0 && output->path[length]) {
            char *end = NULL;
            const unsigned long number = strtoul(output->path + length, &end, 10);
            return *end || number > INT_MAX ? -1 : (int)number;
        }
    }
    return -1;
}

static bool unwritable(vfd_job *job, const char *path, int cause)
{
    const char *hint = "Choose another path.";
    if (cause == ENOENT) {
        hint = "Create its directory first.";
    } else if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) {
        hint = "Free some space and run this again.";
    }
    return vfd_error(job, VFD_NOWHERE, "cannot write '%s': %s\n%s", path, strerror(cause), hint);
}

/* Writes and closes; `descriptor` may be the -1 of a failed open(). */
static bool write_whole(vfd_job *job, const vfd_output *output, int descriptor)
{
    int cause = descriptor < 0 ? errno : 0;
    for (size_t done = 0; !cause && done < output->bytes.size;) {
        const ssize_t size =
            write(descriptor, output->bytes.data + done, output->bytes.size - done);
        if (size >= 0) {
            done += (size_t)size;
        } else if (errno != EINTR) {
            cause = errno;
        }
    }
    if (descriptor >= 0 && close(descriptor) != 0 && !cause) {
        cause = errno;
    }
    if (cause) {
        return unwritable(job, output->path, cause);
    }
    return true;
}

/* A name for the file that does not depend on how `path` spells it, even if it is not there yet. */
static const char *resolve(vfd_job *job, const char *path)
{
    char found[PATH_MAX];
    for (int32_t links = 0; links < LINK_LIMIT; links++) {
        const ssize_t length = readlink(path, found, sizeof found - 1);
        if (length < 0) {
            break;
        }
        found[length] = '\0';
        path = vfd_path_beside(job, path, found);
    }
    if (!realpath(vfd_path_beside(job, path, "."), found)) {
        return path;
    }
    return vfd_format(job, "%s/%s", found, vfd_path_name(path));
}

static bool choose_target(vfd_job *job, vfd_output *output)
{
    struct stat status;
    const bool is_open = descriptor_of(output) >= 0;
    const bool exists = !is_open && stat(output->path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode)) {
        return unwritable(job, output->path, EISDIR);
    }
    if (is_open || (exists && !S_ISREG(status.st_mode))) {
        return true;
    }
    for (size_t i = 0; exists && i < job->inputs.count; i++) {
        if (vfd_path_same_file(output->path, job->inputs.items[i])) {
            return vfd_error(job, VFD_NOWHERE,
                             "'%s' is an input and would be overwritten\n"
                             "Give the output another name.",
                             output->path);
        }
    }
    output->target = resolve(job, output->path);
    return true;
}

static bool check_unique(vfd_job *job, const vfd_output *output)
{
    for (const vfd_output *other = job->outputs.items; other < output; other++) {
        if ((descriptor_of(output) >= 0 && descriptor_of(output) == descriptor_of(other)) ||
            (output->target && other->target && strcmp(output->target, other->target) == 0)) {
            return vfd_error(job, VFD_NOWHERE, "two outputs go to '%s'\nGive each its own name.",
                             output->path);
        }
    }
    return true;
}

static bool write_temporary(vfd_job *job, vfd_output *output, size_t index)
{
    for (int32_t attempt = 0; attempt < NAME_TRIES; attempt++) {
        const char *name = vfd_format(job, ".vfd-%d-%zu-%d.tmp", (int)gettid(), index, attempt);
        const char *temporary_path = vfd_path_beside(job, output->target, name);
        const int descriptor = open(temporary_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno == EEXIST) {
            continue;
        }
        struct stat old;
        if (descriptor >= 0) {
            output->temporary_path = temporary_path;
            if (stat(output->target, &old) == 0) {
                fchmod(descriptor, old.st_mode & 0777);
            }
        }
        return write_whole(job, output, descriptor);
    }
    return unwritable(job, output->path, EEXIST);
}

static bool write_in_place(vfd_job *job, const vfd_output *output)
{
    const int given = descriptor_of(output);
    if (given >= 0) {
        return write_whole(job, output, dup(given));
    }
    return write_whole(job, output, open(output->path, O_WRONLY | O_CLOEXEC | O_NOCTTY));
}

bool vfd_output_is_file(const vfd_output *output)
{
    return descriptor_of(output) < 0;
}

void vfd_output_add(vfd_job *job, const char *path, vfd_bytes bytes)
{
    (void)VFD_APPEND(job, &job->outputs, (vfd_output){.path = path, .bytes = bytes});
}

bool vfd_output_make_directory(vfd_job *job, const char *path)
{
    for (size_t end = 1; end <= strlen(path); end++) {
        if (path[end] != '/' && path[end] != '\0') {
            continue;
        }
        if (mkdir(vfd_format(job, "%.*s", (int)end, path), 0777) != 0 && errno != EEXIST) {
            return unwritable(job, path, errno);
        }
    }
    return true;
}

bool vfd_output_commit(vfd_job *job)
{
    vfd_output *const outputs = job->outputs.items;
    const size_t count = job->outputs.count;
    bool ok = job->errors == 0;
    for (size_t i = 0; ok && i < count; i++) {
        ok = choose_target(job, &outputs[i]) && check_unique(job, &outputs[i]);
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (outputs[i].target) {
            ok = write_temporary(job, &outputs[i], i);
        }
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (!outputs[i].target) {
            ok = write_in_place(job, &outputs[i]);
        }
    }
    /* The first output is renamed last: a build that finds it new finds the others new too. */
    for (size_t i = count; i-- > 0;) {
        const vfd_output *output = &outputs[i];
        if (ok && output->temporary_path && rename(output->temporary_path, output->target) != 0) {
            ok = unwritable(job, output->path, errno);
        }
        if (!ok && output->temporary_path) {
            unlink(output->temporary_path);
        }
    }
    job->outputs.count = 0;
    return ok;
}

bool vfd_output_replace(vfd_job *job, const char *path, vfd_bytes bytes, const vfd_strings *inputs)
{
    vfd_job scratch = vfd_job_child(job);
    if (inputs) {
        scratch.inputs = *inputs;
    }
    vfd_output_add(&scratch, path, bytes);
    const bool ok = vfd_output_commit(&scratch);
    vfd_job_end(&scratch);
    return ok;
}
