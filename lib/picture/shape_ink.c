/*
 * Light ink loses the edges between dark and transparent, alpha those between light and dark, and
 * dark ink those between light and transparent.
 */
#include "picture/shape_ink.h"

/* A step in luma between two dots that is a drawn edge, and not shading. */
enum { CONTRAST = 56 };

/* The mark of a dot. Once its shape has an ink, it is VISITED plus that ink. */
enum { TRANSPARENT, OPAQUE, VISITED };

typedef struct {
    int32_t dots;
    int32_t light_outline, dark_outline, inner_edges; /* in sides of dots */
    vfd_point first, last;
} shape;

typedef struct {
    vfd_size size;
    const uint8_t *light, *alpha; /* of the current frame */
    uint8_t *marks;
    int32_t *members;               /* the dots of the current shape */
    int64_t needed[VFD_PLAIN_INKS]; /* the dots of the shapes that need each ink */
    int64_t all_light;              /* those of the shapes that light and alpha show alike */
} tracer;

static int32_t luma_at(const tracer *self, int32_t i)
{
    return self->light[i] * VFD_TONE_FULL / self->alpha[i];
}

static void visit(const tracer *self, shape *found, int32_t i)
{
    self->marks[i] = VISITED;
    self->members[found->dots++] = i;
}

static void look_beside(const tracer *self, shape *found, int32_t luma, vfd_point at)
{
    const int32_t i = at.y * self->size.width + at.x;
    const bool is_light = luma >= VFD_THRESHOLD_MIDDLE;
    if (at.x < 0 || at.y < 0 || at.x == self->size.width || at.y == self->size.height ||
        self->marks[i] == TRANSPARENT) {
        found->light_outline += is_light;
        found->dark_outline += !is_light;
        return;
    }
    if (self->marks[i] == OPAQUE) {
        visit(self, found, i);
    }
    const int32_t beside = luma_at(self, i);
    found->inner_edges += is_light && beside < VFD_THRESHOLD_MIDDLE && luma - beside >= CONTRAST;
}

static shape trace(const tracer *self, int32_t start)
{
    shape found = {.first = {self->size.width, self->size.height}};
    visit(self, &found, start);
    for (int32_t done = 0; done < found.dots; done++) {
        const int32_t i = self->members[done];
        const vfd_point at = {i % self->size.width, i / self->size.width};
        const int32_t luma = luma_at(self, i);
        found.first = (vfd_point){VFD_MIN(found.first.x, at.x), VFD_MIN(found.first.y, at.y)};
        found.last = (vfd_point){VFD_MAX(found.last.x, at.x), VFD_MAX(found.last.y, at.y)};
        look_beside(self, &found, luma, (vfd_point){at.x - 1, at.y});
        look_beside(self, &found, luma, (vfd_point){at.x + 1, at.y});
        look_beside(self, &found, luma, (vfd_point){at.x, at.y - 1});
        look_beside(self, &found, luma, (vfd_point){at.x, at.y + 1});
    }
    return found;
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

static void mark_shapes(tracer *self, int32_t min_alpha)
{
    const int32_t dots = self->size.width * self->size.height;
    for (int32_t i = 0; i < dots; i++) {
        self->marks[i] = self->alpha[i] >= min_alpha;
    }
    for (int32_t start = 0; start < dots; start++) {
        if (self->marks[start] != OPAQUE) {
            continue;
        }
        const shape found = trace(self, start);
        const vfd_ink_mode ink = ink_for(&found);
        if (ink == VFD_INK_ALPHA && found.dark_outline == 0) {
            self->all_light += found.dots;
        } else {
            self->needed[ink] += found.dots;
        }
        for (int32_t i = 0; i < found.dots; i++) {
            self->marks[self->members[i]] = (uint8_t)(VISITED + ink);
        }
    }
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
    for (size_t i = 0; i < dots; i++) {
        const vfd_plane *from = &tones->inks[VFD_INK_ALPHA];
        if (marks[i] != TRANSPARENT) {
            from = &tones->inks[marks[i] - VISITED];
        }
        mixed->least[i] = from->least[i];
        mixed->most[i] = from->most[i];
        mixed->mean[i] = from->mean[i];
    }
    return true;
}

/* Half the highest alpha, so that faint artwork counts. */
static int32_t min_alpha_of(const vfd_tones *tones)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].mean;
    uint8_t highest = 0;
    for (size_t i = 0; i < vfd_tones_dots(tones) * (size_t)tones->frames; i++) {
        highest = VFD_MAX(highest, alpha[i]);
    }
    return highest / 2 + 1;
}

bool vfd_shape_ink_choose(vfd_job *job, const vfd_tones *tones, vfd_ink_choice *choice)
{
    const size_t dots = vfd_tones_dots(tones);
    const int32_t min_alpha = min_alpha_of(tones);
    tracer self = {tones->size, .marks = vfd_alloc(job, dots, 1),
                   .members = vfd_alloc(job, dots, sizeof(int32_t))};
    bool ok = self.marks && self.members;
    for (int32_t frame = 0; ok && frame < tones->frames; frame++) {
        self.light = vfd_tones_frame(tones, tones->inks[VFD_INK_LIGHT], frame).mean;
        self.alpha = vfd_tones_frame(tones, tones->inks[VFD_INK_ALPHA], frame).mean;
        mark_shapes(&self, min_alpha);
    }
    *choice = (vfd_ink_choice){.ink = decide(&self, tones->frames == 1)};
    if (choice->ink != VFD_INK_AUTO) {
        choice->plane = tones->inks[choice->ink];
    } else if (ok) {
        ok = mix(job, tones, self.marks, &choice->plane);
    }
    vfd_release(job, self.members);
    vfd_release(job, self.marks);
    return ok;
}
