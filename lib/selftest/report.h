/* The report of a self-test, as plain text for people. */
#ifndef VFD_SELFTEST_REPORT_H
#define VFD_SELFTEST_REPORT_H

#include "selftest/selftest.h"

typedef struct {
    size_t held, failed, answered, not_run; /* `answered` counts the open questions */
} vfd_selftest_totals;

vfd_selftest_totals vfd_selftest_count(const vfd_selftest *test);

/* "held" or "FAILED"; "yes" or "no" for an open question; or "not run". */
const char *vfd_selftest_verdict_text(const vfd_selftest_result *result);

/* "9 assumptions held, 1 failed; 2 questions answered; 1 step not run" */
const char *vfd_selftest_summary(const vfd_selftest *test);

/* Adds `label`, and then `text` in lines of up to 80 columns that are indented to match. */
void vfd_selftest_add_wrapped(vfd_buffer *out, const char *label, const char *text);

void vfd_selftest_report(const vfd_selftest *test, const char *date, vfd_buffer *out);

#endif
