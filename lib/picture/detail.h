/* Finds artwork that lies wholly on one side of a threshold, such as white on a pastel badge. */
#ifndef VFD_PICTURE_DETAIL_H
#define VFD_PICTURE_DETAIL_H

#include "picture/resample.h"

/*
 * If `threshold` hides nearly all edges between opaque colours, gives one that shows them under
 * `ink`, which may be VFD_INK_AUTO. Otherwise 0.
 */
int32_t vfd_detail_threshold(const vfd_tones *tones, vfd_ink_mode ink, int32_t threshold);

/*
 * Whether the first frame is two flat colours on a transparent ground, one of which encloses the
 * other, and `threshold` parts them. Shading, highlights and colours side by side are not.
 */
bool vfd_detail_is_on_badge(const vfd_tones *tones, int32_t threshold);

#endif
