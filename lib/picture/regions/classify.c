#include "picture/regions/classify.h"

#include <string.h>

/* Distances between colours; see colour.h. */
enum {
    FLAT_STEP = 4,     /* a flat sample is nearer than this to each neighbour */
    RIDGE_HEIGHT = 16, /* a ridge stands out from both sides by this much */
};

/* A sample on both a ridge and an edge is a ridge if that is this many times as strong. */
enum { RIDGE_OVER_EDGE = 8 };

/* The squared cosine, in percent, between the ways to a slit's colour and to the background. */
enum { SLIT_ALIGNMENT = 80 };

/* Uniform areas are classified this many samples at a time. */
enum { BLOCK = 4 };

static bool is_flat(const vfd_lab *colour, ptrdiff_t stride)
{
    const vfd_lab around[] = {colour[-1], colour[1], colour[-stride], colour[stride]};
    for (size_t i = 0; i < VFD_COUNT(around); i++) {
        if (!vfd_lab_equal(*colour, around[i]) && !vfd_lab_within(*colour, around[i], FLAT_STEP)) {
            return false;
        }
    }
    return true;
}

/*
 * Across an edge, the colours on the two sides lie in opposite directions. Across a ridge, they lie
 * in the same direction. Where a sample is both, as at a corner, it is usually an edge.
 */
static bool is_ridge(const vfd_lab *colour, ptrdiff_t stride)
{
    const ptrdiff_t steps[] = {1, stride, stride + 1, stride - 1};
    int32_t ridge = 0;
    int32_t edge = 0;
    for (size_t i = 0; i < VFD_COUNT(steps); i++) {
        const ptrdiff_t step = steps[i];
        const int32_t near = vfd_lab_dot(*colour, colour[-step], colour[step]);
        if (near < 0) {
            edge = VFD_MAX(edge, -near);
        } else {
            const int32_t far = vfd_lab_dot(*colour, colour[-2 * step], colour[2 * step]);
            ridge = VFD_MAX(ridge, VFD_MAX(near, far));
        }
    }
    return ridge >= RIDGE_HEIGHT * RIDGE_HEIGHT && ridge > edge * RIDGE_OVER_EDGE;
}

/* Whether `colour` lies clearly on the way from `side` to `background`. */
static bool fades_to(vfd_lab background, vfd_lab colour, vfd_lab side)
{
    const int64_t way = vfd_lab_dot(side, background, background);
    const int64_t step = vfd_lab_dot(side, colour, colour);
    const int64_t along = vfd_lab_dot(side, colour, background);
    return !vfd_lab_within(side, colour, RIDGE_HEIGHT) && along > 0 &&
           along * along * 100 >= way * step * SLIT_ALIGNMENT;
}

/* A ridge where the background shows through the artwork, as in the eye of a small letter e. */
static bool is_slit(const vfd_samples *samples, const vfd_lab *colour)
{
    const vfd_lab background = samples->background.colour;
    const ptrdiff_t stride = samples->stride;
    return (fades_to(background, *colour, colour[-1]) &&
            fades_to(background, *colour, colour[1])) ||
           (fades_to(background, *colour, colour[-stride]) &&
            fades_to(background, *colour, colour[stride]));
}

static bool is_background(const vfd_samples *samples, const vfd_lab *colour, vfd_sample_kind kind)
{
    const vfd_background *background = &samples->background;
    if (kind == VFD_SAMPLE_RIDGE) {
        return vfd_lab_within(*colour, background->colour, VFD_REGION_TOLERANCE) ||
               is_slit(samples, colour);
    }
    if (background->kind == VFD_BACKGROUND_TRANSPARENT) {
        return colour->alpha * VFD_TONE_FULL < background->min_alpha * VFD_COLOUR_FULL;
    }
    return vfd_lab_within(*colour, background->colour, VFD_COLOUR_NOISE);
}

static void classify_sample(const vfd_segments *segments, int32_t i)
{
    const vfd_samples *samples = segments->samples;
    const vfd_lab *colour = samples->colours + i;
    vfd_sample_kind kind = VFD_SAMPLE_MIXED;
    if (is_flat(colour, samples->stride)) {
        kind = VFD_SAMPLE_FLAT;
    } else if (is_ridge(colour, samples->stride)) {
        kind = VFD_SAMPLE_RIDGE;
    }
    segments->kinds[i] = (uint8_t)kind;
    if (kind == VFD_SAMPLE_MIXED || !is_background(samples, colour, kind)) {
        segments->labels[i] = VFD_UNLABELLED;
    }
}

/* Whether BLOCK samples and their neighbours all have one colour. Most of a logo is like that. */
static bool is_uniform_block(const vfd_lab *colour, ptrdiff_t stride)
{
    const size_t size = BLOCK * sizeof *colour;
    return memcmp(colour, colour - 1, size) == 0 && memcmp(colour, colour + 1, size) == 0 &&
           memcmp(colour, colour - stride, size) == 0 && memcmp(colour, colour + stride, size) == 0;
}

static void classify_block(const vfd_segments *segments, int32_t start, int32_t count)
{
    const vfd_samples *samples = segments->samples;
    if (count < BLOCK || !is_uniform_block(samples->colours + start, samples->stride)) {
        for (int32_t i = start; i < start + count; i++) {
            classify_sample(segments, i);
        }
        return;
    }
    memset(segments->kinds + start, VFD_SAMPLE_FLAT, BLOCK);
    if (!is_background(samples, samples->colours + start, VFD_SAMPLE_FLAT)) {
        for (int32_t i = start; i < start + BLOCK; i++) {
            segments->labels[i] = VFD_UNLABELLED;
        }
    }
}

void vfd_samples_classify(const vfd_segments *segments)
{
    const vfd_samples *samples = segments->samples;
    const int32_t width = samples->size.width;
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        const int32_t start = vfd_samples_row(samples, row);
        for (int32_t x = 0; x < width; x += BLOCK) {
            classify_block(segments, start + x, VFD_MIN(BLOCK, width - x));
        }
    }
}
