#include "picture/regions/samples.h"

#include <string.h>

#include "picture/resample.h"

/* A long animation gets fewer samples a dot, to stay within this many. */
enum { SAMPLE_LIMIT = 1 << 22 };

/* Pale or faint artwork is amplified until it differs from the background by this much. */
enum { FULL_CONTRAST = 60, MAX_GAIN = 4 };

static vfd_size size_for(const vfd_picture_geometry *geometry, int32_t frames)
{
    const vfd_size dots = geometry->scaled;
    size_t per_dot = VFD_DOT_SAMPLES;
    while (per_dot > 1 && vfd_area_of(dots) * (size_t)frames * per_dot * per_dot > SAMPLE_LIMIT) {
        per_dot--;
    }
    return (vfd_size){VFD_MIN(dots.width * (int32_t)per_dot, geometry->window.width),
                      VFD_MIN(dots.height * (int32_t)per_dot, geometry->window.height)};
}

/* In place. Returns the square of the largest distance from the background. */
static int32_t convert_colours(const vfd_samples *samples)
{
    int32_t strongest = 0;
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        vfd_lab *colours = samples->colours + vfd_samples_row(samples, row);
        vfd_rgba pixel;
        vfd_lab colour;
        for (int32_t x = 0; x < samples->size.width; x++) {
            if (x == 0 || memcmp(&pixel, &colours[x], sizeof pixel) != 0) {
                memcpy(&pixel, &colours[x], sizeof pixel);
                colour = vfd_lab_of(pixel);
                strongest =
                    VFD_MAX(strongest, vfd_lab_dot(samples->background.colour, colour, colour));
            }
            colours[x] = colour;
        }
    }
    return strongest;
}

static int8_t amplified(int8_t value, int8_t background, int32_t strongest)
{
    return (int8_t)((value - background) * FULL_CONTRAST / strongest);
}

/* Afterwards the colours count from the background, which keeps them within their type. */
static void amplify(vfd_samples *samples, int32_t strongest)
{
    const vfd_lab origin = samples->background.colour;
    strongest = VFD_MAX(strongest, FULL_CONTRAST / MAX_GAIN);
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        vfd_lab *colour = samples->colours + vfd_samples_row(samples, row);
        for (int32_t x = 0; x < samples->size.width; x++, colour++) {
            *colour = (vfd_lab){amplified(colour->lightness, origin.lightness, strongest),
                                amplified(colour->red_green, origin.red_green, strongest),
                                amplified(colour->yellow_blue, origin.yellow_blue, strongest),
                                amplified(colour->alpha, origin.alpha, strongest)};
        }
    }
    samples->background.colour = (vfd_lab){0};
    samples->background.min_alpha = samples->background.min_alpha * FULL_CONTRAST / strongest;
}

static void fill(vfd_lab *colours, int32_t count, vfd_lab colour)
{
    for (int32_t i = 0; i < count; i++) {
        colours[i] = colour;
    }
}

static void fill_padding(const vfd_samples *samples)
{
    int32_t done = 0;
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        const int32_t start = vfd_samples_row(samples, row);
        fill(samples->colours + done, start - done, samples->background.colour);
        done = start + samples->size.width;
    }
    fill(samples->colours + done, samples->count - done, samples->background.colour);
}

bool vfd_samples_read(vfd_picture_source *source, const vfd_picture_geometry *geometry,
                      vfd_samples *samples)
{
    const vfd_size size = size_for(geometry, source->count);
    const int32_t stride = size.width + 2 * VFD_SAMPLE_PADDING;
    const int32_t frame = stride * (size.height + 2 * VFD_SAMPLE_PADDING);
    *samples =
        (vfd_samples){size,   geometry->scaled,      source->count,
                      stride, frame * source->count, .background = geometry->artwork.background};
    samples->colours = vfd_alloc(source->job, (size_t)samples->count, sizeof(vfd_lab));
    if (!samples->colours) {
        return false;
    }
    vfd_rgba *pixels = (vfd_rgba *)(samples->colours + vfd_samples_row(samples, 0));
    if (!vfd_resample(source, geometry->window,
                      (vfd_resample_target){size, pixels, (size_t)stride, (size_t)frame})) {
        return false;
    }
    const int32_t strongest = vfd_square_root(convert_colours(samples));
    if (strongest < FULL_CONTRAST) {
        amplify(samples, strongest);
    }
    fill_padding(samples);
    return true;
}
