#include "picture/formats/subprocess.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CLOCK_FACTOR = 10 };

void *vfd_shared_memory_new(size_t size)
{
    /* All of it will be read, and one call is quicker than a fault for each page. */
    void *memory =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void vfd_shared_memory_free(void *memory, size_t size)
{
    if (memory) {
        munmap(memory, size);
    }
}

static void set_deadlines(uint32_t seconds)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPROF, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
    alarm(seconds * CLOCK_FACTOR);
}

vfd_subprocess_result vfd_subprocess_run(void (*work)(void *context), void *context,
                                         uint32_t seconds)
{
    bool *done = vfd_shared_memory_new(sizeof *done);
    if (!done) {
        return VFD_SUBPROCESS_FAILED;
    }
    const pid_t child = fork();
    if (child == 0) {
        set_deadlines(seconds);
        work(context);
        *done = true;
        raise(SIGKILL); /* so that none of the parent's exit handlers and buffers run twice */
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    vfd_subprocess_result result = VFD_SUBPROCESS_FAILED;
    if (*done) {
        result = VFD_SUBPROCESS_DONE;
    } else if (WIFSIGNALED(status) &&
               (WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM)) {
        result = VFD_SUBPROCESS_TIMEOUT;
    }
    vfd_shared_memory_free(done, sizeof *done);
    return result;
}
