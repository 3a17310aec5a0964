#include "script/position.h"

vfd_point script_page_origin(const script_assembler *self, int32_t page)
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

/* `scroll` is a remedy only where the module can scroll what the statement draws. */
static const char *too_wide_hint(const vfd_draw_ops *draw_ops, const script_statement *statement)
{
    if ((statement->kind == SCRIPT_TEXT && draw_ops->scroll_code_limit > 0) ||
        (statement->kind == SCRIPT_SHOW && draw_ops->scrolls_pictures)) {
        return "Make it narrower, or `scroll` it.";
    }
    return "Make it narrower.";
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
        const char *hint = "Move it, or make it smaller.";
        if (size.width > display.width) {
            hint = too_wide_hint(module->draw_ops, statement);
        }
        return vfd_error(
            self->job, location,
            "%s does not fit on the display: it is %dx%d at %d,%d, and the display is %dx%d%s\n%s",
            what, size.width / unit.width, size.height / unit.height, (int32_t)(x / unit.width),
            (int32_t)(y / unit.height), display.width / unit.width, display.height / unit.height,
            unit.width > 1 ? " cells" : "", hint);
    }
    const vfd_point origin = script_page_origin(self, self->body.drawn_page);
    *at = (vfd_point){origin.x + (int32_t)x, origin.y + (int32_t)y};
    return true;
}
