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
    if (picture->thumbnail.size > 0) {
        set(self, object, "thumbnail", json_string(add_thumbnail(self, picture->thumbnail)));
    }
    return object;
}

static json_t *font_json(index_writer *self, const vfd_font *font)
{
    const bool user = font->store == VFD_STORE_USER;
    json_t *glyphs = json_array();
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        const vfd_bytes bytes = vfd_bitmap_bytes(self->image->contents.module, &glyph->bitmap);
        append(self, glyphs,
               json_pack("{si si si}", "character", (int)glyph->character, user ? "code" : "sector",
                         user ? glyph->code : glyph->bitmap.sector, "address",
                         user ? (int)self->user_glyphs.size : glyph->bitmap.address));
        vfd_buffer_add(&self->user_glyphs, bytes.data, user ? bytes.size : 0);
    }
    return json_pack("{si si ss ss so}", "width", font->cell->size.width, "height",
                     font->cell->size.height, "store", user ? "user" : "sector", "source",
                     font->source ? font->source : "", "glyphs", glyphs);
}

static json_t *macro_json(index_writer *self)
{
    static const char *const alignments[] = {"left", "center", "right"};
    const vfd_contents *contents = &self->image->contents;
    if (contents->macro.size == 0) {
        return json_null();
    }
    json_t *placeholders = json_array();
    for (size_t i = 0; i < self->image->placeholders.count; i++) {
        const vfd_placeholder *placeholder = &self->image->placeholders.items[i];
        append(self, placeholders,
               json_pack("{ss si si si ss ss*}", "name", placeholder->name, "offset",
                         (int)placeholder->offset, "length", (int)placeholder->length, "height",
                         placeholder->height, "align", alignments[placeholder->align], "font",
                         placeholder->font));
    }
    return json_pack("{ss ss so}", "file", add_file(self, "macro.bin", contents->macro), "run",
                     contents->boots ? "boot" : "manual", "blanks", placeholders);
}

static json_t *screen_json(index_writer *self, const vfd_stream *stream, size_t index)
{
    json_t *waits = json_array();
    for (size_t i = 0; i < stream->pauses.count; i++) {
        const vfd_pause *pause = &stream->pauses.items[i];
        append(self, waits, json_pack("{si si}", "offset", (int)pause->offset, "ms", pause->ms));
    }
    const char *name = vfd_format(self->job, "screen%zu.bin", index + 1);
    return json_pack("{ss so}", "file", add_file(self, name, stream->bytes), "waits", waits);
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
            screen_json(&self, &image->screens.items[i].stream, i));
    }
    for (size_t i = 0; i < assets->pictures.count; i++) {
        set(&self, bitmaps, assets->pictures.items[i].name,
            picture_json(&self, &assets->pictures.items[i]));
    }
    json_t *index =
        json_pack("{si ss si so so so so so}", "format", VFD_IMAGE_FORMAT, "module",
                  contents->module->name, "sectors", image->sectors, "bitmaps", bitmaps, "fonts",
                  fonts, "macro", macro, "screens", screens, "files", self.listing);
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
