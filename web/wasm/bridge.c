/*
 * The functions that the web page calls. Each runs in a job of its own and gives its results to
 * JavaScript callbacks, which copy them. src/converter.js is the other side of this file.
 */
#include <string.h>

#include "codegen/array_header.h"
#include "picture/memory_picture.h"
#include "preview/canvas.h"
#include "preview/preview.h"

#define IMPORT(name) __attribute__((import_module("page"), import_name(#name))) name
#define EXPORT(name) __attribute__((export_name(#name))) name

void IMPORT(report_message)(vfd_severity severity, const char *text, const char *hint);
void IMPORT(report_module)(const char *name, const char *title, int32_t width, int32_t height,
                           int32_t unit_x, int32_t unit_y, int32_t step_y, int32_t gap_x,
                           int32_t gap_y);
void IMPORT(report_tile)(const char *caption, const uint8_t *dots, int32_t width, int32_t height);
void IMPORT(report_bytes)(const uint8_t *bytes, size_t size);
void IMPORT(report_image)(const uint8_t *rgba, int32_t width, int32_t height);

void EXPORT(page_modules)(void);
/* Replaces the picture. Its rows follow, in any number of calls. */
void EXPORT(page_open)(int32_t width, int32_t height, bool is_lossless_raster);
void EXPORT(page_add_rows)(const uint8_t *rgba, int32_t count);
/* `options` has a line NAME=VALUE for each option of vfdbmp. */
void EXPORT(page_convert)(const char *module, char *options);
void EXPORT(page_compare)(const char *module, char *options);
void EXPORT(page_paint)(const char *module, uint8_t *dots, int32_t width, int32_t height,
                        int32_t pitch);
void EXPORT(page_bytes)(const char *module, uint8_t *dots, int32_t width, int32_t height);
void EXPORT(page_header)(const char *module, uint8_t *dots, int32_t width, int32_t height,
                         const char *name);

static void forward_message(void *context, const vfd_message *message)
{
    (void)context;
    report_message(message->severity, message->text, message->hint);
}

static vfd_job picture_job = {.on_message = forward_message};
static vfd_memory_picture picture;

void page_modules(void)
{
    for (size_t i = 0; vfd_modules[i]; i++) {
        const vfd_module *module = vfd_modules[i];
        const vfd_size unit = module->unit;
        /* Two units have one gap between them. */
        const vfd_raster two_units = {2 * unit.width, 2 * unit.height, NULL};
        const vfd_dot_grid grid = vfd_dot_grid_of(module, &two_units);
        report_module(module->name, module->title, module->resolution.width,
                      module->resolution.height, unit.width, unit.height, module->y_step,
                      grid.width - two_units.width, grid.height - two_units.height);
    }
}

void page_open(int32_t width, int32_t height, bool is_lossless_raster)
{
    vfd_job_end(&picture_job);
    picture = (vfd_memory_picture){"the picture", {width, height}, is_lossless_raster, {0}};
}

void page_add_rows(const uint8_t *rgba, int32_t count)
{
    vfd_memory_picture_add_rows(&picture_job, &picture, rgba, count);
}

static bool parse_options(vfd_job *job, char *lines, vfd_picture_settings *settings)
{
    for (char *line = strtok(lines, "\n"); line; line = strtok(NULL, "\n")) {
        const char *name = strsep(&line, "=");
        const vfd_option *option = vfd_option_find(vfd_picture_options, name);
        if (!option || !line) {
            return vfd_error(job, VFD_NOWHERE, "unknown setting '%s'\nPress Reset.", name);
        }
        if (!vfd_option_set(job, VFD_NOWHERE, option, settings, line)) {
            return false;
        }
    }
    return true;
}

/* `tiles` may be NULL. */
static bool convert(vfd_job *job, const char *module, char *options, vfd_raster_frames *frames,
                    vfd_tiles *tiles)
{
    vfd_picture_settings settings = vfd_picture_defaults();
    if (picture_job.errors) {
        return vfd_error(job, VFD_NOWHERE,
                         "the picture does not fit in this browser's memory\nExport it smaller.");
    }
    return parse_options(job, options, &settings) &&
           vfd_memory_picture_convert(job, &picture, vfd_module_find(module), &settings, frames,
                                      tiles);
}

void page_convert(const char *module, char *options)
{
    vfd_job job = {.on_message = forward_message};
    vfd_raster_frames frames = {0};
    if (convert(&job, module, options, &frames, NULL)) {
        const vfd_raster *result = &frames.items[0].dots;
        report_tile("", result->dots, result->width, result->height);
    }
    vfd_job_end(&job);
}

void page_compare(const char *module, char *options)
{
    vfd_job job = {0};
    vfd_raster_frames frames = {0};
    vfd_tiles tiles = {0};
    convert(&job, module, options, &frames, &tiles);
    for (size_t i = 0; i < tiles.count; i++) {
        const vfd_tile *tile = &tiles.items[i];
        if (!tile->source.pixels) { /* not the tile of the source, which the page shows by itself */
            report_tile(tile->caption, tile->dots.dots, tile->dots.width, tile->dots.height);
        }
    }
    vfd_job_end(&job);
}

static void report_canvas(vfd_job *job, const vfd_canvas *canvas)
{
    uint8_t palette[VFD_COLOURS][4];
    for (int32_t i = 0; i < VFD_COLOURS; i++) {
        const vfd_colour colour = vfd_canvas_colour(i);
        memcpy(palette[i], (const uint8_t[]){colour.red, colour.green, colour.blue, UINT8_MAX}, 4);
    }
    const size_t count = (size_t)canvas->width * (size_t)canvas->height;
    uint8_t *rgba = vfd_alloc(job, count, 4);
    if (rgba) {
        for (size_t i = 0; i < count; i++) {
            memcpy(rgba + 4 * i, palette[canvas->pixels[i]], 4);
        }
        report_image(rgba, canvas->width, canvas->height);
    }
}

static vfd_raster raster_of(uint8_t *dots, int32_t width, int32_t height)
{
    return (vfd_raster){width, height, dots};
}

void page_paint(const char *module, uint8_t *dots, int32_t width, int32_t height, int32_t pitch)
{
    vfd_job job = {0};
    const vfd_raster raster = raster_of(dots, width, height);
    const vfd_dot_grid grid = vfd_dot_grid_of(vfd_module_find(module), &raster);
    vfd_canvas canvas;
    if (vfd_canvas_new(&job, (grid.width + 2) * pitch, (grid.height + 2) * pitch, &canvas)) {
        vfd_canvas_paint(&canvas, (vfd_point){pitch, pitch}, &grid, pitch, VFD_FULL_BRIGHTNESS);
        report_canvas(&job, &canvas);
    }
    vfd_job_end(&job);
}

void page_bytes(const char *module, uint8_t *dots, int32_t width, int32_t height)
{
    vfd_job job = {0};
    vfd_buffer out = {.job = &job};
    const vfd_raster raster = raster_of(dots, width, height);
    vfd_raster_pack(&raster, vfd_module_find(module)->packing, &out);
    if (!job.errors) {
        report_bytes(out.data, out.size);
    }
    vfd_job_end(&job);
}

void page_header(const char *module, uint8_t *dots, int32_t width, int32_t height, const char *name)
{
    vfd_job job = {0};
    vfd_buffer out = {.job = &job};
    vfd_raster_frame frame = {.dots = raster_of(dots, width, height)};
    const vfd_header_picture only = {name, &(vfd_raster_frames){&frame, 1, 1}};
    vfd_picture_header_write(&(vfd_header_options){0}, &only, 1, vfd_module_find(module)->packing,
                             &out);
    if (!job.errors) {
        report_bytes(out.data, out.size);
    }
    vfd_job_end(&job);
}
