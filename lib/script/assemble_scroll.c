#include "script/assemble_scroll.h"

#include "script/assemble_text.h"
#include "script/position.h"

static void scroll(script_assembler *self, const script_statement *statement, int32_t height,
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

void script_assemble_scroll(script_assembler *self, const script_statement *statement)
{
    if (statement->name) {
        const vfd_picture *picture = script_picture(self, statement);
        if (picture) {
            scroll(self, statement, picture->bitmap.height,
                   (vfd_scroll){.bitmap = &picture->bitmap});
        }
        return;
    }
    script_face face;
    script_line line;
    if (!script_choose_face(self, statement, &face)) {
        return;
    }
    face.codes_only = self->module->draw_ops->text != NULL;
    if (script_typeset_statement(self, statement, &face, &line)) {
        const vfd_coded_text text =
            script_coded_text(self->job, &line, 0, line.has_bitmaps ? 0 : line.pieces.count);
        scroll(self, statement, face.height, (vfd_scroll){.text = &text});
    }
}
