/* The common statements that draw pictures, and where things go on the glass. */
#include "base/suggest.h"
#include "script/assembler.h"

static vfd_point page_origin(const script_assembler *self, int32_t page)
{
    return (vfd_point){self->module->page.x * page, self->module->page.y * page};
}

/* One coordinate in dots. A centred thing moves up or left to the nearest `step`. */
static int64_t resolve(int32_t given, int32_t unit, int32_t step, int32_t room, int32_t size)
{
    if (given == SCRIPT_CENTRED || given == SCRIPT_AT_END) {
        const int32_t spare = VFD_MAX(room - size, 0);
        const int32_t wanted = given == SCRIPT_CENTRED ? spare / 2 : spare;
        return wanted - wanted % step;
    }
    return (int64_t)given * unit;
}

bool script_place(script_assembler *self, const script_statement *statement, const char *what,
                  vfd_size size, vfd_align align, vfd_point *at)
{
    const vfd_module *module = self->module;
    const vfd_size unit = module->unit;
    const vfd_size display = module->resolution;
    const vfd_location location = script_clause_location(statement, SCRIPT_AT);
    const script_argument *given = &statement->clauses[SCRIPT_AT];
    int64_t x = resolve(given->value, unit.width, unit.width, display.width, size.width);
    const int64_t y =
        resolve(given->second, unit.height, module->y_step, display.height, size.height);
    if (given->value != SCRIPT_CENTRED && given->value != SCRIPT_AT_END) {
        const int32_t lead = size.width * (int32_t)align / 2;
        x -= lead - lead % unit.width;
    }
    if (y >= 0 && y % module->y_step != 0) {
        const int32_t above = given->second / module->y_step * module->y_step;
        return vfd_error(self->job, location,
                         "y is %d, but the %s can only address multiples of %d\nUse %d or %d.",
                         given->second, module->title, module->y_step, above,
                         above + module->y_step);
    }
    if (x < 0 || y < 0 || x + size.width > display.width || y + size.height > display.height) {
        const char *too_wide = module->draw_ops->too_wide;
        const char *misplaced =
            size.width > display.width ? "Make it narrower." : "Move it, or make it smaller.";
        return vfd_error(self->job, location,
                         "%s is off the glass: it is %dx%d at %d,%d, and the glass is %dx%d%s\n%s",
                         what, size.width / unit.width, size.height / unit.height,
                         (int32_t)(x / unit.width), (int32_t)(y / unit.height),
                         display.width / unit.width, display.height / unit.height,
                         unit.width > 1 ? " cells" : "",
                         size.width > display.width && too_wide ? too_wide : misplaced);
    }
    const vfd_point origin = page_origin(self, self->body.drawn_page);
    *at = (vfd_point){origin.x + (int32_t)x, origin.y + (int32_t)y};
    return true;
}

void script_report_unknown(script_assembler *self, vfd_location location, const char *kind,
                           const char *name, const char *nearest)
{
    if (nearest) {
        vfd_error(self->job, location, "the product has no %s '%s'\nThe nearest is '%s'.", kind,
                  name, nearest);
    } else {
        vfd_error(self->job, location,
                  "there is no %s '%s', nor any other\nAdd it to a manifest; outside `vfdflash "
                  "build`, name the product with --image.",
                  kind, name);
    }
}

const vfd_picture *script_picture(script_assembler *self, const script_statement *statement)
{
    const vfd_picture *picture = vfd_assets_picture(self->assets, statement->name);
    vfd_suggestion suggestion = {.typed = statement->name};
    for (size_t i = 0; !picture && i < self->assets->pictures.count; i++) {
        vfd_suggestion_offer(&suggestion, self->assets->pictures.items[i].name);
    }
    if (!picture) {
        script_report_unknown(self, script_subject_location(statement), "bitmap", suggestion.typed,
                              suggestion.nearest);
    }
    return picture;
}

static const vfd_picture *place_picture(script_assembler *self, const script_statement *statement,
                                        vfd_point *at)
{
    const vfd_picture *picture = script_picture(self, statement);
    const bool placed =
        picture &&
        script_place(self, statement, "the picture",
                     (vfd_size){picture->bitmap.width, picture->bitmap.height},
                     (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT), at);
    return placed ? picture : NULL;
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
        erase_area(self, page_origin(self, self->body.drawn_page), self->module->resolution);
    } else {
        self->module->draw_ops->clear(&self->body.out);
    }
}

void script_assemble_page(script_assembler *self, const script_statement *statement)
{
    script_body *body = &self->body;
    if (!self->module->draw_ops->view) {
        vfd_error(self->job, statement->location,
                  "the %s has no second page\nDraw straight on the glass.", self->module->title);
        return;
    }
    body->paged = true;
    if (statement->kind == SCRIPT_PAGE) {
        body->drawn_page = statement->values[0] - 1;
        return;
    }
    body->shown_page = body->drawn_page;
    body->drawn_page = 1 - body->drawn_page;
    self->module->draw_ops->view(&body->out, page_origin(self, body->shown_page));
}

void script_scroll(script_assembler *self, const script_statement *statement, int32_t height,
                   vfd_scroll what)
{
    const vfd_module *module = self->module;
    const int32_t x =
        VFD_MIN(VFD_MAX(statement->clauses[SCRIPT_AT].value, 0), module->resolution.width);
    const int32_t to_the_edge = VFD_MAX(module->resolution.width / module->unit.width - x, 1);
    const vfd_size size = {script_value(statement, SCRIPT_WIDTH, to_the_edge) * module->unit.width,
                           height};
    vfd_point at;
    if (script_place(self, statement, "the scroll box", size, VFD_ALIGN_LEFT, &at)) {
        what.box = (vfd_rect){at.x, at.y, size.width, size.height};
        what.ms_a_dot = script_value(statement, SCRIPT_SPEED, VFD_SCROLL_DEFAULT);
        what.times = script_value(statement, SCRIPT_TIMES, VFD_SCROLL_DEFAULT);
        what.gap = script_value(statement, SCRIPT_GAP, VFD_SCROLL_DEFAULT);
        module->draw_ops->scroll(&self->body.out, &what);
    }
}
