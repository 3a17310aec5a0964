#include "picture/geometry.h"

#include <string.h>

#include "base/value.h"
#include "picture/pixel_art.h"

/* Margins are looked for in at least this many pixels along the longer side. */
enum { SEARCH_PIXELS = 512 };

typedef struct {
    vfd_picture_source *source;
    const vfd_module *module;
    const vfd_picture_settings *settings;
    vfd_picture_geometry *geometry;
} planner;

static vfd_orientation orientation_of(const vfd_picture_settings *settings)
{
    const int32_t turns = settings->quarter_turns;
    const bool mirrors_x = settings->flip & VFD_FLIP_HORIZONTAL;
    const bool mirrors_y = settings->flip & VFD_FLIP_VERTICAL;
    if (turns % 2 == 0) {
        return (vfd_orientation){false, (turns == 2) != mirrors_x, (turns == 2) != mirrors_y};
    }
    return (vfd_orientation){true, (turns == 3) != mirrors_y, (turns == 1) != mirrors_x};
}

/* `length` times `to` over `from`, rounded, and at least 1. */
static int32_t in_proportion(int32_t length, int32_t to, int32_t from)
{
    return (int32_t)VFD_MAX(1, ((int64_t)length * to + from / 2) / from);
}

vfd_size vfd_contained(vfd_size shape, vfd_size box)
{
    if ((int64_t)shape.width * box.height > (int64_t)box.width * shape.height) {
        return (vfd_size){box.width, in_proportion(shape.height, box.width, shape.width)};
    }
    return (vfd_size){in_proportion(shape.width, box.height, shape.height), box.height};
}

/* Narrows the window to the proportions of the box. */
static void cut_to_cover(vfd_picture_geometry *geometry, vfd_anchor align)
{
    const vfd_orientation orientation = geometry->orientation;
    vfd_point halves = align.given ? align.halves : (vfd_point){1, 1};
    if (orientation.swaps) {
        halves = (vfd_point){halves.y, halves.x};
    }
    if (orientation.reverses_x) {
        halves.x = 2 - halves.x;
    }
    if (orientation.reverses_y) {
        halves.y = 2 - halves.y;
    }
    const vfd_rect old = geometry->window;
    const vfd_size kept = vfd_contained(vfd_oriented(orientation, geometry->box), vfd_size_of(old));
    geometry->window =
        (vfd_rect){old.x + (old.width - kept.width) * halves.x / 2,
                   old.y + (old.height - kept.height) * halves.y / 2, kept.width, kept.height};
}

static const char *spell(const planner *self, const char *name, int32_t value)
{
    return vfd_picture_spell_number(self->source->job, self->source->location, name, value);
}

static bool check_settings(const planner *self)
{
    vfd_job *job = self->source->job;
    const vfd_location location = self->source->location;
    const vfd_picture_settings *settings = self->settings;
    const int32_t height = self->module->resolution.height;
    const vfd_rect crop = settings->crop;
    const vfd_size size = self->source->size;
    if (settings->ys > vfd_ys_of(height)) {
        return vfd_error(job, location, "ys is %d, but the %s is only %d high\nGive %s or less.",
                         settings->ys, self->module->title, vfd_ys_of(height),
                         spell(self, "ys", vfd_ys_of(height)));
    }
    if (settings->height > height) {
        return vfd_error(
            job, location, "the height is %d, but the %s is only %d dots high\nGive %s or less.",
            settings->height, self->module->title, height, spell(self, "height", height));
    }
    if (settings->ys && vfd_ys_of(settings->height) > settings->ys) {
        return vfd_error(job, location, "a height of %d dots does not fit in %s\nLeave out %s.",
                         settings->height, spell(self, "ys", settings->ys),
                         spell(self, "ys", settings->ys));
    }
    if (crop.x + crop.width > size.width || crop.y + crop.height > size.height) {
        return vfd_error(job, location,
                         "the crop %dx%d+%d+%d reaches outside the picture, which is %dx%d\n"
                         "Give WIDTHxHEIGHT+LEFT+TOP in the file's pixels.",
                         crop.width, crop.height, crop.x, crop.y, size.width, size.height);
    }
    return true;
}

static bool check_dots(const vfd_picture_source *source, vfd_size canvas)
{
    if ((int64_t)canvas.width * canvas.height * source->count <= VFD_PICTURE_DOT_LIMIT) {
        return true;
    }
    return vfd_error(source->job, source->location,
                     "%d frame%s of %dx%d would be more than %s dots, the limit\n"
                     "Use a smaller picture, or fewer frames.",
                     source->count, vfd_plural((size_t)source->count), canvas.width, canvas.height,
                     vfd_count_text(source->job, VFD_PICTURE_DOT_LIMIT));
}

static vfd_size box_for(const planner *self, vfd_size own)
{
    const vfd_picture_settings *settings = self->settings;
    vfd_size box = self->module->resolution;
    if (settings->width) {
        box.width = settings->width;
    }
    if (settings->height) {
        box.height = settings->height;
    } else if (settings->ys) {
        box.height = settings->ys * VFD_BYTE_DOTS;
    } else {
        box.height = vfd_ys_of(VFD_MIN(own.height, box.height)) * VFD_BYTE_DOTS;
    }
    return box;
}

static bool fits(const planner *self)
{
    const vfd_picture_geometry *geometry = self->geometry;
    return geometry->own.height <= geometry->box.height &&
           (!self->settings->width || geometry->own.width <= geometry->box.width);
}

/* Sets the box and the scaled size. */
static void choose_size(const planner *self)
{
    vfd_picture_geometry *geometry = self->geometry;
    const vfd_scale_mode fit = self->settings->fit;
    vfd_size size = geometry->own;
    geometry->box = box_for(self, size);
    if (fit == VFD_SCALE_COVER || fit == VFD_SCALE_STRETCH) {
        size = geometry->box;
    } else if (fit == VFD_SCALE_CONTAIN ||
               (fit == VFD_SCALE_SHRINK && (self->settings->height || !fits(self)))) {
        size = vfd_contained(vfd_oriented(geometry->orientation, vfd_size_of(geometry->window)),
                             geometry->box);
    }
    geometry->scaled = vfd_oriented(geometry->orientation, size);
}

static bool refuse_size(const planner *self, int32_t factor)
{
    vfd_job *job = self->source->job;
    const vfd_location location = self->source->location;
    const vfd_size own = self->geometry->own;
    const vfd_size box = self->geometry->box;
    const char *room = vfd_format(job, "width of %d", box.width);
    if (own.height > box.height) {
        room = vfd_format(job, "height of %d", box.height);
    }
    const char *fit = "none";
    const char *remark = "";
    if (self->settings->fit == VFD_SCALE_PIXELS) {
        fit = "pixels";
        remark = " and not a whole-number enlargement";
    }
    if (factor > 1) {
        remark = vfd_format(job, " without its enlargement by %d", factor);
    }
    return vfd_error(job, location,
                     "the picture is %dx%d%s, and there is room for a %s\n"
                     "Make it smaller, or leave out %s to have it scaled down.",
                     own.width, own.height, remark, room,
                     vfd_picture_spell(job, location, "fit", fit));
}

/* Changes the source's zoom, and takes the window along. */
static void set_zoom(const planner *self, int32_t zoom)
{
    vfd_rect *window = &self->geometry->window;
    const int32_t change = zoom - self->source->zoom;
    const vfd_point end = {vfd_zoomed(window->x + window->width, change),
                           vfd_zoomed(window->y + window->height, change)};
    const vfd_size whole = vfd_zoomed_size(self->source->size, zoom);
    if (change >= 0) {
        *window = (vfd_rect){window->x << change, window->y << change, 0, 0};
    } else {
        *window = (vfd_rect){window->x >> -change, window->y >> -change, 0, 0};
    }
    window->width = VFD_MIN(end.x, whole.width) - window->x;
    window->height = VFD_MIN(end.y, whole.height) - window->y;
    self->source->zoom = zoom;
}

/* The lowest zoom at which the window has all the samples of its dots, and `longer` pixels. */
static int32_t zoom_for(const planner *self, int32_t longer)
{
    const vfd_picture_source *source = self->source;
    const vfd_size dots = self->geometry->scaled;
    int32_t zoom = source->min_zoom;
    for (; zoom < source->max_zoom; zoom++) {
        const vfd_size size =
            vfd_zoomed_size(vfd_size_of(self->geometry->window), zoom - source->zoom);
        if (size.width >= dots.width * VFD_DOT_SAMPLES &&
            size.height >= dots.height * VFD_DOT_SAMPLES &&
            VFD_MAX(size.width, size.height) >= longer) {
            break;
        }
        if (zoom >= 0 && vfd_area_of(size) * (size_t)source->count > VFD_SVG_PIXEL_LIMIT / 4) {
            break;
        }
    }
    return zoom;
}

static bool cut_margins(const planner *self)
{
    vfd_picture_geometry *geometry = self->geometry;
    if (!vfd_margins_find_artwork(self->source, geometry->window, self->settings->height != 0,
                                  &geometry->artwork)) {
        return false;
    }
    if (self->settings->height) {
        geometry->window = geometry->artwork.box;
    } else if (!self->settings->trim) {
        return true;
    } else if (!vfd_margins_trim(self->source, self->settings->ink, &geometry->window)) {
        return false;
    }
    geometry->own = vfd_oriented(
        geometry->orientation, vfd_zoomed_size(vfd_size_of(geometry->window), -self->source->zoom));
    choose_size(self);
    return true;
}

static bool choose_window(const planner *self)
{
    vfd_picture_geometry *geometry = self->geometry;
    const vfd_picture_settings *settings = self->settings;
    geometry->own = vfd_oriented(geometry->orientation, vfd_size_of(geometry->window));
    choose_size(self);
    if (settings->fit == VFD_SCALE_PIXELS) {
        return cut_margins(self);
    }
    const bool trims = settings->height || settings->trim;
    set_zoom(self, zoom_for(self, trims ? SEARCH_PIXELS : 0));
    if (!cut_margins(self)) {
        return false;
    }
    /* Small artwork within wide margins needs a closer look. */
    set_zoom(self, VFD_MAX(self->source->zoom, zoom_for(self, 0)));
    return true;
}

static bool check_fit(const planner *self)
{
    vfd_picture_geometry *geometry = self->geometry;
    int32_t factor = 1;
    if (self->settings->fit == VFD_SCALE_PIXELS) {
        if (!vfd_pixel_art_factor(self->source, geometry->window, &factor)) {
            return false;
        }
        geometry->own = (vfd_size){geometry->own.width / factor, geometry->own.height / factor};
        choose_size(self);
    } else if (self->settings->fit != VFD_SCALE_NONE) {
        return true;
    }
    if (!fits(self)) {
        return refuse_size(self, factor);
    }
    return true;
}

static void place_on_canvas(const vfd_picture_settings *settings, vfd_picture_geometry *geometry)
{
    const vfd_size size = vfd_oriented(geometry->orientation, geometry->scaled);
    const vfd_point halves = settings->align.halves;
    const vfd_size canvas = {settings->width ? settings->width : size.width,
                             VFD_MAX(settings->ys, vfd_ys_of(geometry->box.height)) *
                                 VFD_BYTE_DOTS};
    geometry->canvas = canvas;
    geometry->area =
        (vfd_rect){(canvas.width - size.width) * halves.x / 2,
                   (canvas.height - size.height) * halves.y / 2, size.width, size.height};
}

bool vfd_picture_geometry_plan(vfd_picture_source *source, const vfd_module *module,
                               const vfd_picture_settings *settings, vfd_picture_geometry *geometry)
{
    const vfd_size size = source->size;
    const vfd_rect whole = {0, 0, size.width, size.height};
    const planner self = {source, module, settings, geometry};
    *geometry = (vfd_picture_geometry){
        whole, size, size, size, orientation_of(settings), .area = whole, .canvas = size};
    source->zoom = 0;
    if (!module) {
        return check_dots(source, size) &&
               vfd_margins_find_artwork(source, whole, false, &geometry->artwork);
    }
    if (settings->crop.width) {
        geometry->window = settings->crop;
    }
    if (!check_settings(&self) || !choose_window(&self) || !check_fit(&self)) {
        return false;
    }
    if (settings->fit == VFD_SCALE_COVER) {
        cut_to_cover(geometry, settings->align);
    }
    place_on_canvas(settings, geometry);
    return check_dots(source, geometry->canvas);
}

bool vfd_picture_geometry_place(vfd_job *job, const vfd_picture_geometry *geometry,
                                const vfd_raster *scaled, vfd_raster *canvas)
{
    if (!vfd_raster_new(job, geometry->canvas.width, geometry->canvas.height, canvas)) {
        return false;
    }
    const vfd_orientation orientation = geometry->orientation;
    const vfd_size size = geometry->scaled;
    const vfd_rect area = geometry->area;
    for (int32_t y = 0; y < area.height; y++) {
        uint8_t *row = canvas->dots + (ptrdiff_t)(area.y + y) * canvas->width + area.x;
        if (vfd_is_upright(orientation)) {
            memcpy(row, scaled->dots + (ptrdiff_t)y * size.width, (size_t)area.width);
            continue;
        }
        for (int32_t x = 0; x < area.width; x++) {
            const vfd_point from = vfd_oriented_origin(orientation, size, (vfd_point){x, y});
            row[x] = scaled->dots[from.y * size.width + from.x];
        }
    }
    return true;
}
