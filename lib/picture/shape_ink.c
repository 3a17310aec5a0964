/*
 * Light ink loses the edges between dark and transparent, alpha those between light and dark, and
 * dark ink those between light and transparent.
 */
#include "picture/shape_ink.h"

#include <stdlib.h>
#include <string.h>

/* A step in luma between two dots that is a drawn edge, and not shading. */
enum { CONTRAST = 56 };

/* The mark of a dot. Once its shape has an ink, it is VISITED plus that ink. */
enum { TRANSPARENT, OPAQUE, VISITED };

typedef struct {
    int32_t dots;
    int32_t light_outline, dark_outline, inner_edges; /* in sides of dots */
    vfd_point first, last;
} shape;

/* Opaque dots in a row. */
typedef struct {
    int32_t start, end;
} span;

typedef struct {
    vfd_job *job;
    vfd_size size;
    const uint8_t *light, *alpha; /* of the current frame */
    uint8_t *marks;
    VFD_LIST(span) spans;           /* of the current shape */
    int64_t needed[VFD_PLAIN_INKS]; /* the dots of the shapes that need each ink */
    int64_t all_light;              /* those of the shapes that light and alpha show alike */
} tracer;

static int32_t luma_at(const tracer *self, int32_t i)
{
    return self->light[i] * VFD_TONE_FULL / self->alpha[i];
}

static bool is_light(const tracer *self, int32_t i)
{
    return self->light[i] * VFD_TONE_FULL >= self->alpha[i] * VFD_THRESHOLD_MIDDLE;
}

static void count_outline(const tracer *self, shape *found, int32_t i)
{
    if (is_light(self, i)) {
        found->light_outline++;
    } else {
        found->dark_outline++;
    }
}

static inline void count_inner_edge(const tracer *self, shape *found, int32_t a, int32_t b)
{
    if (self->light[a] != self->light[b] && is_light(self, a) != is_light(self, b)) {
        found->inner_edges += abs(luma_at(self, a) - luma_at(self, b)) >= CONTRAST;
    }
}

/* Adds the span that holds the dot `i`. */
static bool add_span(tracer *self, shape *found, int32_t i)
{
    const int32_t y = i / self->size.width;
    const int32_t row = y * self->size.width;
    span added = {i, i + 1};
    for (; added.start > row && self->marks[added.start - 1] == OPAQUE; added.start--) {
        count_inner_edge(self, found, added.start, added.start - 1);
    }
    for (; added.end < row + self->size.width && self->marks[added.end] == OPAQUE; added.end++) {
        count_inner_edge(self, found, added.end, added.end - 1);
    }
    memset(self->marks + added.start, VISITED, (size_t)(added.end - added.start));
    count_outline(self, found, added.start);
    count_outline(self, found, added.end - 1);
    found->dots += added.end - added.start;
    found->first =
        (vfd_point){VFD_MIN(found->first.x, added.start - row), VFD_MIN(found->first.y, y)};
    found->last =
        (vfd_point){VFD_MAX(found->last.x, added.end - 1 - row), VFD_MAX(found->last.y, y)};
    return VFD_APPEND(self->job, &self->spans, added);
}

/* `step` leads to the row above or below. An edge between two rows is counted from the upper. */
static bool look_beside(tracer *self, shape *found, span dots, int32_t step)
{
    const bool has_row =
        dots.start + step >= 0 && dots.start + step < self->size.width * self->size.height;
    for (int32_t i = dots.start; i < dots.end; i++) {
        if (!has_row || self->marks[i + step] == TRANSPARENT) {
            count_outline(self, found, i);
            continue;
        }
        if (self->marks[i + step] == OPAQUE && !add_span(self, found, i + step)) {
            return false;
        }
        if (step > 0) {
            count_inner_edge(self, found, i, i + step);
        }
    }
    return true;
}

/* A scanline flood fill. */
static bool trace(tracer *self, int32_t start, shape *found)
{
    *found = (shape){.first = {self->size.width, self->size.height}};
    self->spans.count = 0;
    bool ok = add_span(self, found, start);
    for (size_t i = 0; ok && i < self->spans.count; i++) {
        ok = look_beside(self, found, self->spans.items[i], -self->size.width) &&
             look_beside(self, found, self->spans.items[i], self->size.width);
    }
    return ok;
}

/* A disc, shield or plate. Counted in sides of dots, a convex outline is as long as its box's. */
static bool is_badge(const shape *found)
{
    const int32_t width = found->last.x - found->first.x + 1;
    const int32_t height = found->last.y - found->first.y + 1;
    return found->light_outline + found->dark_outline == (width + height) * 2 &&
           found->dots * 2 >= width * height;
}

static vfd_ink_mode ink_for(const shape *found)
{
    if (found->inner_edges == 0) {
        return VFD_INK_ALPHA;
    }
    if (is_badge(found) || found->inner_edges * 2 >= found->dark_outline) {
        return VFD_INK_LIGHT;
    }
    return found->light_outline * 2 <= found->inner_edges ? VFD_INK_DARK : VFD_INK_ALPHA;
}

static bool mark_shapes(tracer *self, uint8_t min_alpha)
{
    const size_t dots = vfd_area_of(self->size);
    uint8_t *marks = self->marks;
    const uint8_t *alpha = self->alpha;
    for (size_t i = 0; i < dots; i++) {
        marks[i] = alpha[i] >= min_alpha;
    }
    for (uint8_t *at = marks; (at = memchr(at, OPAQUE, (size_t)(marks + dots - at)));) {
        shape found;
        if (!trace(self, (int32_t)(at - marks), &found)) {
            return false;
        }
        const vfd_ink_mode ink = ink_for(&found);
        if (ink == VFD_INK_ALPHA && found.dark_outline == 0) {
            self->all_light += found.dots;
        } else {
            self->needed[ink] += found.dots;
        }
        for (size_t i = 0; i < self->spans.count; i++) {
            const span part = self->spans.items[i];
            memset(marks + part.start, VISITED + (int)ink, (size_t)(part.end - part.start));
        }
    }
    return true;
}

/* One ink if it suits every shape. An animation takes the one that most need, against flicker. */
static vfd_ink_mode decide(const tracer *self, bool can_mix)
{
    vfd_ink_mode most = VFD_INK_LIGHT;
    int64_t all = 0;
    for (vfd_ink_mode ink = VFD_INK_LIGHT; ink < VFD_INK_AUTO; ink++) {
        all += self->needed[ink];
        if (self->needed[ink] > self->needed[most]) {
            most = ink;
        }
    }
    if (most == VFD_INK_DARK) {
        all += self->all_light;
    }
    return can_mix && self->needed[most] < all ? VFD_INK_AUTO : most;
}

static void mix_part(const uint8_t *marks, size_t dots, const uint8_t *light, const uint8_t *dark,
                     const uint8_t *alpha, uint8_t *restrict mixed)
{
    for (size_t i = 0; i < dots; i++) {
        const uint8_t tones[] = {light[i], dark[i], alpha[i]};
        mixed[i] = tones[VFD_INK_ALPHA];
        if (marks[i] == VISITED + VFD_INK_LIGHT) {
            mixed[i] = tones[VFD_INK_LIGHT];
        }
        if (marks[i] == VISITED + VFD_INK_DARK) {
            mixed[i] = tones[VFD_INK_DARK];
        }
    }
}

/* A new plane with each shape in its own ink. Soft edges and thin lines beside them get alpha. */
static bool mix(vfd_job *job, const vfd_tones *tones, const uint8_t *marks, vfd_plane *mixed)
{
    const size_t dots = vfd_tones_dots(tones);
    const size_t apart = tones->inks->most == tones->inks->mean ? 0 : dots;
    uint8_t *memory = vfd_alloc(job, dots + 2 * apart, 1);
    if (!memory) {
        return false;
    }
    *mixed = (vfd_plane){memory, memory + apart, memory + 2 * apart};
    const vfd_plane light = tones->inks[VFD_INK_LIGHT];
    const vfd_plane dark = tones->inks[VFD_INK_DARK];
    const vfd_plane alpha = tones->inks[VFD_INK_ALPHA];
    mix_part(marks, dots, light.mean, dark.mean, alpha.mean, mixed->mean);
    mix_part(marks, apart, light.least, dark.least, alpha.least, mixed->least);
    mix_part(marks, apart, light.most, dark.most, alpha.most, mixed->most);
    return true;
}

/* Half the highest alpha, so that faint artwork counts. */
static uint8_t min_alpha_of(const vfd_tones *tones)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    uint8_t highest = 0;
    for (size_t i = 0; i < vfd_tones_dots(tones) * (size_t)tones->frames; i++) {
        highest = VFD_MAX(highest, alpha[i]);
    }
    return (uint8_t)(highest / 2 + 1);
}

bool vfd_shape_ink_choose(vfd_job *job, const vfd_tones *tones, vfd_ink_choice *choice)
{
    const size_t dots = vfd_tones_dots(tones);
    const uint8_t min_alpha = min_alpha_of(tones);
    tracer self = {job, tones->size, .marks = vfd_alloc(job, dots, 1)};
    bool ok = self.marks != NULL;
    for (int32_t frame = 0; ok && frame < tones->frames; frame++) {
        self.light = vfd_tones_frame(tones, tones->inks[VFD_INK_LIGHT], frame).mean;
        self.alpha = vfd_tones_frame(tones, tones->inks[VFD_INK_ALPHA], frame).mean;
        ok = mark_shapes(&self, min_alpha);
    }
    *choice = (vfd_ink_choice){.ink = decide(&self, tones->frames == 1)};
    if (choice->ink != VFD_INK_AUTO) {
        choice->plane = tones->inks[choice->ink];
    } else if (ok) {
        ok = mix(job, tones, self.marks, &choice->plane);
    }
    vfd_release(job, self.spans.items);
    vfd_release(job, self.marks);
    return ok;
}
