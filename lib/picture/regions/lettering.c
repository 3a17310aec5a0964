#include "picture/regions/lettering.h"

#include <stdlib.h>

/* In tenths of a dot: anything lower is a speck, and anything higher is usually legible. */
enum { MIN_HEIGHT = 15, MAX_HEIGHT = 64 };

/* A disc, bar or box has an outline as long as that of its bounds. A letter's is this much longer.
 */
enum { OUTLINE_PERCENT = 115 };

/* A word has this many letters, apart from plain strokes such as i and l. */
enum { WORD_LETTERS = 3 };

/* In samples, and exclusive at the right and the bottom. It is empty while `right` is 0. */
typedef struct {
    int32_t left, top, right, bottom;
} bounds;

typedef struct {
    const vfd_segments *segments;
    bounds *boxes; /* of each region, in the first frame */
} finder;

static void find_bounds(const finder *self)
{
    const vfd_samples *samples = self->segments->samples;
    for (int32_t y = 0; y < samples->size.height; y++) {
        const uint16_t *labels = self->segments->labels + vfd_samples_row(samples, y);
        for (int32_t x = 0, end = 1; x < samples->size.width; x = end++) {
            while (end < samples->size.width && labels[end] == labels[x]) {
                end++;
            }
            bounds *box = &self->boxes[labels[x]];
            if (box->right == 0) {
                *box = (bounds){x, y, end, y};
            }
            *box = (bounds){VFD_MIN(box->left, x), box->top, VFD_MAX(box->right, end), y + 1};
        }
    }
}

/* In tenths of a dot. */
static int32_t height_of(const finder *self, size_t label)
{
    const vfd_samples *samples = self->segments->samples;
    const bounds box = self->boxes[label];
    return (int32_t)((int64_t)(box.bottom - box.top) * 10 * samples->dots.height /
                     samples->size.height);
}

static bool is_small_letter(const finder *self, size_t label)
{
    const bounds box = self->boxes[label];
    const int64_t around = (int64_t)2 * (box.right - box.left + box.bottom - box.top);
    const int64_t outline = self->segments->regions.items[label].outline;
    const int32_t height = height_of(self, label);
    return label != VFD_BACKGROUND_REGION && height >= MIN_HEIGHT && height <= MAX_HEIGHT &&
           outline * 100 >= around * OUTLINE_PERCENT;
}

/* The letter that follows within one and a half times the height; or the background. */
static size_t next_letter(const finder *self, size_t label)
{
    const vfd_segments *segments = self->segments;
    const bounds box = self->boxes[label];
    const int32_t height = box.bottom - box.top;
    const int32_t end = VFD_MIN(box.right + height * 3 / 2, segments->samples->size.width);
    const uint16_t *row =
        segments->labels + vfd_samples_row(segments->samples, box.top + height / 2);
    for (int32_t x = box.right; x < end; x++) {
        const bounds other = self->boxes[row[x]];
        const int32_t offset = VFD_MIN(abs(other.bottom - box.bottom), abs(other.top - box.top));
        if (offset * 4 <= height && is_small_letter(self, row[x])) {
            return row[x];
        }
    }
    return VFD_BACKGROUND_REGION;
}

/* The mean height of the first letters of the word that starts here; or 0. */
static int32_t word_height(const finder *self, size_t label)
{
    int32_t sum = 0;
    for (int32_t i = 0; i < WORD_LETTERS; i++) {
        if (!is_small_letter(self, label)) {
            return 0;
        }
        sum += height_of(self, label);
        label = next_letter(self, label);
    }
    return sum / WORD_LETTERS;
}

bool vfd_lettering_find_small(vfd_job *job, const vfd_segments *segments, int32_t *tenths)
{
    const finder self = {segments, vfd_alloc(job, segments->regions.count, sizeof(bounds))};
    if (!self.boxes) {
        return false;
    }
    find_bounds(&self);
    *tenths = 0;
    for (size_t i = 0; i < segments->regions.count; i++) {
        const int32_t height = word_height(&self, i);
        if (height > 0 && (*tenths == 0 || height < *tenths)) {
            *tenths = height;
        }
    }
    vfd_release(job, self.boxes);
    return true;
}
