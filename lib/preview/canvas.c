#include "preview/canvas.h"

#include <stdlib.h>
#include <string.h>

#include "preview/preview.h"

enum { MIN_PITCH = 2, DEFAULT_PITCH = 4, PITCH_LIMIT = 8, MARGIN_POINTS = 4 };
enum { WANTED_WIDTH = 1024, WANTED_HEIGHT = 320, WANTED_PIXELS = 24 * 1024 * 1024 };

/* Colours of an unlit dot, of a lit one at 1%, and that the glow of a solid area adds. */
enum { UNLIT = 4, DIMMEST = 14, GLOW = 26 };

/* A point's look depends on which of the 3x3 points around it are lit, and whether it is a dot. */
enum { CENTRE = 1 << 4, HAS_DOT = 1 << 9, NEIGHBOURHOODS = 1 << 10 };

typedef struct {
    int32_t pitch, brightness;
    bool drawn[NEIGHBOURHOODS];
    uint8_t pixels[NEIGHBOURHOODS][PITCH_LIMIT][PITCH_LIMIT];
} stamps;

static uint8_t mix(uint8_t from, uint8_t to, int32_t part, int32_t whole)
{
    return (uint8_t)(from + (to - from) * part / whole);
}

vfd_colour vfd_canvas_colour(int32_t index)
{
    static const struct {
        int32_t index;
        vfd_colour colour;
    } stops[] = {{0, {5, 9, 11}},
                 {UNLIT, {14, 26, 29}},
                 {24, {10, 104, 98}},
                 {48, {48, 214, 188}},
                 {VFD_COLOUR_LIT, {132, 255, 228}},
                 {VFD_COLOUR_CAPTION, {176, 186, 190}},
                 {VFD_COLOUR_SPARE, {0, 0, 0}}};
    size_t next = 1;
    while (stops[next].index < index) {
        next++;
    }
    const vfd_colour from = stops[next - 1].colour;
    const vfd_colour to = stops[next].colour;
    const int32_t part = index - stops[next - 1].index;
    const int32_t whole = stops[next].index - stops[next - 1].index;
    return (vfd_colour){mix(from.red, to.red, part, whole), mix(from.green, to.green, part, whole),
                        mix(from.blue, to.blue, part, whole)};
}

bool vfd_canvas_new(vfd_job *job, int32_t width, int32_t height, vfd_canvas *canvas)
{
    *canvas = (vfd_canvas){width, height, vfd_alloc(job, (size_t)width, (size_t)height)};
    return canvas->pixels != NULL;
}

int32_t vfd_canvas_pitch(vfd_size grid, int64_t points)
{
    int32_t pitch = PITCH_LIMIT;
    while (pitch > DEFAULT_PITCH &&
           (grid.width * pitch > WANTED_WIDTH || grid.height * pitch > WANTED_HEIGHT)) {
        pitch--;
    }
    while (pitch > MIN_PITCH && points * pitch * pitch > WANTED_PIXELS) {
        pitch--;
    }
    return pitch;
}

/* How much of the light of the dot `step` points away reaches `pixel`, along one axis. */
static int32_t reach(int32_t pitch, int32_t pixel, int32_t step)
{
    /* In half pixels, because a dot's middle may lie between two. */
    const int32_t distance = abs(2 * pixel - (pitch - 2) - 2 * step * pitch);
    return VFD_MAX(0, 3 * pitch - distance);
}

static int32_t glow(const stamps *set, uint32_t around, int32_t x, int32_t y)
{
    int32_t lit = 0;
    int32_t all = 0;
    for (int32_t point = 0; point < 9; point++) {
        const int32_t light =
            reach(set->pitch, x, point / 3 - 1) * reach(set->pitch, y, point % 3 - 1);
        if (around >> point & 1) {
            lit += light;
        }
        all += light;
    }
    /* In steps of two, which the eye does not see and which halves a GIF. */
    return (GLOW / 2 * set->brightness * lit + all * 50) / (all * VFD_FULL_BRIGHTNESS) * 2;
}

static uint8_t shade(const stamps *set, uint32_t around, int32_t x, int32_t y)
{
    const int32_t last = set->pitch - 2;
    const int32_t light = glow(set, around, x, y);
    if (!(around & HAS_DOT) || x > last || y > last) {
        return (uint8_t)light;
    }
    if (!(around & CENTRE) || set->brightness == 0) {
        return (uint8_t)(UNLIT + light * 2 / 3);
    }
    const int32_t lit = mix(DIMMEST, VFD_COLOUR_LIT, set->brightness, VFD_FULL_BRIGHTNESS);
    if (set->pitch >= DEFAULT_PITCH && x % last == 0 && y % last == 0) {
        return (uint8_t)(lit * 7 / 8); /* a rounded corner */
    }
    return (uint8_t)lit;
}

static void stamp(stamps *set, uint32_t around, vfd_canvas *canvas, vfd_point at)
{
    for (int32_t y = 0; y < set->pitch; y++) {
        uint8_t *row = set->pixels[around][y];
        for (int32_t x = 0; !set->drawn[around] && x < set->pitch; x++) {
            row[x] = shade(set, around, x, y);
        }
        memcpy(vfd_canvas_at(canvas, at.x, at.y + y), row, (size_t)set->pitch);
    }
    set->drawn[around] = true;
}

/* Which of the three points of a column around row `y` are lit. */
static uint32_t lit_column(const vfd_dot_grid *grid, int32_t x, int32_t y)
{
    uint32_t lit = 0;
    for (int32_t i = 0; i < 3; i++) {
        if (vfd_dot_grid_at(grid, x, y + i - 1) == VFD_GRID_POINT_LIT) {
            lit |= 1U << i;
        }
    }
    return lit;
}

void vfd_canvas_paint(vfd_canvas *canvas, vfd_point at, const vfd_dot_grid *grid, int32_t pitch,
                      int32_t brightness)
{
    stamps set = {.pitch = pitch,
                  .brightness = VFD_MAX(0, VFD_MIN(brightness, VFD_FULL_BRIGHTNESS))};
    for (int32_t y = -1; y <= grid->height; y++) {
        uint32_t lit = 0;
        for (int32_t x = -1; x <= grid->width; x++) {
            lit = lit >> 3 | lit_column(grid, x + 1, y) << 6;
            uint32_t around = lit;
            if (vfd_dot_grid_at(grid, x, y) != VFD_GRID_POINT_EMPTY) {
                around |= HAS_DOT;
            }
            stamp(&set, around, canvas, (vfd_point){at.x + x * pitch, at.y + y * pitch});
        }
    }
}

bool vfd_canvas_of_grid(vfd_job *job, const vfd_dot_grid *grid, int32_t brightness,
                        vfd_canvas *canvas)
{
    const int32_t pitch = vfd_canvas_pitch((vfd_size){grid->width, grid->height},
                                           (int64_t)grid->width * grid->height);
    const int32_t margin = MARGIN_POINTS * pitch;
    if (!vfd_canvas_new(job, grid->width * pitch + 2 * margin, grid->height * pitch + 2 * margin,
                        canvas)) {
        return false;
    }
    vfd_canvas_paint(canvas, (vfd_point){margin, margin}, grid, pitch, brightness);
    return true;
}
