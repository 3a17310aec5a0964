#include "picture/frame_source.h"

#include "base/value.h"

enum { DEFAULT_DELAY_MS = 100 };

typedef struct {
    const vfd_frame_source *frame_source;
    const vfd_picture_file *source;
    int32_t first; /* the number of the source's first frame; below 0 if it is skipped */
    vfd_rect window;
    vfd_row_sink sink;
} frame_splitter;

/* The frames in each of a file's own. */
static int64_t cells_of(const vfd_frame_source *frame_source, const vfd_picture_file *source)
{
    return (int64_t)(source->size.width / frame_source->size.width) *
           (source->size.height / frame_source->size.height);
}

static bool check_size(const vfd_frame_source *frame_source, const vfd_picture_file *source,
                       bool is_sheet)
{
    vfd_job *job = frame_source->job;
    const vfd_size own = source->size;
    const vfd_size frame = frame_source->size;
    if (is_sheet && (own.width % frame.width != 0 || own.height % frame.height != 0)) {
        return vfd_error(job, vfd_picture_file_location(source),
                         "the sheet is %dx%d pixels, not a whole number of %dx%d frames\n"
                         "Give the size of one frame, with any space around it.",
                         own.width, own.height, frame.width, frame.height);
    }
    if (!is_sheet && (own.width != frame.width || own.height != frame.height)) {
        return vfd_error(job, vfd_picture_file_location(source),
                         "'%s' is %dx%d pixels, but the first frame, '%s', is %dx%d\n"
                         "Export all frames at one size.",
                         source->path, own.width, own.height, frame_source->sources.items->path,
                         frame.width, frame.height);
    }
    return true;
}

static bool open_sources(vfd_frame_source *frame_source, vfd_location from,
                         const vfd_strings *files, vfd_size sheet)
{
    bool ok = true;
    for (size_t i = 0; i < files->count; i++) {
        vfd_picture_file source;
        if (!vfd_picture_file_open(frame_source->job, from, files->items[i], &source) ||
            !VFD_APPEND(frame_source->job, &frame_source->sources, source)) {
            ok = false;
            continue;
        }
        frame_source->size = sheet.width ? sheet : frame_source->sources.items->size;
        frame_source->interleaved =
            VFD_MAX(frame_source->interleaved, source.size.width / frame_source->size.width);
        ok = check_size(frame_source, &source, sheet.width != 0) && ok;
    }
    return ok;
}

static bool check_count(const vfd_frame_source *frame_source, int64_t count)
{
    if (count <= VFD_PICTURE_FRAME_LIMIT) {
        return true;
    }
    return vfd_error(frame_source->job, frame_source->location,
                     "there are more than %s frames, the limit\nUse a shorter animation.",
                     vfd_count_text(frame_source->job, VFD_PICTURE_FRAME_LIMIT));
}

static bool count_frames(vfd_frame_source *frame_source, vfd_pick pick)
{
    vfd_job *job = frame_source->job;
    int64_t count = 0;
    for (size_t i = 0; i < frame_source->sources.count; i++) {
        const vfd_picture_file *source = &frame_source->sources.items[i];
        count += cells_of(frame_source, source) * (int64_t)source->delays.count;
    }
    if (!check_count(frame_source, count)) {
        return false;
    }
    if (count * frame_source->size.width * frame_source->size.height > VFD_PICTURE_PIXEL_LIMIT) {
        return vfd_error(job, frame_source->location,
                         "%d frames of %dx%d are more than %s pixels, the limit\n"
                         "Export them smaller.",
                         (int32_t)count, frame_source->size.width, frame_source->size.height,
                         vfd_count_text(job, VFD_PICTURE_PIXEL_LIMIT));
    }
    if (pick.last > count) {
        return vfd_error(job, frame_source->location,
                         "frame %d is picked, but the last is %d\nFrames count from 1.", pick.last,
                         (int32_t)count);
    }
    if (!pick.first) {
        pick = (vfd_pick){1, (int32_t)count};
    }
    frame_source->skipped = pick.first - 1;
    frame_source->count = pick.last - frame_source->skipped;
    return true;
}

static bool set_delays(vfd_frame_source *frame_source, int32_t given)
{
    frame_source->delays =
        vfd_alloc(frame_source->job, (size_t)frame_source->count, sizeof *frame_source->delays);
    int32_t frame = -frame_source->skipped;
    for (size_t i = 0; frame_source->delays && i < frame_source->sources.count; i++) {
        const vfd_picture_file *source = &frame_source->sources.items[i];
        const size_t cells = (size_t)cells_of(frame_source, source);
        for (size_t j = 0; j < cells * source->delays.count; j++, frame++) {
            const int32_t delay = given ? given : source->delays.items[j / cells];
            if (frame >= 0 && frame < frame_source->count) {
                frame_source->delays[frame] = delay ? delay : DEFAULT_DELAY_MS;
            }
        }
    }
    return frame_source->delays != NULL;
}

bool vfd_frame_source_open(vfd_job *job, vfd_location from, const vfd_strings *files,
                           const vfd_picture_settings *settings, vfd_frame_source *frame_source)
{
    *frame_source = (vfd_frame_source){.job = job, .location = from};
    if (files->count == 0) {
        return vfd_error(job, from, "the picture has no file\nName a PNG or GIF.");
    }
    frame_source->location = from.line ? from : VFD_FILE(files->items[0]);
    return check_count(frame_source, (int64_t)files->count) &&
           open_sources(frame_source, from, files, settings->sheet) &&
           count_frames(frame_source, settings->pick) && set_delays(frame_source, settings->delay);
}

static void split_row(void *context, int32_t image, int32_t y, vfd_pixels row)
{
    const frame_splitter *self = context;
    const vfd_size size = self->frame_source->size;
    const int32_t across = self->source->size.width / size.width;
    const int32_t first = self->first +
                          image * (int32_t)cells_of(self->frame_source, self->source) +
                          y / size.height * across;
    const int32_t within = y % size.height - self->window.y;
    for (int32_t i = 0; within >= 0 && within < self->window.height && i < across; i++) {
        const int32_t left = i * size.width + self->window.x;
        if (first + i >= 0 && first + i < self->frame_source->count) {
            self->sink.on_row(self->sink.context, first + i, within,
                              vfd_pixels_from(row, (size_t)left));
        }
    }
}

bool vfd_frame_source_read(const vfd_frame_source *frame_source, vfd_rect window, vfd_row_sink sink)
{
    frame_splitter self = {frame_source, NULL, -frame_source->skipped, window, sink};
    bool ok = true;
    for (size_t i = 0; i < frame_source->sources.count; i++) {
        self.source = &frame_source->sources.items[i];
        ok = vfd_picture_file_read(self.source, (vfd_row_sink){split_row, &self}) && ok;
        self.first +=
            (int32_t)cells_of(frame_source, self.source) * (int32_t)self.source->delays.count;
    }
    return ok;
}
