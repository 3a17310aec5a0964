#include "picture/margins.h"

/* For --trim, the luma and alpha of a margin may vary by this much. */
enum { TOLERANCE = 12, TRANSPARENT = -1, NO_MARGIN = -2 };

/* JPEG ringing differs from the background by less than this, within a block of the artwork. */
enum { RINGING = 24, JPEG_BLOCK = 16 };

/* A frame, as around a screenshot, takes at most this share of the shorter side. */
enum { FRAME_PERCENT = 1 };

/* Inclusive. It is empty while `right` is negative. */
typedef struct {
    int32_t left, top, right, bottom;
} bounds;

static const bounds no_bounds = {INT32_MAX, INT32_MAX, -1, -1};

typedef bool (*margin_test)(const void *context, const vfd_pixel_run *run);

typedef struct {
    margin_test is_margin;
    const void *context;
    bounds found;
} bounds_finder;

static void add_row_bounds(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    (void)frame;
    bounds_finder *self = context;
    size_t first = 0;
    while (first < row.count && self->is_margin(self->context, &row.runs[first])) {
        first++;
    }
    if (first == row.count) {
        return;
    }
    size_t last = row.count - 1;
    while (self->is_margin(self->context, &row.runs[last])) {
        last--;
    }
    const int32_t left = first > 0 ? row.runs[first - 1].last + 1 : 0;
    const bounds old = self->found;
    self->found = (bounds){VFD_MIN(old.left, left), VFD_MIN(old.top, y),
                           VFD_MAX(old.right, row.runs[last].last), VFD_MAX(old.bottom, y)};
}

static vfd_rect box_of(bounds found, vfd_rect window)
{
    if (found.right < 0) {
        return window;
    }
    return (vfd_rect){window.x + found.left, window.y + found.top, found.right - found.left + 1,
                      found.bottom - found.top + 1};
}

static bool is_background(const void *context, const vfd_pixel_run *run)
{
    const vfd_background *background = context;
    if (background->kind == VFD_BACKGROUND_TRANSPARENT) {
        return run->colour.alpha < background->min_alpha;
    }
    return vfd_lab_within(vfd_lab_of(run->colour), background->colour, VFD_COLOUR_NOISE);
}

static bool may_be_ringing(const void *context, const vfd_pixel_run *run)
{
    const vfd_background *background = context;
    return vfd_lab_within(vfd_lab_of(run->colour), background->colour, RINGING);
}

static void add_both_bounds(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    bounds_finder *finders = context;
    add_row_bounds(&finders[0], frame, y, row);
    add_row_bounds(&finders[1], frame, y, row);
}

static void drop_ringing(int32_t *faint, int32_t strong)
{
    if (*faint - strong < JPEG_BLOCK && strong - *faint < JPEG_BLOCK) {
        *faint = strong;
    }
}

static bool find_box(vfd_picture_source *source, vfd_rect window, bool is_needed,
                     vfd_artwork *artwork)
{
    const vfd_background *background = &artwork->background;
    artwork->box = window;
    if (!vfd_background_find(source, window, &artwork->background)) {
        return false;
    }
    if (!vfd_background_is_uniform(background) || (source->is_slow && !is_needed)) {
        return true;
    }
    bounds_finder finders[] = {{is_background, background, no_bounds},
                               {may_be_ringing, background, no_bounds}};
    if (!source->read(source, window, (vfd_row_sink){add_both_bounds, finders})) {
        return false;
    }
    bounds all = finders[0].found;
    const bounds strong = finders[1].found;
    if (background->kind == VFD_BACKGROUND_PLAIN && strong.right >= 0) {
        drop_ringing(&all.left, strong.left);
        drop_ringing(&all.top, strong.top);
        drop_ringing(&all.right, strong.right);
        drop_ringing(&all.bottom, strong.bottom);
    }
    artwork->box = box_of(all, window);
    return true;
}

/* Whether the margins that were found are only a thin line. A white one is a tight margin. */
static bool has_frame(vfd_rect window, const vfd_artwork *artwork)
{
    const int32_t both_sides = 2 * (VFD_MIN(window.width, window.height) * FRAME_PERCENT / 100);
    const int32_t cut =
        VFD_MAX(window.width - artwork->box.width, window.height - artwork->box.height);
    return artwork->background.kind == VFD_BACKGROUND_PLAIN && cut > 0 && cut <= both_sides &&
           !vfd_background_is_white(&artwork->background);
}

bool vfd_margins_find_artwork(vfd_picture_source *source, vfd_rect window, bool needs_box,
                              vfd_artwork *artwork)
{
    if (!find_box(source, window, needs_box, artwork)) {
        return false;
    }
    if (!has_frame(window, artwork)) {
        return true;
    }
    const vfd_rect inside = artwork->box;
    vfd_artwork framed;
    if (!find_box(source, inside, needs_box, &framed)) {
        return false;
    }
    if (framed.box.width < inside.width && framed.box.height < inside.height) {
        *artwork = framed;
    }
    return true;
}

typedef struct {
    int32_t darkest, lightest, max_alpha;
} side;

typedef struct {
    int32_t height;
    side top, bottom, left, right;
} side_survey;

static void add_to_side(side *edge, const vfd_pixel_run *runs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        *edge =
            (side){VFD_MIN(edge->darkest, runs[i].light), VFD_MAX(edge->lightest, runs[i].light),
                   VFD_MAX(edge->max_alpha, runs[i].colour.alpha)};
    }
}

static void add_row_sides(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    (void)frame;
    side_survey *self = context;
    add_to_side(&self->left, row.runs, 1);
    add_to_side(&self->right, row.runs + row.count - 1, 1);
    if (y == 0) {
        add_to_side(&self->top, row.runs, row.count);
    }
    if (y == self->height - 1) {
        add_to_side(&self->bottom, row.runs, row.count);
    }
}

/* TRANSPARENT, a luma or NO_MARGIN. Where the sides disagree, it is the one with the least ink. */
static int32_t choose_margin(const side_survey *self, vfd_ink_mode ink)
{
    const side sides[] = {self->top, self->bottom, self->left, self->right};
    int32_t margin = NO_MARGIN;
    for (const side *edge = sides; edge < sides + VFD_COUNT(sides); edge++) {
        if (edge->max_alpha <= TOLERANCE) {
            return TRANSPARENT;
        }
        const bool fainter = ink == VFD_INK_DARK ? edge->darkest > margin : edge->darkest < margin;
        if (edge->lightest - edge->darkest <= TOLERANCE && (margin == NO_MARGIN || fainter)) {
            margin = edge->darkest;
        }
    }
    return margin;
}

static bool has_margin_luma(const void *context, const vfd_pixel_run *run)
{
    const int32_t margin = *(const int32_t *)context;
    if (margin == TRANSPARENT) {
        return run->colour.alpha <= TOLERANCE;
    }
    return run->light >= margin - TOLERANCE && run->light <= margin + TOLERANCE;
}

bool vfd_margins_trim(vfd_picture_source *source, vfd_ink_mode ink, vfd_rect *window)
{
    const side unseen = {VFD_TONE_FULL, 0, 0};
    side_survey sides = {window->height, unseen, unseen, unseen, unseen};
    if (!source->read(source, *window, (vfd_row_sink){add_row_sides, &sides})) {
        return false;
    }
    const int32_t margin = choose_margin(&sides, ink);
    if (margin == NO_MARGIN) {
        return true;
    }
    bounds_finder finder = {has_margin_luma, &margin, no_bounds};
    if (!source->read(source, *window, (vfd_row_sink){add_row_bounds, &finder})) {
        return false;
    }
    *window = box_of(finder.found, *window);
    return true;
}
