#include "script/assemble_text.h"

#include "base/suggest.h"
#include "script/position.h"

static bool choose_font(script_assembler *self, const script_statement *statement,
                        script_face *face)
{
    face->font = vfd_assets_font(self->assets, statement->font);
    if (!face->font) {
        vfd_suggestion suggestion = {.typed = statement->font};
        for (size_t i = 0; i < self->assets->fonts.count; i++) {
            vfd_suggestion_offer(&suggestion, self->assets->fonts.items[i].name);
        }
        script_report_unknown(self, script_clause_location(statement, SCRIPT_FONT), "font",
                              suggestion.typed, suggestion.nearest);
        return false;
    }
    const vfd_size own = face->font->cell->size;
    const script_argument *size = &statement->clauses[SCRIPT_SIZE];
    face->height = own.height;
    if (script_has(statement, SCRIPT_SIZE) &&
        (size->value != own.width || size->second != own.height)) {
        return vfd_error(self->job, script_clause_location(statement, SCRIPT_SIZE),
                         "the font '%s' is %dx%d\nLeave out `size`.", face->font->name, own.width,
                         own.height);
    }
    return true;
}

bool script_choose_face(script_assembler *self, const script_statement *statement,
                        script_face *face)
{
    const vfd_module *module = self->module;
    *face = (script_face){module, self->assets, .charset = self->body.charset};
    if (statement->font) {
        return choose_font(self, statement, face);
    }

    const vfd_location location = script_clause_location(statement, SCRIPT_SIZE);
    const vfd_cell *cell = module->default_cell;
    if (script_has(statement, SCRIPT_SIZE)) {
        const script_argument *size = &statement->clauses[SCRIPT_SIZE];
        cell = vfd_module_cell(self->job, location, module, (vfd_size){size->value, size->second});
    }
    if (!cell) {
        return false;
    }
    face->height = cell->size.height;
    if (!cell->built_in && module->draw_ops->text) {
        return vfd_error(self->job, location,
                         "the %s has no built-in font of %dx%d\n"
                         "Give the product a font of that size, with `store: sector`.",
                         module->title, cell->size.width, cell->size.height);
    }
    return true;
}

/* Whether the module's charsets give the text different codes. */
static bool depends_on_charset(const script_assembler *self, const script_statement *statement)
{
    for (size_t i = 0; !statement->font && i < statement->text.count; i++) {
        if (!script_is_universal(self->module, statement->text.items[i])) {
            return true;
        }
    }
    return false;
}

bool script_typeset_statement(script_assembler *self, const script_statement *statement,
                              const script_face *face, script_line *line)
{
    const vfd_location location = script_subject_location(statement);
    if (!script_typeset(self->job, location, face, &statement->text, line)) {
        return false;
    }
    if (!face->charset && depends_on_charset(self, statement) &&
        script_should_report(self, statement, VFD_NOTE)) {
        vfd_note(self->job, location,
                 "this is shown in the %s font\nChoose with `language %s`, or another.",
                 line->charset->name, line->charset->name);
    }
    return true;
}

/* Neighbours that the host sends go in one command. Gives how many pieces it has drawn. */
static size_t draw_bitmaps(script_assembler *self, vfd_point at, const script_piece *pieces,
                           size_t count)
{
    vfd_bitmap joined = pieces->bitmap;
    vfd_buffer columns = {.job = self->job};
    size_t used = 1;
    if (self->module->sectors == 0 && self->module->packing != VFD_PACK_CELLS) {
        joined.width = 0;
        for (used = 0; used < count; used++) {
            vfd_bitmap_add_columns(&pieces[used].bitmap, &columns);
            joined.width += pieces[used].bitmap.width;
        }
        joined.data = columns.data;
    }
    self->module->draw_ops->draw(&self->body.out, at, &joined);
    vfd_buffer_release(&columns);
    return used;
}

static void draw_line(script_assembler *self, vfd_point at, const script_line *line,
                      const vfd_coded_text *style)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    const script_piece *pieces = line->pieces.items;
    const size_t errors = self->job->errors;
    for (size_t first = 0, end = 0; first < line->pieces.count && self->job->errors == errors;) {
        const bool coded = pieces[first].code != VFD_NO_CODE;
        while (end < line->pieces.count && (pieces[end].code != VFD_NO_CODE) == coded) {
            end++;
        }
        size_t used = end - first;
        if (coded) {
            vfd_coded_text run = script_coded_text(self->job, line, first, used);
            run.reverse = style->reverse;
            run.magnify = style->magnify;
            draw_ops->text(&self->body.out, at, &run);
        } else {
            used = draw_bitmaps(self, at, &pieces[first], used);
        }
        for (; used > 0; used--) {
            at.x += pieces[first++].bitmap.width;
        }
    }
    if (draw_ops->end_drawing) {
        draw_ops->end_drawing(&self->body.out);
    }
}

void script_assemble_text(script_assembler *self, const script_statement *statement)
{
    const vfd_coded_text style = {
        .reverse = script_has(statement, SCRIPT_REVERSE),
        .magnify = (vfd_magnify)script_value(statement, SCRIPT_MAGNIFY, VFD_MAGNIFY_NONE)};
    script_face face;
    script_line line;
    if (!script_choose_face(self, statement, &face) ||
        !script_typeset_statement(self, statement, &face, &line)) {
        return;
    }
    if ((style.reverse || style.magnify) && (line.has_bitmaps || !self->module->has_text_styles)) {
        vfd_error(self->job, statement->location,
                  "the %s cannot reverse or magnify this text\nUse another size, or a picture.",
                  self->module->title);
        return;
    }
    const vfd_size size = {line.size.width * (style.magnify == VFD_MAGNIFY_NONE ? 1 : 2),
                           line.size.height * (style.magnify == VFD_MAGNIFY_DOUBLE ? 2 : 1)};
    vfd_point at;
    if (script_place(self, statement, "the text", size,
                     (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT), &at)) {
        draw_line(self, at, &line, &style);
    }
    vfd_release(self->job, line.pieces.items);
}

bool script_prepare_text(script_assembler *self, const script_statement *statement, bool scrolled,
                         vfd_coded_text *coded_text)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    script_face face;
    script_line line;
    if (!draw_ops->print) {
        return vfd_error(self->job, statement->location,
                         "the %s has no cursor\nUse `text` with `at`.", self->module->title);
    }
    if (!script_choose_face(self, statement, &face)) {
        return false;
    }
    const int32_t height = draw_ops->text_height(&self->body.out, scrolled);
    if (face.font && height != 0 && height != face.height) {
        return vfd_error(self->job, script_clause_location(statement, SCRIPT_FONT),
                         "the font is %d dots high, but the text's size here is %d\n"
                         "Set the size of the text, or of its box, to the font's.",
                         face.height, height);
    }
    if (!face.font) {
        face.height = height;
    }
    face.at_cursor = face.codes_only = true;
    if (!script_typeset_statement(self, statement, &face, &line)) {
        return false;
    }
    *coded_text = script_coded_text(self->job, &line, 0, line.pieces.count);
    coded_text->charset =
        face.charset || !depends_on_charset(self, statement) ? NULL : line.charset;
    if (scrolled) {
        vfd_coded_text settings = *coded_text;
        settings.codes.size = 0;
        draw_ops->print(&self->body.out, &settings);
    }
    vfd_release(self->job, line.pieces.items);
    return true;
}

void script_assemble_print(script_assembler *self, const script_statement *statement)
{
    vfd_coded_text coded_text;
    if (script_prepare_text(self, statement, false, &coded_text)) {
        self->module->draw_ops->print(&self->body.out, &coded_text);
    }
}
