#include "selftest/action.h"

#include <string.h>

#include "selftest/product.h"

enum { RESTART_MS = 3000 }; /* after a reset, in which a USB device may leave and return */

const char vfd_selftest_restart_label[] = "restarting during the write";

static bool changes_flash(const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (vfd_step_from_change(plan, &plan->steps.items[i])) {
            return true;
        }
    }
    return false;
}

/* A write ends with a reset. This copies it to where the restart check has begun, with a wait. */
static bool insert_restart(vfd_job *job, vfd_plan *plan)
{
    const vfd_plan whole = *plan;
    vfd_step reset = whole.steps.items[whole.steps.count - 1];
    reset.label = vfd_selftest_restart_label;
    const vfd_step wait = {VFD_STEP_WAIT, reset.label, .ms = RESTART_MS};
    bool inserted = false;
    memset(&plan->steps, 0, sizeof plan->steps);
    for (size_t i = 0; i < whole.steps.count; i++) {
        const vfd_step *step = &whole.steps.items[i];
        if (!inserted && step->exclusive) {
            inserted = VFD_APPEND(job, &plan->steps, reset) && VFD_APPEND(job, &plan->steps, wait);
        }
        if (!VFD_APPEND(job, &plan->steps, *step)) {
            return false;
        }
    }
    return true;
}

static bool plan_write(vfd_selftest *test, vfd_selftest_action *action)
{
    const uint32_t flags = action->step->flags;
    vfd_write write = {action->contents, .read_back = flags & VFD_SELFTEST_READS_BACK,
                       .restart_check = vfd_port_kind(test->port) != VFD_LINK_I2C};
    if (flags & VFD_SELFTEST_SINCE) {
        write.since = test->written;
    }
    if (!vfd_plan_write(test->job, &write, &action->write)) {
        return false;
    }
    if (flags & VFD_SELFTEST_RESTARTS) {
        return insert_restart(test->job, &action->write);
    }
    if (changes_flash(&action->write)) {
        vfd_pause pause = {0, RESTART_MS};
        vfd_plan_add_stream(&action->write, &(vfd_stream){.pauses = {&pause, 1, 1}});
    }
    return true;
}

static bool plan_script(vfd_selftest *test, vfd_selftest_action *action)
{
    const vfd_selftest_step *step = action->step;
    vfd_stream stream;
    if (!vfd_selftest_assemble(test->job, action->contents,
                               vfd_format(test->job, "stream\n%s\n", step->script), VFD_RUN_HOST,
                               &stream)) {
        return false;
    }
    /* The unit may be in any state, such as in the middle of a product's boot macro. */
    stream.is_self_contained = true;
    if (!vfd_plan_send(test->job, test->link.module, &stream, &action->show)) {
        return false;
    }
    for (size_t i = 0; i < action->show.steps.count; i++) {
        vfd_step *wait = &action->show.steps.items[i];
        if (wait->kind == VFD_STEP_WAIT && step->flags & VFD_SELFTEST_NO_WAITS) {
            wait->ms = 0;
        }
    }
    return true;
}

bool vfd_selftest_prepare(vfd_selftest *test, const vfd_selftest_step *step,
                          vfd_selftest_action *action)
{
    *action = (vfd_selftest_action){step, .contents = test->written};
    if (step->flags & VFD_SELFTEST_WRITES || !test->written) {
        vfd_contents *contents = vfd_alloc(test->job, 1, sizeof *contents);
        if (!contents || !vfd_selftest_product(test->job, test->link.module, step, contents)) {
            return false;
        }
        action->contents = contents;
    }
    if (step->flags & VFD_SELFTEST_WRITES && !plan_write(test, action)) {
        return false;
    }
    if (step->script && !plan_script(test, action)) {
        return false;
    }
    action->changes_flash = changes_flash(&action->write) || changes_flash(&action->show);
    return true;
}

bool vfd_selftest_expected(vfd_selftest *test, const vfd_selftest_action *action,
                           vfd_sim_hooks hooks, vfd_raster *dots)
{
    const vfd_module *module = test->link.module;
    vfd_sim *sim = vfd_sim_new(test->job, module, hooks);
    if (!sim ||
        !vfd_raster_new(test->job, module->resolution.width, module->resolution.height, dots)) {
        return false;
    }
    if (action->step->flags & (VFD_SELFTEST_WRITES | VFD_SELFTEST_USES_PRODUCT)) {
        vfd_plan write;
        if (!vfd_plan_write(test->job, &(vfd_write){.contents = action->contents}, &write)) {
            return false;
        }
        vfd_sim_run(sim, &write);
    }
    vfd_sim_run(sim, &action->show);
    vfd_sim_advance(sim, action->step->preview_ms);
    vfd_raster_paste(dots, (vfd_point){0, 0}, &vfd_sim_view(sim)->dots);
    vfd_sim_release(sim);
    return true;
}
