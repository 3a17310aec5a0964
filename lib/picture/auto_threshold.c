#include "picture/auto_threshold.h"

#include <stdlib.h>
#include <string.h>

enum { TONES = VFD_TONE_FULL + 1, SOLID = 248, BLOCK = 8 };

/* An edge is a step of this many tones between two dots; gradients have smaller ones. */
enum { STEP = 24 };

/* Fewer than MIN_EDGES are not artwork. It is lost if less than 1/LOST of its edges show. */
enum { MIN_EDGES = 16, LOST = 8 };

int32_t vfd_otsu_threshold(const uint8_t *tones, size_t count)
{
    int64_t histogram[TONES] = {0};
    int64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        histogram[tones[i]]++;
        total += tones[i];
    }
    int64_t below = 0;
    int64_t sum_below = 0;
    double best = 0;
    int32_t first = VFD_THRESHOLD_MIDDLE;
    int32_t last = VFD_THRESHOLD_MIDDLE;
    for (int32_t threshold = 1; threshold < TONES; threshold++) {
        below += histogram[threshold - 1];
        sum_below += histogram[threshold - 1] * (threshold - 1);
        const int64_t pairs = below * ((int64_t)count - below);
        const double apart = (double)(total * below - sum_below * (int64_t)count);
        if (pairs == 0) {
            continue;
        }
        const double variance = apart * apart / (double)pairs;
        if (variance > best) {
            first = threshold;
        }
        if (variance >= best) {
            last = threshold;
        }
        best = VFD_MAX(best, variance);
    }
    return (first + last) / 2;
}

/*
 * Records in `changes` the thresholds at which an edge of the solid dot `a` starts and stops
 * showing.
 */
static void count_edge(const uint8_t *tones, const uint8_t *alpha, size_t a, size_t b,
                       int32_t *changes)
{
    if (abs(tones[a] - tones[b]) >= STEP && alpha[b] >= SOLID) {
        changes[VFD_MIN(tones[a], tones[b]) + 1]++;
        changes[VFD_MAX(tones[a], tones[b]) + 1]--;
    }
}

/* Whether BLOCK dots equal those to their left and above, so that they can be skipped. */
static bool is_uniform_block(const uint8_t *tones, size_t width)
{
    return memcmp(tones, tones - 1, BLOCK) == 0 && memcmp(tones, tones - width, BLOCK) == 0;
}

/* Fills `edges`, which is all zeros, with the number that each threshold shows in frame 1. */
static void count_edges(const vfd_tones *tones, const uint8_t *mean, int32_t *edges)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    const size_t width = (size_t)tones->size.width;
    for (size_t row = width; row < vfd_tones_dots(tones); row += width) {
        for (size_t i = row + 1; i < row + width; i++) {
            while (i + BLOCK < row + width && is_uniform_block(mean + i, width)) {
                i += BLOCK;
            }
            if (alpha[i] >= SOLID) {
                count_edge(mean, alpha, i, i - 1, edges);
                count_edge(mean, alpha, i, i - width, edges);
            }
        }
    }
    for (size_t i = 1; i <= TONES; i++) {
        edges[i] += edges[i - 1];
    }
}

int32_t vfd_edge_threshold(const vfd_tones *tones, vfd_plane plane, int32_t threshold)
{
    int32_t edges[TONES + 1] = {0};
    count_edges(tones, plane.mean, edges);
    int32_t best = 0;
    for (int32_t i = 1; i < TONES; i++) {
        if (edges[i] > edges[best]) {
            best = i;
        }
    }
    if (edges[best] < MIN_EDGES || edges[threshold] * LOST >= edges[best]) {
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

/* Whether the opaque dot `i` of the first frame is beside the picture's edge or any transparency.
 */
static bool is_on_outline(const vfd_tones *tones, size_t i)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    const size_t width = (size_t)tones->size.width;
    if (i < width || i + width >= vfd_tones_dots(tones) || i % width == 0 || (i + 1) % width == 0) {
        return true;
    }
    return (alpha[i - 1] & alpha[i + 1] & alpha[i - width] & alpha[i + width]) != VFD_TONE_FULL;
}

/* Two tones make up two thirds of the opaque dots, and nearly all of the outline is on one side. */
static bool is_badge(const vfd_tones *tones, int32_t threshold)
{
    enum { OUTLINE_PER_STRAY_DOT = 32 };
    const uint8_t *light = tones->inks[VFD_INK_LIGHT].mean;
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    int32_t counts[VFD_TONE_FULL + 1] = {0};
    int32_t commonest[2] = {0}; /* below the threshold, and from it on */
    int32_t outline[2] = {0};
    int32_t opaque = 0;
    bool has_background = false;
    for (size_t i = 0; i < vfd_tones_dots(tones); i++) {
        has_background |= alpha[i] < VFD_THRESHOLD_MIDDLE;
        if (alpha[i] == VFD_TONE_FULL) {
            const bool side = light[i] >= threshold;
            counts[light[i]]++;
            commonest[side] = VFD_MAX(commonest[side], counts[light[i]]);
            outline[side] += is_on_outline(tones, i);
            opaque++;
        }
    }
    return has_background && (commonest[0] + commonest[1]) * 3 >= opaque * 2 &&
           VFD_MIN(outline[0], outline[1]) * OUTLINE_PER_STRAY_DOT < outline[0] + outline[1];
}

int32_t vfd_badge_threshold(const vfd_tones *tones)
{
    const int32_t finer =
        vfd_edge_threshold(tones, tones->inks[VFD_INK_LIGHT], VFD_THRESHOLD_MIDDLE);
    if (finer && is_badge(tones, finer)) {
        return finer;
    }
    return 0;
}
