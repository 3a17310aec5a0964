/* Finds what the artwork lies on, from a picture's transparency or its border. */
#ifndef VFD_PICTURE_BACKGROUND_H
#define VFD_PICTURE_BACKGROUND_H

#include "picture/colour.h"
#include "picture/source.h"

typedef enum {
    VFD_BACKGROUND_NONE, /* the picture fills its frame, as a photograph does */
    VFD_BACKGROUND_TRANSPARENT,
    VFD_BACKGROUND_PLAIN,
    VFD_BACKGROUND_GRADIENT,
} vfd_background_kind;

typedef struct {
    vfd_background_kind kind;
    vfd_lab colour; /* of a plain one; otherwise transparent */
    /* A pixel with less alpha is background. It follows the highest, so faint artwork counts. */
    int32_t min_alpha;

} vfd_background;

bool vfd_background_find(vfd_picture_source *source, vfd_rect window, vfd_background *background);

/* Whether it is transparent or of one colour, so that the artwork has an outline against it. */
static inline bool vfd_background_is_uniform(const vfd_background *background)
{
    return background->kind == VFD_BACKGROUND_TRANSPARENT ||
           background->kind == VFD_BACKGROUND_PLAIN;
}

bool vfd_background_is_white(const vfd_background *background);
bool vfd_background_is_black(const vfd_background *background);

#endif
