#include "preview/preview.h"

#include <gif_lib.h>
#include <string.h>

#include "preview/canvas_png.h"

/* A GIF counts time in ticks. Browsers slow a frame of less than two down to ten. */
enum { TICK_MS = 10, MIN_TICKS = 2, GIF_FIELD_LIMIT = 65535, COLOUR_BITS = 8 };

typedef struct {
    vfd_job *job;
    GifFileType *file;
    vfd_canvas shown; /* has no pixels before the first frame */
} gif_writer;

bool vfd_preview_png(vfd_job *job, const vfd_module *module, const vfd_raster *dots,
                     int32_t brightness, vfd_buffer *out)
{
    const vfd_dot_grid grid = vfd_dot_grid_of(module, dots);
    vfd_canvas canvas;
    const bool ok =
        vfd_canvas_of_grid(job, &grid, brightness, &canvas) && vfd_canvas_png(job, &canvas, out);
    vfd_release(job, canvas.pixels);
    return ok;
}

static int add_bytes(GifFileType *file, const GifByteType *data, int size)
{
    vfd_buffer_add(file->UserData, data, (size_t)size);
    return size;
}

static bool put_header(GifFileType *file, const vfd_canvas *canvas)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_forever[] = {1, 0, 0};
    GifColorType colours[VFD_COLOURS];
    for (int32_t i = 0; i < VFD_COLOURS; i++) {
        const vfd_colour colour = vfd_canvas_colour(i);
        colours[i] = (GifColorType){colour.red, colour.green, colour.blue};
    }
    const ColorMapObject palette = {VFD_COLOURS, GifBitSize(VFD_COLOURS), false, colours};
    EGifSetGifVersion(file, true);
    return EGifPutScreenDesc(file, canvas->width, canvas->height, COLOUR_BITS, 0, &palette) &&
           EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file, sizeof loop_forever, loop_forever) &&
           EGifPutExtensionTrailer(file);
}

/* The smallest rectangle that holds every difference, and one pixel if there is none. */
static vfd_rect changed_area(const vfd_canvas *before, const vfd_canvas *after)
{
    vfd_point first = {after->width, after->height};
    vfd_point last = {0, 0};
    for (int32_t y = 0; y < after->height; y++) {
        const uint8_t *old = vfd_canvas_at(before, 0, y);
        const uint8_t *new = vfd_canvas_at(after, 0, y);
        const bool differs = memcmp(old, new, (size_t)after->width) != 0;
        for (int32_t x = 0; differs && x < after->width; x++) {
            if (old[x] != new[x]) {
                first = (vfd_point){VFD_MIN(first.x, x), VFD_MIN(first.y, y)};
                last = (vfd_point){VFD_MAX(last.x, x), y};
            }
        }
    }
    first = (vfd_point){VFD_MIN(first.x, last.x), VFD_MIN(first.y, last.y)};
    return (vfd_rect){first.x, first.y, last.x - first.x + 1, last.y - first.y + 1};
}

/* Puts an area of `canvas` over what is shown, with the pixels that stay left transparent. */
static bool put_area(gif_writer *self, const vfd_canvas *canvas, vfd_rect area, int32_t ticks)
{
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, ticks, VFD_COLOUR_SPARE};
    GifByteType extension[4];
    const int size = (int)EGifGCBToExtension(&control, extension);
    bool ok = EGifPutExtension(self->file, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
              EGifPutImageDesc(self->file, area.x, area.y, area.width, area.height, false, NULL);
    for (int32_t y = area.y; ok && y < area.y + area.height; y++) {
        const uint8_t *wanted = vfd_canvas_at(canvas, area.x, y);
        uint8_t *shown = vfd_canvas_at(&self->shown, area.x, y);
        for (int32_t x = 0; x < area.width; x++) {
            shown[x] = shown[x] == wanted[x] ? VFD_COLOUR_SPARE : wanted[x];
        }
        ok = EGifPutLine(self->file, shown, area.width);
        memcpy(shown, wanted, (size_t)area.width);
    }
    return ok;
}

static bool start_gif(gif_writer *self, const vfd_canvas *canvas)
{
    if (canvas->width > GIF_FIELD_LIMIT) {
        return vfd_error(
            self->job, VFD_NOWHERE,
            "the preview is %d pixels wide, and the limit of a GIF is %d\nPreview it as a PNG.",
            canvas->width, GIF_FIELD_LIMIT);
    }
    if (!vfd_canvas_new(self->job, canvas->width, canvas->height, &self->shown)) {
        return false;
    }
    memset(self->shown.pixels, VFD_COLOUR_SPARE, (size_t)canvas->width * (size_t)canvas->height);
    return put_header(self->file, canvas);
}

static bool put_frame(gif_writer *self, const vfd_dot_grid *grid, int32_t brightness, int64_t ticks)
{
    vfd_canvas canvas;
    bool ok = vfd_canvas_of_grid(self->job, grid, brightness, &canvas);
    if (ok && !self->shown.pixels) {
        ok = start_gif(self, &canvas);
    }
    for (; ok && ticks > 0; ticks -= GIF_FIELD_LIMIT) {
        ok = put_area(self, &canvas, changed_area(&self->shown, &canvas),
                      (int32_t)VFD_MIN(ticks, GIF_FIELD_LIMIT));
    }
    vfd_release(self->job, canvas.pixels);
    return ok;
}

static bool look_alike(const vfd_preview_frame *a, const vfd_preview_frame *b)
{
    return a->brightness == b->brightness && vfd_raster_equal(&a->dots, &b->dots);
}

static bool put_frames(gif_writer *self, const vfd_module *module, const vfd_preview_frame *frames,
                       size_t count)
{
    int64_t ms = 0;
    int64_t ticks_put = 0;
    for (size_t i = 0; i < count; i++) {
        ms += frames[i].ms;
        const int64_t due = (ms + TICK_MS / 2) / TICK_MS - ticks_put;
        if (i + 1 < count && (due < MIN_TICKS || look_alike(&frames[i], &frames[i + 1]))) {
            continue;
        }
        const vfd_dot_grid grid = vfd_dot_grid_of(module, &frames[i].dots);
        if (!put_frame(self, &grid, frames[i].brightness, VFD_MAX(due, MIN_TICKS))) {
            return false;
        }
        ticks_put += due;
    }
    return true;
}

bool vfd_preview_gif(vfd_job *job, const vfd_module *module, const vfd_preview_frame *frames,
                     size_t count, vfd_buffer *out)
{
    const size_t errors = job->errors;
    gif_writer self = {.job = job, .file = EGifOpen(out, add_bytes, NULL)};
    bool ok = self.file && put_frames(&self, module, frames, count);
    ok = EGifCloseFile(self.file, NULL) && ok;
    vfd_release(job, self.shown.pixels);
    if (!ok && job->errors == errors) {
        vfd_error(job, VFD_NOWHERE, "out of memory for a GIF\nAllow the tool more memory.");
    }
    return ok;
}
