/*
 * Checks assembled bytes by running them on the simulator, which knows the module's state. So one
 * set of rules covers every statement, `raw` too, and each finding is traced back to its line.
 */
#include "script/check.h"

#include "base/quota.h"
#include "sim/sim.h"

/* A macro that a script has started is followed for this many rounds of each wait. */
enum { ROUND_LIMIT = 2 };

typedef struct {
    script_assembler *self;
    vfd_sim *sim;
    const script_statement *statement; /* the one whose bytes are running, or NULL */
    bool again;                        /* in a boot macro's second round */
    int64_t waited_ms;
    VFD_LIST(vfd_text_cursor) cursors; /* of each character in a boot macro's first round */
    size_t printed;                    /* characters in its second */
} checker;

static bool boots(const script_body *body)
{
    return body->is_macro && body->run == VFD_RUN_BOOT;
}

/* The author is responsible for streams and raw bytes, and a macro's timing is approximate. */
static bool only_warns(const checker *run)
{
    return run->self->script->is_stream || run->again || run->statement->kind == SCRIPT_RAW ||
           vfd_sim_is_playing(run->sim);
}

static void on_finding(void *context, vfd_finding finding, const char *text, const char *hint)
{
    checker *run = context;
    if (!run->statement) {
        return;
    }
    const bool is_serious = finding == VFD_FINDING_FORBIDDEN || finding == VFD_FINDING_LOST;
    const vfd_severity severity = is_serious && !only_warns(run) ? VFD_ERROR : VFD_WARNING;
    if (script_should_report(run->self, run->statement, severity)) {
        vfd_report(run->self->job, severity, run->statement->location, "%s%s\n%s",
                   run->again ? "when the macro starts again, " : "", text, hint);
    }
}

static void refuse(checker *run, const char *text, const char *hint)
{
    const vfd_severity severity = run->self->script->is_stream ? VFD_WARNING : VFD_ERROR;
    if (run->statement && script_should_report(run->self, run->statement, severity)) {
        vfd_report(run->self->job, severity, run->statement->location, "%s\n%s", text, hint);
    }
}

static void pass_time(checker *run, int32_t ms)
{
    enum { SLICE_MS = 100 };
    const uint64_t last_round = vfd_sim_rounds(run->sim) + ROUND_LIMIT;
    run->waited_ms += ms;
    for (; ms > 0 && vfd_sim_is_playing(run->sim); ms -= SLICE_MS) {
        if (vfd_sim_rounds(run->sim) >= last_round) {
            return;
        }
        vfd_sim_advance(run->sim, VFD_MIN(ms, SLICE_MS));
    }
    vfd_sim_advance(run->sim, VFD_MAX(ms, 0));
}

/* A boot macro starts each later round with the settings that the one before has left. */
static void compare_rounds(checker *run)
{
    const vfd_text_cursor now = vfd_sim_text_cursor(run->sim);
    if (!run->again) {
        (void)VFD_APPEND(run->self->job, &run->cursors, now);
        return;
    }
    if (run->printed == run->cursors.count) {
        return;
    }
    const vfd_text_cursor first = run->cursors.items[run->printed++];
    const char *difference = NULL;
    const char *hint = NULL;
    if (now.box != first.box) {
        difference = "this text goes into a text box";
        hint = "End the macro with `text-box select none`.";
    } else if (now.style != first.style) {
        difference = "this text has another style";
        hint = now.box ? "End the macro with `text-box select none`."
                       : "End the macro with `text-style normal`.";
    } else if (now.height != first.height) {
        difference = "this text has another size";
        hint = "Put `text-size` before it.";
    } else if (now.at.x != first.at.x || now.at.y != first.at.y) {
        difference = "this text is in another place";
        hint = "Put `cursor at` before it.";
    }
    if (difference) {
        on_finding(run, VFD_FINDING_DOUBTFUL, difference, hint);
        run->printed = run->cursors.count; /* what differs after this may only follow from it */
    }
}

/* Gives the size of the call at the front of `rest`. */
static size_t run_call(checker *run, vfd_bytes rest)
{
    const vfd_call call = vfd_command_decode(run->self->module, rest);
    const uint32_t traits = call.command ? call.command->traits : 0;
    if (run->self->body.is_macro && traits & VFD_NOT_IN_MACRO) {
        refuse(
            run,
            vfd_format(run->self->job, "\"%s\" is not allowed inside a macro", call.command->title),
            "Take it out, or start the script with `stream` if it is not a macro's body.");
    } else if (call.status == VFD_CALL_CUT_SHORT) {
        refuse(run, "the bytes end in the middle of this command",
               "Add the rest; the module would take whatever comes next in its place.");
    } else if (call.status == VFD_CALL_UNKNOWN && run->self->module->in_pairs) {
        refuse(
            run, vfd_format(run->self->job, "the byte %02Xh starts no pair", rest.data[0]),
            "Put F8 before an instruction and FA before data; a lone byte displaces all the rest.");
    } else if (call.status == VFD_CALL_VALID && traits & VFD_WAITS) {
        pass_time(run, call.values[0]);
    } else {
        if (traits & VFD_PRINTS && boots(&run->self->body)) {
            compare_rounds(run);
        }
        vfd_sim_feed(run->sim, (vfd_bytes){rest.data, call.size});
        if (traits & VFD_CHANGES_FROM && !run->self->script->is_stream) {
            on_finding(run, VFD_FINDING_DOUBTFUL,
                       "this changes the module's flash each time the script runs",
                       "Take it out, or start the script with `stream` if that is meant.");
        }
        if (call.command && call.status == VFD_CALL_VALID) {
            pass_time(run, call.command->busy_ms);
        }
    }
    if (call.status == VFD_CALL_CUT_SHORT) {
        return rest.size;
    }
    return call.size;
}

static bool may_simulate(vfd_job *job)
{
    return vfd_quota_fits(job, VFD_QUOTA_SIMULATED, 0) && !vfd_job_gives_up(job);
}

static void run_body(checker *run)
{
    const script_body *body = &run->self->body;
    const vfd_stream *stream = &body->stream;
    size_t mark = 0;
    size_t pause = 0;
    run->statement = NULL;
    for (size_t done = 0; done < stream->bytes.size && may_simulate(run->self->job);) {
        for (; mark < body->marks.count && body->marks.items[mark].offset <= done; mark++) {
            run->statement =
                &run->self->script->statements.items[body->marks.items[mark].statement];
        }
        for (; pause < stream->pauses.count && stream->pauses.items[pause].offset <= done;
             pause++) {
            pass_time(run, stream->pauses.items[pause].ms);
        }
        done += run_call(run, (vfd_bytes){stream->bytes.data + done, stream->bytes.size - done});
    }
}

/*
 * The next script takes the module to be as after a reset. After a boot macro, the host
 * sees to that.
 */
static void check_ending(const checker *run, vfd_location location)
{
    vfd_job *job = run->self->job;
    const script_body *body = &run->self->body;
    if (body->shown_page != 0) {
        vfd_warning(job, location,
                    "the script ends with page 2 on the display, but the next will draw on page 1\n"
                    "Draw the last picture on page 1 as well, and `flip` once more.");
    }
    if (boots(body) || run->self->script->is_stream || vfd_sim_is_playing(run->sim) ||
        !may_simulate(job)) {
        return;
    }
    const vfd_dirty_state left = vfd_sim_dirty_state(run->sim);
    if (left.what) {
        vfd_warning(job, location,
                    "the script ends with %s\n"
                    "End it with `%s`; or start it with `stream`, if that is meant.",
                    left.what, left.statement);
    }
}

/* A screen may start the product's macro, which then takes no command but the one that stops it. */
static void store_macro(const checker *run)
{
    const script_assembler *self = run->self;
    if (self->body.is_macro || self->script->is_stream || !self->contents ||
        self->contents->macro.size == 0) {
        return;
    }
    vfd_emitter out = vfd_emitter_new(self->job, self->module, VFD_NOWHERE);
    self->module->draw_ops->define_macro(&out, self->contents->macro, self->contents->boots);
    vfd_sim_feed(run->sim, vfd_buffer_bytes(&out.bytes));
    vfd_buffer_release(&out.bytes);
}

/* A screen may show the clock that its firmware has set. */
static void set_clock(const checker *run)
{
    const script_assembler *self = run->self;
    if (!self->is_screen || !self->module->draw_ops->set_any_time) {
        return;
    }
    vfd_emitter out = vfd_emitter_new(self->job, self->module, VFD_NOWHERE);
    self->module->draw_ops->set_any_time(&out);
    vfd_sim_feed(run->sim, vfd_buffer_bytes(&out.bytes));
    vfd_buffer_release(&out.bytes);
}

void script_check(script_assembler *self, vfd_location location)
{
    vfd_job *job = self->job;
    const script_body *body = &self->body;
    const size_t errors = job->errors;
    checker run = {.self = self};
    const vfd_sim_hooks hooks = {.report = on_finding, .context = &run, .has_quota = true};
    if (may_simulate(job)) {
        run.sim = vfd_sim_new(job, self->module, hooks);
    }
    if (!run.sim) {
        return;
    }
    store_macro(&run);
    set_clock(&run);
    run_body(&run);
    if (boots(body) && body->stream.bytes.size > 0) {
        if (run.waited_ms == 0 && may_simulate(job)) {
            vfd_warning(job, location,
                        "the boot macro never waits, so it redraws without pause and may flicker\n"
                        "End it with a `wait`: it starts again each time it ends.");
        }
        run.again = true;
        if (job->errors == errors) {
            run_body(&run);
        }
    }
    if (!vfd_quota_fits(job, VFD_QUOTA_SIMULATED, 0)) {
        vfd_warning(job, run.statement ? run.statement->location : location,
                    "nothing is checked from here on: this exceeds the limit of %s\nRepeat less.",
                    vfd_quota_text(job, VFD_QUOTA_SIMULATED));
    }
    check_ending(&run, location);
    vfd_sim_release(run.sim);
}
