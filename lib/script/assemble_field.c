#include "script/assemble_field.h"

#include <string.h>

#include "base/quota.h"
#include "script/assemble_text.h"
#include "script/draw_text.h"
#include "script/placeholder.h"
#include "script/position.h"

/* `length` counts cells; or, in a proportional font, digits, or its widest glyph if it has none. */
static int32_t character_width(const script_face *face)
{
    const vfd_font *font = face->font;
    if (!font) {
        return vfd_module_text_cell(face->module, face->height, 1)->size.width;
    }
    if (!vfd_font_is_proportional(font)) {
        return font->cell->size.width;
    }
    const vfd_glyph *zero = vfd_font_glyph(font, '0');
    if (zero) {
        return zero->bitmap.width;
    }
    int32_t widest = 1;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        widest = VFD_MAX(widest, font->glyphs.items[i].bitmap.width);
    }
    return widest;
}

static bool check_reverse(script_assembler *self, const script_statement *statement,
                          const script_face *face)
{
    const vfd_module *module = self->module;
    const vfd_location location = script_clause_location(statement, SCRIPT_REVERSE);
    if (!script_has(statement, SCRIPT_REVERSE) || vfd_text_field_can_reverse(module, face->font)) {
        return true;
    }
    if (module->packing == VFD_PACK_CELLS) {
        return vfd_error(self->job, location,
                         "the %s cannot reverse a field\nMark it with a character, such as >.",
                         module->title);
    }
    return vfd_error(
        self->job, location,
        "the %s cannot reverse its built-in font\nGive the field a `font` of the product.",
        module->title);
}

static bool is_other_scrolling_field(const vfd_text_field *field, const char *name)
{
    return field->scrolls && strcmp(field->name, name) != 0;
}

/* Why the field cannot scroll, or NULL. */
static const char *scroll_obstacle(const script_assembler *self, const script_statement *statement,
                                   const script_face *face)
{
    const vfd_module *module = self->module;
    if (!vfd_text_field_can_scroll(module, NULL)) {
        return vfd_format(self->job, "the %s cannot scroll text", module->title);
    }
    if (!vfd_text_field_can_scroll(module, face->font)) {
        return vfd_format(self->job, "the %s cannot scroll glyphs that are kept as bitmaps",
                          module->title);
    }
    if (script_has(statement, SCRIPT_REVERSE)) {
        return "reversed text cannot scroll";
    }
    bool is_taken = false;
    for (size_t i = 0; i < self->fields.count; i++) {
        is_taken |= is_other_scrolling_field(&self->fields.items[i], statement->name);
    }
    for (size_t i = 0; i < self->placeholders.count; i++) {
        is_taken |= is_other_scrolling_field(&self->placeholders.items[i].field, statement->name);
    }
    return is_taken ? "the module has one scroll box, which an earlier field uses" : NULL;
}

static bool may_scroll(script_assembler *self, const script_statement *statement,
                       const script_face *face)
{
    if (!script_has(statement, SCRIPT_SCROLLS)) {
        return false;
    }
    const char *obstacle = scroll_obstacle(self, statement, face);
    if (obstacle && script_should_report(self, statement, VFD_NOTE)) {
        vfd_note(self->job, script_clause_location(statement, SCRIPT_SCROLLS),
                 "%s, so text that is too long for '%s' is clipped", obstacle, statement->name);
    }
    return !obstacle;
}

/* The field's area is on the page that is drawn on. */
static bool lay_out(script_assembler *self, const script_statement *statement,
                    const script_face *face, vfd_text_field *field)
{
    const int32_t unit = self->module->unit.width;
    vfd_size size = {script_value(statement, SCRIPT_WIDTH, 0) * unit, face->height};
    int32_t step = unit;
    if (script_has(statement, SCRIPT_LENGTH)) {
        size.width = script_value(statement, SCRIPT_LENGTH, 0) * character_width(face);
        if (!face->font) {
            step = character_width(face);
        } else if (face->font->cell) {
            step = character_width(face) / face->font->cell->code_size;
        }
    }
    vfd_point at;
    if (!check_reverse(self, statement, face) ||
        !script_place(self, statement, "the field", size, VFD_ALIGN_LEFT, &at)) {
        return false;
    }
    *field = (vfd_text_field){
        .name = statement->name,
        .area = {at.x, at.y, size.width, size.height},
        .font = statement->font,
        .align = (vfd_align)script_value(statement, SCRIPT_ALIGN, VFD_ALIGN_LEFT),
        .step = step,
        .reverse = script_has(statement, SCRIPT_REVERSE),
        .scrolls = may_scroll(self, statement, face),
    };
    return true;
}

static const vfd_bitmap *fill_of(const script_assembler *self)
{
    return self->contents ? &self->contents->fill : NULL;
}

static void note_clipped(script_assembler *self, const script_statement *statement,
                         const vfd_text_field *field, const script_line *line)
{
    if (script_should_report(self, statement, VFD_NOTE)) {
        vfd_note(self->job, script_clause_location(statement, SCRIPT_SAMPLE),
                 "the sample is %d dots wide and the field %d, so its end is not shown",
                 line->size.width, field->area.width);
    }
}

/* Without a sample, a field of a macro shows zeros if its font has them. */
static vfd_characters sample_of(script_assembler *self, const script_statement *statement,
                                const script_face *face, const vfd_text_field *field)
{
    vfd_characters zeros = {0};
    if (script_has(statement, SCRIPT_SAMPLE) || (face->font && !vfd_font_glyph(face->font, '0'))) {
        return statement->text;
    }
    for (int32_t i = field->area.width / character_width(face); i > 0; i--) {
        (void)VFD_APPEND(self->job, &zeros, '0');
    }
    return zeros;
}

/* Whether the field can be plain character codes, which every release can fill in. */
static bool holds_codes(const script_statement *statement, const script_face *face,
                        const vfd_text_field *field, const script_line *sample)
{
    if (!script_has(statement, SCRIPT_LENGTH) || field->reverse || field->scrolls ||
        sample->size.width > field->area.width) {
        return false;
    }
    if (face->font) {
        return face->font->store == VFD_STORE_USER;
    }
    for (size_t i = 0; i < sample->pieces.count; i++) {
        if (sample->pieces.items[i].character == 0) {
            return false;
        }
    }
    return true;
}

static bool add_codes(script_assembler *self, const script_statement *statement,
                      const script_face *face, const vfd_characters *sample,
                      vfd_placeholder *placeholder)
{
    const vfd_rect area = placeholder->field.area;
    placeholder->length = (size_t)(area.width / placeholder->field.step);
    uint8_t *codes = vfd_alloc(self->job, placeholder->length, 1);
    if (!codes ||
        !script_fill_placeholder(self->job, script_clause_location(statement, SCRIPT_SAMPLE), *face,
                                 placeholder, sample, codes)) {
        return false;
    }
    const vfd_coded_text text = {{codes, placeholder->length},
                                 area.width,
                                 area.height,
                                 .charset = self->module->charsets,
                                 .user_glyphs = face->font != NULL};
    self->module->draw_ops->text(&self->body.out, (vfd_point){area.x, area.y}, &text);
    /* Text with no style ends with its codes. */
    placeholder->offset = self->body.out.bytes.size - placeholder->length;
    return true;
}

/*
 * The rest of the macro relies on the settings that are in force after the field, whatever its
 * text. So an empty text first makes every setting that some text would make.
 */
static void make_settings(script_assembler *self, const script_face *face,
                          const vfd_text_field *field)
{
    const vfd_module *module = self->module;
    vfd_coded_text empty = {.height = face->height, .charset = module->charsets};
    if (face->font && face->font->store == VFD_STORE_SECTOR) {
        empty.height = module->draw_ops->text_height(&self->body.out, false);
    }
    if (empty.height == 0) {
        empty.height = module->default_cell->size.height;
    }
    module->draw_ops->text(&self->body.out, (vfd_point){field->area.x, field->area.y}, &empty);
}

static bool add_commands(script_assembler *self, const script_statement *statement,
                         const script_face *face, const script_line *sample,
                         vfd_placeholder *placeholder)
{
    vfd_emitter *out = &self->body.out;
    const vfd_text_field *field = &placeholder->field;
    make_settings(self, face, field);
    placeholder->holds_commands = true;
    placeholder->offset = out->bytes.size;
    const bool is_whole = script_draw_field(out, field, fill_of(self), *sample);
    placeholder->length = out->bytes.size - placeholder->offset;
    if (!is_whole && face->source == SCRIPT_LISTED_FIRST) {
        note_clipped(self, statement, field, sample);
    } else if (!is_whole) {
        return vfd_error(self->job, script_clause_location(statement, SCRIPT_SAMPLE),
                         "the sample is %d dots wide, which is too long for the field "
                         "'%s'\nShorten it, or make the field wider.",
                         sample->size.width, field->name);
    }
    return true;
}

static void add_to_macro(script_assembler *self, const script_statement *statement,
                         script_face face, const vfd_text_field *field)
{
    if (self->script->is_stream) {
        vfd_error(self->job, statement->location,
                  "a macro that a stream defines cannot have a field\nList its script under "
                  "`macro:` in a manifest.");
        return;
    }
    if (self->placeholders.count == VFD_PLACEHOLDER_LIMIT) {
        vfd_error(self->job, statement->location,
                  "a macro can have only %d fields\nKeep fields out of repeats.",
                  VFD_PLACEHOLDER_LIMIT);
        return;
    }
    /* A script that may be a screen is shown as firmware would show it. */
    if (self->body.run == VFD_RUN_UNSPECIFIED && !statement->is_older_spelling) {
        face.source = SCRIPT_LISTED_FIRST;
    }
    const vfd_characters sample = sample_of(self, statement, &face, field);
    script_line line;
    if (!script_typeset_text(self, statement, &face, &sample, &line)) {
        return;
    }
    vfd_placeholder placeholder = {*field, .name = field->name};
    bool ok = false;
    if (holds_codes(statement, &face, field, &line)) {
        ok = add_codes(self, statement, &face, &sample, &placeholder);
    } else {
        ok = add_commands(self, statement, &face, &line, &placeholder);
    }
    if (ok) {
        (void)VFD_APPEND(self->job, &self->placeholders, placeholder);
    }
}

/* A field may be given again unchanged, as on both pages or in a repeat. */
static bool record(script_assembler *self, const script_statement *statement, vfd_text_field field)
{
    const vfd_point origin = script_page_origin(self, self->body.drawn_page);
    field.area.x -= origin.x;
    field.area.y -= origin.y;
    for (size_t i = 0; i < self->fields.count; i++) {
        const vfd_text_field *earlier = &self->fields.items[i];
        if (vfd_text_fields_equal(earlier, &field)) {
            return true;
        }
        if (strcmp(earlier->name, field.name) == 0) {
            return vfd_error(self->job, script_subject_location(statement),
                             "the screen already has a different field '%s'\nRename one of them.",
                             field.name);
        }
    }
    if (self->fields.count == VFD_TEXT_FIELD_LIMIT) {
        return vfd_error(self->job, statement->location,
                         "a screen can have only %d fields\nSplit it into two screens.",
                         VFD_TEXT_FIELD_LIMIT);
    }
    return VFD_APPEND(self->job, &self->fields, field);
}

static void record_builtin_characters(script_assembler *self, const script_line *line)
{
    for (size_t i = 0; i < line->pieces.count; i++) {
        const uint32_t character = line->pieces.items[i].character;
        if (character >= VFD_ASCII_END && !(character & SCRIPT_RAW_BYTE) &&
            !vfd_characters_contain(&self->builtin_characters, character)) {
            (void)VFD_APPEND(self->job, &self->builtin_characters, character);
            self->builtin_charset = line->charset;
        }
    }
}

static void add_to_screen(script_assembler *self, const script_statement *statement,
                          script_face face, const vfd_text_field *field)
{
    vfd_emitter *out = &self->body.out;
    script_line line = {.size = {0, face.height}};
    if (self->omits_samples) {
        script_draw_field(out, field, fill_of(self), line);
        return;
    }
    /* A clipped sample is work that the limit on a screen's bytes does not bound. */
    if (!vfd_quota_take(self->job, statement->location, VFD_QUOTA_STEPS,
                        statement->text.count / 2)) {
        return;
    }
    face.source = SCRIPT_LISTED_FIRST;
    if (self->builtin_charset) {
        face.charset = self->builtin_charset;
    }
    if (!record(self, statement, *field) ||
        !script_typeset_text(self, statement, &face, &statement->text, &line)) {
        return;
    }
    record_builtin_characters(self, &line);
    if (script_field_scrolls(self->module, field, &line)) {
        self->pending_scroll = (script_pending_scroll){statement, *field, line};
        return;
    }
    if (!script_draw_field(out, field, fill_of(self), line)) {
        note_clipped(self, statement, field, &line);
    }
    vfd_release(self->job, line.pieces.items);
}

void script_assemble_field(script_assembler *self, const script_statement *statement)
{
    script_face face;
    vfd_text_field field;
    if (!script_choose_face(self, statement, &face) || !lay_out(self, statement, &face, &field)) {
        return;
    }
    if (self->body.is_macro) {
        add_to_macro(self, statement, face, &field);
    } else {
        add_to_screen(self, statement, face, &field);
    }
}

void script_start_pending_scroll(script_assembler *self)
{
    const script_pending_scroll pending = self->pending_scroll;
    if (!pending.statement || self->body.is_macro) {
        return;
    }
    self->pending_scroll.statement = NULL;
    script_mark_statement(self, pending.statement);
    if (!script_draw_field(&self->body.out, &pending.field, fill_of(self), pending.line)) {
        note_clipped(self, pending.statement, &pending.field, &pending.line);
    }
}
