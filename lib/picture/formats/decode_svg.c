/* SVG files through librsvg. It renders only the wanted part, at the zoom that the result needs. */
#include <librsvg/rsvg.h>

#include "base/input.h"
#include "picture/formats/shared_library.h"
#include "picture/formats/subprocess.h"
#include "picture/formats/svg_links.h"

/* librsvg brings cairo and GIO with it. */
#define SVG_FUNCTIONS(X)                                                                           \
    X(g_file_new_for_path)                                                                         \
    X(g_memory_input_stream_new_from_data)                                                         \
    X(g_setenv)                                                                                    \
    X(rsvg_handle_new_from_stream_sync)                                                            \
    X(rsvg_handle_set_dpi)                                                                         \
    X(rsvg_handle_get_intrinsic_size_in_pixels)                                                    \
    X(rsvg_handle_get_intrinsic_dimensions)                                                        \
    X(rsvg_handle_get_geometry_for_layer)                                                          \
    X(rsvg_handle_render_document)                                                                 \
    X(cairo_image_surface_create_for_data)                                                         \
    X(cairo_surface_flush)                                                                         \
    X(cairo_create)                                                                                \
    X(cairo_translate)                                                                             \
    X(cairo_scale)

enum { CSS_DPI = 96, SECONDS_LIMIT = 5, MIN_ZOOM = -16, MAX_ZOOM = 16, SURFACE_SIDE_LIMIT = 32767 };

/* A drawing smaller than this is measured in other units than pixels, and gets the second size. */
enum { MIN_SIDE = 4, UNITLESS_SIDE = 512 };

/* Written by the child process. */
typedef struct {
    char error[256];
    vfd_size size;
    uint32_t pixels[]; /* of the wanted part, as cairo has them: premultiplied ARGB */
} result;

typedef struct {
    struct {
        SVG_FUNCTIONS(VFD_FUNCTION_POINTER)
    } api;
    const vfd_picture_file *file;
    vfd_buffer text;
    result *result;
    size_t result_size;
} renderer;

static void keep_error(const renderer *self, const char *reason)
{
    snprintf(self->result->error, sizeof self->result->error, "%s", reason);
}

static RsvgHandle *parse(const renderer *self)
{
    /* Without GVfs, GIO has no way to the network or to a session bus. */
    self->api.g_setenv("GIO_USE_VFS", "local", TRUE);
    GFile *base = NULL;
    if (!self->file->piped.data) {
        base = self->api.g_file_new_for_path(self->file->path);
    }
    GError *error = NULL;
    RsvgHandle *handle = self->api.rsvg_handle_new_from_stream_sync(
        self->api.g_memory_input_stream_new_from_data(self->text.data, (gssize)self->text.size,
                                                      NULL),
        base, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &error);
    if (!handle) {
        keep_error(self, error ? error->message : "it cannot be rendered");
        return NULL;
    }
    self->api.rsvg_handle_set_dpi(handle, CSS_DPI);
    return handle;
}

/* From width and height, or else the viewBox, or else how far the drawing reaches. */
static RsvgRectangle natural_size(const renderer *self, RsvgHandle *handle, bool *scales)
{
    RsvgRectangle area = {0};
    gboolean has_view_box = FALSE;
    *scales = true;
    if (self->api.rsvg_handle_get_intrinsic_size_in_pixels(handle, &area.width, &area.height)) {
        return area;
    }
    self->api.rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view_box,
                                                   &area);
    if (has_view_box) {
        return area;
    }
    *scales = false;
    const RsvgRectangle page = {0, 0, UNITLESS_SIDE, UNITLESS_SIDE};
    self->api.rsvg_handle_get_geometry_for_layer(handle, NULL, &page, &area, NULL, NULL);
    return (RsvgRectangle){0, 0, area.x + area.width, area.y + area.height};
}

static int32_t whole_pixels(double length)
{
    return (int32_t)VFD_MAX(1, VFD_MIN(length + 0.5, INT32_MAX));
}

static void measure(void *context)
{
    const renderer *self = context;
    RsvgHandle *handle = parse(self);
    if (!handle) {
        return;
    }
    bool scales = false;
    const RsvgRectangle area = natural_size(self, handle, &scales);
    if (!(area.width > 0 && area.height > 0)) {
        keep_error(self, "it has no width or no height");
        return;
    }
    const double longer = VFD_MAX(area.width, area.height);
    const double scale = scales && longer < MIN_SIDE ? UNITLESS_SIDE / longer : 1;
    self->result->size =
        (vfd_size){whole_pixels(area.width * scale), whole_pixels(area.height * scale)};
}

static void render(void *context)
{
    const renderer *self = context;
    const vfd_picture_file *file = self->file;
    RsvgHandle *handle = parse(self);
    if (!handle) {
        return;
    }
    const vfd_rect wanted = file->wanted;
    cairo_surface_t *surface = self->api.cairo_image_surface_create_for_data(
        (uint8_t *)self->result->pixels, CAIRO_FORMAT_ARGB32, wanted.width, wanted.height,
        wanted.width * (int)sizeof(uint32_t));
    cairo_t *cairo = self->api.cairo_create(surface);
    const vfd_size zoomed = vfd_zoomed_size(file->size, file->zoom);
    self->api.cairo_translate(cairo, -wanted.x, -wanted.y);
    self->api.cairo_scale(cairo, (double)zoomed.width / file->size.width,
                          (double)zoomed.height / file->size.height);
    const RsvgRectangle page = {0, 0, file->size.width, file->size.height};
    GError *error = NULL;
    if (!self->api.rsvg_handle_render_document(handle, cairo, &page, &error)) {
        keep_error(self, error ? error->message : "it cannot be rendered");
    }
    self->api.cairo_surface_flush(surface);
}

static bool read_text(renderer *self, FILE *stream)
{
    if (!vfd_decoder_read_all(self->file, stream, &self->text)) {
        return false;
    }
    if (self->text.size > VFD_SVG_FILE_LIMIT) {
        return vfd_decoder_refuse(self->file,
                                  vfd_format(self->file->job,
                                             "an SVG of more than %d MiB, the limit",
                                             VFD_SVG_FILE_LIMIT / VFD_MIB),
                                  "Export it as a PNG.");
    }
    return true;
}

static bool run(renderer *self, void (*work)(void *context), size_t pixels)
{
    static const char *const names[] = {SVG_FUNCTIONS(VFD_FUNCTION_NAME) NULL};
    static const vfd_shared_library library = {"librsvg-2.so.2", "librsvg2-2", names};
    const vfd_picture_file *file = self->file;
    if (!vfd_shared_library_load(file, &library, &self->api)) {
        return false;
    }
    self->result_size = sizeof(result) + pixels * sizeof(uint32_t);
    self->result = vfd_shared_memory_new(self->result_size);
    vfd_subprocess_result outcome = VFD_SUBPROCESS_FAILED;
    if (self->result) {
        outcome = vfd_subprocess_run(work, self, SECONDS_LIMIT);
    }
    if (outcome == VFD_SUBPROCESS_TIMEOUT) {
        return vfd_decoder_refuse(
            file,
            vfd_format(file->job, "an SVG that takes more than %d s to render, the limit",
                       SECONDS_LIMIT),
            "Remove filters such as blurs and shadows, or export it as a PNG.");
    }
    if (outcome == VFD_SUBPROCESS_FAILED) {
        return vfd_decoder_refuse(file, "an SVG that librsvg failed to render",
                                  "Allow the tool more memory, or export it as a PNG.");
    }
    char *error = self->result->error;
    if (*error) {
        error[strcspn(error, "\n")] = '\0';
        return vfd_decoder_damaged(file, error);
    }
    return true;
}

static void finish(renderer *self)
{
    vfd_shared_memory_free(self->result, self->result_size);
    vfd_buffer_release(&self->text);
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    renderer self = {.file = file};
    const bool ok = read_text(&self, stream) &&
                    vfd_svg_check_links(file, (const char *)self.text.data) &&
                    run(&self, measure, 0);
    if (ok) {
        file->size = self.result->size;
    }
    finish(&self);
    return ok && vfd_decoder_check_size(file, file->size, VFD_PICTURE_PIXEL_LIMIT, "in all") &&
           vfd_decoder_add_frame(file, 0);
}

static vfd_pixel_run run_of(uint32_t argb, int32_t last)
{
    const vfd_rgba colour = {(uint8_t)(argb >> 16), (uint8_t)(argb >> 8), (uint8_t)argb,
                             (uint8_t)(argb >> 24)};
    return (vfd_pixel_run){colour, (uint16_t)last, (uint8_t)(vfd_luma_1000(colour) / 1000)};
}

static vfd_pixel_row encode_row(const renderer *self, int32_t width, int32_t y, vfd_pixel_run *runs)
{
    const vfd_rect wanted = self->file->wanted;
    size_t count = 0;
    if (y >= wanted.y && y < wanted.y + wanted.height) {
        const uint32_t *pixels = self->result->pixels + (ptrdiff_t)(y - wanted.y) * wanted.width;
        if (wanted.x > 0) {
            runs[count++] = run_of(0, wanted.x - 1);
        }
        for (int32_t x = 0; x < wanted.width; x++) {
            x = vfd_row_end_of_run((const vfd_rgba *)pixels, x, wanted.width);
            count = vfd_row_append(runs, count, run_of(pixels[x], wanted.x + x));
        }
    }
    if (count == 0 || runs[count - 1].last < width - 1) {
        count = vfd_row_append(runs, count, run_of(0, width - 1));
    }
    return (vfd_pixel_row){runs, count};
}

static bool check_wanted(const vfd_picture_file *file)
{
    const vfd_size size = vfd_size_of(file->wanted);
    if (VFD_MAX(size.width, size.height) <= SURFACE_SIDE_LIMIT &&
        vfd_area_of(size) <= VFD_SVG_PIXEL_LIMIT) {
        return true;
    }
    return vfd_decoder_refuse(
        file,
        vfd_format(
            file->job,
            "an SVG to be rendered at %dx%d pixels, and the limits are %d a side and %d in all",
            size.width, size.height, SURFACE_SIDE_LIMIT, VFD_SVG_PIXEL_LIMIT),
        "Give it a smaller width and height.");
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    const vfd_size size = vfd_zoomed_size(file->size, file->zoom);
    renderer self = {.file = file};
    vfd_pixel_run *runs = vfd_alloc(file->job, (size_t)size.width, sizeof *runs);
    const bool ok = runs && check_wanted(file) && read_text(&self, stream) &&
                    run(&self, render, vfd_area_of(vfd_size_of(file->wanted))) && self.result;
    for (int32_t y = 0; ok && y < size.height; y++) {
        sink.on_row(sink.context, 0, y, encode_row(&self, size.width, y, runs));
    }
    finish(&self);
    vfd_release(file->job, runs);
    return ok;
}

const vfd_decoder vfd_svg_decoder = {"SVG", probe, decode, MIN_ZOOM, MAX_ZOOM, .clips = true};
