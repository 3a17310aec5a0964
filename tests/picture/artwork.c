#include "artwork.h"

#include <math.h>

enum { HEIGHT = 32, DRAWN_SCALE = 8, FRAME_LIMIT = 8 };

vfd_picture_settings settings;
vfd_picture_source source;
vfd_raster_frames frames;

static vfd_pixmap pictures[FRAME_LIMIT];
static const int32_t delays[FRAME_LIMIT];

static vfd_pixmap *current(void)
{
    return &pictures[source.count - 1];
}

static bool read_rows(vfd_picture_source *from, vfd_rect window, vfd_row_sink sink)
{
    vfd_pixel_run *runs = vfd_alloc(from->job, (size_t)window.width, sizeof *runs);
    for (int32_t frame = 0; frame < from->count; frame++) {
        for (int32_t y = 0; y < window.height; y++) {
            const vfd_rgba *pixels = vfd_pixmap_at(&pictures[frame], window.x, window.y + y);
            sink.on_row(sink.context, frame, y, vfd_row_encode(pixels, window.width, runs));
        }
    }
    return true;
}

void start(vfd_job *job, int32_t width, uint32_t background)
{
    settings = vfd_picture_defaults();
    settings.ys = HEIGHT / VFD_BYTE_DOTS;
    source = (vfd_picture_source){job,
                                  VFD_FILE("test"),
                                  {width * DRAWN_SCALE, HEIGHT * DRAWN_SCALE},
                                  .delays = delays,
                                  .interleaved = 1,
                                  .is_lossless_raster = true,
                                  .read = read_rows};
    add_frame(background);
}

void add_frame(uint32_t background)
{
    assert_true(vfd_pixmap_new(source.job, source.size, &pictures[source.count++]));
    box(0, 0, source.size.width, HEIGHT, background);
}

static vfd_rgba rgba_of(uint32_t colour)
{
    return (vfd_rgba){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour,
                      (uint8_t) ~(colour >> 24)};
}

static int32_t pixel_of(double dots, int32_t limit)
{
    return (int32_t)VFD_MAX(0, VFD_MIN(lround(dots * DRAWN_SCALE), limit));
}

void box(double x, double y, double width, double height, uint32_t colour)
{
    const vfd_size size = source.size;
    const int32_t left = pixel_of(x, size.width);
    const int32_t right = pixel_of(x + width, size.width);
    const vfd_rgba pixel = rgba_of(colour);
    for (int32_t row = pixel_of(y, size.height); row < pixel_of(y + height, size.height); row++) {
        vfd_rgba *pixels = vfd_pixmap_at(current(), 0, row);
        for (int32_t column = left; column < right; column++) {
            pixels[column] = pixel;
        }
    }
}

void ramp(double x, double y, double width, double height, uint32_t left, uint32_t right)
{
    const uint32_t steps = (uint32_t)lround(width * DRAWN_SCALE);
    for (uint32_t i = 0; i < steps; i++) {
        uint32_t colour = 0;
        for (uint32_t shift = 0; shift < 32; shift += 8) {
            colour |= ((left >> shift & 255) * (steps - i) + (right >> shift & 255) * i) / steps
                      << shift;
        }
        box(x + (double)i / DRAWN_SCALE, y, 1.0 / DRAWN_SCALE, height, colour);
    }
}

void line(double x, double y, double to_x, double to_y, double width, uint32_t colour)
{
    const double dx = to_x - x;
    const double dy = to_y - y;
    const vfd_size size = source.size;
    const int32_t left = pixel_of(VFD_MIN(x, to_x) - width, size.width);
    const int32_t right = pixel_of(VFD_MAX(x, to_x) + width, size.width);
    const int32_t bottom = pixel_of(VFD_MAX(y, to_y) + width, size.height);
    for (int32_t row = pixel_of(VFD_MIN(y, to_y) - width, size.height); row < bottom; row++) {
        for (int32_t column = left; column < right; column++) {
            double u = (column + 0.5) / DRAWN_SCALE - x;
            double v = (row + 0.5) / DRAWN_SCALE - y;
            const double along = (u * dx + v * dy) / (dx * dx + dy * dy + 1e-9);
            u -= dx * VFD_MAX(0, VFD_MIN(along, 1));
            v -= dy * VFD_MAX(0, VFD_MIN(along, 1));
            if (4 * (u * u + v * v) <= width * width) {
                *vfd_pixmap_at(current(), column, row) = rgba_of(colour);
            }
        }
    }
}

void disc(double x, double y, double radius, uint32_t colour)
{
    line(x, y, x, y, 2 * radius, colour);
}

void ring(uint32_t colour, uint32_t inside)
{
    disc(16, 16, 14, colour);
    disc(16, 16, 9, inside);
}

void letter(uint32_t colour)
{
    box(9, 8, 14, 4, colour);
    box(14, 8, 4, 17, colour);
}

static uint8_t changed(uint8_t level, int32_t change)
{
    return (uint8_t)VFD_MAX(0, VFD_MIN(level + change, UINT8_MAX));
}

void add_noise(int32_t side, int32_t amount)
{
    uint64_t seed = 1;
    for (int32_t y = 0; y < source.size.height; y += side) {
        for (int32_t x = 0; x < source.size.width; x += side) {
            const int32_t change = (int32_t)unit_random(&seed, 2 * (uint32_t)amount + 1) - amount;
            for (int32_t i = 0; i < side * side; i++) {
                vfd_rgba *pixel = vfd_pixmap_at(current(), x + i % side, y + i / side);
                *pixel = (vfd_rgba){changed(pixel->red, change), changed(pixel->green, change),
                                    changed(pixel->blue, change), pixel->alpha};
            }
        }
    }
}

static vfd_rgba mean_of(const vfd_pixmap *picture, int32_t x, int32_t y, int32_t side)
{
    int32_t red = 0;
    int32_t green = 0;
    int32_t blue = 0;
    int32_t alpha = 0;
    for (int32_t i = 0; i < side * side; i++) {
        const vfd_rgba pixel = *vfd_pixmap_at(picture, x + i % side, y + i / side);
        red += pixel.red * pixel.alpha;
        green += pixel.green * pixel.alpha;
        blue += pixel.blue * pixel.alpha;
        alpha += pixel.alpha;
    }
    const int32_t weight = VFD_MAX(alpha, 1);
    return (vfd_rgba){(uint8_t)(red / weight), (uint8_t)(green / weight), (uint8_t)(blue / weight),
                      (uint8_t)(alpha / (side * side))};
}

void reduce(int32_t pixels_per_dot)
{
    const int32_t side = DRAWN_SCALE / pixels_per_dot;
    source.size = (vfd_size){source.size.width / side, source.size.height / side};
    for (int32_t frame = 0; frame < source.count; frame++) {
        const vfd_pixmap large = pictures[frame];
        assert_true(vfd_pixmap_new(source.job, source.size, &pictures[frame]));
        for (int32_t y = 0; y < source.size.height; y++) {
            for (int32_t x = 0; x < source.size.width; x++) {
                *vfd_pixmap_at(&pictures[frame], x, y) = mean_of(&large, x * side, y * side, side);
            }
        }
    }
}

void convert(void)
{
    frames = (vfd_raster_frames){0};
    unit_forget(source.job);
    assert_true(vfd_convert_source(&source, vfd_modules[0], &settings, &frames, NULL));
}

vfd_artwork find_artwork(void)
{
    vfd_artwork artwork;
    const vfd_rect whole = {0, 0, source.size.width, source.size.height};
    assert_true(vfd_margins_find_artwork(&source, whole, true, &artwork));
    return artwork;
}

vfd_method find_method(void)
{
    vfd_converter converter;
    assert_true(vfd_converter_open(&source, vfd_modules[0], &settings, &converter));
    vfd_converter_close(&converter);
    return converter.method;
}

bool is_lit(int32_t x, int32_t y)
{
    return vfd_raster_get(&frames.items->dots, x, y);
}

int32_t lit_in(int32_t x, int32_t y, int32_t width, int32_t height)
{
    int32_t count = 0;
    for (int32_t i = 0; i < width * height; i++) {
        count += is_lit(x + i % width, y + i / width);
    }
    return count;
}

static const char *dots_along(int32_t x, int32_t y, vfd_point step, int32_t length)
{
    char *text = vfd_alloc(source.job, (size_t)length + 1, 1);
    for (int32_t i = 0; i < length; i++) {
        text[i] = ".#"[is_lit(x + i * step.x, y + i * step.y)];
    }
    return text;
}

const char *row_at(int32_t x, int32_t y, int32_t length)
{
    return dots_along(x, y, (vfd_point){1, 0}, length);
}

const char *column_at(int32_t x, int32_t y, int32_t length)
{
    return dots_along(x, y, (vfd_point){0, 1}, length);
}

static void erase_group(vfd_raster *members, vfd_point first)
{
    VFD_LIST(vfd_point) found = {0};
    assert_true(VFD_APPEND(source.job, &found, first));
    for (size_t done = 0; done < found.count; done++) {
        for (int32_t i = 0; i < 9; i++) {
            const vfd_point at = {found.items[done].x + i % 3 - 1, found.items[done].y + i / 3 - 1};
            if (vfd_raster_get(members, at.x, at.y)) {
                vfd_raster_set(members, at.x, at.y, false);
                assert_true(VFD_APPEND(source.job, &found, at));
            }
        }
    }
}

int32_t count_groups(bool lit)
{
    const vfd_raster *dots = &frames.items->dots;
    vfd_raster members;
    assert_true(vfd_raster_new(source.job, dots->width, dots->height, &members));
    for (int32_t i = 0; i < dots->width * dots->height; i++) {
        members.dots[i] = dots->dots[i] == lit;
    }
    int32_t groups = 0;
    for (int32_t i = 0; i < dots->width * dots->height; i++) {
        if (members.dots[i]) {
            erase_group(&members, (vfd_point){i % dots->width, i / dots->width});
            groups++;
        }
    }
    return groups;
}

bool shows_ring(void)
{
    for (int32_t y = 0; y < HEIGHT; y++) {
        for (int32_t x = 0; x < HEIGHT; x++) {
            const double off_middle = fabs(hypot(x - 15.5, y - 15.5) - 11.5);
            if (fabs(off_middle - 2.5) > 0.6 && is_lit(x, y) != (off_middle < 2.5)) {
                return false;
            }
        }
    }
    return true;
}

bool shows_dark_letter(void)
{
    return lit_in(9, 8, 14, 4) == 0 && lit_in(14, 8, 4, 17) == 0 &&
           lit_in(8, 7, 16, 19) == 16 * 19 - 14 * 4 - 4 * 13;
}
