#include "picture/regions/lettering.h"

#include <stdlib.h>

#include "picture/regions/components.h"

/* In tenths of a dot: anything lower is a speck, and anything higher is usually legible. */
enum { MIN_HEIGHT = 15, MAX_HEIGHT = 64 };

/* A disc, bar or box has an outline as long as that of its bounds. A letter's is this much longer.
 */
enum { OUTLINE_PERCENT = 115 };

/* A word has this many letters, apart from plain strokes such as i and l. */
enum { WORD_LETTERS = 3 };

typedef struct {
    const vfd_segments *segments;
    vfd_components components;
} finder;

/* In tenths of a dot. */
static int32_t height_of(const finder *self, const vfd_component *shape)
{
    const vfd_samples *samples = self->segments->samples;
    return (int32_t)((int64_t)(shape->bottom - shape->top) * 10 * samples->dots.height /
                     samples->size.height);
}

static bool is_small_letter(const finder *self, const vfd_component *shape)
{
    const int32_t height = height_of(self, shape);
    const int64_t around = (int64_t)2 * (shape->right - shape->left + shape->bottom - shape->top);
    /* The region's outline counts only sharp edges, which a band of a gradient lacks. */
    const int64_t outline =
        VFD_MIN(shape->outline, self->segments->regions.items[shape->label].outline);
    return height >= MIN_HEIGHT && height <= MAX_HEIGHT &&
           outline * 100 >= around * OUTLINE_PERCENT;
}

/* The letter that follows in the same line, within one and a half times the height; or NULL. */
static const vfd_component *next_letter(const finder *self, const vfd_component *letter)
{
    const int32_t height = letter->bottom - letter->top;
    const int32_t end =
        VFD_MIN(letter->right + height * 3 / 2, self->segments->samples->size.width);
    for (int32_t x = letter->right; x < end; x++) {
        const vfd_component *other =
            vfd_component_at(&self->components, x, letter->top + height / 2);
        const int32_t offset =
            VFD_MIN(abs(other->bottom - letter->bottom), abs(other->top - letter->top));
        if (offset * 4 <= height && is_small_letter(self, other)) {
            return other;
        }
    }
    return NULL;
}

/* The mean height of the first letters of the word that starts here; or 0. */
static int32_t word_height(const finder *self, const vfd_component *shape)
{
    int32_t sum = 0;
    for (int32_t i = 0; i < WORD_LETTERS; i++) {
        if (!shape || !is_small_letter(self, shape)) {
            return 0;
        }
        sum += height_of(self, shape);
        shape = next_letter(self, shape);
    }
    return sum / WORD_LETTERS;
}

bool vfd_lettering_find_small(vfd_job *job, const vfd_segments *segments, int32_t *tenths)
{
    finder self = {.segments = segments};
    const bool ok = vfd_components_find(job, segments, &self.components);
    *tenths = 0;
    for (size_t i = 0; ok && i < self.components.runs.count; i++) {
        const vfd_component_run *run = &self.components.runs.items[i];
        if (run->parent != i) {
            continue;
        }
        const int32_t height = word_height(&self, &run->component);
        if (height > 0 && (*tenths == 0 || height < *tenths)) {
            *tenths = height;
        }
    }
    vfd_components_release(job, &self.components);
    return ok;
}
