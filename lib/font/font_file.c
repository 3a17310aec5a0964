#include "font/font_file.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, GZIP_LEAST = 18 };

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

bool vfd_font_file_open(vfd_job *job, vfd_location from, const char *path, vfd_font_file *file)
{
    *file = (vfd_font_file){.path = path};
    if (!load(job, from, file)) {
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
