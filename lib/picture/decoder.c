#include "picture/decoder.h"

#include <string.h>
#include <sys/stat.h>

#include "base/input.h"
#include "base/value.h"

enum { HEAD_SIZE = 1024, ANYWHERE = -1 };

typedef struct {
    int32_t offset; /* or ANYWHERE in the head of a text file */
    const char *mark;
    size_t size;
    const char *name;
    const vfd_decoder *decoder; /* NULL if we only know its name */
} signature;

#define MARK(text) (text), sizeof(text) - 1

static const signature signatures[] = {
    {0, MARK("\x89PNG"), NULL, &vfd_png_decoder},
    {0, MARK("GIF8"), NULL, &vfd_gif_decoder},
    {0, MARK("\xFF\xD8\xFF"), "a JPEG", NULL},
    {0, MARK("BM"), "a BMP", NULL},
    {8, MARK("WEBP"), "a WebP", NULL},
    {0, MARK("II*\0"), "a TIFF", NULL},
    {0, MARK("MM\0*"), "a TIFF", NULL},
    {4, MARK("ftypavi"), "an AVIF", NULL},
    {4, MARK("ftyphei"), "a HEIC", NULL},
    {4, MARK("ftypmif"), "a HEIF", NULL},
    {0, MARK("\0\0\1\0"), "a Windows icon", NULL},
    {0, MARK("8BPS"), "a Photoshop", NULL},
    {0, MARK("gimp xcf"), "a GIMP", NULL},
    {0, MARK("%PDF"), "a PDF", NULL},
    {0, MARK("%!PS"), "a PostScript", NULL},
    {0, MARK("P1\n"), "a PBM", NULL},
    {0, MARK("P2\n"), "a PGM", NULL},
    {0, MARK("P3\n"), "a PPM", NULL},
    {0, MARK("P4\n"), "a PBM", NULL},
    {0, MARK("P5\n"), "a PGM", NULL},
    {0, MARK("P6\n"), "a PPM", NULL},
    {ANYWHERE, MARK("<html"), "an HTML", NULL},
    {ANYWHERE, MARK("<svg"), "an SVG", NULL},
    {ANYWHERE, MARK("<!DOCTYPE svg"), "an SVG", NULL},
    {0, MARK("<?xml"), "an SVG or other XML", NULL},
};

static bool matches(const signature *kind, vfd_bytes head)
{
    if (kind->offset == ANYWHERE) {
        return memmem(head.data, head.size, kind->mark, kind->size) != NULL;
    }
    return (size_t)kind->offset + kind->size <= head.size &&
           memcmp(head.data + kind->offset, kind->mark, kind->size) == 0;
}

vfd_location vfd_picture_file_location(const vfd_picture_file *source)
{
    return source->from.line ? source->from : VFD_FILE(source->path);
}

/* The file as a message calls it, given that its place may name it already. */
static const char *subject(const vfd_picture_file *source)
{
    return source->from.line ? vfd_format(source->job, "'%s'", source->path) : "the file";
}

static bool refuse(const vfd_picture_file *source, const char *what, const char *hint)
{
    return vfd_error(source->job, vfd_picture_file_location(source), "%s is %s\n%s",
                     subject(source), what, hint);
}

bool vfd_picture_file_damaged(const vfd_picture_file *source, const char *reason)
{
    return refuse(source,
                  vfd_format(source->job, "a damaged %s: %s", source->decoder->name, reason),
                  "Export or copy it again.");
}

static bool identify(vfd_picture_file *source, vfd_bytes head)
{
    static const signature lfs_pointer = {0, MARK("version https://git-lfs"), NULL, NULL};
    static const char export[] = "Export it as a PNG; renaming it is not enough.";
    for (const signature *kind = signatures; kind < signatures + VFD_COUNT(signatures); kind++) {
        if (matches(kind, head)) {
            source->decoder = kind->decoder;
            return kind->decoder ||
                   refuse(source, vfd_format(source->job, "%s file, not a PNG or GIF", kind->name),
                          export);
        }
    }
    if (matches(&lfs_pointer, head)) {
        return refuse(source, "a Git LFS pointer, not the picture", "Run `git lfs pull`.");
    }
    return refuse(source, head.size ? "not a PNG or GIF" : "empty",
                  "Check that it is the right file.");
}

static bool can_reread(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static FILE *open_stream(const vfd_picture_file *source)
{
    if (!source->piped.data) {
        return vfd_input_open(source->job, source->from, source->path, VFD_PICTURE_FILE_LIMIT);
    }
    FILE *stream = fmemopen((void *)source->piped.data, source->piped.size, "rb");
    if (!stream) {
        refuse(source, "too large for the memory", "Allow the tool more memory.");
    }
    return stream;
}

bool vfd_picture_file_open(vfd_job *job, vfd_location from, const char *path,
                           vfd_picture_file *source)
{
    *source = (vfd_picture_file){.job = job, .from = from, .path = path};
    if (!can_reread(path) &&
        !vfd_input_read(job, from, path, VFD_PICTURE_FILE_LIMIT, &source->piped)) {
        return false;
    }
    FILE *stream = open_stream(source);
    if (!stream) {
        return false;
    }
    uint8_t head[HEAD_SIZE];
    const size_t size = fread(head, 1, sizeof head, stream);
    rewind(stream);
    const bool ok =
        identify(source, (vfd_bytes){head, size}) && source->decoder->probe(source, stream);
    fclose(stream);
    return ok;
}

bool vfd_picture_file_read(const vfd_picture_file *source, vfd_row_sink sink)
{
    FILE *stream = open_stream(source);
    if (!stream) {
        return false;
    }
    const bool ok = source->decoder->read(source, stream, sink);
    fclose(stream);
    return ok;
}

bool vfd_picture_file_check_size(const vfd_picture_file *source, bool buffered)
{
    vfd_job *job = source->job;
    const vfd_size size = source->size;
    const bool too_long = VFD_MAX(size.width, size.height) > VFD_PICTURE_SIDE_LIMIT;
    const int64_t limit = buffered ? VFD_PICTURE_BUFFERED_LIMIT : VFD_PICTURE_PIXEL_LIMIT;
    if (!too_long && (int64_t)size.width * size.height <= limit) {
        return true;
    }
    const char *bound = vfd_count_text(job, too_long ? VFD_PICTURE_SIDE_LIMIT : (uint64_t)limit);
    const char *scope = buffered ? "in a GIF or an interlaced PNG" : "in all";
    return refuse(source,
                  vfd_format(job, "%dx%d pixels, and the limit is %s %s", size.width, size.height,
                             bound, too_long ? "a side" : scope),
                  "Export it smaller.");
}

bool vfd_pixels_new(vfd_job *job, vfd_size size, vfd_pixels *pixels)
{
    const size_t count = (size_t)size.width * (size_t)size.height;
    uint8_t *planes = vfd_alloc(job, count, 2);
    *pixels = (vfd_pixels){planes, planes ? planes + count : NULL};
    return planes != NULL;
}

void vfd_pixels_emit(vfd_pixels pixels, vfd_size size, int32_t frame, vfd_row_sink sink)
{
    for (int32_t y = 0; y < size.height; y++) {
        sink.on_row(sink.context, frame, y,
                    vfd_pixels_from(pixels, (size_t)y * (size_t)size.width));
    }
}
