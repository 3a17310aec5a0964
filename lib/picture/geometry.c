#include "picture/geometry.h"

#include "base/value.h"

static vfd_orientation orientation_of(const vfd_picture_settings *settings)
{
    const int32_t turns = settings->quarter_turns;
    const bool swaps = turns % 2 != 0;
    const bool mirrors_x = settings->flip & VFD_FLIP_HORIZONTAL;
    const bool mirrors_y = settings->flip & VFD_FLIP_VERTICAL;
    return (vfd_orientation){swaps, (turns >= 2) != (swaps ? mirrors_y : mirrors_x),
                             (turns == 1 || turns == 2) != (swaps ? mirrors_x : mirrors_y)};
}

static vfd_size oriented(vfd_orientation orientation, vfd_size size)
{
    return orientation.swaps ? (vfd_size){size.height, size.width} : size;
}

/* `length` times `to` over `from`, rounded, and at least 1. */
static int32_t in_proportion(int32_t length, int32_t to, int32_t from)
{
    return (int32_t)VFD_MAX(1, ((int64_t)length * to + from / 2) / from);
}

/* The largest size of the shape of `shape` within `box`. */
static vfd_size contained(vfd_size shape, vfd_size box)
{
    if ((int64_t)shape.width * box.height > (int64_t)box.width * shape.height) {
        return (vfd_size){box.width, in_proportion(shape.height, box.width, shape.width)};
    }
    return (vfd_size){in_proportion(shape.width, box.height, shape.height), box.height};
}

/* Narrows the window to the shape of `box`. */
static void cut_to_cover(vfd_picture_geometry *geometry, vfd_size box, vfd_anchor align)
{
    const vfd_orientation orientation = geometry->orientation;
    const vfd_point wanted = align.given ? align.halves : (vfd_point){1, 1};
    const vfd_point halves = orientation.swaps ? (vfd_point){wanted.y, wanted.x} : wanted;
    vfd_rect *window = &geometry->window;
    const vfd_size kept =
        contained(oriented(orientation, box), (vfd_size){window->width, window->height});
    window->x +=
        (window->width - kept.width) * (orientation.reverses_x ? 2 - halves.x : halves.x) / 2;
    window->y +=
        (window->height - kept.height) * (orientation.reverses_y ? 2 - halves.y : halves.y) / 2;
    window->width = kept.width;
    window->height = kept.height;
}

static bool crop(const vfd_frame_source *frame_source, vfd_rect part, vfd_rect *window)
{
    const vfd_size size = frame_source->size;
    *window = part.width ? part : (vfd_rect){0, 0, size.width, size.height};
    if (part.x + part.width <= size.width && part.y + part.height <= size.height) {
        return true;
    }
    return vfd_error(frame_source->job, frame_source->location,
                     "the crop %dx%d+%d+%d reaches outside the picture, which is %dx%d\n"
                     "Give WIDTHxHEIGHT+LEFT+TOP in the file's pixels.",
                     part.width, part.height, part.x, part.y, size.width, size.height);
}

static bool check_ys(const vfd_frame_source *frame_source, const vfd_module *module, int32_t ys)
{
    const int32_t limit = vfd_ys_of(module->resolution.height);
    if (ys <= limit) {
        return true;
    }
    return vfd_error(frame_source->job, frame_source->location,
                     "ys is %d, but the %s is only %d high\nGive %s or less.", ys, module->title,
                     limit,
                     vfd_picture_spell(frame_source->job, frame_source->location, "ys",
                                       vfd_format(frame_source->job, "%d", limit)));
}

static bool check_dots(const vfd_frame_source *frame_source, vfd_size canvas)
{
    if ((int64_t)canvas.width * canvas.height * frame_source->count <= VFD_PICTURE_DOT_LIMIT) {
        return true;
    }
    return vfd_error(frame_source->job, frame_source->location,
                     "%d frame%s of %dx%d would be more than %s dots, the limit\n"
                     "Use a smaller picture, or fewer frames.",
                     frame_source->count, vfd_plural((size_t)frame_source->count), canvas.width,
                     canvas.height, vfd_count_text(frame_source->job, VFD_PICTURE_DOT_LIMIT));
}

static bool refuse_size(const vfd_frame_source *frame_source, vfd_size own, vfd_size box)
{
    const bool tall = own.height > box.height;
    return vfd_error(frame_source->job, frame_source->location,
                     "the picture is %dx%d, and there is room for a %s of %d\n"
                     "Make it smaller, or leave out %s to have it scaled down.",
                     own.width, own.height, tall ? "height" : "width",
                     tall ? box.height : box.width,
                     vfd_picture_spell(frame_source->job, frame_source->location, "fit", "none"));
}

/* Sets `size` to what the picture, of size `own` when turned, takes on the canvas. */
static bool fit(const vfd_frame_source *frame_source, const vfd_picture_settings *settings,
                vfd_size own, vfd_size box, vfd_size *size)
{
    const bool fits = own.height <= box.height && (!settings->width || own.width <= box.width);
    switch (settings->fit) {
    case VFD_SCALE_SHRINK:
        *size = fits ? own : contained(own, box);
        if (!fits) {
            vfd_note(frame_source->job, frame_source->location, "scaled down from %dx%d to %dx%d",
                     own.width, own.height, size->width, size->height);
        }
        return true;
    case VFD_SCALE_CONTAIN:
        *size = contained(own, box);
        return true;
    case VFD_SCALE_COVER:
    case VFD_SCALE_STRETCH:
        *size = box;
        return true;
    case VFD_SCALE_NONE:
        break;
    }
    *size = own;
    if (!fits) {
        return refuse_size(frame_source, own, box);
    }
    return true;
}

bool vfd_picture_geometry_plan(const vfd_frame_source *frame_source, const vfd_module *module,
                               const vfd_picture_settings *settings, vfd_picture_geometry *geometry)
{
    *geometry = (vfd_picture_geometry){.orientation = orientation_of(settings)};
    vfd_rect *window = &geometry->window;
    if (!check_ys(frame_source, module, settings->ys) ||
        !crop(frame_source, settings->crop, window) ||
        (settings->trim &&
         !vfd_frame_source_trim(frame_source, settings->ink, window, &geometry->trimmed))) {
        return false;
    }
    const vfd_size own = oriented(geometry->orientation, (vfd_size){window->width, window->height});
    const int32_t ys =
        settings->ys ? settings->ys : vfd_ys_of(VFD_MIN(own.height, module->resolution.height));
    const vfd_size box = {settings->width ? settings->width : module->resolution.width,
                          ys * VFD_BYTE_DOTS};
    vfd_size size;
    if (!fit(frame_source, settings, own, box, &size)) {
        return false;
    }
    if (settings->fit == VFD_SCALE_COVER) {
        cut_to_cover(geometry, box, settings->align);
    }
    const vfd_point halves = settings->align.halves;
    geometry->scaled = oriented(geometry->orientation, size);
    geometry->canvas = (vfd_size){settings->width ? settings->width : size.width, box.height};
    geometry->area = (vfd_rect){(geometry->canvas.width - size.width) * halves.x / 2,
                                (box.height - size.height) * halves.y / 2, size.width, size.height};
    return check_dots(frame_source, geometry->canvas);
}

bool vfd_picture_geometry_plain(const vfd_frame_source *frame_source,
                                vfd_picture_geometry *geometry)
{
    const vfd_rect whole = {0, 0, frame_source->size.width, frame_source->size.height};
    *geometry = (vfd_picture_geometry){
        .window = whole, .scaled = frame_source->size, .area = whole, .canvas = frame_source->size};
    return check_dots(frame_source, frame_source->size);
}

bool vfd_picture_geometry_place(vfd_job *job, const vfd_picture_geometry *geometry,
                                const vfd_raster *scaled, vfd_raster *canvas)
{
    if (!vfd_raster_new(job, geometry->canvas.width, geometry->canvas.height, canvas)) {
        return false;
    }
    const vfd_orientation orientation = geometry->orientation;
    const vfd_rect area = geometry->area;
    const int32_t width = scaled->width;
    const int32_t corner = (orientation.reverses_x ? width - 1 : 0) +
                           (orientation.reverses_y ? (scaled->height - 1) * width : 0);
    const vfd_size steps =
        oriented(orientation, (vfd_size){orientation.reverses_x ? -1 : 1,
                                         orientation.reverses_y ? -width : width});
    for (ptrdiff_t y = 0; y < area.height; y++) {
        const uint8_t *from = scaled->dots + corner + y * steps.height;
        uint8_t *to = canvas->dots + (area.y + y) * canvas->width + area.x;
        for (ptrdiff_t x = 0; x < area.width; x++) {
            to[x] = from[x * steps.width];
        }
    }
    return true;
}
