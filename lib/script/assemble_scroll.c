#include "script/assemble_scroll.h"

#include "script/assemble_text.h"
#include "script/draw_text.h"
#include "script/position.h"

/* Sets all but the contents, from the statement's clauses. */
static bool place_box(script_assembler *self, const script_statement *statement, int32_t height,
                      vfd_scroll *scroll)
{
    const vfd_module *module = self->module;
    const int32_t x =
        VFD_MIN(VFD_MAX(statement->clauses[SCRIPT_AT].value, 0), module->resolution.width);
    const int32_t to_the_edge = VFD_MAX(module->resolution.width / module->unit.width - x, 1);
    const vfd_size size = {script_value(statement, SCRIPT_WIDTH, to_the_edge) * module->unit.width,
                           height};
    vfd_point at;
    if (!script_place(self, statement, "the scroll box", size, VFD_ALIGN_LEFT, &at)) {
        return false;
    }
    *scroll = (vfd_scroll){.box = {at.x, at.y, size.width, size.height},
                           .ms_a_dot = script_value(statement, SCRIPT_SPEED, VFD_SCROLL_DEFAULT),
                           .times = script_value(statement, SCRIPT_TIMES, VFD_SCROLL_DEFAULT),
                           .gap = script_value(statement, SCRIPT_GAP, VFD_SCROLL_DEFAULT)};
    return true;
}

static void scroll_picture(script_assembler *self, const script_statement *statement)
{
    const vfd_picture *picture = script_picture(self, statement);
    vfd_scroll scroll;
    if (picture && place_box(self, statement, picture->bitmap.height, &scroll)) {
        scroll.bitmap = &picture->bitmap;
        self->module->draw_ops->scroll(&self->body.out, &scroll);
    }
}

static void scroll_text(script_assembler *self, const script_statement *statement)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    const int32_t limit = draw_ops->scroll_width_limit;
    script_face face;
    script_line line;
    vfd_scroll scroll;
    if (statement->text.count == 0) {
        vfd_error(self->job, script_subject_location(statement),
                  "there is no text to scroll\nPut it between the quotes. For text that comes "
                  "later, use a `field` with `scroll`.");
        return;
    }
    if (!script_choose_face(self, statement, &face)) {
        return;
    }
    /* A module with no font gives its own reason why it cannot scroll. */
    face.codes_only = draw_ops->text && limit == 0;
    if (!script_typeset_text(self, statement, &face, &statement->text, &line) ||
        !place_box(self, statement, face.height, &scroll)) {
        return;
    }
    if (line.has_bitmaps && limit > 0 && line.size.width > limit) {
        vfd_error(self->job, script_subject_location(statement),
                  "the text is %d dots wide, but the limit for scrolling it in this font is %d\n"
                  "Shorten it, or make it a label in the manifest and scroll that.",
                  line.size.width, limit);
    } else {
        script_scroll_line(&self->body.out, &line, scroll);
    }
    vfd_release(self->job, line.pieces.items);
}

void script_assemble_scroll(script_assembler *self, const script_statement *statement)
{
    if (statement->name) {
        scroll_picture(self, statement);
    } else {
        scroll_text(self, statement);
    }
}
