#include "picture/memory_picture.h"

#include "picture/converter.h"

bool vfd_memory_picture_add_rows(vfd_job *job, vfd_memory_picture *picture, const uint8_t *rgba,
                                 int32_t count)
{
    const vfd_size size = picture->size;
    if (VFD_MIN(size.width, size.height) < 1 ||
        VFD_MAX(size.width, size.height) > VFD_PICTURE_SIDE_LIMIT ||
        (int64_t)size.width * size.height > VFD_PICTURE_BUFFERED_LIMIT) {
        return vfd_error(job, VFD_FILE(picture->name),
                         "the picture is %dx%d pixels, and the limits are %d a side and %d in all\n"
                         "Export it smaller.",
                         size.width, size.height, VFD_PICTURE_SIDE_LIMIT,
                         VFD_PICTURE_BUFFERED_LIMIT);
    }
    const vfd_rgba *pixels = (const vfd_rgba *)rgba;
    vfd_pixel_run *runs = vfd_alloc(job, (size_t)size.width, sizeof *runs);
    bool ok = runs != NULL;
    for (int32_t y = 0; ok && y < count; y++, pixels += size.width) {
        ok = vfd_run_store_add(job, &picture->store, vfd_row_encode(pixels, size.width, runs));
    }
    vfd_release(job, runs);
    return ok;
}

static bool read_rows(vfd_picture_source *source, vfd_rect window, vfd_row_sink sink)
{
    vfd_pixel_run *runs = vfd_alloc(source->job, (size_t)window.width, sizeof *runs);
    if (!runs) {
        return false;
    }
    for (int32_t y = 0; y < window.height; y++) {
        const vfd_pixel_row row = vfd_run_store_row(source->context, (size_t)window.y + (size_t)y);
        sink.on_row(sink.context, 0, y, vfd_row_cut(row, window.x, window.width, runs));
    }
    vfd_release(source->job, runs);
    return true;
}

bool vfd_memory_picture_convert(vfd_job *job, const vfd_memory_picture *picture,
                                const vfd_module *module, const vfd_picture_settings *settings,
                                vfd_raster_frames *frames, vfd_tiles *tiles)
{
    static const int32_t delay = VFD_DEFAULT_DELAY_MS;
    vfd_run_store store = picture->store;
    if (store.ends.count == 0 || store.ends.count != (size_t)picture->size.height) {
        return vfd_error(job, VFD_FILE(picture->name),
                         "the picture has %zu of its %d rows\nLoad it again.", store.ends.count,
                         picture->size.height);
    }
    vfd_picture_source source = {.job = job,
                                 .location = VFD_FILE(picture->name),
                                 .size = picture->size,
                                 .count = 1,
                                 .delays = &delay,
                                 .interleaved = 1,
                                 .is_lossless_raster = picture->is_lossless_raster,
                                 .read = read_rows,
                                 .context = &store};
    return vfd_convert_source(&source, module, settings, frames, tiles);
}
