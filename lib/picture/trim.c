/* Finds a picture's margins in one reading, from the range of tones in each row and column. */
#include <string.h>

#include "picture/frame_source.h"

/* Margins may vary by this much, as they do under a faint shadow or after a time as a JPEG. */
enum { TOLERANCE = 12, TRANSPARENT = -1, NO_BACKGROUND = -2 };

/* The extremes in each of `count` rows or columns. */
typedef struct {
    int32_t count;
    uint8_t *darkest, *lightest, *most_opaque;
} profile;

typedef struct {
    profile rows, columns;
} profiles;

static bool profile_new(vfd_job *job, int32_t count, profile *lines)
{
    uint8_t *memory = vfd_alloc(job, (size_t)count, 3);
    if (memory) {
        memset(memory, VFD_TONE_FULL, (size_t)count);
        *lines = (profile){count, memory, memory + count, memory + count + count};
    }
    return memory != NULL;
}

static void raise_maxima(uint8_t *restrict highs, const uint8_t *restrict values, int32_t count,
                         uint8_t *highest)
{
    uint8_t high = *highest;
    for (int32_t x = 0; x < count; x++) {
        highs[x] = VFD_MAX(highs[x], values[x]);
        high = VFD_MAX(high, values[x]);
    }
    *highest = high;
}

static void lower_minima(uint8_t *restrict lows, const uint8_t *restrict values, int32_t count,
                         uint8_t *lowest)
{
    uint8_t low = *lowest;
    for (int32_t x = 0; x < count; x++) {
        lows[x] = VFD_MIN(lows[x], values[x]);
        low = VFD_MIN(low, values[x]);
    }
    *lowest = low;
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixels row)
{
    (void)frame;
    const profiles *self = context;
    const int32_t width = self->columns.count;
    lower_minima(self->columns.darkest, row.light, width, &self->rows.darkest[y]);
    raise_maxima(self->columns.lightest, row.light, width, &self->rows.lightest[y]);
    raise_maxima(self->columns.most_opaque, row.alpha, width, &self->rows.most_opaque[y]);
}

/* TRANSPARENT, the line's one tone, or NO_BACKGROUND. */
static int32_t background_of(const profile *lines, int32_t i)
{
    if (lines->most_opaque[i] <= TOLERANCE) {
        return TRANSPARENT;
    }
    return lines->lightest[i] - lines->darkest[i] <= TOLERANCE ? lines->darkest[i] : NO_BACKGROUND;
}

/* Where the edges disagree, the ground is the one with the least ink. */
static int32_t choose_background(const profiles *self, vfd_ink_mode ink)
{
    const int32_t edges[] = {
        background_of(&self->rows, 0), background_of(&self->rows, self->rows.count - 1),
        background_of(&self->columns, 0), background_of(&self->columns, self->columns.count - 1)};
    int32_t background = NO_BACKGROUND;
    for (size_t i = 0; i < VFD_COUNT(edges) && background != TRANSPARENT; i++) {
        const bool fainter = ink == VFD_INK_DARK ? edges[i] > background : edges[i] < background;
        if (edges[i] != NO_BACKGROUND &&
            (background == NO_BACKGROUND || edges[i] == TRANSPARENT || fainter)) {
            background = edges[i];
        }
    }
    return background;
}

static bool is_margin(const profile *lines, int32_t i, int32_t background)
{
    if (background == TRANSPARENT) {
        return background_of(lines, i) == TRANSPARENT;
    }
    return background != NO_BACKGROUND && lines->darkest[i] >= background - TOLERANCE &&
           lines->lightest[i] <= background + TOLERANCE;
}

/* A picture that is all margin stays whole. */
static void cut_margins(const profile *lines, int32_t background, int32_t *start, int32_t *length)
{
    int32_t first = 0;
    int32_t end = lines->count;
    while (first < end && is_margin(lines, first, background)) {
        first++;
    }
    while (first < end && is_margin(lines, end - 1, background)) {
        end--;
    }
    if (first < end) {
        *start += first;
        *length = end - first;
    }
}

static vfd_margin kind_of(int32_t background)
{
    if (background < 0) {
        return background == TRANSPARENT ? VFD_MARGIN_CLEAR : VFD_MARGIN_NONE;
    }
    return background < VFD_THRESHOLD_MIDDLE ? VFD_MARGIN_DARK : VFD_MARGIN_LIGHT;
}

bool vfd_frame_source_trim(const vfd_frame_source *frame_source, vfd_ink_mode ink, vfd_rect *window,
                           vfd_margin *cut)
{
    profiles self = {0};
    const bool ok = profile_new(frame_source->job, window->height, &self.rows) &&
                    profile_new(frame_source->job, window->width, &self.columns) &&
                    vfd_frame_source_read(frame_source, *window, (vfd_row_sink){on_row, &self});
    if (ok) {
        const int32_t background = choose_background(&self, ink);
        cut_margins(&self.rows, background, &window->y, &window->height);
        cut_margins(&self.columns, background, &window->x, &window->width);
        *cut = kind_of(background);
    }
    vfd_release(frame_source->job, self.rows.darkest);
    vfd_release(frame_source->job, self.columns.darkest);
    return ok;
}
