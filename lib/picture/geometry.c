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

static vfd_size turned(vfd_orientation orientation, vfd_size size)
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
static void cut_to_cover(vfd_layout *layout, vfd_size box, vfd_anchor align)
{
    const vfd_orientation way = layout->orientation;
    const vfd_point wanted = align.given ? align.halves : (vfd_point){1, 1};
    const vfd_point halves = way.swaps ? (vfd_point){wanted.y, wanted.x} : wanted;
    vfd_rect *window = &layout->window;
    const vfd_size kept = contained(turned(way, box), (vfd_size){window->width, window->height});
    window->x += (window->width - kept.width) * (way.reverses_x ? 2 - halves.x : halves.x) / 2;
    window->y += (window->height - kept.height) * (way.reverses_y ? 2 - halves.y : halves.y) / 2;
    window->width = kept.width;
    window->height = kept.height;
}

static bool crop(const vfd_reel *reel, vfd_rect part, vfd_rect *window)
{
    const vfd_size size = reel->size;
    *window = part.width ? part : (vfd_rect){0, 0, size.width, size.height};
    return (part.x + part.width <= size.width && part.y + part.height <= size.height) ||
           vfd_error(reel->job, reel->place,
                     "the crop %dx%d+%d+%d reaches outside the picture, which is %dx%d\n"
                     "Give WIDTHxHEIGHT+LEFT+TOP in the file's pixels.",
                     part.width, part.height, part.x, part.y, size.width, size.height);
}

static bool check_ys(const vfd_reel *reel, const vfd_module *module, int32_t ys)
{
    const int32_t limit = vfd_ys_of(module->glass.height);
    return ys <= limit ||
           vfd_error(
               reel->job, reel->place, "ys is %d, but the %s is only %d high\nGive %s or less.", ys,
               module->title, limit,
               vfd_picture_spell(reel->job, reel->place, "ys", vfd_format(reel->job, "%d", limit)));
}

static bool check_dots(const vfd_reel *reel, vfd_size canvas)
{
    return (int64_t)canvas.width * canvas.height * reel->count <= VFD_PICTURE_DOT_LIMIT ||
           vfd_error(reel->job, reel->place,
                     "%d frame%s of %dx%d would be more than %s dots, the limit\n"
                     "Use a smaller picture, or fewer frames.",
                     reel->count, vfd_plural((size_t)reel->count), canvas.width, canvas.height,
                     vfd_count_text(reel->job, VFD_PICTURE_DOT_LIMIT));
}

static bool refuse_size(const vfd_reel *reel, vfd_size own, vfd_size box)
{
    const bool tall = own.height > box.height;
    return vfd_error(reel->job, reel->place,
                     "the picture is %dx%d, and there is room for a %s of %d\n"
                     "Make it smaller, or leave out %s to have it scaled down.",
                     own.width, own.height, tall ? "height" : "width",
                     tall ? box.height : box.width,
                     vfd_picture_spell(reel->job, reel->place, "fit", "none"));
}

/* Sets `size` to what the picture, of size `own` when turned, takes on the canvas. */
static bool fit(const vfd_reel *reel, const vfd_picture_settings *settings, vfd_size own,
                vfd_size box, vfd_size *size)
{
    const bool fits = own.height <= box.height && (!settings->width || own.width <= box.width);
    switch (settings->fit) {
    case VFD_FIT_SHRINK:
        *size = fits ? own : contained(own, box);
        if (!fits) {
            vfd_note(reel->job, reel->place, "scaled down from %dx%d to %dx%d", own.width,
                     own.height, size->width, size->height);
        }
        return true;
    case VFD_FIT_CONTAIN:
        *size = contained(own, box);
        return true;
    case VFD_FIT_COVER:
    case VFD_FIT_STRETCH:
        *size = box;
        return true;
    case VFD_FIT_NONE:
        break;
    }
    *size = own;
    return fits || refuse_size(reel, own, box);
}

bool vfd_layout_plan(const vfd_reel *reel, const vfd_module *module,
                     const vfd_picture_settings *settings, vfd_layout *layout)
{
    *layout = (vfd_layout){.orientation = orientation_of(settings)};
    vfd_rect *window = &layout->window;
    if (!check_ys(reel, module, settings->ys) || !crop(reel, settings->crop, window) ||
        (settings->trim && !vfd_reel_trim(reel, settings->ink, window, &layout->trimmed))) {
        return false;
    }
    const vfd_size own = turned(layout->orientation, (vfd_size){window->width, window->height});
    const int32_t ys =
        settings->ys ? settings->ys : vfd_ys_of(VFD_MIN(own.height, module->glass.height));
    const vfd_size box = {settings->width ? settings->width : module->glass.width,
                          ys * VFD_BYTE_DOTS};
    vfd_size size;
    if (!fit(reel, settings, own, box, &size)) {
        return false;
    }
    if (settings->fit == VFD_FIT_COVER) {
        cut_to_cover(layout, box, settings->align);
    }
    const vfd_point halves = settings->align.halves;
    layout->scaled = turned(layout->orientation, size);
    layout->canvas = (vfd_size){settings->width ? settings->width : size.width, box.height};
    layout->area = (vfd_rect){(layout->canvas.width - size.width) * halves.x / 2,
                              (box.height - size.height) * halves.y / 2, size.width, size.height};
    return check_dots(reel, layout->canvas);
}

bool vfd_layout_plain(const vfd_reel *reel, vfd_layout *layout)
{
    const vfd_rect whole = {0, 0, reel->size.width, reel->size.height};
    *layout =
        (vfd_layout){.window = whole, .scaled = reel->size, .area = whole, .canvas = reel->size};
    return check_dots(reel, reel->size);
}

bool vfd_layout_place(vfd_job *job, const vfd_layout *layout, const vfd_raster *scaled,
                      vfd_raster *canvas)
{
    if (!vfd_raster_new(job, layout->canvas.width, layout->canvas.height, canvas)) {
        return false;
    }
    const vfd_orientation way = layout->orientation;
    const vfd_rect area = layout->area;
    const int32_t width = scaled->width;
    const int32_t corner =
        (way.reverses_x ? width - 1 : 0) + (way.reverses_y ? (scaled->height - 1) * width : 0);
    const vfd_size steps =
        turned(way, (vfd_size){way.reverses_x ? -1 : 1, way.reverses_y ? -width : width});
    for (ptrdiff_t y = 0; y < area.height; y++) {
        const uint8_t *from = scaled->dots + corner + y * steps.height;
        uint8_t *to = canvas->dots + (area.y + y) * canvas->width + area.x;
        for (ptrdiff_t x = 0; x < area.width; x++) {
            to[x] = from[x * steps.width];
        }
    }
    return true;
}
