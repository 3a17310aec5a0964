#include "font/font_file.h"

#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/suggest.h"

enum { DIRECTORY_DEPTH = 8, NEAR_ENOUGH = 4, GZIP_WINDOW = 16 + MAX_WBITS, GZIP_LEAST = 18 };

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static void add_directory(vfd_job *job, const char *directory, vfd_strings *files)
{
    char *const roots[] = {(char *)directory, NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (!walk) {
        return;
    }
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_info == FTS_F) {
            (void)VFD_APPEND(job, files, vfd_format(job, "%s", entry->fts_path));
        } else if (entry->fts_level >= DIRECTORY_DEPTH) {
            fts_set(walk, entry, FTS_SKIP);
        }
    }
    fts_close(walk);
}

/* The user's directories come last, so that they cannot change a build that works without them. */
vfd_strings vfd_installed_fonts(vfd_job *job)
{
    vfd_strings files = {0};
    add_directory(job, "/usr/share/fonts", &files);
    add_directory(job, "/usr/local/share/fonts", &files);
    const char *home = getenv("HOME");
    if (home) {
        add_directory(job, vfd_format(job, "%s/.local/share/fonts", home), &files);
        add_directory(job, vfd_format(job, "%s/.fonts", home), &files);
    }
    return files;
}

const char *vfd_installed_font(const vfd_strings *installed, const char *name)
{
    for (size_t i = 0; i < installed->count; i++) {
        if (strcmp(basename(installed->items[i]), name) == 0) {
            return installed->items[i];
        }
    }
    return NULL;
}

static const char *locate(vfd_job *job, vfd_location from, const char *name)
{
    if (!from.file && strcmp(name, "-") == 0) {
        return name;
    }
    const char *path = vfd_path_beside(job, from.file, name);
    if (strchr(name, '/') || access(path, F_OK) == 0) {
        return path;
    }
    const vfd_strings installed = vfd_installed_fonts(job);
    path = vfd_installed_font(&installed, name);
    if (path) {
        return path;
    }
    vfd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < installed.count; i++) {
        vfd_suggestion_offer(&suggestion, basename(installed.items[i]));
    }
    const char *hint = "Give the path of its file, or install it.";
    if (suggestion.nearest && suggestion.distance <= VFD_MIN(NEAR_ENOUGH, strlen(name) / 2)) {
        hint = vfd_format(job, "Did you mean '%s'?", suggestion.nearest);
    }
    vfd_error(job, from, "cannot find the font '%s', here or in the system's font directories\n%s",
              name, hint);
    return NULL;
}

/* Mapped where possible, because a few glyphs of a large font touch little of it. */
static bool load(vfd_job *job, vfd_location from, vfd_font_file *file)
{
    struct stat status;
    if (stat(file->path, &status) == 0 && S_ISREG(status.st_mode)) {
        FILE *stream = vfd_input_open(job, from, file->path, VFD_FONT_FILE_LIMIT);
        if (!stream) {
            return false;
        }
        const size_t size = (size_t)status.st_size;
        void *data = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fileno(stream), 0);
        fclose(stream);
        if (data != MAP_FAILED) {
            *file = (vfd_font_file){file->path, {data, size}, true};
            return true;
        }
    }
    return vfd_input_read(job, from, file->path, VFD_FONT_FILE_LIMIT, &file->bytes);
}

/* FreeType reads gzip too, but starts again from the top for each glyph that lies further back. */
static bool unpack(vfd_job *job, vfd_location from, vfd_font_file *file)
{
    const uint8_t *trailer = file->bytes.data + file->bytes.size - 4;
    const uint32_t size = (uint32_t)trailer[3] << 24 | (uint32_t)trailer[2] << 16 |
                          (uint32_t)trailer[1] << 8 | trailer[0];
    uint8_t *data = NULL;
    if (size <= VFD_FONT_FILE_LIMIT) {
        data = vfd_alloc(job, size, 1);
    }
    z_stream stream = {.next_in = file->bytes.data,
                       .avail_in = (uInt)file->bytes.size,
                       .next_out = data,
                       .avail_out = size};
    const bool ok = data && inflateInit2(&stream, GZIP_WINDOW) == Z_OK &&
                    inflate(&stream, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&stream);
    vfd_font_file_close(file);
    file->bytes = (vfd_bytes){data, size};
    if (!ok) {
        return vfd_error(job, from,
                         "'%s' is damaged, or unpacks to more than %d MiB, the limit for a font\n"
                         "Check it with `gzip -t`.",
                         file->path, VFD_FONT_FILE_LIMIT / VFD_MIB);
    }
    return true;
}

bool vfd_font_file_open(vfd_job *job, vfd_location from, const char *name, vfd_font_file *file)
{
    *file = (vfd_font_file){.path = locate(job, from, name)};
    if (!file->path || !load(job, from, file)) {
        return false;
    }
    const bool gzipped =
        file->bytes.size >= GZIP_LEAST && memcmp(file->bytes.data, "\x1F\x8B", 2) == 0;
    if (gzipped) {
        return unpack(job, from, file);
    }
    return true;
}

void vfd_font_file_close(vfd_font_file *file)
{
    if (file->mapped) {
        munmap((void *)file->bytes.data, file->bytes.size);
        file->mapped = false;
    }
}
