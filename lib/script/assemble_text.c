#include "script/assemble_text.h"

#include "base/suggest.h"
#include "script/draw_text.h"
#include "script/position.h"
#include "script/shaping.h"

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
    face->height = vfd_font_height(face->font);
    if (!script_has(statement, SCRIPT_SIZE)) {
        return true;
    }
    if (vfd_font_is_proportional(face->font)) {
        return vfd_error(self->job, script_clause_location(statement, SCRIPT_SIZE),
                         "the font '%s' is proportional, and has no cell\nLeave out `size`.",
                         face->font->name);
    }
    const vfd_size own = face->font->cell->size;
    const script_argument *size = &statement->clauses[SCRIPT_SIZE];
    if (size->value != own.width || size->second != own.height) {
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

/* Whether the module's charsets give the built-in characters different codes. */
static bool depends_on_charset(const script_face *face, const vfd_characters *text)
{
    for (size_t i = 0; i < text->count; i++) {
        if (!script_font_for(face, text->items[i]) &&
            !script_is_universal(face->module, text->items[i])) {
            return true;
        }
    }
    return false;
}

bool script_typeset_text(script_assembler *self, const script_statement *statement,
                         const script_face *face, const vfd_characters *text, script_line *line)
{
    vfd_location location = script_subject_location(statement);
    if (statement->kind == SCRIPT_FIELD) {
        location = script_clause_location(statement, SCRIPT_SAMPLE);
    }
    if (!script_typeset(self->job, location, face, text, line)) {
        return false;
    }
    const uint32_t unshaped = script_find_unshaped(text);
    if (unshaped && script_should_report(self, statement, VFD_WARNING)) {
        vfd_warning(self->job, location,
                    "%s is of a writing system that is joined or runs from right to left, but "
                    "glyphs are drawn one by one from the left\n"
                    "Make this text a label in the manifest (`text:` under `bitmaps:`, or "
                    "`messages:`), and `show` it.",
                    vfd_text_describe(self->job, unshaped));
    }
    if (!face->charset && line->charset != self->noted_charset &&
        depends_on_charset(face, &statement->text) &&
        script_should_report(self, statement, VFD_NOTE)) {
        self->noted_charset = line->charset;
        vfd_note(self->job, location,
                 "this is shown in the %s font\nChoose with `language %s`, or another.",
                 line->charset->name, line->charset->name);
    }
    return true;
}

void script_assemble_text(script_assembler *self, const script_statement *statement)
{
    const script_text_style style = {
        .reverse = script_has(statement, SCRIPT_REVERSE),
        .magnify = (vfd_magnify)script_value(statement, SCRIPT_MAGNIFY, VFD_MAGNIFY_NONE)};
    script_face face;
    script_line line;
    if (!script_choose_face(self, statement, &face) ||
        !script_typeset_text(self, statement, &face, &statement->text, &line)) {
        return;
    }
    if ((style.reverse || style.magnify) && !script_line_takes_style(self->module, &face, &line)) {
        vfd_error(self->job, statement->location,
                  "the %s cannot reverse or magnify its built-in font\nName a `font` of the "
                  "product, or use a picture.",
                  self->module->title);
        return;
    }
    vfd_point at;
    if (script_place(self, statement, "the text", script_styled_size(line.size, style),
                     (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT), &at)) {
        script_draw_line(&self->body.out, at, &line, style);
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
    if (face.font && face.font->store == VFD_STORE_USER && height != 0 && height != face.height) {
        return vfd_error(self->job, script_clause_location(statement, SCRIPT_FONT),
                         "the font is %d dots high, but the text's size here is %d\n"
                         "Set the size of the text, or of its box, to the font's.",
                         face.height, height);
    }
    if (!face.font) {
        face.height = height;
    }
    face.at_cursor = face.codes_only = true;
    if (!script_typeset_text(self, statement, &face, &statement->text, &line)) {
        return false;
    }
    *coded_text = script_coded_text(self->job, &line, 0, line.pieces.count);
    if (face.charset || !depends_on_charset(&face, &statement->text)) {
        coded_text->charset = NULL;
    }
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
