#include <zlib.h>

#include "image/index.h"

/* Jansson's setters take over their value, and fail cleanly on a NULL that it could not make. */
typedef struct {
    vfd_job *job;
    const vfd_image *image;
    vfd_archive *files;
    json_t *listing;
    vfd_buffer user_glyphs;
    int failures;
} index_writer;

const char *const vfd_align_names[] = {"left", "center", "right", NULL};

const char *vfd_checksum_text(vfd_job *job, vfd_bytes bytes)
{
    return vfd_format(job, "%08lx", bytes.size ? crc32_z(0, bytes.data, bytes.size) : 0);
}

static void set(index_writer *self, json_t *object, const char *key, json_t *value)
{
    self->failures |= json_object_set_new(object, key, value);
}

static void append(index_writer *self, json_t *array, json_t *value)
{
    self->failures |= json_array_append_new(array, value);
}

static const char *add_file(index_writer *self, const char *name, vfd_bytes bytes)
{
    (void)VFD_APPEND(self->job, self->files, (vfd_archive_file){name, bytes});
    set(self, self->listing, name,
        json_pack("{sI ss}", "size", (json_int_t)bytes.size, "crc32",
                  vfd_checksum_text(self->job, bytes)));
    return name;
}

static json_t *bitmap_json(const vfd_bitmap *bitmap)
{
    return json_pack("{si si si si si}", "sector", bitmap->sector, "address", bitmap->address,
                     "width", bitmap->width, "height", bitmap->height, "ys", bitmap->ys);
}

/* Named by its checksum, so that pictures from one file share it. */
static const char *add_thumbnail(index_writer *self, vfd_bytes bytes)
{
    const char *name = vfd_format(self->job, "source-%s.%s", vfd_checksum_text(self->job, bytes),
                                  bytes.data[0] == 'G' ? "gif" : "png");
    if (json_object_get(self->listing, name)) {
        return name;
    }
    return add_file(self, name, bytes);
}

static void set_style(index_writer *self, json_t *object, const vfd_text_style *style)
{
    if (style->pixel_size > 0) {
        set(self, object, "style",
            json_pack("{si si si}", "pixel_size", style->pixel_size, "baseline", style->baseline,
                      "line_height", style->line_height));
    }
}

static json_t *picture_json(index_writer *self, const vfd_picture *picture)
{
    json_t *object = bitmap_json(&picture->bitmap);
    if (picture->frames.count > 0) {
        json_t *frames = json_array();
        for (size_t i = 0; i < picture->frames.count; i++) {
            const vfd_frame *frame = &picture->frames.items[i];
            append(self, frames,
                   json_pack("{si si si so*}", "ms", frame->ms, "x", frame->at.x, "y", frame->at.y,
                             "change", frame->change.width ? bitmap_json(&frame->change) : NULL));
        }
        set(self, object, "frames", frames);
    }
    set(self, object, "source", json_string(picture->source ? picture->source : ""));
    set_style(self, object, &picture->style);
    if (picture->thumbnail.size > 0) {
        set(self, object, "thumbnail", json_string(add_thumbnail(self, picture->thumbnail)));
    }
    return object;
}

static json_t *glyph_json(index_writer *self, const vfd_font *font, const vfd_glyph *glyph)
{
    const vfd_bitmap *bitmap = &glyph->bitmap;
    if (font->store == VFD_STORE_USER) {
        const int address = (int)self->user_glyphs.size;
        const vfd_bytes bytes = vfd_bitmap_bytes(self->image->contents.module, bitmap);
        vfd_buffer_add(&self->user_glyphs, bytes.data, bytes.size);
        return json_pack("{si si si}", "character", (int)glyph->character, "code", glyph->code,
                         "address", address);
    }
    json_t *object = json_pack("{si si si}", "character", (int)glyph->character, "sector",
                               bitmap->sector, "address", bitmap->address);
    if (vfd_font_is_proportional(font)) {
        set(self, object, "width", json_integer(bitmap->width));
    }
    return object;
}

static json_t *font_json(index_writer *self, const vfd_font *font)
{
    json_t *object = NULL;
    if (vfd_font_is_proportional(font)) {
        object = json_pack("{sb si}", "proportional", true, "height", font->height);
        set_style(self, object, &font->style);
    } else {
        object = json_pack("{si si}", "width", font->cell->size.width, "height",
                           font->cell->size.height);
    }
    json_t *glyphs = json_array();
    for (size_t i = 0; i < font->glyphs.count; i++) {
        append(self, glyphs, glyph_json(self, font, &font->glyphs.items[i]));
    }
    set(self, object, "store", json_string(font->store == VFD_STORE_USER ? "user" : "sector"));
    set(self, object, "source", json_string(font->source ? font->source : ""));
    set(self, object, "glyphs", glyphs);
    return object;
}

static json_t *field_json(const vfd_text_field *field)
{
    const vfd_rect area = field->area;
    return json_pack("{ss si si si si ss si sb sb ss*}", "name", field->name, "x", area.x, "y",
                     area.y, "width", area.width, "height", area.height, "align",
                     vfd_align_names[field->align], "step", field->step, "reverse", field->reverse,
                     "scroll", field->scrolls, "font", field->font);
}

static json_t *placeholder_json(index_writer *self, const vfd_placeholder *placeholder)
{
    const vfd_text_field *field = &placeholder->field;
    const int offset = (int)placeholder->offset;
    const int length = (int)placeholder->length;
    if (!placeholder->holds_commands) {
        return json_pack("{ss si si si ss ss*}", "name", field->name, "offset", offset, "length",
                         length, "height", field->area.height, "align",
                         vfd_align_names[field->align], "font", field->font);
    }
    json_t *object = field_json(field);
    set(self, object, "offset", json_integer(offset));
    set(self, object, "length", json_integer(length));
    return object;
}

static json_t *macro_json(index_writer *self)
{
    const vfd_contents *contents = &self->image->contents;
    if (contents->macro.size == 0) {
        return json_null();
    }
    json_t *placeholders = json_array();
    for (size_t i = 0; i < self->image->placeholders.count; i++) {
        append(self, placeholders, placeholder_json(self, &self->image->placeholders.items[i]));
    }
    return json_pack("{ss ss so}", "file", add_file(self, "macro.bin", contents->macro), "run",
                     contents->boots ? "boot" : "manual", "blanks", placeholders);
}

static json_t *stream_json(index_writer *self, const vfd_stream *stream, const char *name)
{
    json_t *waits = json_array();
    for (size_t i = 0; i < stream->pauses.count; i++) {
        const vfd_pause *pause = &stream->pauses.items[i];
        append(self, waits, json_pack("{si si}", "offset", (int)pause->offset, "ms", pause->ms));
    }
    return json_pack("{ss so}", "file", add_file(self, name, stream->bytes), "waits", waits);
}

static json_t *screen_json(index_writer *self, const vfd_screen *screen, size_t number)
{
    json_t *object =
        stream_json(self, &screen->stream, vfd_format(self->job, "screen%zu.bin", number));
    if (screen->fields.count == 0) {
        return object;
    }
    json_t *fields = json_array();
    for (size_t i = 0; i < screen->fields.count; i++) {
        append(self, fields, field_json(&screen->fields.items[i]));
    }
    set(self, object, "fields", fields);
    set(self, object, "sample",
        stream_json(self, &screen->sample, vfd_format(self->job, "sample%zu.bin", number)));
    return object;
}

static void set_messages(index_writer *self, json_t *index, const vfd_assets *assets)
{
    json_t *languages = json_array();
    json_t *messages = json_object();
    for (size_t i = 0; i < assets->languages.count; i++) {
        append(self, languages, json_string(assets->languages.items[i]));
    }
    for (size_t i = 0; i < assets->messages.count; i++) {
        const vfd_translation *message = &assets->messages.items[i];
        json_t *labels = json_array();
        for (size_t j = 0; j < assets->languages.count; j++) {
            append(self, labels, json_string(assets->pictures.items[message->pictures[j]].name));
        }
        set(self, messages, message->id,
            json_pack("{ss so}", "table", message->table, "labels", labels));
    }
    set(self, index, "languages", languages);
    set(self, index, "messages", messages);
}

static json_t *builtin_json(index_writer *self, const vfd_assets *assets)
{
    json_t *characters = json_array();
    for (size_t i = 0; i < assets->builtin_characters.count; i++) {
        append(self, characters, json_integer(assets->builtin_characters.items[i]));
    }
    return json_pack("{ss so}", "charset", assets->builtin_charset->name, "characters", characters);
}

/* The members that only some images have. */
static void set_optional(index_writer *self, json_t *index)
{
    const vfd_contents *contents = &self->image->contents;
    if (contents->fill.width > 0) {
        set(self, index, "fill",
            json_pack("{si si}", "sector", contents->fill.sector, "address",
                      contents->fill.address));
    }
    if (contents->assets.languages.count > 0) {
        set_messages(self, index, &contents->assets);
    }
    if (contents->assets.builtin_characters.count > 0) {
        set(self, index, "builtin", builtin_json(self, &contents->assets));
    }
}

json_t *vfd_index_write(vfd_job *job, const vfd_image *image, vfd_archive *files)
{
    const vfd_contents *contents = &image->contents;
    const vfd_assets *assets = &contents->assets;
    index_writer self = {job, image, files, json_object(), {.job = job}, 0};
    json_t *bitmaps = json_object();
    json_t *fonts = json_object();
    json_t *screens = json_object();
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        if (contents->sectors[i].size > 0) {
            add_file(&self, vfd_format(job, "sector%zu.bin", i + 1), contents->sectors[i]);
        }
    }
    if (contents->host.size > 0) {
        add_file(&self, "bitmaps.bin", contents->host);
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        set(&self, fonts, assets->fonts.items[i].name, font_json(&self, &assets->fonts.items[i]));
    }
    if (self.user_glyphs.size > 0) {
        add_file(&self, "fonts.bin", vfd_buffer_bytes(&self.user_glyphs));
    }
    json_t *macro = macro_json(&self);
    for (size_t i = 0; i < image->screens.count; i++) {
        set(&self, screens, image->screens.items[i].name,
            screen_json(&self, &image->screens.items[i], i + 1));
    }
    for (size_t i = 0; i < assets->pictures.count; i++) {
        set(&self, bitmaps, assets->pictures.items[i].name,
            picture_json(&self, &assets->pictures.items[i]));
    }
    json_t *index =
        json_pack("{si ss si so so so so so}", "format", vfd_image_format(image), "module",
                  contents->module->name, "sectors", image->sectors, "bitmaps", bitmaps, "fonts",
                  fonts, "macro", macro, "screens", screens, "files", self.listing);
    set_optional(&self, index);
    if (!index || self.failures) {
        json_decref(index);
        vfd_error(job, VFD_NOWHERE, "cannot make the image's index\nAllow the tool more memory.");
        return NULL;
    }
    return index;
}

static int add_text(const char *text, size_t size, void *out)
{
    vfd_buffer_add(out, text, size);
    return 0;
}

bool vfd_json_add(vfd_buffer *out, const json_t *value)
{
    vfd_buffer text = {.job = out->job};
    const bool ok = json_dump_callback(value, add_text, &text, JSON_INDENT(2)) == 0;
    vfd_text_add_json(out, vfd_buffer_text(&text));
    vfd_buffer_release(&text);
    vfd_buffer_add_text(out, "\n");
    if (!ok) {
        return vfd_error(out->job, VFD_NOWHERE, "cannot write JSON\nAllow the tool more memory.");
    }
    return true;
}
