/* The image as a ZIP archive, in memory. */
#include "image/image.h"

#include <string.h>
#include <zip.h>
#include <zlib.h>

#include "base/input.h"
#include "base/value.h"
#include "image/index.h"

enum {
    IMAGE_LIMIT = 64 * VFD_MIB, /* packed, and unpacked too */
    INDEX_LIMIT = 16 * VFD_MIB,
    FILE_LIMIT = 2 * VFD_ASSET_LIMIT + 16,
    FIRST_DOS_DATE = 1 << 5 | 1, /* 1 January 1980 */
    FILE_MODE = 0100644,
};

static const char index_name[] = "index.json";

/* Stored, with a fixed time and mode, so that the bytes depend on nothing but the contents. */
static bool add_entry(zip_t *zip, const vfd_archive_file *file)
{
    zip_source_t *source = zip_source_buffer(zip, file->bytes.data, file->bytes.size, 0);
    if (!source) {
        return false;
    }
    const zip_int64_t added = zip_file_add(zip, file->name, source, 0);
    if (added < 0) {
        zip_source_free(source);
        return false;
    }
    const zip_uint64_t index = (zip_uint64_t)added;
    return zip_set_file_compression(zip, index, ZIP_CM_STORE, 0) == 0 &&
           zip_file_set_dostime(zip, index, 0, FIRST_DOS_DATE, 0) == 0 &&
           zip_file_set_external_attributes(zip, index, 0, ZIP_OPSYS_UNIX,
                                            (uint32_t)FILE_MODE << 16) == 0;
}

static bool copy_out(zip_source_t *memory, vfd_buffer *out)
{
    zip_stat_t status;
    if (zip_source_stat(memory, &status) != 0 || zip_source_open(memory) != 0) {
        return false;
    }
    uint8_t *room = vfd_buffer_fill(out, 0, status.size);
    const bool ok = room && zip_source_read(memory, room, status.size) == (zip_int64_t)status.size;
    zip_source_close(memory);
    return ok;
}

static bool write_archive(const vfd_archive *files, vfd_buffer *out)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = memory ? zip_open_from_source(memory, ZIP_TRUNCATE, NULL) : NULL;
    bool ok = zip != NULL;
    if (ok) {
        zip_source_keep(memory);
    }
    for (size_t i = 0; ok && i < files->count; i++) {
        ok = add_entry(zip, &files->items[i]);
    }
    ok = ok && zip_close(zip) == 0;
    if (!ok && zip) {
        zip_discard(zip);
    }
    ok = ok && copy_out(memory, out);
    zip_source_free(memory);
    if (!ok) {
        return vfd_error(out->job, VFD_NOWHERE,
                         "cannot make the archive\nAllow the tool more memory.");
    }
    return true;
}

bool vfd_image_encode(vfd_job *job, const vfd_image *image, vfd_buffer *out)
{
    vfd_archive files = {0};
    vfd_buffer text = {.job = job};
    if (!VFD_APPEND(job, &files, (vfd_archive_file){.name = index_name})) {
        return false;
    }
    json_t *index = vfd_index_write(job, image, &files);
    const bool made = index && vfd_json_add(&text, index);
    json_decref(index);
    if (!made) {
        return false;
    }
    files.items[0].bytes = vfd_buffer_bytes(&text);
    if (!write_archive(&files, out)) {
        return false;
    }
    if (files.count > FILE_LIMIT) {
        return vfd_error(
            job, VFD_NOWHERE,
            "the image would exceed the limit of %s files\nUse fewer pictures or screens.",
            vfd_count_text(job, FILE_LIMIT));
    }
    if (text.size > INDEX_LIMIT || out->size > IMAGE_LIMIT) {
        return vfd_error(job, VFD_NOWHERE,
                         "the image would exceed the limit of 64 MiB, or of 16 MiB for its index\n"
                         "Use fewer glyphs, frames or screens.");
    }
    return true;
}

static bool damaged(vfd_job *job, const char *name, const char *part, const char *cause)
{
    return vfd_error(job, VFD_FILE(name), "the image is damaged: %s: %s\nCopy or build it again.",
                     part, cause);
}

/* `budget` is what may still be unpacked. */
static bool read_entry(vfd_job *job, const char *name, zip_t *zip, zip_uint64_t index,
                       size_t *budget, vfd_archive_file *file)
{
    zip_stat_t status;
    if (zip_stat_index(zip, index, 0, &status) != 0) {
        return damaged(job, name, "its directory", zip_strerror(zip));
    }
    file->name = vfd_format(job, "%s", status.name);
    if (status.size >
        (strcmp(file->name, index_name) == 0 ? VFD_MIN(*budget, INDEX_LIMIT) : *budget)) {
        return damaged(job, name, file->name,
                       "it exceeds the limit of 64 MiB, or 16 MiB for the index");
    }
    *budget -= status.size;
    uint8_t *bytes = vfd_alloc(job, status.size + 1, 1);
    zip_file_t *entry = bytes ? zip_fopen_index(zip, index, 0) : NULL;
    if (!entry) {
        return damaged(job, name, file->name, zip_strerror(zip));
    }
    const bool whole = zip_fread(entry, bytes, status.size + 1) == (zip_int64_t)status.size &&
                       crc32_z(0, bytes, status.size) == status.crc;
    zip_fclose(entry);
    file->bytes = (vfd_bytes){bytes, status.size};
    if (!whole) {
        return damaged(job, name, file->name, "its CRC-32 is wrong");
    }
    return true;
}

static bool check_count(vfd_job *job, const char *name, uint64_t count)
{
    if (count > FILE_LIMIT) {
        return damaged(
            job, name, "its directory",
            vfd_format(job, "over %s files, the limit", vfd_count_text(job, FILE_LIMIT)));
    }
    return true;
}

/* What the end of an archive says, or 0 if a comment follows it. libzip reads every name first. */
static uint64_t announced_count(vfd_bytes bytes)
{
    enum { END_SIZE = 22, COUNT_AT = 10 };
    const uint8_t *end = bytes.data + bytes.size - VFD_MIN(bytes.size, END_SIZE);
    if (bytes.size < END_SIZE || memcmp(end, "PK\5\6", 4) != 0) {
        return 0;
    }
    return (uint64_t)(end[COUNT_AT] | end[COUNT_AT + 1] << 8);
}

static bool read_archive(vfd_job *job, const char *name, zip_t *zip, vfd_image *image)
{
    const zip_uint64_t count = (zip_uint64_t)zip_get_num_entries(zip, 0);
    if (zip_name_locate(zip, index_name, 0) < 0) {
        return vfd_error(
            job, VFD_FILE(name),
            "this ZIP archive is not an image: it has no %s\nMake one with `vfdflash build`.",
            index_name);
    }
    if (!check_count(job, name, count)) {
        return false;
    }
    vfd_archive files = {0};
    vfd_bytes index = {0};
    size_t budget = IMAGE_LIMIT;
    for (zip_uint64_t i = 0; i < count; i++) {
        vfd_archive_file file;
        if (!read_entry(job, name, zip, i, &budget, &file)) {
            return false;
        }
        if (strcmp(file.name, index_name) == 0) {
            index = file.bytes;
        } else if (!VFD_APPEND(job, &files, file)) {
            return false;
        }
    }
    return vfd_index_read(job, name, index, &files, image);
}

bool vfd_image_decode(vfd_job *job, const char *name, vfd_bytes bytes, vfd_image *image)
{
    if (bytes.size > 4 && memcmp(bytes.data, "\x89PNG", 4) == 0) {
        return vfd_error(job, VFD_FILE(name),
                         "this is a PNG picture, not a product image (.vfdimg)\n"
                         "List it in a manifest, and make the image with `vfdflash build`.");
    }
    if (bytes.size < 2 || memcmp(bytes.data, "PK", 2) != 0) {
        return vfd_error(job, VFD_FILE(name),
                         "this is not a product image (.vfdimg)\n"
                         "Make one from a manifest with `vfdflash build`.");
    }
    if (!check_count(job, name, announced_count(bytes))) {
        return false;
    }
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *memory = zip_source_buffer_create(bytes.data, bytes.size, 0, &error);
    zip_t *zip = memory ? zip_open_from_source(memory, ZIP_RDONLY, &error) : NULL;
    bool ok = false;
    if (zip) {
        ok = read_archive(job, name, zip, image);
        zip_discard(zip);
    } else {
        damaged(job, name, "its directory", zip_error_strerror(&error));
        zip_source_free(memory);
    }
    zip_error_fini(&error);
    image->checksum = (uint32_t)crc32_z(0, bytes.data, bytes.size);
    return ok;
}

bool vfd_image_read(vfd_job *job, const char *path, vfd_image *image)
{
    vfd_bytes bytes;
    return vfd_input_read(job, VFD_NOWHERE, path, IMAGE_LIMIT, &bytes) &&
           vfd_image_decode(job, path, bytes, image);
}

const vfd_screen *vfd_image_screen(const vfd_image *image, const char *name)
{
    for (size_t i = 0; i < image->screens.count; i++) {
        if (strcmp(image->screens.items[i].name, name) == 0) {
            return &image->screens.items[i];
        }
    }
    return NULL;
}

vfd_screen vfd_screen_of(const char *name, const vfd_program *program)
{
    if (program->fields.count == 0) {
        return (vfd_screen){.name = name, .stream = program->stream};
    }
    return (vfd_screen){name, program->empty_stream, program->fields, program->stream};
}

bool vfd_image_add_screen(vfd_job *job, vfd_image *image, const char *name,
                          const vfd_program *program)
{
    vfd_assets *assets = &image->contents.assets;
    if (!VFD_APPEND(job, &image->screens, vfd_screen_of(name, program))) {
        return false;
    }
    if (program->builtin_characters.count == 0) {
        return true;
    }
    for (size_t i = 0; i < program->builtin_characters.count; i++) {
        (void)VFD_APPEND(job, &assets->builtin_characters, program->builtin_characters.items[i]);
    }
    assets->builtin_charset = program->builtin_charset;
    return vfd_assets_set_builtin(job, VFD_NOWHERE, image->contents.module,
                                  &assets->builtin_characters, assets);
}

int32_t vfd_image_format(const vfd_image *image)
{
    const vfd_assets *assets = &image->contents.assets;
    bool is_newer = assets->languages.count > 0 || assets->builtin_characters.count > 0;
    for (size_t i = 0; i < assets->fonts.count; i++) {
        is_newer |= vfd_font_is_proportional(&assets->fonts.items[i]);
    }
    for (size_t i = 0; i < image->screens.count; i++) {
        is_newer |= image->screens.items[i].fields.count > 0;
    }
    for (size_t i = 0; i < image->placeholders.count; i++) {
        is_newer |= image->placeholders.items[i].holds_commands;
    }
    return is_newer ? 2 : 1;
}

const vfd_stream *vfd_screen_preview(const vfd_screen *screen)
{
    if (screen->fields.count > 0) {
        return &screen->sample;
    }
    return &screen->stream;
}
