#include "script/assemble_pictures.h"

#include "script/position.h"

static const vfd_picture *place_picture(script_assembler *self, const script_statement *statement,
                                        vfd_point *at)
{
    const vfd_picture *picture = script_picture(self, statement);
    if (!picture) {
        return NULL;
    }
    const vfd_size size = {picture->bitmap.width, picture->bitmap.height};
    const vfd_align align = (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT);
    if (!script_place(self, statement, "the picture", size, align, at)) {
        return NULL;
    }
    return picture;
}

void script_assemble_show(script_assembler *self, const script_statement *statement)
{
    vfd_point at;
    const vfd_picture *picture = place_picture(self, statement, &at);
    if (picture) {
        vfd_draw(&self->body.out, at, &picture->bitmap);
    }
}

/* Each wait is rounded, and what that leaves over goes into the next, so there is no drift. */
static void wait_for_frame(script_assembler *self, int32_t ms)
{
    const vfd_field *field = script_wait_field(self);
    const int32_t step = field ? field->step : 1;
    const int32_t due = self->body.lag_ms + ms;
    const int32_t rounded = (due + step / 2) / step * step;
    self->body.lag_ms = due - rounded;
    if (rounded > 0) {
        script_wait(self, rounded);
    }
}

void script_assemble_play(script_assembler *self, const script_statement *statement)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    const size_t errors = self->job->errors;
    vfd_point at;
    const vfd_picture *picture = place_picture(self, statement, &at);
    if (!picture) {
        return;
    }
    const size_t count = picture->frames.count;
    if (count == 0) {
        vfd_error(self->job, script_subject_location(statement),
                  "'%s' is a still picture\nUse `show`, or give it `frames` in the manifest.",
                  picture->name);
    }
    const size_t total = count * (size_t)script_value(statement, SCRIPT_TIMES, 1);
    for (size_t i = 0; i < total && self->job->errors == errors && !script_is_overlong(self); i++) {
        const vfd_frame *frame = &picture->frames.items[i % count];
        if (frame->change.width > 0) {
            draw_ops->draw(&self->body.out, (vfd_point){at.x + frame->at.x, at.y + frame->at.y},
                           &frame->change);
        }
        wait_for_frame(self, script_value(statement, SCRIPT_EVERY, frame->ms));
    }
    if (draw_ops->end_drawing) {
        draw_ops->end_drawing(&self->body.out);
    }
}

static void erase_area(script_assembler *self, vfd_point at, vfd_size size)
{
    vfd_draw(&self->body.out, at,
             &(vfd_bitmap){size.width, size.height, .ys = vfd_ys_of(size.height)});
}

void script_assemble_erase(script_assembler *self, const script_statement *statement)
{
    const script_argument *given = &statement->clauses[SCRIPT_SIZE];
    const vfd_size size = {given->value * self->module->unit.width,
                           given->second * self->module->unit.height};
    vfd_point at;
    if (size.height % VFD_BYTE_DOTS != 0) {
        vfd_error(self->job, script_clause_location(statement, SCRIPT_SIZE),
                  "the height is %d, but must be a multiple of 8\nUse %d.", size.height,
                  vfd_ys_of(size.height) * VFD_BYTE_DOTS);
    } else if (script_place(self, statement, "the area", size, VFD_ALIGN_LEFT, &at)) {
        erase_area(self, at, size);
    }
}

/* The module's own command clears both pages. */
void script_assemble_clear(script_assembler *self, const script_statement *statement)
{
    (void)statement;
    if (self->body.paged) {
        erase_area(self, script_page_origin(self, self->body.drawn_page), self->module->resolution);
    } else {
        self->module->draw_ops->clear(&self->body.out);
    }
}

void script_assemble_page(script_assembler *self, const script_statement *statement)
{
    script_body *body = &self->body;
    if (!self->module->draw_ops->view) {
        vfd_error(self->job, statement->location,
                  "the %s has no second page\nDraw directly on the display.", self->module->title);
        return;
    }
    body->paged = true;
    if (statement->kind == SCRIPT_PAGE) {
        body->drawn_page = statement->values[0] - 1;
        return;
    }
    body->shown_page = body->drawn_page;
    body->drawn_page = 1 - body->drawn_page;
    self->module->draw_ops->view(&body->out, script_page_origin(self, body->shown_page));
}
