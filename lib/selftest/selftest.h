/* One run of a module's self-test on one unit: its steps, and what they have found so far. */
#ifndef VFD_SELFTEST_SELFTEST_H
#define VFD_SELFTEST_SELFTEST_H

#include "flash/transfer.h"
#include "module/selftest.h"

typedef enum {
    VFD_SELFTEST_NOT_RUN,
    VFD_SELFTEST_HELD,
    VFD_SELFTEST_FAILED,
} vfd_selftest_verdict;

typedef struct {
    const vfd_selftest_step *step;
    vfd_selftest_verdict verdict;
    bool has_started;    /* the module was reached, so a failure says something about the step */
    vfd_strings details; /* times, errors and the user's remarks */
    const char *slowest_part; /* of those that the step erased and timed, or NULL */
    int64_t slowest_erase_ms;
} vfd_selftest_result;

/* The times that erasing one part of the flash has taken. */
typedef struct {
    const char *part; /* "sector 1" */
    size_t count;
    int64_t shortest_ms, longest_ms;
} vfd_erase_time;

/* Start one with its first four members, and the others zero. */
typedef struct {
    vfd_job *job;
    const char *port;
    vfd_link_settings link;
    vfd_progress_callback on_progress;
    const vfd_contents *written; /* the product on the unit; NULL if it is not known */
    bool reached_module;         /* some step has completed its handshake */
    bool changed_flash;
    VFD_LIST(vfd_answer) facts; /* about the link and the module, for the report */
    VFD_LIST(vfd_erase_time) erase_times;
    VFD_LIST(vfd_selftest_result) results;
} vfd_selftest;

/* Whether the step can be run on this port's kind of link. */
bool vfd_selftest_applies(const vfd_selftest_step *step, const char *port);

/* Adds a result for each step that is named, or that a named one needs. No names mean all steps. */
bool vfd_selftest_choose_steps(vfd_selftest *test, const vfd_strings *names);

void vfd_selftest_add_detail(vfd_selftest *test, vfd_selftest_result *result, const char *format,
                             ...) VFD_PRINTF(3);

/* Only the first fact about a subject is kept. */
void vfd_selftest_add_fact(vfd_selftest *test, const char *subject, const char *text);

void vfd_selftest_add_erase_time(vfd_selftest *test, const char *part, int64_t ms);

/* "1.25 s" */
const char *vfd_selftest_seconds(vfd_job *job, int64_t ms);

#endif
