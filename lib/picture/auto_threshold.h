/* Chooses a threshold from the tones, for --threshold auto. */
#ifndef VFD_PICTURE_AUTO_THRESHOLD_H
#define VFD_PICTURE_AUTO_THRESHOLD_H

#include "picture/tones.h"

/* The threshold that best separates `count` tones into two classes, by Otsu's method. */
int32_t vfd_otsu_threshold(const uint8_t *tones, size_t count);

/*
 * If `threshold` hides nearly all edges between opaque colours in the first frame, as with white on
 * a pastel badge, gives one that shows them in `plane`. Otherwise 0.
 */
int32_t vfd_edge_threshold(const vfd_tones *tones, vfd_plane plane, int32_t threshold);

/*
 * For two flat colours on a transparent background, one of which encloses the other: a threshold
 * between them, if the middle one would merge them under light ink. Otherwise 0.
 */
int32_t vfd_badge_threshold(const vfd_tones *tones);

#endif
