#include "script/text_usage.h"

#include <string.h>

#include "script/typeset.h"

/* A product has fewer fonts than this, so scripts that name more will fail anyway. */
enum { USE_LIMIT = 10100, CHARACTER_LIMIT = 0x110000 };

static int32_t height_of(const vfd_script *script, const script_statement *statement)
{
    if (statement->font || statement->kind == SCRIPT_PRINT || statement->kind == SCRIPT_COMMAND) {
        return 0;
    }
    if (script_has(statement, SCRIPT_SIZE)) {
        return statement->clauses[SCRIPT_SIZE].second;
    }
    return script->module->default_cell->size.height;
}

static bool same_font(const char *a, const char *b)
{
    if (!a || !b) {
        return a == b;
    }
    return strcmp(a, b) == 0;
}

static vfd_text_use *use_for(vfd_job *job, vfd_text_uses *uses, const char *font, int32_t height)
{
    for (size_t i = 0; i < uses->count; i++) {
        vfd_text_use *use = &uses->items[i];
        if (use->height == height && same_font(font, use->font)) {
            return use;
        }
    }
    if (!VFD_APPEND(job, uses, (vfd_text_use){.font = font, .height = height})) {
        return NULL;
    }
    return &uses->items[uses->count - 1];
}

static void add_character(vfd_job *job, vfd_text_use *use, uint32_t character)
{
    if (character < CHARACTER_LIMIT) {
        (void)VFD_APPEND(job, &use->characters, character);
    }
}

void vfd_script_text_usage(vfd_job *job, const vfd_script *script, vfd_text_uses *uses)
{
    for (size_t i = 0; i < script->statements.count && uses->count < USE_LIMIT; i++) {
        const script_statement *statement = &script->statements.items[i];
        const bool is_field = statement->kind == SCRIPT_FIELD;
        if (statement->text.count == 0 && !is_field) {
            continue;
        }
        vfd_text_use *use = use_for(job, uses, statement->font, height_of(script, statement));
        if (!use) {
            return;
        }
        use->in_field |= is_field;
        for (size_t j = 0; j < statement->text.count; j++) {
            add_character(job, use, statement->text.items[j]);
        }
        for (uint32_t digit = '0'; is_field && digit <= '9'; digit++) {
            add_character(job, use, digit);
        }
    }
}

/* A field that is more than plain codes takes any glyph that its later text needs. */
static bool field_may_need(const script_statement *statement, const vfd_font *font)
{
    if (!script_has(statement, SCRIPT_LENGTH) || script_has(statement, SCRIPT_REVERSE) ||
        script_has(statement, SCRIPT_SCROLLS)) {
        return true;
    }
    for (size_t i = 0; !statement->is_older_spelling && i < statement->text.count; i++) {
        if (statement->text.items[i] >= VFD_ASCII_END &&
            vfd_font_glyph(font, statement->text.items[i])) {
            return true;
        }
    }
    return false;
}

/* Whether the built-in font lacks one of the characters, at least in a small size, or gives way. */
static bool falls_back_to(const vfd_script *script, const script_statement *statement,
                          const vfd_font *font)
{
    const int32_t height = height_of(script, statement);
    if (statement->kind == SCRIPT_FIELD && height == font->cell->size.height &&
        field_may_need(statement, font)) {
        return true;
    }
    for (size_t i = 0; i < statement->text.count; i++) {
        const uint32_t character = statement->text.items[i];
        if ((height != 0 && height != font->cell->size.height) ||
            !vfd_font_glyph(font, character)) {
            continue;
        }
        const int32_t code = vfd_charset_encode(script->module->charsets, character);
        if (code == VFD_NO_CODE || script_overrides_built_in(script->module, font, character) ||
            !vfd_module_text_cell(script->module, font->cell->size.height, vfd_code_size(code))) {
            return true;
        }
    }
    return false;
}

bool script_prints_user_glyphs(const vfd_script *script, const vfd_assets *assets)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        for (size_t j = 0; font->store == VFD_STORE_USER && j < script->statements.count; j++) {
            const script_statement *statement = &script->statements.items[j];
            if (same_font(statement->font, font->name) ||
                (!statement->font && falls_back_to(script, statement, font))) {
                return true;
            }
        }
    }
    return false;
}
