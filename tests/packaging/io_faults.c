/*
 * Preloaded into a tool, this gives it an I/O fault at an exact moment of writing its outputs.
 *
 *   IO_FAULT_FULL=N    the disk is full halfway through the Nth file
 *   IO_FAULT_KILL=N    SIGKILL comes halfway through the Nth file
 *   IO_FAULT_RENAME=N  SIGKILL comes before the Nth rename
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

static bool is_due(const char *variable, long count)
{
    const char *value = getenv(variable);
    return value && strtol(value, NULL, 10) == count;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
ssize_t write(int descriptor, const void *bytes, size_t size)
{
    static long count;
    if (is_due("IO_FAULT_FULL", count)) {
        errno = ENOSPC;
        return -1;
    }
    count++;
    const bool cut = is_due("IO_FAULT_FULL", count) || is_due("IO_FAULT_KILL", count);
    const ssize_t done =
        writev(descriptor, &(struct iovec){(void *)bytes, cut ? size / 2 : size}, 1);
    if (is_due("IO_FAULT_KILL", count)) {
        raise(SIGKILL);
    }
    return done;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int rename(const char *from, const char *to)
{
    static long count;
    if (is_due("IO_FAULT_RENAME", ++count)) {
        raise(SIGKILL);
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
