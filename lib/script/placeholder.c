/* Room in a macro for a unit's own text, such as its serial number, and filling it in. */
#include <string.h>

#include "script/assembler.h"

/* Only characters of the face pass, so a value can never become a command. */
static bool fill(vfd_job *job, vfd_place place, script_face face, const vfd_blank *blank,
                 const vfd_characters *text, uint8_t *codes)
{
    const vfd_characters space = {&(uint32_t){' '}, 1, 1};
    script_line line;
    face.codes_only = face.built_in_only = true;
    if (!script_typeset(job, place, &face, &space, &line) ||
        !script_typeset(job, place, &face, text, &line)) {
        return false;
    }
    const vfd_bytes value = script_lettering(job, &line, 0, line.pieces.count).codes;
    if (value.size > blank->length) {
        return vfd_error(job, place,
                         "the text for '%s' takes %zu columns, but its blank has %zu\n"
                         "Shorten it, or give the blank a greater `length` and build again.",
                         blank->name, value.size, blank->length);
    }
    memset(codes, ' ', blank->length);
    memcpy(codes + (blank->length - value.size) * blank->align / 2, value.data, value.size);
    return true;
}

bool vfd_blank_fill(vfd_job *job, vfd_place place, const vfd_contents *contents,
                    const vfd_blank *blank, const char *text, uint8_t *codes)
{
    const script_face face = {contents->module, &contents->assets,
                              blank->font ? vfd_assets_font(&contents->assets, blank->font) : NULL,
                              .height = blank->height};
    vfd_characters characters = {0};
    text = vfd_text_compose(job, place, text);
    while (text && *text) {
        (void)VFD_APPEND(job, &characters, vfd_text_next(&text));
    }
    return text && fill(job, place, face, blank, &characters, codes);
}

/* Until it is filled, a blank shows its sample, or else zeros if its font has them. */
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

void script_assemble_blank(script_assembler *self, const script_statement *statement)
{
    vfd_job *job = self->job;
    script_face face;
    if (!self->body.is_macro || self->script->is_stream) {
        vfd_error(job, statement->place,
                  "only a product's stored macro can have a blank\n"
                  "Elsewhere, let the firmware print the text.");
        return;
    }
    if (self->blanks.count == VFD_BLANK_LIMIT) {
        vfd_error(job, statement->place,
                  "a macro can have only %d blanks\nKeep blanks out of repeats.", VFD_BLANK_LIMIT);
        return;
    }
    if (!script_choose_face(self, statement, &face)) {
        return;
    }
    const int32_t columns =
        script_value(statement, SCRIPT_LENGTH, 0) * (face.font ? face.font->cell->code_size : 1);
    const int32_t width = columns * vfd_module_text_cell(self->module, face.height, 1)->size.width;
    vfd_blank blank = {
        statement->name, 0,
        (size_t)columns, face.height,
        statement->font, (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT)};
    const vfd_characters sample = sample_of(self, statement, &face);
    uint8_t *codes = vfd_alloc(job, blank.length, 1);
    vfd_point at;
    if (codes &&
        fill(job, script_clause_place(statement, SCRIPT_SAMPLE), face, &blank, &sample, codes) &&
        script_place(self, statement, "the blank", (vfd_size){width, face.height}, VFD_ALIGN_LEFT,
                     &at)) {
        /* Text with no style ends with its codes. */
        self->module->drawing->text(&self->body.out, at,
                                    &(vfd_lettering){{codes, blank.length},
                                                     width,
                                                     face.height,
                                                     .charset = self->module->charsets,
                                                     .user_glyphs = face.font != NULL});
        blank.offset = self->body.out.bytes.size - blank.length;
        (void)VFD_APPEND(job, &self->blanks, blank);
    }
}
