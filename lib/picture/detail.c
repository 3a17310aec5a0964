#include "picture/detail.h"

#include <stdlib.h>

enum { TONES = VFD_TONE_FULL + 1, SOLID = 248 };

/* An edge is a step of this many tones between two dots; gradients have smaller ones. */
enum { STEP = 24 };

/* It takes this many edges to be artwork, which is lost if less than one part in so many shows. */
enum { LEAST_EDGES = 16, LOST = 8 };

/* Less than one part in so many of a badge's rim may have the colour of its lettering. */
enum { STRAY = 32 };

/*
 * Notes in `changes` the thresholds at which an edge of the solid dot `a` starts and stops
 * showing.
 */
static void note_edge(const uint8_t *tones, const uint8_t *alpha, size_t a, size_t b,
                      int32_t *changes)
{
    if (abs(tones[a] - tones[b]) >= STEP && alpha[b] >= SOLID) {
        changes[VFD_MIN(tones[a], tones[b]) + 1]++;
        changes[VFD_MAX(tones[a], tones[b]) + 1]--;
    }
}

/*
 * Fills `edges`, which is all zeros, with the number that each threshold shows in the
 * first frame.
 */
static void count_edges(const vfd_tones *tones, vfd_ink_mode ink, int32_t *edges)
{
    const uint8_t *mean = tones->inks[ink].mean;
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    const size_t width = (size_t)tones->size.width;
    for (size_t row = width; row < vfd_tones_dots(tones); row += width) {
        for (size_t i = row + 1; i < row + width; i++) {
            if (alpha[i] >= SOLID) {
                note_edge(mean, alpha, i, i - 1, edges);
                note_edge(mean, alpha, i, i - width, edges);
            }
        }
    }
    for (size_t i = 1; i <= TONES; i++) {
        edges[i] += edges[i - 1];
    }
}

int32_t vfd_detail_threshold(const vfd_tones *tones, vfd_ink_mode ink, int32_t threshold)
{
    int32_t edges[TONES + 1] = {0};
    count_edges(tones, ink == VFD_INK_AUTO ? VFD_INK_LIGHT : ink, edges);
    int32_t best = 0;
    for (int32_t i = 1; i < TONES; i++) {
        best = edges[i] > edges[best] ? i : best;
    }
    if (edges[best] < LEAST_EDGES || edges[threshold] * LOST >= edges[best]) {
        return 0;
    }
    /* The middle of the peak; both ends of `edges` are 0. */
    int32_t first = best;
    int32_t last = best;
    while (edges[first - 1] * 2 >= edges[best]) {
        first--;
    }
    while (edges[last + 1] * 2 >= edges[best]) {
        last++;
    }
    return (first + last) / 2;
}

bool vfd_detail_is_on_badge(const vfd_tones *tones, int32_t threshold)
{
    const uint8_t *light = tones->inks[VFD_INK_LIGHT].mean;
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    const size_t width = (size_t)tones->size.width;
    const size_t dots = vfd_tones_dots(tones);
    int32_t counts[TONES] = {0};
    int32_t commonest[2] = {0};
    int32_t rim[2] = {0};
    int32_t solid = 0;
    bool has_ground = false;
    for (size_t i = 0; i < dots; i++) {
        has_ground |= alpha[i] < VFD_THRESHOLD_MIDDLE;
        if (alpha[i] == VFD_TONE_FULL) {
            const bool side = light[i] >= threshold;
            counts[light[i]]++;
            commonest[side] = VFD_MAX(commonest[side], counts[light[i]]);
            rim[side] += i < width || i + width >= dots || i % width == 0 || (i + 1) % width == 0 ||
                         (alpha[i - 1] & alpha[i + 1] & alpha[i - width] & alpha[i + width]) !=
                             VFD_TONE_FULL;
            solid++;
        }
    }
    return has_ground && (commonest[0] + commonest[1]) * 3 >= solid * 2 &&
           VFD_MIN(rim[0], rim[1]) * STRAY < rim[0] + rim[1];
}
