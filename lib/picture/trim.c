/* Finds a picture's margins in one reading, from the range of tones in each row and column. */
#include <string.h>

#include "picture/frame_source.h"

/* Margins may vary by this much, as they do under a faint shadow or after a time as a JPEG. */
enum { TOLERANCE = 12, TRANSPARENT = -1, NO_GROUND = -2 };

/* The extremes in each of `count` rows or columns. */
typedef struct {
    int32_t count;
    uint8_t *darkest, *lightest, *most_opaque;
} profile;

typedef struct {
    profile rows, columns;
} survey;

static bool profile_new(vfd_job *job, int32_t count, profile *lines)
{
    uint8_t *memory = vfd_alloc(job, (size_t)count, 3);
    if (memory) {
        memset(memory, VFD_TONE_FULL, (size_t)count);
        *lines = (profile){count, memory, memory + count, memory + count + count};
    }
    return memory != NULL;
}

static void widen(uint8_t *restrict highs, const uint8_t *restrict values, int32_t count,
                  uint8_t *highest)
{
    uint8_t high = *highest;
    for (int32_t x = 0; x < count; x++) {
        highs[x] = VFD_MAX(highs[x], values[x]);
        high = VFD_MAX(high, values[x]);
    }
    *highest = high;
}

static void deepen(uint8_t *restrict lows, const uint8_t *restrict values, int32_t count,
                   uint8_t *lowest)
{
    uint8_t low = *lowest;
    for (int32_t x = 0; x < count; x++) {
        lows[x] = VFD_MIN(lows[x], values[x]);
        low = VFD_MIN(low, values[x]);
    }
    *lowest = low;
}

static void take_row(void *taker, int32_t frame, int32_t y, vfd_pixels row)
{
    (void)frame;
    const survey *self = taker;
    const int32_t width = self->columns.count;
    deepen(self->columns.darkest, row.light, width, &self->rows.darkest[y]);
    widen(self->columns.lightest, row.light, width, &self->rows.lightest[y]);
    widen(self->columns.most_opaque, row.alpha, width, &self->rows.most_opaque[y]);
}

/* TRANSPARENT, the line's one tone, or NO_GROUND. */
static int32_t ground_of(const profile *lines, int32_t i)
{
    if (lines->most_opaque[i] <= TOLERANCE) {
        return TRANSPARENT;
    }
    return lines->lightest[i] - lines->darkest[i] <= TOLERANCE ? lines->darkest[i] : NO_GROUND;
}

/* Where the edges disagree, the ground is the one with the least ink. */
static int32_t choose_ground(const survey *self, vfd_ink_mode ink)
{
    const int32_t edges[] = {
        ground_of(&self->rows, 0), ground_of(&self->rows, self->rows.count - 1),
        ground_of(&self->columns, 0), ground_of(&self->columns, self->columns.count - 1)};
    int32_t ground = NO_GROUND;
    for (size_t i = 0; i < VFD_COUNT(edges) && ground != TRANSPARENT; i++) {
        const bool fainter = ink == VFD_INK_DARK ? edges[i] > ground : edges[i] < ground;
        if (edges[i] != NO_GROUND && (ground == NO_GROUND || edges[i] == TRANSPARENT || fainter)) {
            ground = edges[i];
        }
    }
    return ground;
}

static bool is_margin(const profile *lines, int32_t i, int32_t ground)
{
    if (ground == TRANSPARENT) {
        return ground_of(lines, i) == TRANSPARENT;
    }
    return ground != NO_GROUND && lines->darkest[i] >= ground - TOLERANCE &&
           lines->lightest[i] <= ground + TOLERANCE;
}

/* A picture that is all margin stays whole. */
static void cut_margins(const profile *lines, int32_t ground, int32_t *start, int32_t *length)
{
    int32_t first = 0;
    int32_t end = lines->count;
    while (first < end && is_margin(lines, first, ground)) {
        first++;
    }
    while (first < end && is_margin(lines, end - 1, ground)) {
        end--;
    }
    if (first < end) {
        *start += first;
        *length = end - first;
    }
}

static vfd_margin kind_of(int32_t ground)
{
    if (ground < 0) {
        return ground == TRANSPARENT ? VFD_MARGIN_CLEAR : VFD_MARGIN_NONE;
    }
    return ground < VFD_THRESHOLD_MIDDLE ? VFD_MARGIN_DARK : VFD_MARGIN_LIGHT;
}

bool vfd_frame_source_trim(const vfd_frame_source *frame_source, vfd_ink_mode ink, vfd_rect *window,
                           vfd_margin *cut)
{
    survey self = {0};
    const bool ok = profile_new(frame_source->job, window->height, &self.rows) &&
                    profile_new(frame_source->job, window->width, &self.columns) &&
                    vfd_frame_source_read(frame_source, *window, (vfd_row_sink){take_row, &self});
    if (ok) {
        const int32_t ground = choose_ground(&self, ink);
        cut_margins(&self.rows, ground, &window->y, &window->height);
        cut_margins(&self.columns, ground, &window->x, &window->width);
        *cut = kind_of(ground);
    }
    vfd_release(frame_source->job, self.rows.darkest);
    vfd_release(frame_source->job, self.columns.darkest);
    return ok;
}
