#include "picture/formats/exif.h"

#include <string.h>

/* EXIF data is a TIFF file: a byte order, the offset of a directory, and there a list of tags. */
enum { DIRECTORY_OFFSET = 4, TAG_SIZE = 12, TAG_VALUE = 8, ORIENTATION_TAG = 0x112 };

typedef struct {
    const vfd_picture_file *file;
    vfd_size size; /* as stored */
    vfd_run_store frame;
    const vfd_pixel_run **cursors; /* for each stored row, the run that was used last */
    vfd_pixel_run *runs;
    vfd_row_sink sink;
    bool ok;
} rotator;

/* 0 past the end. */
static uint32_t number_at(vfd_bytes tiff, size_t offset, size_t size)
{
    if (offset > tiff.size || size > tiff.size - offset) {
        return 0;
    }
    const bool big_endian = tiff.data[0] == 'M';
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | tiff.data[offset + (big_endian ? i : size - 1 - i)];
    }
    return number;
}

vfd_orientation vfd_exif_orientation(vfd_bytes exif)
{
    static const char prefix[] = "Exif\0";
    static const vfd_orientation by_value[] = {
        [2] = {false, true, false}, [3] = {false, true, true}, [4] = {false, false, true},
        [5] = {true, false, false}, [6] = {true, false, true}, [7] = {true, true, true},
        [8] = {true, true, false},
    };
    if (exif.size >= sizeof prefix && memcmp(exif.data, prefix, sizeof prefix) == 0) {
        exif = (vfd_bytes){exif.data + sizeof prefix, exif.size - sizeof prefix};
    }
    const size_t directory = number_at(exif, DIRECTORY_OFFSET, 4);
    const size_t count = number_at(exif, directory, 2);
    for (size_t i = 0; i < count; i++) {
        const size_t tag = directory + 2 + i * TAG_SIZE;
        const uint32_t value = number_at(exif, tag + TAG_VALUE, 2);
        if (number_at(exif, tag, 2) == ORIENTATION_TAG && value < VFD_COUNT(by_value)) {
            return by_value[value];
        }
    }
    return by_value[1];
}

static vfd_pixel_run run_at(const rotator *self, vfd_point at)
{
    const vfd_pixel_run *first = vfd_run_store_row(&self->frame, (size_t)at.y).runs;
    const vfd_pixel_run *run = self->cursors[at.y];
    while (run->last < at.x) {
        run++;
    }
    while (run > first && run[-1].last >= at.x) {
        run--;
    }
    self->cursors[at.y] = run;
    return *run;
}

static void emit_frame(const rotator *self, int32_t frame)
{
    const vfd_orientation orientation = self->file->orientation;
    const vfd_size upright = vfd_oriented(orientation, self->size);
    for (int32_t y = 0; y < self->size.height; y++) {
        self->cursors[y] = vfd_run_store_row(&self->frame, (size_t)y).runs;
    }
    for (vfd_point at = {0, 0}; at.y < upright.height; at.y++) {
        size_t count = 0;
        for (at.x = 0; at.x < upright.width; at.x++) {
            vfd_pixel_run run = run_at(self, vfd_oriented_origin(orientation, self->size, at));
            run.last = (uint16_t)at.x;
            count = vfd_row_append(self->runs, count, run);
        }
        self->sink.on_row(self->sink.context, frame, at.y, (vfd_pixel_row){self->runs, count});
    }
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    rotator *self = context;
    self->ok = self->ok && vfd_run_store_add(self->file->job, &self->frame, row);
    if (self->ok && y == self->size.height - 1) {
        emit_frame(self, frame);
        vfd_run_store_release(self->file->job, &self->frame);
    }
}

bool vfd_exif_read_upright(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    const vfd_size size = vfd_zoomed_size(file->size, file->zoom);
    rotator self = {
        file,
        size,
        .cursors = vfd_alloc(file->job, (size_t)size.height, sizeof(const vfd_pixel_run *)),
        .runs =
            vfd_alloc(file->job, (size_t)VFD_MAX(size.width, size.height), sizeof(vfd_pixel_run)),
        .sink = sink,
        .ok = true};
    const bool ok = self.cursors && self.runs &&
                    file->decoder->read(file, stream, (vfd_row_sink){on_row, &self}) && self.ok;
    vfd_run_store_release(file->job, &self.frame);
    vfd_release(file->job, (void *)self.cursors);
    vfd_release(file->job, self.runs);
    return ok;
}
