#include "vfdflash/selftest_guide.h"

#include "base/clock.h"
#include "base/output.h"
#include "common/preview.h"
#include "selftest/perform.h"
#include "selftest/report.h"

static const char bold[] = "1", green[] = "1;32", red[] = "1;31", yellow[] = "1;33";

static void print_in_style(const char *style, const char *text)
{
    if (preview_wants_colour()) {
        printf("\033[%sm%s\033[0m", style, text);
    } else {
        printf("%s", text);
    }
}

static const char *wrapped(selftest_guide *self, const char *label, const char *text)
{
    vfd_buffer out = {.job = self->test->job};
    vfd_selftest_add_wrapped(&out, label, text);
    return vfd_buffer_text(&out);
}

static void print_wrapped(selftest_guide *self, const char *label, const char *text)
{
    printf("%s", wrapped(self, label, text));
}

static const char *heading(selftest_guide *self, size_t index)
{
    const vfd_selftest *test = self->test;
    return vfd_format(test->job, "Step %zu of %zu: %s", index + 1, test->results.count,
                      test->results.items[index].step->name);
}

/* The part from the top left corner to the last lit dot. The whole display rarely fits a terminal.
 */
static vfd_size lit_extent(const vfd_module *module, const vfd_raster *dots)
{
    const vfd_size step = {VFD_BYTE_DOTS * module->unit.width, 2 * VFD_BYTE_DOTS};
    vfd_size extent = {0, 0};
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0; x < dots->width; x++) {
            if (vfd_raster_get(dots, x, y)) {
                extent.width = VFD_MAX(extent.width, (x / step.width + 1) * step.width);
                extent.height = VFD_MAX(extent.height, (y / step.height + 1) * step.height);
            }
        }
    }
    return (vfd_size){VFD_MIN(extent.width, dots->width), VFD_MIN(extent.height, dots->height)};
}

static bool show_expected_dots(selftest_guide *self, const vfd_selftest_action *action)
{
    vfd_job *job = self->test->job;
    const vfd_module *module = self->tool->module;
    const vfd_sim_hooks hooks = {.draw_substitute = vfd_substitute_fonts_draw,
                                 .context = self->fonts};
    vfd_raster display;
    if (!vfd_selftest_expected(self->test, action, hooks, &display)) {
        return false;
    }
    const vfd_size size = lit_extent(module, &display);
    if (size.width == 0) {
        return true;
    }
    vfd_preview_frame part = {.brightness = VFD_FULL_BRIGHTNESS};
    if (!vfd_raster_new(job, size.width, size.height, &part.dots)) {
        return false;
    }
    vfd_raster_paste(&part.dots, (vfd_point){0, 0}, &display);
    if (size.width < display.width || size.height < display.height) {
        printf("  The top left part of the display; the rest is dark:\n");
    }
    fflush(stdout);
    return preview_add(self->tool, "-", module, &part, 1) && vfd_output_commit(job);
}

static bool show_expected(selftest_guide *self, const vfd_selftest_action *action)
{
    const vfd_selftest_step *step = action->step;
    if (!step->look_for) {
        return true;
    }
    if (!(step->flags & VFD_SELFTEST_NO_PREVIEW) && !show_expected_dots(self, action)) {
        return false;
    }
    print_wrapped(self, "  Look for: ", step->look_for);
    return true;
}

static void show_progress(void *context, const vfd_progress *progress)
{
    selftest_guide *self = context;
    if (self->progress.live) {
        progress_display_show(&self->progress, 0, self->test->port, progress);
    }
}

static bool perform(selftest_guide *self, const vfd_selftest_action *action,
                    vfd_selftest_result *result)
{
    fflush(stdout);
    self->test->on_progress = (vfd_progress_callback){show_progress, self};
    progress_display_start(&self->progress, self->tool);
    const bool ok = vfd_selftest_perform(self->test, action, result);
    progress_display_end(&self->progress);
    return ok;
}

static answer run_stopwatch(selftest_guide *self, vfd_selftest_result *result, int64_t start)
{
    const answer given =
        question_await_enter(&self->user, "Press Enter as soon as that appears, or", "fq");
    if (given == ANSWER_YES) {
        vfd_selftest_add_detail(self->test, result, "timed by the user: %s",
                                vfd_selftest_seconds(self->test->job, vfd_clock_ms() - start));
    }
    return given;
}

static void print_measurements(selftest_guide *self, const vfd_selftest_result *result)
{
    for (size_t i = 0; i < result->details.count; i++) {
        print_wrapped(self, "  - ", result->details.items[i]);
    }
    if (result->slowest_part) {
        printf("  - longest erase: %s, for %s\n",
               vfd_selftest_seconds(self->test->job, result->slowest_erase_ms),
               result->slowest_part);
    }
}

/* Gives the user's answer, or ANSWER_YES if the module's replies suffice. */
static answer try_step(selftest_guide *self, const vfd_selftest_action *action,
                       vfd_selftest_result *result)
{
    const vfd_selftest_step *step = action->step;
    if (step->flags & VFD_SELFTEST_POWER_CYCLE) {
        const answer given = question_await_enter(
            &self->user, "Switch the module off and on. Then press Enter, or", "sq");
        if (given != ANSWER_YES) {
            return given;
        }
    }
    const int64_t start = vfd_clock_ms();
    if (!perform(self, action, result)) {
        self->module_missing = !self->test->reached_module;
        if (*self->user.cancel || self->module_missing) {
            return ANSWER_QUIT;
        }
        if (!result->has_started) {
            return question_ask(&self->user, "The step could not start.", "rsq");
        }
        return question_ask(&self->user, "The transfer failed. What about this step?", "rfsq");
    }
    if (step->flags & VFD_SELFTEST_STOPWATCH) {
        const answer given = run_stopwatch(self, result, start);
        if (given != ANSWER_YES) {
            return given;
        }
    }
    print_measurements(self, result);
    if (!step->look_for) {
        return ANSWER_YES;
    }
    return question_ask(&self->user, "Does the display show that?", "ynrsq");
}

static void record_verdict(selftest_guide *self, vfd_selftest_result *result, answer given)
{
    if (given == ANSWER_NO) {
        const char *remark = question_ask_text(&self->user, "What does it show? (optional):");
        if (remark && *remark) {
            vfd_selftest_add_detail(self->test, result, "seen: %.500s", remark);
        }
    }
    if (given == ANSWER_SKIP) {
        vfd_selftest_add_detail(self->test, result, "skipped by the user");
    }
    const char *style = green;
    if (given == ANSWER_YES) {
        result->verdict = VFD_SELFTEST_HELD;
    } else if (given == ANSWER_NO || given == ANSWER_FAIL) {
        result->verdict = VFD_SELFTEST_FAILED;
        style = red;
    } else {
        return;
    }
    if (result->step->flags & VFD_SELFTEST_QUESTION) {
        style = bold;
    }
    printf("  Result: ");
    print_in_style(style, vfd_selftest_verdict_text(result));
    printf("\n");
    if (result->verdict == VFD_SELFTEST_FAILED) {
        print_wrapped(self, "  ", result->step->otherwise);
    }
}

/* Why the step cannot be run after those before it, or NULL. */
static const char *missing_precondition(const selftest_guide *self,
                                        const vfd_selftest_result *result)
{
    const uint32_t flags = result->step->flags;
    if (flags & VFD_SELFTEST_READS_BACK && !self->may_read_back) {
        return "it needs --read-back, and wiring for reading";
    }
    if (flags & VFD_SELFTEST_USES_PRODUCT && !self->test->written) {
        return "it needs the test data in flash";
    }
    if (flags & VFD_SELFTEST_CONTINUES && result[-1].verdict != VFD_SELFTEST_HELD) {
        return "it needs the step before it";
    }
    return NULL;
}

/* A refusal holds for the rest of the test. */
static bool ask_consent(selftest_guide *self, const char *warning, const char *question)
{
    if (self->refusal) {
        return false;
    }
    printf("\n");
    print_in_style(yellow, wrapped(self, "Warning: ", warning));
    const answer given = question_ask(&self->user, question, "ynq");
    if (given != ANSWER_YES) {
        self->refusal = given;
    }
    return given == ANSWER_YES;
}

/* Why the user does not allow the step, or NULL. Each question is asked once. */
static const char *missing_consent(selftest_guide *self, const vfd_selftest_action *action)
{
    static const char erasing[] =
        "The next steps erase all that is stored in the module's flash. It cannot be read, so "
        "there is no backup. If you say no, those steps are skipped.";
    const char *risk = action->step->flash_risk;
    if (self->allow_from) {
        return NULL;
    }
    if (action->changes_flash && !self->may_erase) {
        self->may_erase = ask_consent(self, erasing, "Overwrite the flash?");
        if (!self->may_erase) {
            return "it would overwrite the flash";
        }
    }
    if (risk && risk != self->accepted_risk) {
        if (!ask_consent(self, risk, "Accept that risk?")) {
            return "its risk was not accepted";
        }
        self->accepted_risk = risk;
    }
    return NULL;
}

static void skip(selftest_guide *self, size_t index, const char *reason)
{
    vfd_selftest_add_detail(self->test, &self->test->results.items[index], "%s", reason);
    if (!self->skipped_last) {
        printf("\n");
    }
    printf("%s is skipped: %s.\n", heading(self, index), reason);
    self->skipped_last = true;
}

static void introduce(selftest_guide *self, size_t index)
{
    const vfd_selftest_step *step = self->test->results.items[index].step;
    printf("\n");
    print_in_style(bold, heading(self, index));
    printf("\n");
    if (step->flags & VFD_SELFTEST_QUESTION) {
        print_wrapped(self, "  Is this true? ", step->assumption);
    } else {
        print_wrapped(self, "  Assumption: ", step->assumption);
    }
    self->skipped_last = false;
}

bool selftest_guide_step(selftest_guide *self, size_t index)
{
    vfd_selftest_result *result = &self->test->results.items[index];
    const char *reason = missing_precondition(self, result);
    if (reason) {
        skip(self, index, reason);
        return true;
    }
    vfd_selftest_action action;
    if (!vfd_selftest_prepare(self->test, result->step, &action)) {
        return false;
    }
    reason = missing_consent(self, &action);
    if (reason) {
        skip(self, index, reason);
        return self->refusal != ANSWER_QUIT;
    }
    introduce(self, index);
    if (!show_expected(self, &action)) {
        return false;
    }
    answer given = ANSWER_REPEAT;
    while (given == ANSWER_REPEAT) {
        given = try_step(self, &action, result);
    }
    record_verdict(self, result, given);
    return given != ANSWER_QUIT && !*self->user.cancel;
}
