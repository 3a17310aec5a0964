#include "script/placeholder.h"

#include <string.h>

#include "script/assemble_text.h"
#include "script/position.h"

/* Only characters of the face pass, so a value can never become a command. */
static bool fill(vfd_job *job, vfd_location location, script_face face,
                 const vfd_placeholder *placeholder, const vfd_characters *text, uint8_t *codes)
{
    const vfd_characters space = {&(uint32_t){' '}, 1, 1};
    script_line line;
    face.codes_only = face.built_in_only = true;
    if (!script_typeset(job, location, &face, &space, &line) ||
        !script_typeset(job, location, &face, text, &line)) {
        return false;
    }
    const vfd_bytes value = script_coded_text(job, &line, 0, line.pieces.count).codes;
    if (value.size > placeholder->length) {
        return vfd_error(job, location,
                         "the text for '%s' takes %zu columns, but its blank has %zu\n"
                         "Shorten it, or give the blank a greater `length` and build again.",
                         placeholder->name, value.size, placeholder->length);
    }
    memset(codes, ' ', placeholder->length);
    memcpy(codes + (placeholder->length - value.size) * placeholder->align / 2, value.data,
           value.size);
    return true;
}

bool vfd_placeholder_fill(vfd_job *job, vfd_location location, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text, uint8_t *codes)
{
    const script_face face = {
        contents->module, &contents->assets,
        placeholder->font ? vfd_assets_font(&contents->assets, placeholder->font) : NULL,
        .height = placeholder->height};
    vfd_characters characters = {0};
    text = vfd_text_compose(job, location, text);
    while (text && *text) {
        (void)VFD_APPEND(job, &characters, vfd_text_next(&text));
    }
    return text && fill(job, location, face, placeholder, &characters, codes);
}

/* Until it is filled, a placeholder shows its sample, or else zeros if its font has them. */
static vfd_characters sample_of(script_assembler *self, const script_statement *statement,
                                const script_face *face)
{
    vfd_characters zeros = {0};
    if (script_has(statement, SCRIPT_SAMPLE) || (face->font && !vfd_font_glyph(face->font, '0'))) {
        return statement->text;
    }
    for (int32_t i = 0; i < script_value(statement, SCRIPT_LENGTH, 0); i++) {
        (void)VFD_APPEND(self->job, &zeros, '0');
    }
    return zeros;
}

void script_assemble_placeholder(script_assembler *self, const script_statement *statement)
{
    vfd_job *job = self->job;
    script_face face;
    if (!self->body.is_macro || self->script->is_stream) {
        vfd_error(job, statement->location,
                  "only a product's stored macro can have a blank\n"
                  "Elsewhere, let the firmware print the text.");
        return;
    }
    if (self->placeholders.count == VFD_PLACEHOLDER_LIMIT) {
        vfd_error(job, statement->location,
                  "a macro can have only %d blanks\nKeep blanks out of repeats.",
                  VFD_PLACEHOLDER_LIMIT);
        return;
    }
    if (!script_choose_face(self, statement, &face)) {
        return;
    }
    const int32_t columns =
        script_value(statement, SCRIPT_LENGTH, 0) * (face.font ? face.font->cell->code_size : 1);
    const int32_t width = columns * vfd_module_text_cell(self->module, face.height, 1)->size.width;
    vfd_placeholder placeholder = {
        statement->name, 0,
        (size_t)columns, face.height,
        statement->font, (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT)};
    const vfd_characters sample = sample_of(self, statement, &face);
    uint8_t *codes = vfd_alloc(job, placeholder.length, 1);
    vfd_point at;
    if (codes &&
        fill(job, script_clause_location(statement, SCRIPT_SAMPLE), face, &placeholder, &sample,
             codes) &&
        script_place(self, statement, "the blank", (vfd_size){width, face.height}, VFD_ALIGN_LEFT,
                     &at)) {
        /* Text with no style ends with its codes. */
        self->module->draw_ops->text(&self->body.out, at,
                                     &(vfd_coded_text){{codes, placeholder.length},
                                                       width,
                                                       face.height,
                                                       .charset = self->module->charsets,
                                                       .user_glyphs = face.font != NULL});
        placeholder.offset = self->body.out.bytes.size - placeholder.length;
        (void)VFD_APPEND(job, &self->placeholders, placeholder);
    }
}
