/* Nothing in an index is trusted: whatever passes here is safe to draw, print and send. */
#include <stdlib.h>
#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "image/index.h"
#include "module/glyph_codes.h"
#include "picture/settings.h"

enum {
    LAST_CHARACTER = 0x10FFFF,
    PLACEHOLDER_LENGTH_LIMIT = 128,
    WIDTH_LIMIT = 65536,
    FRAME_LIMIT_MS = 60 * 60 * 1000,
    VALUE_LIMIT = 1000000, /* more than an index of 16 MiB has, as we write it */
};

typedef struct {
    vfd_job *job;
    const char *name;
    const vfd_archive *files;
    vfd_image *image;
    const vfd_module *module;
    const char *subject; /* what is being read, for the message */
    bool damaged;
    vfd_job quotas; /* each image has quotas of its own */
} reader;

/* Only the first fault is reported. After it the readers below give harmless values. */
static bool require(reader *self, bool condition, const char *key)
{
    if (!condition && !self->damaged) {
        vfd_error(self->job, VFD_FILE(self->name),
                  "the image is damaged: '%s' of %s is missing or wrong\nCopy or build it again.",
                  key, self->subject);
    }
    self->damaged |= !condition;
    return !self->damaged;
}

static int32_t number(reader *self, const json_t *object, const char *key, int32_t min, int32_t max)
{
    const json_t *value = json_object_get(object, key);
    const json_int_t found = json_integer_value(value);
    if (require(self, json_is_integer(value) && found >= min && found <= max, key)) {
        return (int32_t)found;
    }
    return min;
}

static const char *text(reader *self, const json_t *object, const char *key)
{
    const char *found = json_string_value(json_object_get(object, key));
    if (!require(self, found, key)) {
        return "";
    }
    return vfd_format(self->job, "%s", found);
}

static int32_t choice(reader *self, const json_t *object, const char *key, const char *const *words)
{
    const char *found = text(self, object, key);
    int32_t index = 0;
    while (words[index] && strcmp(words[index], found) != 0) {
        index++;
    }
    if (!require(self, words[index], key)) {
        return 0;
    }
    return index;
}

static json_t *member(reader *self, const json_t *object, const char *key, json_type type)
{
    json_t *value = json_object_get(object, key);
    if (!require(self, value && json_typeof(value) == type, key)) {
        return NULL;
    }
    return value;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const vfd_archive_file *)a)->name, ((const vfd_archive_file *)b)->name);
}

/* Empty if there is no such file. */
static vfd_bytes file(const reader *self, const char *name)
{
    const vfd_archive *files = self->files;
    const vfd_archive_file *found = NULL;
    if (files->items) {
        found = bsearch(&(vfd_archive_file){.name = name}, files->items, files->count,
                        sizeof *found, by_name);
    }
    if (!found) {
        return (vfd_bytes){(const uint8_t *)"", 0};
    }
    return found->bytes;
}

static void check_files(reader *self, json_t *listing)
{
    const char *name = NULL;
    const json_t *entry = NULL;
    require(self, json_object_size(listing) == self->files->count, "files");
    for (size_t i = 0; i < self->files->count && !self->damaged; i++) {
        const vfd_bytes bytes = self->files->items[i].bytes;
        name = self->files->items[i].name;
        entry = json_object_get(listing, name);
        self->subject = name;
        require(self, (size_t)number(self, entry, "size", 0, INT32_MAX) == bytes.size, "size");
        require(self, strcmp(text(self, entry, "crc32"), vfd_checksum_text(self->job, bytes)) == 0,
                "crc32");
    }
}

static void read_sectors(reader *self)
{
    vfd_contents *contents = &self->image->contents;
    for (int32_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        self->subject = vfd_format(self->job, "sector%d.bin", i + 1);
        const vfd_bytes bytes = file(self, self->subject);
        uint8_t *whole =
            vfd_buffer_fill(&(vfd_buffer){.job = self->job}, VFD_ERASED, VFD_SECTOR_SIZE);
        if (require(self, whole && bytes.size <= (i < self->image->sectors ? VFD_SECTOR_SIZE : 0),
                    "size")) {
            contents->sectors[i] = (vfd_bytes){memcpy(whole, bytes.data, bytes.size), bytes.size};
        }
    }
    contents->host = file(self, "bitmaps.bin");
}

/* Points a bitmap whose size is known at its bytes in `area`. */
static void locate(reader *self, const json_t *object, vfd_bytes area, vfd_bitmap *bitmap)
{
    bitmap->address = number(self, object, "address", 0, INT32_MAX);
    const size_t end = (size_t)bitmap->address + vfd_bitmap_bytes(self->module, bitmap).size;
    if (require(self, end <= area.size, "address")) {
        bitmap->data = area.data + bitmap->address;
    }
}

static void locate_stored(reader *self, const json_t *object, vfd_bitmap *bitmap)
{
    const vfd_contents *contents = &self->image->contents;
    bitmap->sector = number(self, object, "sector", self->image->sectors > 0, self->image->sectors);
    vfd_bytes area = contents->host;
    if (bitmap->sector) {
        area = (vfd_bytes){contents->sectors[bitmap->sector - 1].data, VFD_SECTOR_SIZE};
    }
    locate(self, object, area, bitmap);
}

static vfd_bitmap read_bitmap(reader *self, const json_t *object)
{
    vfd_bitmap bitmap = {
        .width = number(self, object, "width", 1, WIDTH_LIMIT),
        .ys = number(self, object, "ys", 1, self->module->resolution.height / VFD_BYTE_DOTS)};
    const int32_t full = bitmap.ys * VFD_BYTE_DOTS;
    bitmap.height =
        number(self, object, "height", self->module->has_stride ? VFD_BYTE_DOTS : full, full);
    require(self, bitmap.height % VFD_BYTE_DOTS == 0, "height");
    require(self, bitmap.width % self->module->unit.width == 0, "width");
    locate_stored(self, object, &bitmap);
    return bitmap;
}

static void read_picture(reader *self, const char *name, const json_t *object)
{
    vfd_picture picture = {name, read_bitmap(self, object), .source = text(self, object, "source")};
    const json_t *frames = json_object_get(object, "frames");
    require(self, json_array_size(frames) <= VFD_PICTURE_FRAME_LIMIT, "frames");
    for (size_t i = 0; i < json_array_size(frames) && !self->damaged; i++) {
        const json_t *entry = json_array_get(frames, i);
        const json_t *change = json_object_get(entry, "change");
        vfd_frame frame = {.ms = number(self, entry, "ms", 0, FRAME_LIMIT_MS)};
        if (change) {
            frame.change = read_bitmap(self, change);
        }
        frame.at =
            (vfd_point){number(self, entry, "x", 0, picture.bitmap.width - frame.change.width),
                        number(self, entry, "y", 0, picture.bitmap.height - frame.change.height)};
        require(self, frame.at.x % self->module->unit.width == 0 && frame.at.y % VFD_BYTE_DOTS == 0,
                "frames");
        (void)VFD_APPEND(self->job, &picture.frames, frame);
    }
    if (json_object_get(object, "thumbnail")) {
        picture.thumbnail = file(self, text(self, object, "thumbnail"));
    }
    (void)VFD_APPEND(self->job, &self->image->contents.assets.pictures, picture);
}

static bool repeats_a_character(vfd_job *job, const vfd_font *font)
{
    const vfd_font sorted = vfd_font_sorted(job, font);
    bool repeats = false;
    for (size_t i = 1; i < sorted.glyphs.count; i++) {
        repeats |= sorted.glyphs.items[i].character == sorted.glyphs.items[i - 1].character;
    }
    vfd_release(job, sorted.glyphs.items);
    return repeats;
}

static void read_font(reader *self, const char *name, const json_t *object)
{
    static const char *const stores[] = {"user", "sector", NULL};
    const vfd_size size = {number(self, object, "width", 1, INT8_MAX),
                           number(self, object, "height", 1, INT8_MAX)};
    vfd_font font = {name, VFD_FILE(self->name), vfd_module_find_cell(self->module, size),
                     (vfd_store)choice(self, object, "store", stores),
                     .source = text(self, object, "source")};
    const json_t *glyphs = member(self, object, "glyphs", JSON_ARRAY);
    const vfd_bytes user_glyphs = file(self, "fonts.bin");
    require(self, font.cell && json_array_size(glyphs) > 0, font.cell ? "glyphs" : "width");
    for (size_t i = 0; i < json_array_size(glyphs) && !self->damaged; i++) {
        const json_t *entry = json_array_get(glyphs, i);
        vfd_glyph glyph = {(uint32_t)number(self, entry, "character", 0, LAST_CHARACTER),
                           VFD_NO_CODE,
                           {size.width, size.height, .ys = vfd_ys_of(size.height)}};
        if (font.store == VFD_STORE_USER) {
            glyph.code = number(self, entry, "code", 0, UINT16_MAX);
            locate(self, entry, user_glyphs, &glyph.bitmap);
        } else {
            locate_stored(self, entry, &glyph.bitmap);
        }
        (void)VFD_APPEND(self->job, &font.glyphs, glyph);
    }
    require(self, !repeats_a_character(self->job, &font), "character");
    (void)VFD_APPEND(self->job, &self->image->contents.assets.fonts, font);
}

static void read_screen(reader *self, const char *name, const json_t *object)
{
    vfd_screen screen = {name, .stream = {.bytes = file(self, text(self, object, "file"))}};
    const json_t *waits = member(self, object, "waits", JSON_ARRAY);
    int32_t offset = 0;
    /* Many screens may name one file. */
    self->damaged |= !vfd_quota_take(&self->quotas, VFD_FILE(self->name), VFD_QUOTA_SCREENS,
                                     screen.stream.bytes.size);
    for (size_t i = 0; i < json_array_size(waits) && !self->damaged; i++) {
        const json_t *entry = json_array_get(waits, i);
        offset = number(self, entry, "offset", offset, (int32_t)screen.stream.bytes.size);
        const vfd_pause pause = {(size_t)offset, number(self, entry, "ms", 0, INT32_MAX)};
        (void)VFD_APPEND(self->job, &screen.stream.pauses, pause);
    }
    (void)VFD_APPEND(self->job, &self->image->screens, screen);
}

static void read_named(reader *self, const json_t *index, const char *key,
                       void (*read)(reader *self, const char *name, const json_t *object))
{
    self->subject = "the index";
    json_t *objects = member(self, index, key, JSON_OBJECT);
    require(self, json_object_size(objects) <= VFD_ASSET_LIMIT, key);
    for (void *at = json_object_iter(objects); at && !self->damaged;
         at = json_object_iter_next(objects, at)) {
        const char *name = vfd_format(self->job, "%s", json_object_iter_key(at));
        self->subject = vfd_format(self->job, "'%s'", name);
        read(self, name, json_object_iter_value(at));
    }
}

/*
 * A placeholder must cover whole characters and nothing else, or a value could become part of a
 * command.
 */
static bool is_text(const reader *self, size_t start, size_t end)
{
    const vfd_bytes macro = self->image->contents.macro;
    size_t at = 0;
    bool starts = false;
    while (at < end) {
        const vfd_call call =
            vfd_command_decode(self->module, (vfd_bytes){macro.data + at, macro.size - at});
        starts |= at == start;
        if (call.status == VFD_CALL_CUT_SHORT ||
            (at >= start &&
             !(call.status == VFD_CALL_VALID && call.command->traits & VFD_PRINTS))) {
            return false;
        }
        at += call.size;
    }
    return starts && at == end;
}

static void read_placeholder(reader *self, const json_t *object)
{
    static const char *const alignments[] = {"left", "center", "right", NULL};
    const vfd_contents *contents = &self->image->contents;
    const int32_t size = (int32_t)contents->macro.size;
    const int32_t length = number(self, object, "length", 1, PLACEHOLDER_LENGTH_LIMIT);
    const vfd_placeholder placeholder = {
        text(self, object, "name"),
        (size_t)number(self, object, "offset", 0, size - length),
        (size_t)length,
        number(self, object, "height", 1, INT8_MAX),
        json_object_get(object, "font") ? text(self, object, "font") : NULL,
        (vfd_align)choice(self, object, "align", alignments)};
    const vfd_font *font =
        placeholder.font ? vfd_assets_font(&contents->assets, placeholder.font) : NULL;
    require(self, vfd_module_text_cell(self->module, placeholder.height, 1), "height");
    require(self,
            !placeholder.font || (font && font->store == VFD_STORE_USER &&
                                  font->cell->size.height == placeholder.height),
            "font");
    require(self,
            !self->damaged &&
                is_text(self, placeholder.offset, placeholder.offset + placeholder.length),
            "offset");
    (void)VFD_APPEND(self->job, &self->image->placeholders, placeholder);
}

static void read_macro(reader *self, const json_t *object)
{
    static const char *const runs[] = {"manual", "boot", NULL};
    vfd_contents *contents = &self->image->contents;
    self->subject = "the macro";
    if (json_is_null(object)) {
        return;
    }
    contents->macro = file(self, text(self, object, "file"));
    contents->boots = choice(self, object, "run", runs);
    require(self, contents->macro.size > 0 && contents->macro.size <= self->module->macro_limit,
            "file");
    const json_t *placeholders = member(self, object, "blanks", JSON_ARRAY);
    require(self, json_array_size(placeholders) <= VFD_PLACEHOLDER_LIMIT, "blanks");
    for (size_t i = 0; i < json_array_size(placeholders) && !self->damaged; i++) {
        read_placeholder(self, json_array_get(placeholders, i));
    }
}

static bool read_index(reader *self, const json_t *index)
{
    const int32_t format = number(self, index, "format", 1, INT32_MAX);
    if (format > VFD_IMAGE_FORMAT) {
        return vfd_error(
            self->job, VFD_FILE(self->name),
            "the image has format version %d, and this release reads up to version %d\n"
            "Use a newer vfdflash, or build the image with this one.",
            format, VFD_IMAGE_FORMAT);
    }
    const char *model = text(self, index, "module");
    self->module = vfd_module_find(model);
    if (self->damaged) {
        return false;
    }
    if (!self->module) {
        return vfd_error(self->job, VFD_FILE(self->name),
                         "the image is for the '%s', which this release does not know\n"
                         "Use a newer vfdflash.",
                         model);
    }
    self->image->contents.module = self->module;
    self->image->sectors =
        number(self, index, "sectors", self->module->sectors > 0, self->module->sector_limit);
    check_files(self, member(self, index, "files", JSON_OBJECT));
    read_sectors(self);
    read_named(self, index, "bitmaps", read_picture);
    read_named(self, index, "fonts", read_font);
    read_named(self, index, "screens", read_screen);
    read_macro(self, json_object_get(index, "macro"));
    return !self->damaged &&
           vfd_assign_codes(self->job, self->module, &self->image->contents.assets, NULL);
}

/* An upper bound. Jansson takes up to 80 times the memory of the text. */
static size_t count_values(vfd_bytes json)
{
    size_t count = 0;
    for (size_t i = 0; i < json.size; i++) {
        count += json.data[i] == ',' || json.data[i] == '[' || json.data[i] == '{';
    }
    return count;
}

bool vfd_index_read(vfd_job *job, const char *name, vfd_bytes text_bytes, const vfd_archive *files,
                    vfd_image *image)
{
    const size_t errors = job->errors;
    reader self = {job, name, files, image, .subject = "the index", .quotas = vfd_job_child(job)};
    *image = (vfd_image){0};
    if (count_values(text_bytes) > VALUE_LIMIT) {
        return vfd_error(job, VFD_FILE(name),
                         "the image is damaged: its index has more than %s values, the limit\n"
                         "Copy or build it again.",
                         vfd_count_text(job, VALUE_LIMIT));
    }
    json_error_t error;
    json_t *index =
        json_loadb((const char *)text_bytes.data, text_bytes.size, JSON_REJECT_DUPLICATES, &error);
    if (!index) {
        return vfd_error(
            job, VFD_FILE(name),
            "the image is damaged: its index is not JSON (line %d: %s)\nCopy or build it again.",
            error.line, error.text);
    }
    if (files->count > 0) {
        qsort(files->items, files->count, sizeof *files->items, by_name);
    }
    const bool ok = read_index(&self, index);
    json_decref(index);
    vfd_job_end(&self.quotas);
    return ok && job->errors == errors;
}
