#include "font/label.h"

#include <stdlib.h>
#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "font/label_fitter.h"
#include "font/typesetter_pool.h"

/* Heights in dots, for wrapped labels. */
enum {
    LOWEST_LINE = 8,
    LOWEST_SHARED_LINE = 16, /* a long text forces no lower lines on the other labels, */
    LOWEST_TWO_LINES = 24,   /* except two lines in a label that is at least this high */
};

const char *const vfd_label_align_names[] = {"left", "center", "right", NULL};

const vfd_option vfd_label_options[] = {
    VFD_LABEL_TEXT_OPTIONS,
    {"height", "DOTS", "its height in dots", offsetof(vfd_label_settings, height),
     .kind = VFD_OPTION_NUMBER, .min = VFD_FONT_HEIGHT_MIN, .max = VFD_FONT_HEIGHT_MAX},
    {"font", "FONT", "the font to draw it in", offsetof(vfd_label_settings, font),
     .kind = VFD_OPTION_TEXT},
    VFD_FONT_OPTION_ROWS(vfd_label_settings),
    {0},
};

enum { KEY_LENGTH = 4 };

/* A label among others. Those with an equal `font` and `key` are a group. */
typedef struct {
    vfd_label_fitter fitter;
    const char *font; /* the first font's file, face and variation */
    int32_t key[KEY_LENGTH];
    int32_t needed_lines; /* to wrap at the size that their height allows; 0 for too many */
    int32_t tallest_size; /* the largest that its line's height allows */
    int32_t own_size;     /* the largest that its width allows too */
    bool is_measured;     /* the two sizes above are set */
    vfd_font_sizing kept;
    size_t fallback; /* of a translation, the fallback face that draws its letters; otherwise 0 */
    bool is_split;   /* its font's labels are in several groups; see split_tall_fallbacks() */
} member;

typedef struct {
    member *items;
    size_t count;
} members;

vfd_label_settings vfd_label_defaults(void)
{
    return (vfd_label_settings){.align = VFD_LABEL_ALIGN_DEFAULT,
                                .font_options = VFD_FONT_OPTIONS_DEFAULTS};
}

/* The member's fitter with its fonts open, until the next call; or NULL. */
static vfd_label_fitter *fitter_of(vfd_typesetter_pool *pool, member *self)
{
    const vfd_label *label = self->fitter.label;
    if (vfd_job_gives_up(pool->job)) {
        return NULL;
    }
    self->fitter.typesetter = vfd_typesetter_pool_get(pool, label->location, label->settings->font,
                                                      &label->settings->font_options, &self->font);
    return self->fitter.typesetter ? &self->fitter : NULL;
}

static const vfd_font_options *options_of(const member *self)
{
    return &self->fitter.label->settings->font_options;
}

static int compare_groups(const member *first, const member *second)
{
    const int order = strcmp(first->font, second->font);
    if (order) {
        return order;
    }
    return memcmp(first->key, second->key, sizeof first->key);
}

static int by_group(const void *a, const void *b)
{
    const member *first = a;
    const member *second = b;
    const int order = compare_groups(first, second);
    if (order) {
        return order;
    }
    return (first->fitter.label > second->fitter.label) -
           (first->fitter.label < second->fitter.label);
}

static void for_each_group(vfd_typesetter_pool *pool, members all,
                           void (*visit)(vfd_typesetter_pool *pool, members group))
{
    qsort(all.items, all.count, sizeof *all.items, by_group);
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && compare_groups(&all.items[first], &all.items[end]) == 0) {
            end++;
        }
        visit(pool, (members){&all.items[first], end - first});
    }
}

static int32_t most_lines(const vfd_label_fitter *fitter)
{
    return VFD_MAX((int32_t)fitter->paragraphs.count, fitter->height / LOWEST_LINE);
}

static bool fits_unshrunk(const vfd_label_fitter *fitter)
{
    if (vfd_label_fits_small(fitter)) {
        return true;
    }
    const int32_t baseline = fitter->label->settings->font_options.baseline;
    const int32_t size = vfd_label_largest_size(fitter, (vfd_label_limits){0, baseline, true});
    return size > 0 && vfd_label_fits_width(fitter, size);
}

static int32_t count_needed_lines(vfd_label_fitter fitter)
{
    for (; fitter.lines <= most_lines(&fitter); fitter.lines++) {
        if (fits_unshrunk(&fitter)) {
            return fitter.lines;
        }
    }
    return 0;
}

/* From `fitter.lines` up, the number of lines that gives the largest text. */
static int32_t best_lines(vfd_label_fitter fitter, int32_t needed)
{
    const vfd_label_limits limits = {.baseline = fitter.label->settings->font_options.baseline};
    const int32_t most = needed ? needed : most_lines(&fitter);
    int32_t best = fitter.lines;
    int32_t largest = 0;
    for (; fitter.lines <= most; fitter.lines++) {
        int32_t size = vfd_label_largest_size(&fitter, limits);
        if (vfd_label_fits_small(&fitter)) {
            size = vfd_label_line_height(&fitter) + 1;
        }
        if (size > largest ||
            (largest == 0 &&
             vfd_label_largest_size(&fitter, (vfd_label_limits){0, limits.baseline, true}))) {
            largest = size;
            best = fitter.lines;
        }
    }
    return best;
}

/*
 * Wrapped labels of one font and height get the same number of lines, so that short and long texts
 * have one size. A text that needs still more lines gets them by itself.
 */
static void choose_lines(vfd_typesetter_pool *pool, members group)
{
    const int32_t height = group.items[0].fitter.height;
    const int32_t limit = VFD_MAX(height / LOWEST_SHARED_LINE, height >= LOWEST_TWO_LINES ? 2 : 1);
    int32_t shared = 1;
    int32_t kept_height = 0;
    for (size_t i = 0; i < group.count; i++) {
        member *self = &group.items[i];
        if (!self->fitter.label->settings->wrap || !fitter_of(pool, self)) {
            return;
        }
        self->needed_lines = count_needed_lines(self->fitter);
        if (self->needed_lines <= limit && group.count > 1) {
            shared = VFD_MAX(shared, self->needed_lines);
        }
        if (self->fitter.label->kept.line_height <= height) {
            kept_height = VFD_MAX(kept_height, self->fitter.label->kept.line_height);
        }
    }
    if (kept_height) {
        shared = height / kept_height;
    }
    for (size_t i = 0; i < group.count && fitter_of(pool, &group.items[i]); i++) {
        vfd_label_fitter *fitter = &group.items[i].fitter;
        fitter->lines = VFD_MAX(fitter->lines, shared);
        if (group.items[i].needed_lines == 0 || group.items[i].needed_lines > fitter->lines) {
            const int32_t before = fitter->lines;
            fitter->lines = best_lines(*fitter, group.items[i].needed_lines);
            fitter->grows &= fitter->lines == before;
        }
    }
}

static bool is_pinned(const member *self)
{
    return options_of(self)->pixel_size || options_of(self)->baseline != VFD_BASELINE_AUTO;
}

/* A new label joins the kept ones of its font and line height. */
static void adopt_kept_size(vfd_typesetter_pool *pool, members group)
{
    vfd_font_sizing first = {0, 0};
    for (size_t i = 0; i < group.count; i++) {
        member *self = &group.items[i];
        const vfd_text_style *kept = &self->fitter.label->kept;
        if (!is_pinned(self) && kept->pixel_size &&
            kept->line_height == vfd_label_line_height(&self->fitter) && fitter_of(pool, self) &&
            vfd_extent_fits(vfd_label_alphabet_extent(&self->fitter, kept->pixel_size),
                            kept->line_height, kept->baseline)) {
            self->kept = (vfd_font_sizing){kept->pixel_size, kept->baseline};
        }
        if (!first.pixel_size) {
            first = self->kept;
        }
    }
    for (size_t i = 0; first.pixel_size && i < group.count; i++) {
        member *self = &group.items[i];
        if (!self->kept.pixel_size) {
            self->kept = first;
        }
    }
}

static void measure(member *self)
{
    const int32_t baseline = options_of(self)->baseline;
    self->is_measured = true;
    self->tallest_size =
        vfd_label_largest_size(&self->fitter, (vfd_label_limits){0, baseline, true});
    if (self->tallest_size) {
        self->own_size = vfd_label_largest_size(
            &self->fitter, (vfd_label_limits){self->tallest_size, baseline, false});
    }
}

/* Returns the member whose text limits the size most, or NULL if the width shrinks them all. */
static const member *measure_members(vfd_typesetter_pool *pool, members group)
{
    const member *tallest = NULL;
    for (size_t i = 0; i < group.count && fitter_of(pool, &group.items[i]); i++) {
        member *self = &group.items[i];
        if (!self->is_measured) {
            measure(self);
        }
        if (self->own_size && self->own_size == self->tallest_size &&
            (!tallest || self->own_size < tallest->own_size)) {
            tallest = self;
        }
    }
    return tallest;
}

/* Of the labels that can have this size. One that its width makes smaller has no influence. */
static vfd_extent shared_extent(vfd_typesetter_pool *pool, members group, int32_t size)
{
    vfd_extent extent = VFD_NO_EXTENT;
    for (size_t i = 0; i < group.count && fitter_of(pool, &group.items[i]); i++) {
        const vfd_label_fitter *fitter = &group.items[i].fitter;
        if (group.items[i].own_size >= size || group.count == 1) {
            extent = vfd_extent_union(extent, vfd_label_extent(fitter, size));
        } else {
            extent = vfd_extent_union(extent, vfd_label_alphabet_extent(fitter, size));
        }
    }
    return extent;
}

/* By its row and language, or else by its first line. */
static const char *describe(vfd_job *job, const vfd_label *label)
{
    if (label->subject) {
        return label->subject;
    }
    const char *text = label->settings->text;
    return vfd_format(job, "\"%.*s\"", (int)strcspn(text, "\r\n"), text);
}

/* What a group's labels have in common. */
typedef struct {
    int32_t size; /* the largest at which they fit their lines on one baseline; 0 if none fits */
    vfd_extent extent;
    const member *tallest; /* as from measure_members() */
} group_fit;

static group_fit fit_group(vfd_typesetter_pool *pool, members group)
{
    const member *first = &group.items[0];
    group_fit fit = {.tallest = measure_members(pool, group)};
    if (fit.tallest) {
        fit.size = fit.tallest->own_size;
    }
    for (size_t i = 0; !fit.tallest && i < group.count; i++) {
        fit.size = VFD_MAX(fit.size, group.items[i].tallest_size);
    }
    if (fit.size == 0) {
        return fit;
    }
    const int32_t line_height = vfd_label_line_height(&first->fitter);
    fit.extent = shared_extent(pool, group, fit.size);
    while (!vfd_extent_fits(fit.extent, line_height, options_of(first)->baseline) &&
           !options_of(first)->pixel_size && fit.size > VFD_LABEL_MIN_PIXEL_SIZE) {
        fit.extent = shared_extent(pool, group, --fit.size);
    }
    return fit;
}

/* The size of the members in the first font together with those in one fallback; 0 for none. */
static int32_t size_with_fallback(vfd_typesetter_pool *pool, members group, size_t fallback)
{
    members some = {vfd_alloc(pool->job, group.count, sizeof *some.items), 0};
    for (size_t i = 0; some.items && i < group.count; i++) {
        if (group.items[i].fallback == 0 || group.items[i].fallback == fallback) {
            some.items[some.count++] = group.items[i];
        }
    }
    int32_t size = 0;
    if (some.count > 0) {
        size = fit_group(pool, some).size;
    }
    vfd_release(pool->job, some.items);
    return size;
}

/*
 * A display shows one language at a time. So translations in a fallback font, such as an Arabic
 * one, become a group of their own if they would make the others more than a fifth smaller.
 */
static void split_tall_fallbacks(vfd_typesetter_pool *pool, members group)
{
    uint32_t used = 0; /* a bit for each face */
    for (size_t i = 0; i < group.count; i++) {
        used |= 1U << group.items[i].fallback;
    }
    if (used == 1 || is_pinned(&group.items[0])) {
        return;
    }
    measure_members(pool, group);
    const int32_t alone = size_with_fallback(pool, group, 0);
    uint32_t tall = 0;
    for (size_t face = 1; face <= VFD_FALLBACK_LIMIT; face++) {
        if (used >> face & 1 && size_with_fallback(pool, group, face) * 5 < alone * 4) {
            tall |= 1U << face;
        }
    }
    for (size_t i = 0; tall && i < group.count; i++) {
        member *self = &group.items[i];
        self->is_split = true;
        if (tall >> self->fallback & 1) {
            self->key[1] = -(int32_t)self->fallback;
        }
    }
}

static void report_shared_size(members group, const member *tallest, vfd_font_sizing sizing)
{
    const member *first = &group.items[0];
    const vfd_label *label = first->fitter.label;
    vfd_job *job = first->fitter.job;
    const char *font = label->settings->font;
    if (first->key[1] < 0) {
        font = options_of(first)->fallbacks.items[first->fallback - 1];
    }
    const char *cause = "";
    for (size_t i = 0; tallest && !cause[0] && i < group.count; i++) {
        if (group.items[i].tallest_size > tallest->own_size) {
            cause = vfd_format(job, ", that of %s", describe(job, tallest->fitter.label));
        }
    }
    const char *remedy = "build with --keep-layout";
    if (!first->is_split) {
        remedy = vfd_format(job, "give them `pixel-size: %d` and `baseline: %d`", sizing.pixel_size,
                            sizing.baseline);
    }
    vfd_note(job, label->location,
             "%s labels in '%s' with lines of %d dots share a size of %d%s\nTo keep it when texts "
             "change, %s.",
             vfd_count_text(job, group.count), basename(font),
             vfd_label_line_height(&first->fitter), sizing.pixel_size, cause, remedy);
}

/* Zeros if no size fits. */
static vfd_font_sizing choose_shared_size(vfd_typesetter_pool *pool, members group)
{
    member *first = &group.items[0];
    const group_fit fit = fit_group(pool, group);
    if (fit.size == 0 || !fitter_of(pool, first)) {
        return (vfd_font_sizing){0, 0};
    }
    const vfd_font_sizing sizing = vfd_label_sizing(&first->fitter, fit.size, fit.extent);
    if (group.count > 1 && !options_of(first)->pixel_size) {
        report_shared_size(group, fit.tallest, sizing);
    }
    return (vfd_font_sizing){fit.size, sizing.baseline};
}

static void draw_group(vfd_typesetter_pool *pool, members group)
{
    vfd_font_sizing shared = group.items[0].kept;
    if (!shared.pixel_size) {
        shared = choose_shared_size(pool, group);
    }
    for (size_t i = 0; i < group.count && fitter_of(pool, &group.items[i]); i++) {
        const vfd_label_fitter *fitter = &group.items[i].fitter;
        if (vfd_label_draw(fitter, shared, group.count == 1) && !fitter->label->is_separate &&
            shared.pixel_size <= VFD_PIXEL_SIZE_LIMIT &&
            abs(shared.baseline) <= VFD_PIXEL_SIZE_LIMIT) {
            fitter->label->style =
                (vfd_text_style){shared.pixel_size, shared.baseline, vfd_label_line_height(fitter)};
        }
    }
}

static bool start_member(vfd_typesetter_pool *pool, member *self)
{
    const vfd_label *label = self->fitter.label;
    if (!label->settings->text || !label->settings->font) {
        return vfd_error(pool->job, label->location,
                         "a label has no %s\nGive it both `text` and `font`.",
                         label->settings->text ? "font" : "text");
    }
    if (!fitter_of(pool, self) || !vfd_label_fitter_start(&self->fitter)) {
        return false;
    }
    for (size_t i = 0; label->subject && !self->fallback && i < self->fitter.paragraphs.count;
         i++) {
        self->fallback = vfd_paragraph_fallback(&self->fitter.paragraphs.items[i]);
    }
    self->key[0] = label->settings->wrap;
    self->key[1] = self->fitter.height;
    self->key[2] = self->fitter.grows;
    self->key[3] = options_of(self)->pixel_size;
    return true;
}

/* Draws the labels of small glyphs, which match by themselves, and returns the others. */
static members draw_small(vfd_typesetter_pool *pool, members all, const vfd_label *labels)
{
    members rest = {all.items, 0};
    for (size_t i = 0; i < all.count; i++) {
        member self = all.items[i];
        vfd_label *label = self.fitter.label;
        const int32_t line_height = vfd_label_line_height(&self.fitter);
        if (fitter_of(pool, &self) && vfd_label_fits_small(&self.fitter)) {
            vfd_label_draw_small(&self.fitter);
            vfd_label_fitter_release(&self.fitter);
            continue;
        }
        self.key[0] = line_height;
        self.key[1] = label->is_separate ? (int32_t)(label - labels) + 1 : 0;
        self.key[2] = options_of(&self)->pixel_size;
        self.key[3] = options_of(&self)->baseline;
        rest.items[rest.count++] = self;
    }
    return rest;
}

bool vfd_labels_render(vfd_job *job, const vfd_module *module, vfd_label *labels, size_t count)
{
    const size_t errors = job->errors;
    vfd_typesetter_pool pool = {.job = job};
    members all = {vfd_alloc(job, count, sizeof *all.items), 0};
    if (!all.items) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        all.items[all.count] = (member){.fitter = {job, module, .label = &labels[i]}};
        all.count += start_member(&pool, &all.items[all.count]);
    }
    for_each_group(&pool, all, choose_lines);
    all = draw_small(&pool, all, labels);
    for_each_group(&pool, all, split_tall_fallbacks);
    for_each_group(&pool, all, adopt_kept_size);
    for (size_t i = 0; i < all.count; i++) {
        member *self = &all.items[i];
        if (self->kept.pixel_size) {
            self->key[2] = -self->kept.pixel_size;
            self->key[3] = self->kept.baseline;
        }
    }
    for_each_group(&pool, all, draw_group);
    for (size_t i = 0; i < all.count; i++) {
        vfd_label_fitter_release(&all.items[i].fitter);
    }
    vfd_release(job, all.items);
    vfd_typesetter_pool_close(&pool);
    return job->errors == errors;
}
