/*
 * A flood fill finds each connected opaque shape and counts its edges. Light ink loses those
 * between dark and transparent, alpha those between light and dark, and dark ink those between
 * light and transparent.
 *
 * Users tuned --invert, --threshold and --dither to these rules, so their results must not change.
 */
#include "picture/shape_ink.h"

#include <string.h>

#include "picture/binarize.h"

/* Less than one part in so many of a picture or a shape is specks or a highlight. */
enum { NEGLIGIBLE = 50 };

/* Shapes that stand apart count from a smaller share, so that an i keeps its coloured dot. */
enum { NEGLIGIBLE_APART = 400 };

/* An edge between light and dark is drawn detail if luma differs by this much, and it encloses. */
enum { CONTRAST = 56, MIN_DETAIL = 4 };

/* Gloss fades into the colour around it by steps below FADE, and stays darker than GLOSS. */
enum { FADE = 20, GLOSS = 216 };

/* The minimum length of inner edges that counts as text. */
enum { MIN_LETTERING = 64 };

/* The mark of a dot. Once its shape has an ink, it is VISITED plus that ink. */
enum { TRANSPARENT, OPAQUE, VISITED };

typedef enum { NEEDS_LIGHT, NEEDS_DARK, NEEDS_ALPHA, LIGHT_OR_ALPHA, NEEDS } need;

typedef struct {
    int32_t spans;
    int64_t dots, lit;
    int64_t light_outline, dark_outline, inner_edge;
    int64_t black_outline; /* the part of the dark outline that is more than anti-aliasing */
    int64_t fading_edge;   /* between light and dark, within a gradient */
    int32_t lightest, darkest;
    vfd_point first, last;
} shape;

/* Opaque dots side by side, as indexes. `end` is exclusive. */
typedef struct {
    int32_t first, end;
} span;

typedef struct {
    const vfd_tones *tones;
    int32_t threshold;
    vfd_plane inks[VFD_PLAIN_INKS]; /* of the current frame */
    vfd_raster opaque;              /* TRANSPARENT, OPAQUE or VISITED */
    vfd_raster lit;                 /* under light ink */
    span *spans;                    /* of the current shape */
    int64_t dots_by_need[NEEDS];    /* in dots */
} tracer;

static int32_t luma_at(const tracer *self, int32_t i)
{
    const int32_t light = self->inks[VFD_INK_LIGHT].mean[i];
    const int32_t alpha = self->inks[VFD_INK_ALPHA].mean[i];
    return alpha == VFD_TONE_FULL ? light : light * VFD_TONE_FULL / VFD_MAX(1, alpha);
}

static int32_t lightest_at(const tracer *self, int32_t i)
{
    return VFD_MAX(luma_at(self, i), self->inks[VFD_INK_LIGHT].most[i]);
}

static int32_t darkest_at(const tracer *self, int32_t i)
{
    return VFD_MIN(luma_at(self, i), VFD_TONE_FULL - self->inks[VFD_INK_DARK].most[i]);
}

/* Adds the whole span that the opaque dot `i` is in. */
static void visit(const tracer *self, shape *found, int32_t i)
{
    const int32_t width = self->tones->size.width;
    const int32_t y = i / width;
    uint8_t *row = self->opaque.dots + (ptrdiff_t)y * width;
    int32_t left = i % width;
    int32_t right = left;
    while (left > 0 && row[left - 1] == OPAQUE) {
        left--;
    }
    while (right + 1 < width && row[right + 1] == OPAQUE) {
        right++;
    }
    const int32_t length = right - left + 1;
    memset(row + left, VISITED, (size_t)length);
    self->spans[found->spans++] = (span){y * width + left, y * width + right + 1};
    found->dots += length;
    found->first = (vfd_point){VFD_MIN(found->first.x, left), VFD_MIN(found->first.y, y)};
    found->last = (vfd_point){VFD_MAX(found->last.x, right), VFD_MAX(found->last.y, y)};
}

static void count_outline(const tracer *self, shape *found, int32_t i)
{
    const uint8_t *lit = self->lit.dots;
    found->light_outline += lit[i];
    found->dark_outline += !lit[i];
    found->black_outline += !lit[i] && luma_at(self, i) * 2 < self->threshold;
}

static void count_inner_edge(const tracer *self, shape *found, int32_t lit, int32_t dark)
{
    const int32_t step = lightest_at(self, lit) - darkest_at(self, dark);
    found->inner_edge += step >= CONTRAST;
    found->fading_edge += step < FADE;
}

/* Counts the edges of a span towards the row that is `step` away, and visits the spans there. */
static void look_beside(const tracer *self, shape *found, span own, int32_t step)
{
    const uint8_t *marks = self->opaque.dots;
    const uint8_t *lit = self->lit.dots;
    const bool inside =
        own.first + step >= 0 && own.first + step < (int32_t)vfd_tones_dots(self->tones);
    for (int32_t i = own.first; i < own.end; i++) {
        if (!inside || marks[i + step] == TRANSPARENT) {
            count_outline(self, found, i);
            continue;
        }
        if (marks[i + step] == OPAQUE) {
            visit(self, found, i + step);
        }
        if (lit[i] > lit[i + step]) {
            count_inner_edge(self, found, i, i + step);
        }
    }
}

static void look_along(const tracer *self, shape *found, span own)
{
    const uint8_t *lit = self->lit.dots;
    count_outline(self, found, own.first);
    count_outline(self, found, own.end - 1);
    for (int32_t i = own.first; i < own.end; i++) {
        const int32_t luma = luma_at(self, i);
        found->lit += lit[i];
        found->lightest = VFD_MAX(found->lightest, luma);
        found->darkest = VFD_MIN(found->darkest, luma);
        if (i > own.first && lit[i] != lit[i - 1]) {
            count_inner_edge(self, found, i - lit[i - 1], i - lit[i]);
        }
    }
}

static shape trace(const tracer *restrict self, int32_t start)
{
    const vfd_size size = self->tones->size;
    shape found = {.darkest = VFD_TONE_FULL, .first = {size.width, size.height}};
    visit(self, &found, start);
    for (int32_t done = 0; done < found.spans; done++) {
        look_along(self, &found, self->spans[done]);
        look_beside(self, &found, self->spans[done], -size.width);
        look_beside(self, &found, self->spans[done], size.width);
    }
    return found;
}

/* A disc, shield or plate. Counted in sides of dots, a convex outline is as long as its box's. */
static bool is_badge(const shape *found)
{
    const int64_t width = found->last.x - found->first.x + 1;
    const int64_t height = found->last.y - found->first.y + 1;
    return (found->light_outline + found->dark_outline) * 10 <= (width + height) * 22 &&
           found->dots * 2 >= width * height;
}

/* Dark ink cannot show dots that are unlit only because the threshold is high. */
static bool is_dark(const tracer *self, const shape *found)
{
    int64_t dark = 0;
    for (const span *own = self->spans; own < self->spans + found->spans; own++) {
        for (int32_t i = own->first; i < own->end; i++) {
            dark += self->inks[VFD_INK_DARK].most[i] >= self->threshold;
        }
    }
    return dark * 2 >= found->dots - found->lit;
}

static need ink_needed_by(const tracer *self, const shape *found)
{
    const bool detailed = found->inner_edge >= MIN_DETAIL;
    if (found->lit * 8 >= found->dots * 7) {
        /* An outline or a shadow has light on one side; a letter that only touches has not. */
        const bool sticks_out = found->black_outline > found->inner_edge * 2;
        if (!detailed) {
            return LIGHT_OR_ALPHA;
        }
        return sticks_out ? NEEDS_ALPHA : NEEDS_LIGHT;
    }
    if (found->lit * 2 < found->dots && found->fading_edge * 3 > found->inner_edge &&
        found->lightest < GLOSS) {
        return NEEDS_ALPHA;
    }
    const bool shows = found->lit * NEGLIGIBLE >= found->dots || found->inner_edge >= MIN_LETTERING;
    /* Soft lettering has no sharp edge. Unlike the light end of a gradient, it avoids the outline.
     */
    const bool is_soft = found->lightest - found->darkest >= VFD_THRESHOLD_MIDDLE &&
                         found->light_outline * 8 <= found->dark_outline;
    if (shows && is_badge(found) && (detailed || is_soft)) {
        return NEEDS_LIGHT;
    }
    if (detailed && found->inner_edge * 2 >= found->dark_outline) {
        return NEEDS_LIGHT;
    }
    if (detailed && found->light_outline * 2 <= found->inner_edge && is_dark(self, found)) {
        return NEEDS_DARK;
    }
    return NEEDS_ALPHA;
}

static void binarize(const tracer *self, vfd_ink_mode ink, int32_t threshold, vfd_raster *dots)
{
    vfd_binarize_threshold(self->inks[ink], threshold, dots);
    vfd_binarize_keep_lines(self->tones, self->inks[ink], threshold, dots);
}

static void mark_shapes(tracer *self, int32_t frame, int32_t min_alpha)
{
    static const vfd_ink_mode inks[NEEDS] = {VFD_INK_LIGHT, VFD_INK_DARK, VFD_INK_ALPHA,
                                             VFD_INK_ALPHA};
    for (vfd_ink_mode ink = 0; ink < VFD_COUNT(self->inks); ink++) {
        self->inks[ink] = vfd_tones_frame(self->tones, self->tones->inks[ink], frame);
    }
    binarize(self, VFD_INK_ALPHA, min_alpha, &self->opaque);
    binarize(self, VFD_INK_LIGHT, self->threshold, &self->lit);
    const uint8_t *const start = self->opaque.dots;
    const uint8_t *const end = start + vfd_tones_dots(self->tones);
    for (const uint8_t *dot = start; (dot = memchr(dot, OPAQUE, (size_t)(end - dot)));) {
        const shape found = trace(self, (int32_t)(dot - start));
        const need needed = ink_needed_by(self, &found);
        self->dots_by_need[needed] += found.dots;
        const uint8_t mark = (uint8_t)(VISITED + inks[needed]);
        for (const span *own = self->spans; own < self->spans + found.spans; own++) {
            memset(self->opaque.dots + own->first, mark, (size_t)(own->end - own->first));
        }
    }
}

/* One ink if it suits every shape. An animation always takes one, against flicker. */
static vfd_ink_mode decide(const int64_t *dots_by_need, bool can_mix)
{
    const int64_t lost = dots_by_need[NEEDS_DARK] + dots_by_need[NEEDS_ALPHA];
    const int64_t kept = dots_by_need[NEEDS_LIGHT] + dots_by_need[LIGHT_OR_ALPHA];
    if (lost * NEGLIGIBLE_APART <= kept) {
        return VFD_INK_LIGHT;
    }
    if (dots_by_need[NEEDS_LIGHT] + dots_by_need[NEEDS_DARK] == 0) {
        return VFD_INK_ALPHA;
    }
    if (dots_by_need[NEEDS_DARK] == lost + kept) {
        return VFD_INK_DARK;
    }
    if (can_mix) {
        return VFD_INK_AUTO;
    }
    if (dots_by_need[NEEDS_LIGHT] > lost) {
        return VFD_INK_LIGHT;
    }
    if (dots_by_need[NEEDS_DARK] > dots_by_need[NEEDS_ALPHA] + kept) {
        return VFD_INK_DARK;
    }
    return VFD_INK_ALPHA;
}

/* The alpha from which a dot belongs to a shape: half the highest, so that faint artwork counts. */
static int32_t min_alpha_of(const vfd_tones *tones)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].most;
    uint8_t highest = 0;
    for (size_t i = 0; i < vfd_tones_dots(tones) * (size_t)tones->frames; i++) {
        highest = VFD_MAX(highest, alpha[i]);
    }
    return highest / 2 + 1;
}

bool vfd_shape_ink_has_transparency(const vfd_tones *tones)
{
    const uint8_t *alpha = tones->inks[VFD_INK_ALPHA].least;
    const size_t dots = vfd_tones_dots(tones) * (size_t)tones->frames;
    const uint8_t min_alpha = (uint8_t)min_alpha_of(tones);
    uint32_t transparent = 0;
    for (size_t i = 0; i < dots; i++) {
        transparent += alpha[i] < min_alpha;
    }
    return (size_t)transparent * NEGLIGIBLE >= dots;
}

/* The mark of a shape beside a transparent dot, which is then its soft edge; or TRANSPARENT. */
static uint8_t mark_beside(const vfd_raster *marks, vfd_point at)
{
    for (int32_t y = VFD_MAX(at.y - 1, 0); y < VFD_MIN(at.y + 2, marks->height); y++) {
        const uint8_t *row = marks->dots + (ptrdiff_t)y * marks->width;
        for (int32_t x = VFD_MAX(at.x - 1, 0); x < VFD_MIN(at.x + 2, marks->width); x++) {
            if (row[x] != TRANSPARENT) {
                return row[x];
            }
        }
    }
    return TRANSPARENT;
}

/* A new plane with each shape of the marked frame in its own ink. */
static bool mix(vfd_job *job, const tracer *self, vfd_plane *mixed)
{
    const size_t dots = vfd_tones_dots(self->tones);
    const size_t apart = self->inks->most == self->inks->mean ? 0 : dots;
    uint8_t *memory = vfd_alloc(job, dots + 2 * apart, 1);
    if (!memory) {
        return false;
    }
    *mixed = (vfd_plane){memory, memory + apart, memory + 2 * apart};
    const vfd_raster marks = self->opaque;
    const uint8_t *alpha = self->inks[VFD_INK_ALPHA].most;
    for (int32_t i = 0; i < (int32_t)dots; i++) {
        uint8_t mark = marks.dots[i];
        if (mark == TRANSPARENT && alpha[i] == 0) {
            continue;
        }
        if (mark == TRANSPARENT) {
            mark = mark_beside(&marks, (vfd_point){i % marks.width, i / marks.width});
        }
        if (mark != TRANSPARENT) {
            const vfd_plane *from = &self->inks[mark - VISITED];
            mixed->least[i] = from->least[i];
            mixed->most[i] = from->most[i];
            mixed->mean[i] = from->mean[i];
        }
    }
    return true;
}

bool vfd_shape_ink_choose(vfd_job *job, const vfd_tones *tones, int32_t threshold,
                          vfd_ink_choice *choice)
{
    const int32_t min_alpha = min_alpha_of(tones);
    const size_t most_spans =
        vfd_area_of((vfd_size){(tones->size.width + 1) / 2, tones->size.height});
    tracer self = {tones, threshold, .spans = vfd_resize(job, NULL, most_spans, sizeof(span))};
    bool ok = self.spans &&
              vfd_raster_new(job, tones->size.width, tones->size.height, &self.opaque) &&
              vfd_raster_new(job, tones->size.width, tones->size.height, &self.lit);
    for (int32_t frame = 0; ok && frame < tones->frames; frame++) {
        mark_shapes(&self, frame, min_alpha);
    }
    vfd_release(job, self.spans);
    vfd_release(job, self.lit.dots);
    *choice = (vfd_ink_choice){.ink = decide(self.dots_by_need, tones->frames == 1)};
    if (choice->ink != VFD_INK_AUTO) {
        choice->plane = tones->inks[choice->ink];
    } else if (ok) {
        ok = mix(job, &self, &choice->plane);
    }
    vfd_release(job, self.opaque.dots);
    return ok;
}
