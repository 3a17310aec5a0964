#include "picture/formats/decoder.h"

#include "base/value.h"

vfd_location vfd_picture_file_location(const vfd_picture_file *file)
{
    return file->from.line ? file->from : VFD_FILE(file->path);
}

const char *vfd_picture_file_subject(const vfd_picture_file *file)
{
    if (!file->from.line) {
        return "the file";
    }
    return vfd_format(file->job, "'%s'", file->path);
}

bool vfd_decoder_refuse(const vfd_picture_file *file, const char *what, const char *hint)
{
    return vfd_error(file->job, vfd_picture_file_location(file), "%s is %s\n%s",
                     vfd_picture_file_subject(file), what, hint);
}

bool vfd_decoder_damaged(const vfd_picture_file *file, const char *reason)
{
    return vfd_decoder_refuse(
        file, vfd_format(file->job, "a damaged %s: %s", file->decoder->name, reason),
        "Export or copy it again.");
}

bool vfd_decoder_changed(const vfd_picture_file *file)
{
    return vfd_decoder_damaged(file, "it changed while it was read");
}

bool vfd_decoder_check_size(const vfd_picture_file *file, vfd_size size, int64_t limit,
                            const char *scope)
{
    if (VFD_MAX(size.width, size.height) > VFD_PICTURE_SIDE_LIMIT) {
        limit = VFD_PICTURE_SIDE_LIMIT;
        scope = "a side";
    } else if ((int64_t)size.width * size.height <= limit) {
        return true;
    }
    return vfd_decoder_refuse(file,
                              vfd_format(file->job, "%dx%d pixels, and the limit is %s %s",
                                         size.width, size.height,
                                         vfd_count_text(file->job, (uint64_t)limit), scope),
                              "Export it smaller.");
}

bool vfd_decoder_check_unchanged(const vfd_picture_file *file, vfd_size size)
{
    if (size.width != file->size.width || size.height != file->size.height) {
        return vfd_decoder_changed(file);
    }
    return true;
}

bool vfd_decoder_read_all(const vfd_picture_file *file, FILE *stream, vfd_buffer *contents)
{
    *contents = (vfd_buffer){.job = file->job};
    fseek(stream, 0, SEEK_END);
    const long size = ftell(stream);
    if (size < 0 || size > VFD_PICTURE_FILE_LIMIT || fseek(stream, 0, SEEK_SET) != 0) {
        return vfd_decoder_changed(file);
    }
    contents->data = vfd_alloc(file->job, (size_t)size + 1, 1);
    if (!contents->data) {
        return false;
    }
    contents->capacity = (size_t)size + 1;
    contents->size = fread(contents->data, 1, (size_t)size, stream);
    return true;
}

bool vfd_decoder_emit(vfd_job *job, const vfd_pixmap *pixmap, int32_t frame, vfd_row_sink sink)
{
    vfd_pixel_run *runs = vfd_alloc(job, (size_t)pixmap->size.width, sizeof *runs);
    if (!runs) {
        return false;
    }
    for (int32_t y = 0; y < pixmap->size.height; y++) {
        sink.on_row(sink.context, frame, y,
                    vfd_row_encode(vfd_pixmap_at(pixmap, 0, y), pixmap->size.width, runs));
    }
    vfd_release(job, runs);
    return true;
}

bool vfd_decoder_add_frame(vfd_picture_file *file, int32_t delay_ms)
{
    enum { MIN_DELAY_MS = 20 };
    if (delay_ms < MIN_DELAY_MS) {
        delay_ms = 0;
    }
    return VFD_APPEND(file->job, &file->delays, delay_ms);
}
