#include "preview/capture.h"

#include "base/quota.h"
#include "base/value.h"
#include "module/draw.h"

enum {
    TICK_MS = 20,
    FRAME_LIMIT = 2000,
    RECORD_LIMIT_MS = 120000, /* the longest that is looked at tick by tick */
    RUN_ON_MS = 10000,
    LAST_FRAME_MS = 1000,
};

typedef struct {
    vfd_job *job;
    vfd_sim *sim;
    vfd_plan plan; /* the stream; empty when watching a macro */
    size_t step;   /* the next one */
    int64_t due;   /* when it is to be taken */
    int64_t now;
    int64_t length; /* of the stream, or of one round of the macro */
    bool loops;
} recorder;

static int64_t length_of(const vfd_plan *plan)
{
    int64_t ms = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (plan->steps.items[i].kind == VFD_STEP_WAIT) {
            ms += plan->steps.items[i].ms;
        }
    }
    return ms;
}

static bool install(recorder *self, const vfd_contents *contents)
{
    vfd_plan plan;
    if (!contents->module->plan_ops->write) {
        return true;
    }
    if (!vfd_plan_write(self->job, &(vfd_write){.contents = contents}, &plan)) {
        return false;
    }
    vfd_sim_run(self->sim, &plan);
    vfd_sim_power_cycle(self->sim);
    return true;
}

static bool prepare(recorder *self, const vfd_capture_request *request)
{
    vfd_contents contents = *request->contents;
    const vfd_module *module = contents.module;
    const vfd_stream macro = {.bytes = contents.macro};
    self->loops = !request->stream && contents.boots && contents.macro.size > 0;
    contents.boots = self->loops; /* a stream may start the macro, but finds it stopped */
    vfd_sim_hooks hooks = request->hooks;
    hooks.has_quota = true;
    self->sim = vfd_sim_new(self->job, module, hooks);
    if (!self->sim || !install(self, &contents) ||
        !vfd_plan_send(self->job, module, request->stream ? request->stream : &macro,
                       &self->plan)) {
        return false;
    }
    if (request->is_screen && request->stream && module->draw_ops->set_any_time) {
        vfd_emitter out = vfd_emitter_new(self->job, module, VFD_NOWHERE);
        module->draw_ops->set_any_time(&out);
        vfd_sim_feed(self->sim, vfd_buffer_bytes(&out.bytes));
    }
    self->length = length_of(&self->plan);
    /* A boot macro plays by itself. One that must be started is shown as if it had been. */
    if (self->loops) {
        self->plan.steps.count = 0;
    }
    return true;
}

static void run_until(recorder *self, int64_t ms)
{
    while (self->step < self->plan.steps.count && self->due <= ms) {
        const vfd_step *step = &self->plan.steps.items[self->step++];
        vfd_sim_advance(self->sim, self->due - self->now);
        self->now = self->due;
        vfd_sim_feed(self->sim, vfd_step_bytes(&self->plan, step));
        if (step->kind == VFD_STEP_WAIT) {
            self->due += step->ms;
        }
    }
    vfd_sim_advance(self->sim, ms - self->now);
    self->now = ms;
}

static bool is_over_quota(const recorder *self)
{
    return !vfd_quota_fits(self->job, VFD_QUOTA_SIMULATED, 0);
}

static bool is_dark(const vfd_view *view)
{
    return view->brightness == 0 || vfd_raster_count_lit(&view->dots) == 0;
}

/* Lengthens the last frame, or adds one if the display has changed. */
static bool add_frame(recorder *self, vfd_capture *capture, int32_t ms)
{
    const vfd_view *view = vfd_sim_view(self->sim);
    vfd_preview_frame *last = capture->count ? &capture->items[capture->count - 1] : NULL;
    if (last && last->brightness == view->brightness &&
        vfd_raster_equal(&last->dots, &view->dots)) {
        last->ms += ms;
        return true;
    }
    vfd_preview_frame frame = {.brightness = view->brightness, .ms = ms};
    if (!vfd_raster_new(self->job, view->dots.width, view->dots.height, &frame.dots)) {
        return false;
    }
    vfd_raster_paste(&frame.dots, (vfd_point){0, 0}, &view->dots);
    return VFD_APPEND(self->job, capture, frame);
}

/* Leaves in `capture` the last frame before `end` that is not dark, if there is one. */
static bool find_last_lit_frame(recorder *self, int64_t end, vfd_capture *capture)
{
    for (int64_t t = VFD_MAX(end - RECORD_LIMIT_MS, 0); t < end; t += TICK_MS) {
        run_until(self, t);
        if (!is_dark(vfd_sim_view(self->sim)) && !add_frame(self, capture, 0)) {
            return false;
        }
        if (capture->count > 1) {
            vfd_release(self->job, capture->items[0].dots.dots);
            capture->items[0] = capture->items[--capture->count];
        }
    }
    return true;
}

/*
 * Runs to the end of the script. Scrolled text enters from the right, and may then be out of sight;
 * so the time runs on until its start is at the left of its box.
 */
static bool run_to_end(recorder *self, const vfd_capture_request *request, int64_t end)
{
    run_until(self, VFD_MAX(end - 1, self->now));
    if (self->loops && vfd_sim_scroll_due(self->sim) > 0) {
        /* The next round would interrupt the scroll, so the macro is played once instead. */
        vfd_contents once = *request->contents;
        vfd_capture_request again = *request;
        once.boots = false;
        again.contents = &once;
        vfd_sim_release(self->sim);
        *self = (recorder){.job = self->job};
        if (!prepare(self, &again)) {
            return false;
        }
    }
    run_until(self, end);
    if (!self->loops && self->step == self->plan.steps.count && !vfd_sim_is_playing(self->sim)) {
        run_until(self, end + vfd_sim_scroll_due(self->sim));
    }
    return true;
}

static bool capture_still(recorder *self, const vfd_capture_request *request, vfd_capture *capture)
{
    int64_t end = request->ms;
    if (request->ms == VFD_CAPTURE_NO_TIME) {
        end = VFD_MIN(self->length, VFD_CAPTURE_LIMIT_MS);
        if (!find_last_lit_frame(self, end, capture) || !run_to_end(self, request, end)) {
            return false;
        }
    } else {
        run_until(self, end);
    }
    if (is_over_quota(self)) {
        return vfd_error(self->job, VFD_NOWHERE,
                         "a preview at %s exceeds the limit of %s\nChoose an earlier --time.",
                         vfd_duration_text(self->job, end),
                         vfd_quota_text(self->job, VFD_QUOTA_SIMULATED));
    }
    if (capture->count > 0 && is_dark(vfd_sim_view(self->sim))) {
        return true;
    }
    capture->count = 0;
    return add_frame(self, capture, 0);
}

static bool record(recorder *self, int64_t from, int64_t to, vfd_capture *capture)
{
    bool ok = true;
    for (int64_t t = from; ok && t < to; t += TICK_MS) {
        if (capture->count == FRAME_LIMIT || t >= RECORD_LIMIT_MS ||
            (t > 0 && is_over_quota(self))) {
            vfd_note(self->job, VFD_NOWHERE,
                     "the animation stops after %s\nLook at later moments with --time and a PNG.",
                     vfd_duration_text(self->job, t));
            break;
        }
        run_until(self, t);
        ok = add_frame(self, capture, (int32_t)VFD_MIN(TICK_MS, to - t));
    }
    return ok;
}

static bool capture_animation(recorder *self, int32_t ms, vfd_capture *capture)
{
    const int64_t end = VFD_MAX(ms == VFD_CAPTURE_NO_TIME ? self->length : ms, 1);
    if (!record(self, 0, end, capture)) {
        return false;
    }
    if (ms != VFD_CAPTURE_NO_TIME || self->loops || self->now + TICK_MS < end) {
        return true;
    }
    /* The stream has ended, but a scroll, a blink or the clock may go on. */
    if (!record(self, end, end + RUN_ON_MS, capture)) {
        return false;
    }
    vfd_preview_frame *last = &capture->items[capture->count - 1];
    if (last->ms >= RUN_ON_MS) {
        last->ms -= RUN_ON_MS - LAST_FRAME_MS;
    }
    return true;
}

bool vfd_capture_frames(vfd_job *job, const vfd_capture_request *request, vfd_capture *capture)
{
    recorder self = {.job = job};
    *capture = (vfd_capture){0};
    bool ok = prepare(&self, request);
    if (ok && request->moving) {
        ok = capture_animation(&self, request->ms, capture);
    } else if (ok) {
        ok = capture_still(&self, request, capture);
    }
    vfd_sim_release(self.sim);
    return ok;
}
