#include "module/plan.h"

#include "module/draw.h"

/* The datasheets' times are "approx", so a wait for a busy module is a tenth longer. */
enum { BUSY_MARGIN = 10 };

int32_t vfd_plan_busy_ms(const vfd_command *command)
{
    return command->busy_ms + command->busy_ms / BUSY_MARGIN;
}

static void add_step(vfd_plan *plan, vfd_step step)
{
    step.label = plan->label;
    step.exclusive = plan->exclusive;
    step.only_for_restart_check = plan->only_for_restart_check;
    step.offset = plan->planned;
    plan->planned += step.size;
    (void)VFD_APPEND(plan->out.job, &plan->steps, step);
}

static vfd_bytes unplanned(const vfd_plan *plan)
{
    const vfd_bytes all = vfd_buffer_bytes(&plan->out.bytes);
    return (vfd_bytes){all.data + plan->planned, all.size - plan->planned};
}

static bool has_trait(const vfd_call *call, vfd_trait trait)
{
    return call->status == VFD_CALL_VALID && call->command->traits & trait;
}

/* Bytes that start no command may be the rest of the one before, so they stay in its USB report. */
static size_t count_unknown(const vfd_module *module, vfd_bytes bytes)
{
    size_t count = 0;
    while (bytes.size > 0 && vfd_command_take(module, &bytes).status == VFD_CALL_UNKNOWN) {
        count++;
    }
    return count;
}

/* Makes a step of each command that was emitted since the last step. */
static void flush(vfd_plan *plan)
{
    for (vfd_bytes rest = unplanned(plan); rest.size > 0; rest = unplanned(plan)) {
        const vfd_call call = vfd_command_take(plan->out.module, &rest);
        const int32_t ms = call.status == VFD_CALL_VALID ? vfd_plan_busy_ms(call.command) : 0;
        if (ms == 0) {
            add_step(plan, (vfd_step){.kind = VFD_STEP_SEND,
                                      .size = call.size + count_unknown(plan->out.module, rest)});
        } else {
            add_step(plan, (vfd_step){.kind = VFD_STEP_SEND, .size = call.size});
            add_step(plan, (vfd_step){.kind = VFD_STEP_WAIT, .ms = ms});
        }
    }
}

void vfd_plan_label(vfd_plan *plan, const char *label)
{
    flush(plan);
    plan->label = label;
}

static void add_wait(vfd_plan *plan, int32_t ms)
{
    flush(plan);
    if (ms > 0) {
        add_step(plan, (vfd_step){.kind = VFD_STEP_WAIT, .ms = ms});
    }
}

static void add_query(vfd_plan *plan, int32_t id, vfd_step step)
{
    flush(plan);
    vfd_emit(&plan->out, id, NULL);
    step.size = unplanned(plan).size;
    add_step(plan, step);
}

void vfd_plan_ask(vfd_plan *plan, int32_t id, const vfd_query *query, int32_t ms)
{
    add_query(plan, id, (vfd_step){.kind = VFD_STEP_ASK, .query = query, .ms = ms});
}

void vfd_plan_quiet(vfd_plan *plan, int32_t ms)
{
    if (plan->steps.count > 0) {
        plan->steps.items[plan->steps.count - 1].quiet_ms = ms;
    }
}

void vfd_plan_read(vfd_plan *plan, int32_t id, uint8_t expected, uint8_t mask)
{
    add_query(plan, id, (vfd_step){.kind = VFD_STEP_READ, .expected = expected, .mask = mask});
}

void vfd_plan_add_stream(vfd_plan *plan, const vfd_stream *stream)
{
    size_t pause = 0;
    for (size_t done = 0;;) {
        for (; pause < stream->pauses.count && stream->pauses.items[pause].offset <= done;
             pause++) {
            add_wait(plan, stream->pauses.items[pause].ms);
        }
        if (done == stream->bytes.size) {
            return;
        }
        vfd_bytes rest = {stream->bytes.data + done, stream->bytes.size - done};
        const vfd_call call = vfd_command_take(plan->out.module, &rest);
        if (has_trait(&call, VFD_WAITS)) {
            add_wait(plan, call.values[0]);
        } else {
            vfd_buffer_add(&plan->out.bytes, stream->bytes.data + done, call.size);
        }
        done += call.size;
    }
}

/* Returns the job's errors so far, for finish(). */
static size_t begin(vfd_job *job, const vfd_module *module, bool has_handshake, vfd_plan *plan)
{
    *plan = (vfd_plan){.out = vfd_emitter_new(job, module, VFD_NOWHERE), .label = "handshake"};
    if (has_handshake && module->plan_ops->handshake) {
        module->plan_ops->handshake(plan);
    }
    vfd_plan_label(plan, "sending");
    return job->errors;
}

static bool finish(vfd_plan *plan, size_t errors_before)
{
    flush(plan);
    return plan->out.job->errors == errors_before;
}

bool vfd_plan_write(vfd_job *job, const vfd_write *write, vfd_plan *plan)
{
    const vfd_module *module = write->contents->module;
    if (!module->plan_ops->write) {
        return vfd_error(
            job, VFD_NOWHERE,
            "the %s has no flash to write\nCompile the header from `vfdflash build "
            "--header` into the host's program, or show a script with `vfdflash send`.",
            module->title);
    }
    if (write->read_back && !module->plan_ops->can_read_back) {
        return vfd_error(job, VFD_NOWHERE,
                         "the %s cannot be read back\nLook at its display with `vfdflash check`.",
                         module->title);
    }
    if (write->since && write->since->module != module) {
        return vfd_error(job, VFD_NOWHERE,
                         "the old image is for the %s, the new one for the %s\n"
                         "Write the whole image, without --since.",
                         write->since->module->title, module->title);
    }
    const size_t errors = begin(job, module, true, plan);
    module->plan_ops->write(plan, write);
    const bool ok = finish(plan, errors);
    /* Nobody waits for the closing reset: the next handshake outlasts it. */
    if (ok && plan->steps.items[plan->steps.count - 1].kind == VFD_STEP_WAIT) {
        plan->steps.count--;
    }
    return ok;
}

bool vfd_plan_send(vfd_job *job, const vfd_module *module, const vfd_stream *stream, vfd_plan *plan)
{
    const size_t errors = begin(job, module, true, plan);
    module->plan_ops->send(plan, stream);
    return finish(plan, errors);
}

bool vfd_plan_probe(vfd_job *job, const vfd_module *module, vfd_plan *plan)
{
    if (!module->plan_ops->handshake) {
        return vfd_error(job, VFD_NOWHERE,
                         "the %s cannot say what it is\n"
                         "Show a script on it with `vfdflash send`, and look at the display.",
                         module->title);
    }
    return finish(plan, begin(job, module, true, plan));
}

bool vfd_plan_boot_check(vfd_job *job, const vfd_contents *contents, vfd_plan *plan)
{
    const vfd_plan_ops *ops = contents->module->plan_ops;
    const size_t errors = begin(job, contents->module, true, plan);
    if (ops->start_macro && contents->boots && contents->macro.size > 0) {
        vfd_plan_label(plan, "starting the macro");
        ops->start_macro(plan);
    }
    return finish(plan, errors);
}

bool vfd_plan_detects_restart(const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (plan->steps.items[i].exclusive) {
            return true;
        }
    }
    return false;
}

bool vfd_plan_stream(vfd_job *job, const vfd_module *module, const vfd_stream *stream,
                     vfd_plan *plan)
{
    const size_t errors = begin(job, module, false, plan);
    vfd_plan_add_stream(plan, stream);
    return finish(plan, errors);
}

size_t vfd_plan_handshake_length(const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (plan->steps.items[i].kind == VFD_STEP_ASK) {
            return i + 1;
        }
    }
    return 0;
}

vfd_bytes vfd_step_bytes(const vfd_plan *plan, const vfd_step *step)
{
    return (vfd_bytes){vfd_buffer_bytes(&plan->out.bytes).data + step->offset, step->size};
}

static vfd_bytes glyph_definitions(vfd_job *job, const vfd_contents *contents)
{
    vfd_emitter out = vfd_emitter_new(job, contents->module, VFD_NOWHERE);
    if (contents->module->draw_ops->define_glyphs) {
        contents->module->draw_ops->define_glyphs(&out, &contents->assets);
    }
    return vfd_buffer_bytes(&out.bytes);
}

bool vfd_contents_glyphs_differ(vfd_job *job, const vfd_contents *a, const vfd_contents *b)
{
    return !vfd_bytes_equal(glyph_definitions(job, a), glyph_definitions(job, b));
}

bool vfd_contents_macro_differs(const vfd_contents *a, const vfd_contents *b)
{
    return !vfd_bytes_equal(a->macro, b->macro) || a->boots != b->boots;
}
