#include "script/typeset.h"

#include "raster/builtin_font.h"

enum { LISTED_LIMIT = 12 };

typedef struct {
    vfd_job *job;
    vfd_location location;
    const script_face *face;
    script_line *line;
    vfd_characters missing;
} typesetter;

static bool is_raw(uint32_t character)
{
    return character & SCRIPT_RAW_BYTE;
}

static int32_t code_of(const vfd_charset *charset, uint32_t character)
{
    if (is_raw(character)) {
        return (int32_t)(character & 0xFF);
    }
    return vfd_charset_encode(charset, character);
}

static int32_t code_width(const script_face *face, int32_t code)
{
    const vfd_cell *cell = vfd_module_text_cell(face->module, face->height, vfd_code_size(code));
    return cell ? cell->size.width : 0;
}

static void add_piece(typesetter *self, script_piece piece)
{
    self->line->size.width += piece.bitmap.width;
    self->line->has_bitmaps |= piece.code == VFD_NO_CODE;
    (void)VFD_APPEND(self->job, &self->line->pieces, piece);
}

static void add_code(typesetter *self, int32_t code, uint32_t character)
{
    add_piece(self, (script_piece){
                        code, {.width = code_width(self->face, code)}, .character = character});
}

static bool add_glyph(typesetter *self, const vfd_font *font, uint32_t character)
{
    const vfd_glyph *glyph = vfd_font_glyph(font, character);
    if (glyph) {
        add_piece(self, (script_piece){glyph->code, glyph->bitmap,
                                       .is_user_glyph = glyph->code != VFD_NO_CODE});
    }
    return glyph != NULL;
}

/* A space needs no glyph of its own. */
static bool add_from_font(typesetter *self, const vfd_font *font, uint32_t character)
{
    if (add_glyph(self, font, character)) {
        return true;
    }
    if (character != ' ' || vfd_font_is_proportional(font)) {
        return false;
    }
    const vfd_size size = font->cell->size;
    if (font->store == VFD_STORE_SECTOR) {
        const vfd_bitmap dark = {size.width, size.height, .ys = vfd_ys_of(size.height)};
        add_piece(self, (script_piece){VFD_NO_CODE, .bitmap = dark});
        return true;
    }
    for (int32_t i = 0; i < font->cell->code_size; i++) {
        add_code(self, ' ', ' ');
    }
    return true;
}

/* On a module with no font, our own plain one takes its place. */
static bool add_host_glyph(typesetter *self, uint32_t character)
{
    const script_face *face = self->face;
    vfd_raster cell;
    if (!vfd_raster_new(self->job, code_width(face, ' '), face->height, &cell)) {
        return false;
    }
    const bool drawn = vfd_builtin_font_draw(character, &cell);
    if (drawn) {
        add_piece(self, (script_piece){VFD_NO_CODE, .bitmap = vfd_bitmap_from_raster(
                                                        self->job, face->module, &cell)});
    }
    vfd_release(self->job, cell.dots);
    return drawn;
}

static bool is_built_in(const typesetter *self, uint32_t character)
{
    const int32_t code = code_of(self->line->charset, character);
    return code != VFD_NO_CODE && (self->face->at_cursor || code_width(self->face, code) > 0);
}

static bool add_built_in(typesetter *self, uint32_t character)
{
    if (!self->face->module->draw_ops->text) {
        return add_host_glyph(self, character);
    }
    if (!is_built_in(self, character)) {
        return false;
    }
    add_code(self, code_of(self->line->charset, character), character);
    return true;
}

/* What the built-in font lacks comes from the first cell font that is as high. */
static bool add_from_product(typesetter *self, uint32_t character)
{
    const script_face *face = self->face;
    for (size_t i = 0; face->source != SCRIPT_BUILTIN_ONLY && i < face->assets->fonts.count; i++) {
        const vfd_font *font = &face->assets->fonts.items[i];
        if (font->cell && font->cell->size.height == face->height &&
            add_glyph(self, font, character)) {
            return true;
        }
    }
    return false;
}

static bool is_in_a_cell_font(const vfd_assets *assets, uint32_t character)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        if (assets->fonts.items[i].cell && vfd_font_glyph(&assets->fonts.items[i], character)) {
            return true;
        }
    }
    return false;
}

bool script_overrides_built_in(const vfd_module *module, const vfd_font *font, uint32_t character)
{
    return module->prefers_narrow_glyphs && character >= VFD_ASCII_END &&
           font->cell == module->default_cell;
}

const vfd_font *script_font_for(const script_face *face, uint32_t character)
{
    if (face->font || face->source != SCRIPT_BUILTIN_FIRST) {
        return face->font;
    }
    for (size_t i = 0; i < face->assets->fonts.count; i++) {
        const vfd_font *font = &face->assets->fonts.items[i];
        const vfd_glyph *glyph = vfd_font_glyph(font, character);
        if (glyph && script_overrides_built_in(face->module, font, character) &&
            font->cell->size.height == face->height &&
            (glyph->code != VFD_NO_CODE || !face->codes_only)) {
            return font;
        }
    }
    return NULL;
}

/* Only the characters that come from the built-in font have a say. */
static const vfd_charset *choose_charset(vfd_job *job, const script_face *face,
                                         const vfd_characters *text)
{
    vfd_characters built_in = {0};
    for (size_t i = 0; i < text->count; i++) {
        if (!script_font_for(face, text->items[i])) {
            (void)VFD_APPEND(job, &built_in, text->items[i]);
        }
    }
    const vfd_charset *charset = vfd_charset_choose(face->module, &built_in);
    vfd_release(job, built_in.items);
    return charset;
}

static bool add_character(typesetter *self, uint32_t character)
{
    const script_face *face = self->face;
    const vfd_font *font = script_font_for(face, character);
    if (font) {
        return add_from_font(self, font, character);
    }
    const bool prefers_product =
        face->source == SCRIPT_LISTED_FIRST && character >= VFD_ASCII_END &&
        !vfd_characters_contain(&face->assets->builtin_characters, character) &&
        is_in_a_cell_font(face->assets, character);
    if (!prefers_product && add_built_in(self, character)) {
        return true;
    }
    return add_from_product(self, character);
}

static bool needs_converter(const script_face *face, const vfd_characters *text)
{
    for (size_t i = 0; !face->font && i < text->count; i++) {
        if (text->items[i] >= VFD_ASCII_END && !is_raw(text->items[i])) {
            return true;
        }
    }
    return false;
}

static const char *list_missing(const typesetter *self)
{
    vfd_buffer list = {.job = self->job};
    for (size_t i = 0; i < VFD_MIN(self->missing.count, LISTED_LIMIT); i++) {
        const uint32_t character = self->missing.items[i];
        if (i > 0) {
            vfd_buffer_add_text(&list, ", ");
        }
        if (is_raw(character)) {
            vfd_buffer_printf(&list, "\\x%02X", character & 0xFF);
        } else {
            vfd_buffer_add_text(&list, vfd_text_describe(self->job, character));
        }
    }
    if (self->missing.count > LISTED_LIMIT) {
        vfd_buffer_add_text(&list, " and more");
    }
    return vfd_buffer_text(&list);
}

static bool report_missing(const typesetter *self)
{
    vfd_job *job = self->job;
    const script_face *face = self->face;
    const vfd_module *module = face->module;
    const vfd_charset *charset = self->line->charset;
    const uint32_t first = self->missing.items[0];
    if (face->font) {
        return vfd_error(
            job, self->location,
            "the font '%s' lacks %s\nAdd what is missing to its `chars` in the manifest.",
            face->font->name, list_missing(self));
    }
    const char *hint = "Give the product a font of this height that has what is missing.";
    if (face->source == SCRIPT_LISTED_FIRST && is_built_in(self, first)) {
        return vfd_error(job, self->location,
                         "firmware cannot print %s in the built-in font of this height\n"
                         "List it under `builtin-chars` in the manifest.",
                         vfd_text_describe(job, first));
    }
    if (first == '\\' && vfd_charset_decode(charset, '\\') != 0) {
        hint =
            "Its code shows as ¥. Write ¥ if you mean that; else add \\ to a font of this height.";
    } else if (vfd_charset_encode(charset, first) != VFD_NO_CODE) {
        hint = "Wide characters need a text 16 dots high or more.";
    } else if (face->source == SCRIPT_BUILTIN_ONLY) {
        hint = "Use only its characters, or give the field a font.";
    } else if (face->height == 0) {
        hint = "To print a glyph of the product, name its font or set the text's size first.";
    }
    const char *font = "the plain";
    if (module->charset_count > 1) {
        font = vfd_format(job, "the %s's built-in %s", module->title, charset->name);
    } else if (module->draw_ops->text) {
        font = vfd_format(job, "the %s's built-in", module->title);
    }
    return vfd_error(job, self->location, "%s font lacks %s\n%s", font, list_missing(self), hint);
}

static bool check_hidden(const typesetter *self, const script_piece *piece)
{
    const script_face *face = self->face;
    const uint32_t character = vfd_charset_decode(self->line->charset, piece->code);
    for (size_t i = 0; character && i < face->module->cell_count; i++) {
        const vfd_cell *cell = &face->module->cells[i];
        const vfd_font *font = NULL;
        const vfd_glyph *glyph = vfd_assets_user_glyph(face->assets, cell, piece->code, &font);
        /* Where the size is not known, only a glyph of another character is surely wrong. */
        if (glyph && (glyph->character != character || (face->height != 0 && character != ' ')) &&
            (cell->size.height == face->height || face->height == 0)) {
            return vfd_error(self->job, self->location,
                             "the built-in %s is hidden in %dx%d by %s of the font '%s'\n"
                             "Print this in that font, `map` the glyph to another code, or give "
                             "the font `store: sector`.",
                             vfd_text_describe(self->job, character), cell->size.width,
                             cell->size.height, vfd_text_describe(self->job, glyph->character),
                             font->name);
        }
    }
    return true;
}

static bool check_pieces(const typesetter *self, const vfd_characters *text)
{
    const script_line *line = self->line;
    bool hides = self->face->module->glyphs_hide_built_in;
    if (line->has_bitmaps && self->face->codes_only) {
        return vfd_error(self->job, self->location,
                         "the module cannot print glyphs that are kept as bitmaps here\n"
                         "Use a font with `store: user`; or use `text`, or a label.");
    }
    for (size_t i = 0; i < line->pieces.count; i++) {
        hides |= line->pieces.items[i].is_user_glyph;
    }
    for (size_t i = 0; hides && i < line->pieces.count; i++) {
        const script_piece *piece = &line->pieces.items[i];
        const bool meant = !self->face->font && i < text->count && is_raw(text->items[i]);
        if (piece->code != VFD_NO_CODE && !piece->is_user_glyph && !meant &&
            !check_hidden(self, piece)) {
            return false;
        }
    }
    return true;
}

bool script_typeset(vfd_job *job, vfd_location location, const script_face *face,
                    const vfd_characters *text, script_line *line)
{
    typesetter self = {job, location, face, line, {0}};
    *line = (script_line){.size = {0, face->height}, .charset = face->charset};
    if (needs_converter(face, text) && !vfd_charsets_check(job, location, face->module)) {
        return false;
    }
    if (!line->charset) {
        line->charset = choose_charset(job, face, text);
    }
    for (size_t i = 0; i < text->count && self.missing.count <= LISTED_LIMIT; i++) {
        const uint32_t character = text->items[i];
        if (!add_character(&self, character) && !vfd_characters_contain(&self.missing, character)) {
            (void)VFD_APPEND(job, &self.missing, character);
        }
    }
    if (self.missing.count) {
        return report_missing(&self);
    }
    return check_pieces(&self, text);
}

vfd_coded_text script_coded_text(vfd_job *job, const script_line *line, size_t first, size_t count)
{
    vfd_buffer codes = {.job = job};
    vfd_coded_text coded_text = {.height = line->size.height, .charset = line->charset};
    for (size_t i = first; i < first + count; i++) {
        const script_piece *piece = &line->pieces.items[i];
        vfd_code_add(&codes, piece->code);
        coded_text.width += piece->bitmap.width;
        coded_text.user_glyphs |= piece->is_user_glyph;
    }
    coded_text.codes = vfd_buffer_bytes(&codes);
    return coded_text;
}

void script_line_truncate(script_line *line, int32_t width, size_t bytes)
{
    const size_t count = line->pieces.count;
    line->pieces.count = 0;
    line->size.width = 0;
    line->has_bitmaps = false;
    for (size_t i = 0; i < count; i++) {
        const script_piece *piece = &line->pieces.items[i];
        const size_t size = (size_t)vfd_code_size(piece->code);
        if (line->size.width + piece->bitmap.width > width || size > bytes) {
            break;
        }
        bytes -= size;
        line->pieces.count++;
        line->size.width += piece->bitmap.width;
        line->has_bitmaps |= piece->code == VFD_NO_CODE;
    }
}

bool script_is_universal(const vfd_module *module, uint32_t character)
{
    for (size_t i = 1; i < module->charset_count && !is_raw(character); i++) {
        if (vfd_charset_encode(&module->charsets[i], character) !=
            vfd_charset_encode(module->charsets, character)) {
            return false;
        }
    }
    return true;
}
