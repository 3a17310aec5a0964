/* The tables of screens and their fields, and of the commands that the runtime sends as screens. */
#include "codegen/table_writer.h"
#include "module/draw.h"

static const table_type step_type = {"assets_step", 8};
static const table_type screen_type = {"assets_screen", 6};
static const table_type field_type = {"assets_field", 12};

/* One call of the port's `write`, and the wait after it. */
typedef struct {
    size_t size;
    int64_t ms;
    bool prints;
} write_step;

typedef VFD_LIST(write_step) write_steps;

/* Only on USB must each command start a write, and even there characters may share one. */
static write_steps join_steps(const table_writer *self, const vfd_plan *plan)
{
    write_steps steps = {0};
    if (!VFD_APPEND(self->job, &steps, (write_step){0})) {
        return steps;
    }
    for (size_t i = 0; i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        write_step *last = &steps.items[steps.count - 1];
        if (step->kind == VFD_STEP_WAIT) {
            last->ms += step->ms;
            continue;
        }
        const vfd_call call = vfd_command_decode(self->module, vfd_step_bytes(plan, step));
        const bool prints = call.command && call.command->traits & VFD_PRINTS;
        const bool joins =
            last->size == 0 || (prints && last->prints) || !(self->module->links & VFD_LINK_USB);
        if (joins && last->ms == 0) {
            *last = (write_step){last->size + step->size, 0, prints};
        } else {
            (void)VFD_APPEND(self->job, &steps, (write_step){step->size, 0, prints});
        }
    }
    return steps;
}

static bool clears_display(const table_writer *self, vfd_bytes bytes)
{
    vfd_emitter clear = vfd_emitter_new(self->job, self->module, VFD_NOWHERE);
    self->module->draw_ops->clear(&clear);
    while (bytes.size > 0) {
        const uint8_t *start = bytes.data;
        const size_t size = vfd_command_take(self->module, &bytes).size;
        if (vfd_bytes_equal((vfd_bytes){start, size}, vfd_buffer_bytes(&clear.bytes))) {
            return true;
        }
    }
    return false;
}

/* The text of an earlier screen must not scroll on over a display that is cleared. */
static vfd_stream with_scroll_stopped(const table_writer *self, const vfd_stream *stream)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    if (!draw_ops->clear_keeps_scroll || !clears_display(self, stream->bytes)) {
        return *stream;
    }
    vfd_emitter out = vfd_emitter_new(self->job, self->module, VFD_NOWHERE);
    vfd_stream stopped = {0};
    draw_ops->stop_scroll(&out);
    for (size_t i = 0; i < stream->pauses.count; i++) {
        const vfd_pause pause = stream->pauses.items[i];
        (void)VFD_APPEND(self->job, &stopped.pauses,
                         (vfd_pause){out.bytes.size + pause.offset, pause.ms});
    }
    vfd_buffer_add(&out.bytes, stream->bytes.data, stream->bytes.size);
    stopped.bytes = vfd_buffer_bytes(&out.bytes);
    return stopped;
}

/* Its three tables are called bytes, steps and screen, each between `before` and `after`. */
static void add_stream(table_writer *self, table_scope scope, const char *before, const char *after,
                       const vfd_stream *stream)
{
    vfd_job *job = self->job;
    const vfd_stream sent = with_scroll_stopped(self, stream);
    vfd_plan plan;
    if (!vfd_plan_stream(job, self->module, &sent, &plan)) {
        return;
    }
    const write_steps steps = join_steps(self, &plan);
    const char *bytes_name = vfd_format(job, "%sbytes%s", before, after);
    const char *steps_name = vfd_format(job, "%ssteps%s", before, after);
    table_add_bytes(self, scope, bytes_name, vfd_buffer_bytes(&plan.out.bytes));
    vfd_c_list list = table_begin_array(self, TABLE_PRIVATE, step_type, steps_name, steps.count, 8);
    for (size_t i = 0; i < steps.count; i++) {
        vfd_c_list_add(&list, "{%zu, %u}", steps.items[i].size,
                       (uint32_t)VFD_MIN(steps.items[i].ms, UINT32_MAX));
    }
    vfd_c_list_end(&list);
    table_add_scalar(self, scope, screen_type, vfd_format(job, "%sscreen%s", before, after),
                     vfd_format(job, "{%s, %s, %zu}", bytes_name, steps_name, steps.count));
}

/* Tells the firmware's author what text the field has room for, in the words of its statement. */
static void describe_field(const table_writer *self, const vfd_text_field *field)
{
    static const char *const alignments[] = {"", " align center", " align right"};
    const vfd_size unit = self->module->unit;
    vfd_buffer text = {.job = self->job};
    vfd_buffer_printf(&text, "field %s at %d,%d width %d", field->name, field->area.x / unit.width,
                      field->area.y / unit.height, field->area.width / unit.width);
    if (field->font) {
        vfd_buffer_printf(&text, " font %s", field->font);
    } else {
        const vfd_size cell = vfd_module_text_cell(self->module, field->area.height, 1)->size;
        vfd_buffer_printf(&text, " size %dx%d", cell.width, cell.height);
    }
    vfd_buffer_add_text(&text, alignments[field->align]);
    if (field->reverse) {
        vfd_buffer_add_text(&text, " reverse");
    }
    if (field->scrolls) {
        vfd_buffer_add_text(&text, " scroll");
    }
    vfd_buffer_printf(self->declarations, "/* %s */\n",
                      vfd_c_comment(self->job, vfd_buffer_text(&text)));
}

static void add_field(table_writer *self, const char *screen, const vfd_text_field *field)
{
    vfd_job *job = self->job;
    describe_field(self, field);
    table_add_scalar(self, TABLE_PUBLIC, field_type,
                     vfd_format(job, "assets_field_%s_%s", screen, vfd_c_suffix(job, field->name)),
                     vfd_format(job, "{&%s, %d, %d, %d, %d, %d, %d, %d}",
                                table_field_font(self, field), field->area.x, field->area.y,
                                field->area.width, (int)field->align, field->step, field->reverse,
                                field->scrolls));
}

void table_add_screens(table_writer *self)
{
    for (size_t i = 0; i < self->image->screens.count; i++) {
        const vfd_screen *screen = &self->image->screens.items[i];
        const char *name = vfd_c_suffix(self->job, screen->name);
        table_add_title(self, vfd_format(self->job, "Screen %s", screen->name), NULL);
        add_stream(self, TABLE_PUBLIC, "assets_", vfd_format(self->job, "_%s", name),
                   &screen->stream);
        for (size_t j = 0; j < screen->fields.count; j++) {
            add_field(self, name, &screen->fields.items[j]);
        }
    }
}

void table_add_basic_commands(table_writer *self)
{
    const vfd_module *module = self->module;
    vfd_emitter start = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    vfd_emitter clear = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    vfd_emitter levels = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    module->draw_ops->start(&start, self->assets);
    module->draw_ops->clear(&clear);
    for (int32_t level = 0; level < module->levels; level++) {
        module->draw_ops->brightness(&levels, level);
    }
    add_stream(self, TABLE_PRIVATE, "assets_start_", "",
               &(vfd_stream){.bytes = vfd_buffer_bytes(&start.bytes)});
    add_stream(self, TABLE_PRIVATE, "assets_clear_", "",
               &(vfd_stream){.bytes = vfd_buffer_bytes(&clear.bytes)});
    table_add_bytes(self, TABLE_PRIVATE, "assets_level_bytes", vfd_buffer_bytes(&levels.bytes));
}
