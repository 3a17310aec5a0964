#include "picture/frame_source.h"

#include "base/value.h"

enum { USUAL_DELAY_MS = 100 };

typedef struct {
    const vfd_reel *reel;
    const vfd_source *source;
    int32_t first; /* the reel's number for the source's first frame; below 0 if it is skipped */
    vfd_rect window;
    vfd_row_sink sink;
} cutter;

/* The frames in each of a file's own. */
static int64_t cells_of(const vfd_reel *reel, const vfd_source *source)
{
    return (int64_t)(source->size.width / reel->size.width) *
           (source->size.height / reel->size.height);
}

static bool check_size(const vfd_reel *reel, const vfd_source *source, bool is_sheet)
{
    vfd_job *job = reel->job;
    const vfd_size own = source->size;
    const vfd_size frame = reel->size;
    if (is_sheet && (own.width % frame.width != 0 || own.height % frame.height != 0)) {
        return vfd_error(job, vfd_source_place(source),
                         "the sheet is %dx%d pixels, no whole number of %dx%d frames\n"
                         "Give the size of one frame, with any space around it.",
                         own.width, own.height, frame.width, frame.height);
    }
    if (!is_sheet && (own.width != frame.width || own.height != frame.height)) {
        return vfd_error(job, vfd_source_place(source),
                         "'%s' is %dx%d pixels, but the first frame, '%s', is %dx%d\n"
                         "Export all frames at one size.",
                         source->path, own.width, own.height, reel->sources.items->path,
                         frame.width, frame.height);
    }
    return true;
}

static bool open_sources(vfd_reel *reel, vfd_place from, const vfd_strings *files, vfd_size sheet)
{
    bool ok = true;
    for (size_t i = 0; i < files->count; i++) {
        vfd_source source;
        if (!vfd_source_open(reel->job, from, files->items[i], &source) ||
            !VFD_APPEND(reel->job, &reel->sources, source)) {
            ok = false;
            continue;
        }
        reel->size = sheet.width ? sheet : reel->sources.items->size;
        reel->abreast = VFD_MAX(reel->abreast, source.size.width / reel->size.width);
        ok = check_size(reel, &source, sheet.width != 0) && ok;
    }
    return ok;
}

static bool check_count(const vfd_reel *reel, int64_t count)
{
    return count <= VFD_PICTURE_FRAME_LIMIT ||
           vfd_error(reel->job, reel->place,
                     "there are more than %s frames, the limit\nUse a shorter animation.",
                     vfd_count_text(reel->job, VFD_PICTURE_FRAME_LIMIT));
}

static bool count_frames(vfd_reel *reel, vfd_pick pick)
{
    vfd_job *job = reel->job;
    int64_t count = 0;
    for (size_t i = 0; i < reel->sources.count; i++) {
        const vfd_source *source = &reel->sources.items[i];
        count += cells_of(reel, source) * (int64_t)source->delays.count;
    }
    if (!check_count(reel, count)) {
        return false;
    }
    if (count * reel->size.width * reel->size.height > VFD_PICTURE_PIXEL_LIMIT) {
        return vfd_error(job, reel->place,
                         "%d frames of %dx%d are more than %s pixels, the limit\n"
                         "Export them smaller.",
                         (int32_t)count, reel->size.width, reel->size.height,
                         vfd_count_text(job, VFD_PICTURE_PIXEL_LIMIT));
    }
    if (pick.last > count) {
        return vfd_error(job, reel->place,
                         "frame %d is picked, but the last is %d\nFrames count from 1.", pick.last,
                         (int32_t)count);
    }
    reel->skipped = pick.first ? pick.first - 1 : 0;
    reel->count = (pick.last ? pick.last : (int32_t)count) - reel->skipped;
    return true;
}

static bool time_frames(vfd_reel *reel, int32_t given)
{
    reel->delays = vfd_alloc(reel->job, (size_t)reel->count, sizeof *reel->delays);
    int32_t frame = -reel->skipped;
    for (size_t i = 0; reel->delays && i < reel->sources.count; i++) {
        const vfd_source *source = &reel->sources.items[i];
        const size_t cells = (size_t)cells_of(reel, source);
        for (size_t j = 0; j < cells * source->delays.count; j++, frame++) {
            const int32_t delay = given ? given : source->delays.items[j / cells];
            if (frame >= 0 && frame < reel->count) {
                reel->delays[frame] = delay ? delay : USUAL_DELAY_MS;
            }
        }
    }
    return reel->delays != NULL;
}

bool vfd_reel_open(vfd_job *job, vfd_place from, const vfd_strings *files,
                   const vfd_picture_settings *settings, vfd_reel *reel)
{
    *reel = (vfd_reel){.job = job, .place = from};
    if (files->count == 0) {
        return vfd_error(job, from, "the picture has no file\nName a PNG or GIF.");
    }
    reel->place = from.line ? from : VFD_FILE(files->items[0]);
    return check_count(reel, (int64_t)files->count) &&
           open_sources(reel, from, files, settings->sheet) && count_frames(reel, settings->pick) &&
           time_frames(reel, settings->delay);
}

static void cut_row(void *taker, int32_t image, int32_t y, vfd_pixels row)
{
    const cutter *self = taker;
    const vfd_size size = self->reel->size;
    const int32_t across = self->source->size.width / size.width;
    const int32_t first = self->first + image * (int32_t)cells_of(self->reel, self->source) +
                          y / size.height * across;
    const int32_t within = y % size.height - self->window.y;
    for (int32_t i = 0; within >= 0 && within < self->window.height && i < across; i++) {
        const int32_t left = i * size.width + self->window.x;
        if (first + i >= 0 && first + i < self->reel->count) {
            self->sink.take(self->sink.taker, first + i, within,
                            vfd_pixels_from(row, (size_t)left));
        }
    }
}

bool vfd_reel_read(const vfd_reel *reel, vfd_rect window, vfd_row_sink sink)
{
    cutter self = {reel, NULL, -reel->skipped, window, sink};
    bool ok = true;
    for (size_t i = 0; i < reel->sources.count; i++) {
        self.source = &reel->sources.items[i];
        ok = vfd_source_read(self.source, (vfd_row_sink){cut_row, &self}) && ok;
        self.first += (int32_t)cells_of(reel, self.source) * (int32_t)self.source->delays.count;
    }
    return ok;
}
