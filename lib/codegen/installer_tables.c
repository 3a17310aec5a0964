/* The tables from which assets_install() follows the plan of `vfdflash write`. */
#include <string.h>
#include <zlib.h>

#include "codegen/table_writer.h"
#include "module/draw.h"

/* The flags of runtime/tables.h. */
enum { STEP_QUERY = 1, STEP_EXCLUSIVE = 2, STEP_NEEDS_REPLIES = 4 };

static const table_type step_type = {"impl_install_step", 11};

/* The size comes first, so that bytes cannot move from one part to the next unnoticed. */
static uint32_t add_to_crc(uint32_t crc, vfd_bytes bytes)
{
    const uint8_t size[] = {(uint8_t)bytes.size, (uint8_t)(bytes.size >> 8),
                            (uint8_t)(bytes.size >> 16)};
    crc = (uint32_t)crc32_z(crc, size, sizeof size);
    if (bytes.size == 0) {
        return crc;
    }
    return (uint32_t)crc32_z(crc, bytes.data, bytes.size);
}

uint32_t table_contents_id(const table_writer *self)
{
    const vfd_contents *contents = &self->image->contents;
    if (self->module->sectors == 0) {
        return 0;
    }
    vfd_emitter rest = vfd_emitter_new(self->job, self->module, VFD_NOWHERE);
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    if (draw_ops->define_glyphs) {
        draw_ops->define_glyphs(&rest, self->assets);
    }
    if (draw_ops->define_macro && contents->macro.size > 0) {
        draw_ops->define_macro(&rest, contents->macro, contents->boots);
    }
    uint32_t crc = 0;
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        crc = add_to_crc(crc, contents->sectors[i]);
    }
    return add_to_crc(crc, vfd_buffer_bytes(&rest.bytes));
}

static bool check_installable(const table_writer *self)
{
    if (self->module->sectors == 0) {
        return vfd_error(self->job, VFD_NOWHERE,
                         "the %s has no flash to install into\n"
                         "Leave out --installer: the firmware already holds all of the assets.",
                         self->module->title);
    }
    if (self->image->placeholders.count > 0) {
        return vfd_error(self->job, VFD_NOWHERE,
                         "an installer would erase each unit's own '%s', which is in the macro\n"
                         "Leave out --installer. Or keep that value in the microcontroller, and "
                         "show it in a screen's field.",
                         self->image->placeholders.items[0].name);
    }
    return true;
}

/* The runtime reads replies of one fixed form. With any other plan, it does not read at all. */
static const char *reply_form(const vfd_plan *plan)
{
    const char *form = NULL;
    for (size_t i = 0; i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        if (step->kind != VFD_STEP_ASK) {
            continue;
        }
        const char *pattern = step->query->pattern;
        if (strchr(pattern, '|') || step->query->required || (form && strcmp(form, pattern) != 0)) {
            return "";
        }
        form = pattern;
    }
    return form ? form : "";
}

/* NULL for a step that sends nothing. */
static const vfd_command *command_of(const vfd_plan *plan, const vfd_step *step)
{
    if (step->size == 0) {
        return NULL;
    }
    return vfd_command_decode(plan->out.module, vfd_step_bytes(plan, step)).command;
}

static void add_step(vfd_c_list *list, const vfd_plan *plan, size_t index)
{
    const vfd_step *step = &plan->steps.items[index];
    int32_t ms = step->ms;
    int32_t unconfirmed_ms = step->ms;
    uint32_t flags = 0;
    if (step->kind == VFD_STEP_ASK) {
        /* Without a reply, only the timeout says how long a change of flash may take. */
        const vfd_command *before = index > 0 ? command_of(plan, step - 1) : NULL;
        if (!before || !(before->traits & VFD_CHANGES_FROM)) {
            unconfirmed_ms = 0;
        }
        flags |= STEP_QUERY;
    }
    if (step->exclusive) {
        flags |= STEP_EXCLUSIVE;
    }
    if (step->only_for_restart_check) {
        flags |= STEP_NEEDS_REPLIES;
    }
    /* A plan does not wait for its closing reset, but firmware goes on to draw. */
    const vfd_command *command = command_of(plan, step);
    if (index + 1 == plan->steps.count && command && command->busy_ms > 0) {
        ms = unconfirmed_ms = vfd_plan_busy_ms(command);
    }
    vfd_c_list_add(list, "{%zu, %d, %d, %d, %u}", step->size, ms, unconfirmed_ms, step->quiet_ms,
                   flags);
}

void table_add_installer(table_writer *self)
{
    const vfd_write write = {.contents = &self->image->contents, .restart_check = true};
    vfd_plan plan;
    if (!check_installable(self) || !vfd_plan_write(self->job, &write, &plan)) {
        return;
    }
    const char *form = reply_form(&plan);
    table_define(self, "\n/* The plan of assets_install(). */\n");
    table_add_bytes(self, TABLE_PRIVATE, "assets_install_bytes", vfd_buffer_bytes(&plan.out.bytes));
    table_add_bytes(self, TABLE_PRIVATE, "assets_install_reply",
                    (vfd_bytes){(const uint8_t *)form, strlen(form) + 1});
    vfd_c_list list = table_begin_array(self, TABLE_PRIVATE, step_type, "assets_install_steps",
                                        plan.steps.count, 4);
    for (size_t i = 0; i < plan.steps.count; i++) {
        add_step(&list, &plan, i);
    }
    vfd_c_list_end(&list);
}
