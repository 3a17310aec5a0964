/* Nothing in an index is trusted: whatever passes here is safe to draw, print and send. */
#include <string.h>

#include "base/value.h"
#include "image/index_read_scripts.h"
#include "module/glyph_codes.h"
#include "picture/settings.h"

enum {
    LAST_CHARACTER = 0x10FFFF,
    STYLE_LIMIT = 256,
    WIDTH_LIMIT = 65536,
    FRAME_LIMIT_MS = 60 * 60 * 1000,
    VALUE_LIMIT = 1000000, /* more than an index of 16 MiB has, as we write it */
};

static void check_files(index_reader *self, json_t *listing)
{
    const char *name = NULL;
    const json_t *entry = NULL;
    index_require(self, json_object_size(listing) == self->files->count, "files");
    for (size_t i = 0; i < self->files->count && !self->damaged; i++) {
        const vfd_bytes bytes = self->files->items[i].bytes;
        name = self->files->items[i].name;
        entry = json_object_get(listing, name);
        self->subject = name;
        index_require(self, (size_t)index_number(self, entry, "size", 0, INT32_MAX) == bytes.size,
                      "size");
        index_require(
            self,
            strcmp(index_text(self, entry, "crc32"), vfd_checksum_text(self->job, bytes)) == 0,
            "crc32");
    }
}

static void read_sectors(index_reader *self)
{
    vfd_contents *contents = &self->image->contents;
    for (int32_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        self->subject = vfd_format(self->job, "sector%d.bin", i + 1);
        const vfd_bytes bytes = index_file(self, self->subject);
        uint8_t *whole =
            vfd_buffer_fill(&(vfd_buffer){.job = self->job}, VFD_ERASED, VFD_SECTOR_SIZE);
        const size_t limit = i < self->image->sectors ? VFD_SECTOR_SIZE : 0;
        self->damaged |= !whole;
        if (whole && index_require(self, bytes.size <= limit, "size")) {
            contents->sectors[i] = (vfd_bytes){memcpy(whole, bytes.data, bytes.size), bytes.size};
        }
    }
    contents->host = index_file(self, "bitmaps.bin");
}

/* Points a bitmap whose size is known at its bytes in `area`. */
static void locate(index_reader *self, const json_t *object, vfd_bytes area, vfd_bitmap *bitmap)
{
    bitmap->address = index_number(self, object, "address", 0, INT32_MAX);
    const size_t end = (size_t)bitmap->address + vfd_bitmap_bytes(self->module, bitmap).size;
    if (index_require(self, end <= area.size, "address")) {
        bitmap->data = area.data + bitmap->address;
    }
}

static void locate_stored(index_reader *self, const json_t *object, vfd_bitmap *bitmap)
{
    const vfd_contents *contents = &self->image->contents;
    bitmap->sector =
        index_number(self, object, "sector", self->image->sectors > 0, self->image->sectors);
    vfd_bytes area = contents->host;
    if (bitmap->sector) {
        area = (vfd_bytes){contents->sectors[bitmap->sector - 1].data, VFD_SECTOR_SIZE};
    }
    locate(self, object, area, bitmap);
}

static vfd_bitmap read_bitmap(index_reader *self, const json_t *object)
{
    vfd_bitmap bitmap = {
        .width = index_number(self, object, "width", 1, WIDTH_LIMIT),
        .ys = index_number(self, object, "ys", 1, self->module->resolution.height / VFD_BYTE_DOTS)};
    const int32_t full = bitmap.ys * VFD_BYTE_DOTS;
    bitmap.height =
        index_number(self, object, "height", self->module->has_stride ? VFD_BYTE_DOTS : full, full);
    index_require(self, bitmap.height % VFD_BYTE_DOTS == 0, "height");
    index_require(self, bitmap.width % self->module->unit.width == 0, "width");
    locate_stored(self, object, &bitmap);
    return bitmap;
}

static vfd_text_style read_style(index_reader *self, const json_t *object)
{
    const json_t *style = json_object_get(object, "style");
    if (!style) {
        return (vfd_text_style){0};
    }
    return (vfd_text_style){
        .pixel_size = index_number(self, style, "pixel_size", 1, STYLE_LIMIT),
        .baseline = index_number(self, style, "baseline", -STYLE_LIMIT, STYLE_LIMIT),
        .line_height = index_number(self, style, "line_height", 0, STYLE_LIMIT)};
}

static void read_picture(index_reader *self, const char *name, const json_t *object)
{
    vfd_picture picture = {name, read_bitmap(self, object),
                           .source = index_text(self, object, "source"),
                           .style = read_style(self, object)};
    const json_t *frames = json_object_get(object, "frames");
    index_require(self, json_array_size(frames) <= VFD_PICTURE_FRAME_LIMIT, "frames");
    for (size_t i = 0; i < json_array_size(frames) && !self->damaged; i++) {
        const json_t *entry = json_array_get(frames, i);
        const json_t *change = json_object_get(entry, "change");
        vfd_frame frame = {.ms = index_number(self, entry, "ms", 0, FRAME_LIMIT_MS)};
        if (change) {
            frame.change = read_bitmap(self, change);
        }
        frame.at = (vfd_point){
            index_number(self, entry, "x", 0, picture.bitmap.width - frame.change.width),
            index_number(self, entry, "y", 0, picture.bitmap.height - frame.change.height)};
        index_require(self,
                      frame.at.x % self->module->unit.width == 0 && frame.at.y % VFD_BYTE_DOTS == 0,
                      "frames");
        (void)VFD_APPEND(self->job, &picture.frames, frame);
    }
    if (json_object_get(object, "thumbnail")) {
        picture.thumbnail = index_file(self, index_text(self, object, "thumbnail"));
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

static vfd_glyph read_glyph(index_reader *self, const vfd_font *font, const json_t *object)
{
    const int32_t height = vfd_font_height(font);
    vfd_glyph glyph = {(uint32_t)index_number(self, object, "character", 0, LAST_CHARACTER),
                       VFD_NO_CODE,
                       {.height = height, .ys = vfd_ys_of(height)}};
    if (font->cell) {
        glyph.bitmap.width = font->cell->size.width;
    } else {
        glyph.bitmap.width = index_number(self, object, "width", 1, VFD_GLYPH_WIDTH_LIMIT);
    }
    if (font->store == VFD_STORE_USER) {
        glyph.code = index_number(self, object, "code", 0, UINT16_MAX);
        locate(self, object, index_file(self, "fonts.bin"), &glyph.bitmap);
    } else {
        locate_stored(self, object, &glyph.bitmap);
    }
    return glyph;
}

static void read_font(index_reader *self, const char *name, const json_t *object)
{
    static const char *const stores[] = {"user", "sector", NULL};
    vfd_font font = {name, VFD_FILE(self->name),
                     .store = (vfd_store)index_choice(self, object, "store", stores),
                     .source = index_text(self, object, "source")};
    if (index_has_new(self, object, "proportional") && index_flag(self, object, "proportional")) {
        font.height = index_number(self, object, "height", VFD_FONT_HEIGHT_MIN,
                                   VFD_MIN(VFD_FONT_HEIGHT_MAX, self->module->resolution.height));
        font.style = read_style(self, object);
        index_require(self, self->module->packing != VFD_PACK_CELLS, "proportional");
        index_require(self, font.store == VFD_STORE_SECTOR, "store");
    } else {
        const vfd_size size = {index_number(self, object, "width", 1, INT8_MAX),
                               index_number(self, object, "height", 1, INT8_MAX)};
        font.cell = vfd_module_find_cell(self->module, size);
        index_require(self, font.cell, "width");
    }
    const json_t *glyphs = index_member(self, object, "glyphs", JSON_ARRAY);
    index_require(self, json_array_size(glyphs) > 0, "glyphs");
    for (size_t i = 0; i < json_array_size(glyphs) && !self->damaged; i++) {
        (void)VFD_APPEND(self->job, &font.glyphs,
                         read_glyph(self, &font, json_array_get(glyphs, i)));
    }
    index_require(self, font.cell || vfd_font_glyph(&font, ' '), "glyphs");
    index_require(self, !repeats_a_character(self->job, &font), "character");
    (void)VFD_APPEND(self->job, &self->image->contents.assets.fonts, font);
}

static void read_fill(index_reader *self, const json_t *object)
{
    const vfd_size display = self->module->resolution;
    vfd_bitmap fill = {display.width, display.height, .ys = vfd_ys_of(display.height)};
    self->subject = "the fill area";
    index_require(self, self->image->sectors > 0, "sector");
    locate_stored(self, object, &fill);
    const vfd_bytes bytes = vfd_bitmap_bytes(self->module, &fill);
    index_require(self, (size_t)fill.address + bytes.size == VFD_SECTOR_SIZE, "address");
    for (size_t i = 0; i < bytes.size && !self->damaged; i++) {
        index_require(self, bytes.data[i] == VFD_ERASED, "address");
    }
    self->image->contents.fill = fill;
}

static void read_languages(index_reader *self, const json_t *index)
{
    vfd_assets *assets = &self->image->contents.assets;
    const json_t *languages = index_member(self, index, "languages", JSON_ARRAY);
    const size_t count = json_array_size(languages);
    index_require(self, count > 0 && count <= VFD_LANGUAGE_LIMIT, "languages");
    for (size_t i = 0; i < count && !self->damaged; i++) {
        const char *language = json_string_value(json_array_get(languages, i));
        if (!language || !language[0]) {
            index_require(self, false, "languages");
            return;
        }
        for (size_t j = 0; j < assets->languages.count; j++) {
            index_require(self, strcmp(assets->languages.items[j], language) != 0, "languages");
        }
        (void)VFD_APPEND(self->job, &assets->languages, vfd_format(self->job, "%s", language));
    }
}

static void read_message(index_reader *self, const char *id, const json_t *object)
{
    vfd_assets *assets = &self->image->contents.assets;
    const json_t *labels = index_member(self, object, "labels", JSON_ARRAY);
    size_t *pictures = vfd_alloc(self->job, assets->languages.count, sizeof *pictures);
    index_require(self, pictures && json_array_size(labels) == assets->languages.count, "labels");
    for (size_t i = 0; pictures && i < assets->languages.count && !self->damaged; i++) {
        const char *name = json_string_value(json_array_get(labels, i));
        const vfd_picture *label = name ? vfd_picture_index_find(&self->pictures, name) : NULL;
        if (index_require(self, label, "labels")) {
            pictures[i] = (size_t)(label - assets->pictures.items);
        }
    }
    (void)VFD_APPEND(self->job, &assets->messages,
                     (vfd_translation){id, index_text(self, object, "table"), pictures});
}

static void read_messages(index_reader *self, const json_t *index)
{
    self->subject = "the index";
    self->pictures = vfd_picture_index_of(self->job, &self->image->contents.assets);
    read_languages(self, index);
    index_read_named(self, index, "messages", read_message);
}

static void read_builtin_characters(index_reader *self, const json_t *index)
{
    const vfd_module *module = self->module;
    vfd_assets *assets = &self->image->contents.assets;
    self->subject = "the built-in characters";
    const json_t *object = index_member(self, index, "builtin", JSON_OBJECT);
    const char *charset = index_text(self, object, "charset");
    const json_t *characters = index_member(self, object, "characters", JSON_ARRAY);
    for (size_t i = 0; i < module->charset_count; i++) {
        if (strcmp(module->charsets[i].name, charset) == 0) {
            assets->builtin_charset = &module->charsets[i];
        }
    }
    index_require(self, assets->builtin_charset, "charset");
    index_require(self, json_array_size(characters) > 0, "characters");
    self->damaged |= !vfd_charsets_check(self->job, VFD_FILE(self->name), module);
    json_int_t previous = VFD_ASCII_END - 1;
    for (size_t i = 0; i < json_array_size(characters) && !self->damaged; i++) {
        const json_int_t character = json_integer_value(json_array_get(characters, i));
        index_require(self,
                      character > previous && character <= LAST_CHARACTER &&
                          vfd_charset_encode(assets->builtin_charset, (uint32_t)character) !=
                              VFD_NO_CODE,
                      "characters");
        (void)VFD_APPEND(self->job, &assets->builtin_characters, (uint32_t)character);
        previous = character;
    }
}

static bool read_index(index_reader *self, const json_t *index)
{
    self->format = index_number(self, index, "format", 1, INT32_MAX);
    if (self->format > VFD_IMAGE_FORMAT) {
        return vfd_error(
            self->job, VFD_FILE(self->name),
            "the image has format version %d, and this release reads up to version %d\n"
            "Use a newer vfdflash, or build the image with this one.",
            self->format, VFD_IMAGE_FORMAT);
    }
    const char *model = index_text(self, index, "module");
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
        index_number(self, index, "sectors", self->module->sectors > 0, self->module->sector_limit);
    check_files(self, index_member(self, index, "files", JSON_OBJECT));
    read_sectors(self);
    index_read_named(self, index, "bitmaps", read_picture);
    index_read_named(self, index, "fonts", read_font);
    if (json_object_get(index, "fill")) {
        read_fill(self, json_object_get(index, "fill"));
    }
    if (index_has_new(self, index, "messages") || index_has_new(self, index, "languages")) {
        read_messages(self, index);
    }
    if (index_has_new(self, index, "builtin")) {
        read_builtin_characters(self, index);
    }
    index_read_scripts(self, index);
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
    index_reader self = {
        job, name, files, image, .subject = "the index", .quotas = vfd_job_child(job)};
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
    index_sort_files(files);
    const bool ok = read_index(&self, index);
    json_decref(index);
    vfd_job_end(&self.quotas);
    return ok && job->errors == errors;
}
