#include "selftest/selftest.h"

#include <stdio.h>
#include <string.h>

enum { DETAIL_LIMIT = 512 };

bool vfd_selftest_applies(const vfd_selftest_step *step, const char *port)
{
    const vfd_link_kind kind = vfd_port_kind(port);
    return step->links == 0 || kind == 0 || step->links & kind;
}

static bool is_named(const vfd_strings *names, const vfd_selftest_step *step)
{
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], step->name) == 0) {
            return true;
        }
    }
    return names->count == 0;
}

bool vfd_selftest_choose_steps(vfd_selftest *test, const vfd_strings *names)
{
    const vfd_selftest_step *steps = test->link.module->selftest;
    bool needs_product = false;
    for (const vfd_selftest_step *step = steps; step->name; step++) {
        needs_product |= is_named(names, step) && step->flags & VFD_SELFTEST_USES_PRODUCT;
    }
    for (const vfd_selftest_step *step = steps; step->name; step++) {
        const vfd_selftest_step *next = step + 1;
        bool chosen = is_named(names, step) ||
                      (next->flags & VFD_SELFTEST_CONTINUES && is_named(names, next));
        if (needs_product && step->flags & VFD_SELFTEST_WRITES) {
            needs_product = false;
            chosen = true;
        }
        if (chosen && vfd_selftest_applies(step, test->port) &&
            !VFD_APPEND(test->job, &test->results, (vfd_selftest_result){.step = step})) {
            return false;
        }
    }
    return true;
}

void vfd_selftest_add_detail(vfd_selftest *test, vfd_selftest_result *result, const char *format,
                             ...)
{
    char text[DETAIL_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)VFD_APPEND(test->job, &result->details, vfd_format(test->job, "%s", text));
}

void vfd_selftest_add_fact(vfd_selftest *test, const char *subject, const char *text)
{
    for (size_t i = 0; i < test->facts.count; i++) {
        if (strcmp(test->facts.items[i].subject, subject) == 0) {
            return;
        }
    }
    (void)VFD_APPEND(test->job, &test->facts, (vfd_answer){subject, text});
}

void vfd_selftest_add_erase_time(vfd_selftest *test, const char *part, int64_t ms)
{
    for (size_t i = 0; i < test->erase_times.count; i++) {
        vfd_erase_time *time = &test->erase_times.items[i];
        if (strcmp(time->part, part) == 0) {
            time->count++;
            time->shortest_ms = VFD_MIN(time->shortest_ms, ms);
            time->longest_ms = VFD_MAX(time->longest_ms, ms);
            return;
        }
    }
    (void)VFD_APPEND(test->job, &test->erase_times, (vfd_erase_time){part, 1, ms, ms});
}

const char *vfd_selftest_seconds(vfd_job *job, int64_t ms)
{
    return vfd_format(job, "%d.%02d s", (int)(ms / 1000), (int)(ms % 1000 / 10));
}
