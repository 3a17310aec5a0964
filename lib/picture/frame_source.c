#include "picture/frame_source.h"

#include <string.h>

#include "base/quota.h"
#include "base/value.h"

/* Cuts the rows of one file into those of its frames. Sizes are zoomed. */
typedef struct {
    vfd_size frame;
    int32_t across, cells; /* in each of the file's own frames */
    int32_t first, count;  /* the number of its first frame, below 0 if that is skipped; of all */
    vfd_rect window;
    vfd_pixel_run *runs;
    vfd_row_sink sink;
} frame_splitter;

/* The frames in each of a file's own. */
static int64_t cells_of(const vfd_picture_source *source, const vfd_picture_file *file)
{
    const vfd_size size = vfd_picture_file_size(file);
    return (int64_t)(size.width / source->size.width) * (size.height / source->size.height);
}

static bool check_size(const vfd_frame_source *frames, const vfd_picture_file *file, bool is_sheet)
{
    const vfd_size own = vfd_picture_file_size(file);
    const vfd_size frame = frames->source.size;
    if (is_sheet && (own.width % frame.width != 0 || own.height % frame.height != 0)) {
        return vfd_error(file->job, vfd_picture_file_location(file),
                         "the sheet is %dx%d pixels, not a whole number of %dx%d frames\n"
                         "Give the size of one frame, with any space around it.",
                         own.width, own.height, frame.width, frame.height);
    }
    if (!is_sheet && (own.width != frame.width || own.height != frame.height)) {
        return vfd_error(file->job, vfd_picture_file_location(file),
                         "'%s' is %dx%d pixels, but the first frame, '%s', is %dx%d\n"
                         "Export all frames at one size.",
                         file->path, own.width, own.height, frames->files.items->path, frame.width,
                         frame.height);
    }
    return true;
}

/* Narrows the source's abilities to those of one more file. */
static void include_file(vfd_picture_source *source, const vfd_picture_file *file, bool is_sheet)
{
    const vfd_size size = vfd_picture_file_size(file);
    source->interleaved = VFD_MAX(source->interleaved, size.width / source->size.width);
    source->is_lossless_raster &= file->is_lossless_raster;
    /* The cells of a reduced sheet would not be whole numbers of pixels. */
    source->min_zoom = is_sheet ? 0 : VFD_MAX(source->min_zoom, file->decoder->min_zoom);
    source->max_zoom = VFD_MIN(source->max_zoom, file->decoder->max_zoom);
    while ((int64_t)VFD_MAX(size.width, size.height) << source->max_zoom > VFD_PICTURE_SIDE_LIMIT ||
           (is_sheet && source->max_zoom > 0 &&
            (int64_t)vfd_area_of(size) << 2 * source->max_zoom > VFD_SVG_PIXEL_LIMIT / 2)) {
        source->max_zoom--;
    }
}

static bool open_file(vfd_job *job, vfd_location from, const char *path, vfd_picture_file *cached,
                      vfd_picture_file *file)
{
    if (cached && cached->path && strcmp(cached->path, path) == 0) {
        *file = *cached;
        file->from = from;
        *cached = (vfd_picture_file){0};
        return true;
    }
    if (cached) {
        vfd_picture_file_close(cached);
    }
    return vfd_picture_file_open(job, from, path, file);
}

static bool open_files(vfd_frame_source *frames, vfd_location from, const vfd_strings *paths,
                       const vfd_picture_settings *settings, vfd_picture_file *cached)
{
    vfd_picture_source *source = &frames->source;
    const vfd_size sheet = settings->sheet;
    const bool is_sheet = sheet.width != 0;
    bool ok = true;
    for (size_t i = 0; i < paths->count && !vfd_job_gives_up(source->job); i++) {
        vfd_picture_file file;
        if (!open_file(source->job, from, paths->items[i], cached, &file) ||
            !vfd_picture_file_configure(&file, settings) ||
            !VFD_APPEND(source->job, &frames->files, file)) {
            vfd_picture_file_close(&file);
            ok = false;
            continue;
        }
        source->size = is_sheet ? sheet : vfd_picture_file_size(frames->files.items);
        include_file(source, &file, is_sheet);
        ok = check_size(frames, &file, is_sheet) && ok;
    }
    return ok && frames->files.count == paths->count;
}

static bool check_count(const vfd_picture_source *source, int64_t count)
{
    if (count <= VFD_PICTURE_FRAME_LIMIT) {
        return true;
    }
    return vfd_error(source->job, source->location,
                     "there are more than %s frames, the limit\nUse a shorter animation.",
                     vfd_count_text(source->job, VFD_PICTURE_FRAME_LIMIT));
}

static bool count_frames(vfd_frame_source *frames, vfd_pick pick)
{
    vfd_picture_source *source = &frames->source;
    int64_t count = 0;
    for (size_t i = 0; i < frames->files.count; i++) {
        const vfd_picture_file *file = &frames->files.items[i];
        count += cells_of(source, file) * (int64_t)file->delays.count;
    }
    if (!check_count(source, count)) {
        return false;
    }
    if (count * source->size.width * source->size.height > VFD_PICTURE_PIXEL_LIMIT) {
        return vfd_error(source->job, source->location,
                         "%d frames of %dx%d are more than %s pixels, the limit\n"
                         "Export them smaller.",
                         (int32_t)count, source->size.width, source->size.height,
                         vfd_count_text(source->job, VFD_PICTURE_PIXEL_LIMIT));
    }
    if (pick.last > count) {
        return vfd_error(source->job, source->location,
                         "frame %d is picked, but the last is %d\nFrames count from 1.", pick.last,
                         (int32_t)count);
    }
    if (!pick.first) {
        pick = (vfd_pick){1, (int32_t)count};
    }
    source->skipped = pick.first - 1;
    source->count = pick.last - source->skipped;
    return true;
}

static bool set_delays(vfd_frame_source *frames, int32_t given)
{
    vfd_picture_source *source = &frames->source;
    source->delays = frames->delays =
        vfd_alloc(source->job, (size_t)source->count, sizeof *frames->delays);
    int32_t frame = -source->skipped;
    for (size_t i = 0; frames->delays && i < frames->files.count; i++) {
        const vfd_picture_file *file = &frames->files.items[i];
        const size_t cells = (size_t)cells_of(source, file);
        for (size_t j = 0; j < cells * file->delays.count; j++, frame++) {
            const int32_t delay = given ? given : file->delays.items[j / cells];
            if (frame >= 0 && frame < source->count) {
                frames->delays[frame] = delay ? delay : VFD_DEFAULT_DELAY_MS;
            }
        }
    }
    return frames->delays != NULL;
}

static void split_row(void *context, int32_t image, int32_t y, vfd_pixel_row row)
{
    const frame_splitter *self = context;
    const int32_t first = self->first + image * self->cells + y / self->frame.height * self->across;
    const int32_t within = y % self->frame.height - self->window.y;
    for (int32_t i = 0; within >= 0 && within < self->window.height && i < self->across; i++) {
        const int32_t left = i * self->frame.width + self->window.x;
        if (first + i >= 0 && first + i < self->count) {
            self->sink.on_row(self->sink.context, first + i, within,
                              vfd_row_cut(row, left, self->window.width, self->runs));
        }
    }
}

static size_t kept_runs(const vfd_frame_source *frames)
{
    size_t kept = 0;
    for (size_t i = 0; i < frames->files.count; i++) {
        kept += frames->files.items[i].decoded.runs.count;
    }
    return kept;
}

static bool read_frames(vfd_picture_source *source, vfd_rect window, vfd_row_sink sink)
{
    const vfd_frame_source *frames = source->context;
    frame_splitter self = {vfd_zoomed_size(source->size, source->zoom),
                           .first = -source->skipped,
                           .count = source->count,
                           .window = window,
                           .runs =
                               vfd_alloc(source->job, (size_t)window.width, sizeof(vfd_pixel_run)),
                           .sink = sink};
    size_t kept = kept_runs(frames);
    bool ok = self.runs != NULL;
    for (size_t i = 0; self.runs && i < frames->files.count; i++) {
        vfd_picture_file *file = &frames->files.items[i];
        const vfd_size size = vfd_zoomed_size(vfd_picture_file_size(file), source->zoom);
        self.across = size.width / self.frame.width;
        self.cells = (int32_t)cells_of(source, file);
        const vfd_rect whole = {0, 0, size.width, size.height};
        kept -= file->decoded.runs.count;
        if (!vfd_picture_file_read(file, source->zoom, self.cells > 1 ? whole : window,
                                   VFD_KEPT_RUN_LIMIT - kept, (vfd_row_sink){split_row, &self})) {
            ok = false;
        }
        kept += file->decoded.runs.count;
        source->is_slow |= file->is_too_large_to_keep;
        self.first += self.cells * (int32_t)file->delays.count;
    }
    vfd_release(source->job, self.runs);
    return ok;
}

bool vfd_frame_source_open(vfd_job *job, vfd_location from, const vfd_strings *paths,
                           const vfd_picture_settings *settings, vfd_picture_file *cached,
                           vfd_frame_source *frames)
{
    *frames = (vfd_frame_source){.source = {.job = job,
                                            .location = from,
                                            .is_lossless_raster = true,
                                            .min_zoom = INT32_MIN,
                                            .max_zoom = INT32_MAX,
                                            .read = read_frames,
                                            .context = frames}};
    if (paths->count == 0) {
        return vfd_error(job, from, "the picture has no file\nName a picture file.");
    }
    if (!from.line) {
        frames->source.location = VFD_FILE(paths->items[0]);
    }
    return check_count(&frames->source, (int64_t)paths->count) &&
           open_files(frames, from, paths, settings, cached) &&
           count_frames(frames, settings->pick) && set_delays(frames, settings->delay);
}

void vfd_frame_source_close(vfd_frame_source *frames, vfd_picture_file *cached)
{
    for (size_t i = 0; i < frames->files.count; i++) {
        if (i == 0 && cached) {
            *cached = frames->files.items[0];
        } else {
            vfd_picture_file_close(&frames->files.items[i]);
        }
    }
    vfd_release(frames->source.job, frames->files.items);
    vfd_release(frames->source.job, frames->delays);
}
