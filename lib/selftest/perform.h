/* Sends a step of a self-test to the unit, and times its erases and replies. */
#ifndef VFD_SELFTEST_PERFORM_H
#define VFD_SELFTEST_PERFORM_H

#include "selftest/action.h"

/*
 * Replaces the details of `result` with what it measures. If the transfer fails, the error goes
 * there too, and is not counted as an error of the job.
 */
bool vfd_selftest_perform(vfd_selftest *test, const vfd_selftest_action *action,
                          vfd_selftest_result *result);

#endif
