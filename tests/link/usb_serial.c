/*
 * Preloaded into vfdflash, this makes a pseudo-terminal behave as a USB serial adapter: it has
 * modem lines, and a FIFO that TIOCOUTQ does not count and tcflush() does not empty.
 *
 *   ADAPTER_CTS_BYTES=N    CTS falls for good after N bytes
 *   ADAPTER_IGNORES_CTS=1  the driver transmits anyway, as ch341 does
 *
 * Where the kernel's close() would wait 30 s for the FIFO, this one prints "close blocks".
 */
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

enum { FIFO_SIZE = 256 };

static int adapter = -1; /* the descriptor whose modem lines were read */
static size_t transmitted, in_fifo;

static size_t bytes_until_cts_falls(void)
{
    const char *value = getenv("ADAPTER_CTS_BYTES");
    const size_t limit = value ? strtoul(value, NULL, 10) : 0;
    return limit > transmitted ? limit - transmitted : 0;
}

static bool obeys_cts(void)
{
    struct termios mode;
    return !getenv("ADAPTER_IGNORES_CTS") && tcgetattr(adapter, &mode) == 0 &&
           mode.c_cflag & CRTSCTS;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    int *value = va_arg(arguments, int *);
    va_end(arguments);
    if (request != TIOCMGET) {
        return (int)syscall(SYS_ioctl, descriptor, request, value);
    }
    adapter = descriptor;
    *value = bytes_until_cts_falls() > 0 ? TIOCM_CTS : 0;
    return 0;
}

ssize_t write(int descriptor, const void *bytes, size_t size)
{
    if (descriptor != adapter || !obeys_cts()) {
        return syscall(SYS_write, descriptor, bytes, size);
    }
    const size_t allowed = bytes_until_cts_falls();
    if (allowed > 0) {
        const ssize_t written =
            syscall(SYS_write, descriptor, bytes, size < allowed ? size : allowed);
        transmitted += written > 0 ? (size_t)written : 0;
        return written;
    }
    if (in_fifo == FIFO_SIZE) {
        usleep(10000); /* The pseudo-terminal stays writable, so poll() does not wait. */
        errno = EAGAIN;
        return -1;
    }
    in_fifo++;
    return 1;
}

int close(int descriptor)
{
    if (descriptor == adapter) {
        if (in_fifo > 0 && obeys_cts()) {
            fputs("close blocks\n", stderr);
        }
        adapter = -1;
        in_fifo = 0;
    }
    return (int)syscall(SYS_close, descriptor);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
