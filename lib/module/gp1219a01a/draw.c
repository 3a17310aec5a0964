#include "module/gp1219a01a/gp1219a01a.h"

/* The module has two windows, which the datasheet wants at the same place. */
static void view(vfd_emitter *out, vfd_point origin)
{
    vfd_emit(out, GP1219_VIEW, VFD_VALUES(1, origin.x, origin.y));
    vfd_emit(out, GP1219_VIEW, VFD_VALUES(2, origin.x, origin.y));
}

static void clear(vfd_emitter *out)
{
    vfd_emit(out, GP1219_CLEAR, NULL);
}

static void start(vfd_emitter *out, const vfd_assets *assets)
{
    (void)assets;
    clear(out);
    view(out, (vfd_point){0, 0});
}

static void brightness(vfd_emitter *out, int32_t level)
{
    vfd_emit(out, GP1219_DIMMING, VFD_VALUES(level));
}

static void draw(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    vfd_buffer columns = {.job = out->job};
    vfd_bitmap_add_columns(bitmap, &columns);
    vfd_emit_payload(out, GP1219_WRITE, VFD_VALUES(at.x, at.y, bitmap->height),
                     vfd_buffer_bytes(&columns));
    vfd_buffer_release(&columns);
}

static void scroll(vfd_emitter *out, const vfd_scroll *what)
{
    (void)what;
    vfd_error(
        out->job, out->location,
        "the GP1219A01A's datasheet does not say how its scroll commands encode their length\n"
        "Move the whole picture with `view`, or play an animation.");
}

const vfd_draw_ops gp1219_draw_ops = {
    .start = start,
    .clear = clear,
    .brightness = brightness,
    .draw = draw,
    .scroll = scroll,
    .view = view,
};
