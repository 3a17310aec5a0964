#include "picture/formats/file.h"

#include <string.h>
#include <sys/stat.h>

#include "base/input.h"
#include "base/quota.h"
#include "picture/formats/exif.h"
#include "picture/formats/signatures.h"

typedef struct {
    vfd_picture_file *file;
    size_t room;
    vfd_row_sink sink;
} recorder;

static bool can_reread(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static FILE *open_stream(const vfd_picture_file *file)
{
    if (!file->piped.data) {
        return vfd_input_open(file->job, file->from, file->path, VFD_PICTURE_FILE_LIMIT);
    }
    FILE *stream = fmemopen((void *)file->piped.data, file->piped.size, "rb");
    if (!stream) {
        vfd_decoder_refuse(file, "too large for the memory", "Allow the tool more memory.");
    }
    return stream;
}

static bool check_rotated_size(const vfd_picture_file *file)
{
    if (vfd_is_upright(file->orientation)) {
        return true;
    }
    return vfd_decoder_check_size(file, file->size, VFD_PICTURE_BUFFERED_LIMIT,
                                  "in a picture that its EXIF data rotates");
}

bool vfd_picture_file_open(vfd_job *job, vfd_location from, const char *path,
                           vfd_picture_file *file)
{
    *file = (vfd_picture_file){.job = job, .from = from, .path = path};
    if (!can_reread(path) &&
        !vfd_input_read(job, from, path, VFD_PICTURE_FILE_LIMIT, &file->piped)) {
        return false;
    }
    FILE *stream = open_stream(file);
    if (!stream) {
        return false;
    }
    uint8_t head[VFD_SIGNATURE_BYTES];
    const size_t size = fread(head, 1, sizeof head, stream);
    rewind(stream);
    bool ok =
        vfd_signature_identify(file, (vfd_bytes){head, size}) && file->decoder->probe(file, stream);
    fclose(stream);
    return ok && check_rotated_size(file);
}

/* Release 1.0 ignored EXIF data, so these options were written for the pixels as stored. */
static bool refers_to_stored_pixels(const vfd_picture_settings *settings)
{
    return settings->quarter_turns != 0 || settings->flip != VFD_FLIP_NONE ||
           settings->crop.width != 0 || settings->sheet.width != 0;
}

bool vfd_picture_file_configure(vfd_picture_file *file, const vfd_picture_settings *settings)
{
    /* The web page always gives one of these options, and must get the same dots. */
    const bool as_browsers = settings->height != 0 || settings->fit == VFD_SCALE_PIXELS;
    if (file->has_16_bits && file->as_browsers != as_browsers) {
        vfd_run_store_release(file->job, &file->decoded);
        file->as_browsers = as_browsers;
    }
    if (vfd_is_upright(file->png_orientation)) {
        return true;
    }
    const bool turns = as_browsers || !refers_to_stored_pixels(settings);
    if (turns == vfd_is_upright(file->orientation)) {
        vfd_run_store_release(file->job, &file->decoded);
        file->orientation = turns ? file->png_orientation : (vfd_orientation){0};
    }
    return check_rotated_size(file);
}

vfd_size vfd_picture_file_size(const vfd_picture_file *file)
{
    return vfd_oriented(file->orientation, file->size);
}

static void record_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    const recorder *self = context;
    vfd_picture_file *file = self->file;
    if (!file->is_too_large_to_keep && (file->decoded.runs.count + row.count > self->room ||
                                        !vfd_run_store_add(file->job, &file->decoded, row))) {
        vfd_run_store_release(file->job, &file->decoded);
        file->is_too_large_to_keep = true;
    }
    self->sink.on_row(self->sink.context, frame, y, row);
}

static bool take_quota(const vfd_picture_file *file)
{
    /* Starting a decoder takes about as long as this many pixels. */
    enum { MIN_PIXELS = 1 << 12 };
    vfd_size size = vfd_zoomed_size(file->size, VFD_MAX(file->zoom, 0));
    if (file->decoder->clips) {
        size = vfd_size_of(file->wanted);
    }
    return vfd_quota_take(file->job, vfd_picture_file_location(file), VFD_QUOTA_PIXELS,
                          VFD_MAX(vfd_area_of(size) * file->delays.count, MIN_PIXELS));
}

static bool decode(const vfd_picture_file *file, vfd_row_sink sink)
{
    if (!take_quota(file)) {
        return false;
    }
    FILE *stream = open_stream(file);
    if (!stream) {
        return false;
    }
    bool ok = false;
    if (vfd_is_upright(file->orientation)) {
        ok = file->decoder->read(file, stream, sink);
    } else {
        ok = vfd_exif_read_upright(file, stream, sink);
    }
    fclose(stream);
    return ok;
}

static bool contains(vfd_rect outer, vfd_rect inner)
{
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

bool vfd_picture_file_read(vfd_picture_file *file, int32_t zoom, vfd_rect wanted, size_t room,
                           vfd_row_sink sink)
{
    if (zoom != file->zoom || (file->decoder->clips && !contains(file->wanted, wanted))) {
        vfd_run_store_release(file->job, &file->decoded);
        file->is_too_large_to_keep = false;
        file->zoom = zoom;
        file->wanted = wanted;
    }
    if (file->decoded.ends.count == 0) {
        recorder self = {file, room, sink};
        if (!decode(file, (vfd_row_sink){record_row, &self})) {
            vfd_run_store_release(file->job, &file->decoded);
            return false;
        }
        return true;
    }
    const int32_t height = vfd_zoomed(vfd_picture_file_size(file).height, zoom);
    size_t index = 0;
    for (int32_t frame = 0; frame < (int32_t)file->delays.count; frame++) {
        for (int32_t y = 0; y < height; y++) {
            sink.on_row(sink.context, frame, y, vfd_run_store_row(&file->decoded, index++));
        }
    }
    return true;
}

void vfd_picture_file_close(vfd_picture_file *file)
{
    vfd_run_store_release(file->job, &file->decoded);
    vfd_release(file->job, file->delays.items);
    vfd_release(file->job, file->warnings.items);
    *file = (vfd_picture_file){0};
}
