/*
 * bench-measure RUNS COMMAND...: runs it that often with its output discarded, and prints a line
 * for each run: elapsed microseconds, processor microseconds, and peak memory in KiB.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static long long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000LL + time.tv_nsec / 1000;
}

static long long microseconds(struct timeval time)
{
    return time.tv_sec * 1000000LL + time.tv_usec;
}

static bool measure(char **command, const posix_spawn_file_actions_t *actions)
{
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    const long long start = now();
    if (posix_spawnp(&child, command[0], actions, NULL, command, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0) {
        fprintf(stderr, "bench-measure: error: %s failed\n", command[0]);
        return false;
    }
    printf("%lld %lld %ld\n", now() - start,
           microseconds(usage.ru_utime) + microseconds(usage.ru_stime), usage.ru_maxrss);
    return true;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("Usage: bench-measure RUNS COMMAND...\n", stderr);
        return 2;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    bool ok = true;
    for (long runs = strtol(argv[1], NULL, 10); ok && runs > 0; runs--) {
        ok = measure(argv + 2, &actions);
    }
    posix_spawn_file_actions_destroy(&actions);
    return ok ? 0 : 1;
}
