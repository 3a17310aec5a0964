#include <string.h>

#include "base/input.h"
#include "base/quota.h"
#include "sim/model.h"

static const sim_model *const models[] = {&sim_gp1212a02a, &sim_gp1202b02c, &sim_gp1219a01a,
                                          &sim_m202sd16la, &sim_gp1232a02a};

typedef struct {
    const vfd_sim_hooks *hooks;
    vfd_finding finding;
} forwarder;

static void forward(void *context, const vfd_message *message)
{
    const forwarder *to = context;
    to->hooks->report(to->hooks->context, to->finding, message->text, message->hint);
}

bool sim_report(vfd_sim *sim, vfd_finding finding, const char *format, ...)
{
    if (sim->hooks.report) {
        forwarder to = {&sim->hooks, finding};
        vfd_job formatter = {.on_message = forward, .context = &to};
        va_list arguments;
        va_start(arguments, format);
        vfd_vreport(&formatter, VFD_NOTE, VFD_NOWHERE, format, arguments);
        va_end(arguments);
    }
    return false;
}

static void report_range(vfd_sim *sim, const vfd_call *call)
{
    vfd_job scratch = {0};
    const vfd_field *field = &call->command->fields[call->bad_field];
    sim_report(sim, VFD_FINDING_FORBIDDEN, "\"%s\" is ignored, because its %s is %s\nIt takes %s.",
               call->command->title, field->name,
               vfd_field_text(&scratch, field, call->values[call->bad_field]),
               vfd_field_range_text(&scratch, field));
    vfd_job_end(&scratch);
}

void sim_dispatch(vfd_sim *sim, const vfd_call *call, const uint8_t *bytes)
{
    if (sim->hooks.has_quota &&
        !vfd_quota_fits(sim->job, VFD_QUOTA_SIMULATED, 1 + call->size / VFD_KIB)) {
        sim->playing = false;
    } else if (call->status == VFD_CALL_VALID) {
        sim->model->execute(sim, call);
    } else if (call->status == VFD_CALL_OUT_OF_RANGE) {
        report_range(sim, call);
    } else {
        /* A host sends 00h as padding to a module that waits for the rest of a payload. */
        sim_report(sim, bytes[0] ? VFD_FINDING_FORBIDDEN : VFD_FINDING_DOUBTFUL,
                   "the byte %02Xh does not start a command of the %s, and is ignored\n"
                   "Check the bytes against the datasheet.",
                   bytes[0], sim->module->title);
    }
    sim->heard++;
}

void sim_reply(vfd_sim *sim, const void *bytes, size_t size)
{
    if (size <= sizeof sim->reply - sim->reply_size) {
        memcpy(sim->reply + sim->reply_size, bytes, size);
        sim->reply_size += size;
    }
}

void sim_program_sector(vfd_sim *sim, int32_t sector, vfd_bytes payload)
{
    if (!sim_program(sim->flash.sectors[sector - 1], payload)) {
        sim_report(sim, VFD_FINDING_FORBIDDEN,
                   "sector %d was not erased, so it now mixes old and new bits\n"
                   "Erase it before defining it.",
                   sector);
    }
}

int32_t sim_code_of(const vfd_call *call)
{
    const bool wide = vfd_command_field_count(call->command) == 2;
    return wide ? call->values[0] << 8 | call->values[1] : call->values[0];
}

bool sim_blinked(const vfd_sim *sim, int32_t ms)
{
    return sim->now / ms % 2 == 1;
}

vfd_sim *vfd_sim_new(vfd_job *job, const vfd_module *module, vfd_sim_hooks hooks)
{
    size_t index = 0;
    while (models[index]->module != module) {
        index++;
    }
    vfd_sim *sim = vfd_alloc(job, 1, sizeof *sim);
    if (!sim) {
        return NULL;
    }
    sim->job = job;
    sim->module = module;
    sim->model = models[index];
    sim->hooks = hooks;
    sim->substitute_context = hooks.context;
    sim->state = vfd_alloc(job, 1, sim->model->state_size);
    if (!sim->state || !vfd_raster_new(job, module->resolution.width, module->resolution.height,
                                       &sim->view.dots)) {
        return NULL;
    }
    sim_erase(&sim->flash, sizeof sim->flash);
    vfd_sim_power_cycle(sim);
    return sim;
}

void vfd_sim_set_substitutes(vfd_sim *sim, bool (*draw)(void *, uint32_t, vfd_raster *),
                             void *context)
{
    sim->hooks.draw_substitute = draw;
    sim->substitute_context = context;
}

void vfd_sim_release(vfd_sim *sim)
{
    if (sim) {
        vfd_release(sim->job, sim->view.dots.dots);
        vfd_release(sim->job, sim->state);
        vfd_release(sim->job, sim);
    }
}

static void take_pending(vfd_sim *sim)
{
    size_t done = 0;
    while (done < sim->pending_size) {
        const vfd_bytes rest = {sim->pending + done, sim->pending_size - done};
        const vfd_call call = vfd_command_decode(sim->module, rest);
        if (call.status == VFD_CALL_CUT_SHORT) {
            break;
        }
        sim_dispatch(sim, &call, rest.data);
        vfd_sim_advance(sim, 0);
        done += call.size;
    }
    sim->pending_size -= done;
    if (done > 0) {
        memmove(sim->pending, sim->pending + done, sim->pending_size);
    }
}

void vfd_sim_feed(vfd_sim *sim, vfd_bytes bytes)
{
    while (bytes.size > 0) {
        const size_t size = VFD_MIN(bytes.size, sizeof sim->pending - sim->pending_size);
        memcpy(sim->pending + sim->pending_size, bytes.data, size);
        sim->pending_size += size;
        bytes = (vfd_bytes){bytes.data + size, bytes.size - size};
        take_pending(sim);
    }
}

size_t vfd_sim_read(vfd_sim *sim, uint8_t *reply, size_t size)
{
    size = VFD_MIN(size, sim->reply_size);
    memcpy(reply, sim->reply, size);
    sim->reply_size -= size;
    memmove(sim->reply, sim->reply + size, sim->reply_size);
    return size;
}

bool vfd_sim_is_mid_command(const vfd_sim *sim)
{
    return sim->pending_size > 0;
}

void vfd_sim_advance(vfd_sim *sim, int64_t ms)
{
    const int64_t until = sim->now + ms;
    if (sim->model->play) {
        sim->model->play(sim, until);
    }
    sim->now = until;
}

bool vfd_sim_is_playing(const vfd_sim *sim)
{
    return sim->playing;
}

uint64_t vfd_sim_rounds(const vfd_sim *sim)
{
    return sim->rounds;
}

void vfd_sim_execute_during_macro(vfd_sim *sim)
{
    sim->executes_during_macro = true;
}

void vfd_sim_power_cycle(vfd_sim *sim)
{
    if (sim->pending_size > 0 && sim->model->cut_off) {
        const vfd_call call =
            vfd_command_decode(sim->module, (vfd_bytes){sim->pending, sim->pending_size});
        if (call.command) {
            sim->model->cut_off(sim, &call);
        }
    }
    sim->pending_size = 0;
    sim->reply_size = 0;
    sim->now = 0;
    sim->heard = 0;
    sim->playing = false;
    sim->rounds = 0;
    memset(sim->state, 0, sim->model->state_size);
    sim->model->power_on(sim);
    vfd_sim_advance(sim, 0);
}

void vfd_sim_run(vfd_sim *sim, const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        vfd_sim_feed(sim, vfd_step_bytes(plan, step));
        if (step->kind == VFD_STEP_WAIT) {
            vfd_sim_advance(sim, step->ms);
        } else if (step->kind != VFD_STEP_SEND) {
            sim->reply_size = 0;
        }
    }
}

const vfd_view *vfd_sim_view(vfd_sim *sim)
{
    vfd_raster *dots = &sim->view.dots;
    memset(dots->dots, 0, (size_t)dots->width * (size_t)dots->height);
    sim->model->render(sim, &sim->view);
    return &sim->view;
}

vfd_text_cursor vfd_sim_text_cursor(const vfd_sim *sim)
{
    if (!sim->model->text_cursor) {
        return (vfd_text_cursor){0};
    }
    return sim->model->text_cursor(sim);
}

vfd_dirty_state vfd_sim_dirty_state(const vfd_sim *sim)
{
    if (!sim->model->dirty_state) {
        return (vfd_dirty_state){0};
    }
    return sim->model->dirty_state(sim);
}

int64_t vfd_sim_scroll_due(vfd_sim *sim)
{
    if (!sim->model->scroll_due) {
        return 0;
    }
    return sim->model->scroll_due(sim);
}

vfd_bytes vfd_sim_sector(const vfd_sim *sim, int32_t sector)
{
    return (vfd_bytes){sim->flash.sectors[sector - 1], VFD_SECTOR_SIZE};
}

bool vfd_sim_holds(const vfd_sim *sim, const vfd_contents *contents)
{
    return contents->module == sim->module && sim_flash_holds(&sim->flash, contents);
}
