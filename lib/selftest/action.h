/* Turns a step of a self-test into plans, and simulates them to find how the display should look.
 */
#ifndef VFD_SELFTEST_ACTION_H
#define VFD_SELFTEST_ACTION_H

#include "selftest/selftest.h"
#include "sim/sim.h"

/* A step that is ready to be sent. */
typedef struct {
    const vfd_selftest_step *step;
    const vfd_contents *contents;
    vfd_plan write; /* has no steps unless the step writes */
    vfd_plan show;
    bool changes_flash;
} vfd_selftest_action;

/* The label of the plan's steps that restart the module, under VFD_SELFTEST_RESTARTS. */
extern const char vfd_selftest_restart_label[];

/* Sends nothing. A step that uses the product needs `test->written`. */
bool vfd_selftest_prepare(vfd_selftest *test, const vfd_selftest_step *step,
                          vfd_selftest_action *action);

/* What a simulated module shows after the action. */
bool vfd_selftest_expected(vfd_selftest *test, const vfd_selftest_action *action,
                           vfd_sim_hooks hooks, vfd_raster *dots);

#endif
