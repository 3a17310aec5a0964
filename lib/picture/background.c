#include "picture/background.h"

/* The border is sampled clockwise from the top left, so each side starts at a corner. */
enum { SIDES = 4, SIDE_POINTS = 64, POINTS = SIDES * SIDE_POINTS };
enum { TOP_RIGHT = SIDE_POINTS, BOTTOM_RIGHT = 2 * SIDE_POINTS, BOTTOM_LEFT = 3 * SIDE_POINTS };

/* A picture with this share of transparent pixels has a transparent background. */
enum { TRANSPARENT_PERCENT = 2 };

/* Artwork may touch the border anywhere, but seldom in a corner, so that counts as a whole side. */
enum { CORNER_VOTES = SIDE_POINTS, MIN_VOTES = POINTS / 2 };

/* Most backgrounds are white, and most others are black. */
enum { WHITE_FACTOR = 4, BLACK_FACTOR = 3 };

/* A gradient has smaller steps between the points of its border, and varies along a whole side. */
enum { GRADIENT_STEP = 8 };

static const vfd_lab black = {0, 0, 0, VFD_COLOUR_FULL};
static const vfd_lab white = {VFD_COLOUR_FULL, 0, 0, VFD_COLOUR_FULL};

typedef struct {
    vfd_size size;
    vfd_lab border[POINTS]; /* of the first frame */
    int32_t next_point;     /* down the left and right sides */
    int64_t transparent;    /* pixels, in all frames */
    int32_t max_alpha;

} survey;

static int32_t position_of(int32_t point, int32_t length)
{
    return point * (length - 1) / SIDE_POINTS;
}

static vfd_lab colour_at(vfd_pixel_row row, int32_t x)
{
    return vfd_lab_of(vfd_row_at(row, x)->colour);
}

static void sample_border(survey *self, int32_t y, vfd_pixel_row row)
{
    const int32_t width = self->size.width;
    for (; self->next_point <= SIDE_POINTS && position_of(self->next_point, self->size.height) == y;
         self->next_point++) {
        self->border[TOP_RIGHT + self->next_point] = colour_at(row, width - 1);
        self->border[(POINTS - self->next_point) % POINTS] = colour_at(row, 0);
    }
    for (int32_t i = 1; y == 0 && i < SIDE_POINTS; i++) {
        self->border[i] = colour_at(row, position_of(i, width));
    }
    for (int32_t i = 1; y == self->size.height - 1 && i < SIDE_POINTS; i++) {
        self->border[BOTTOM_LEFT - i] = colour_at(row, position_of(i, width));
    }
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    survey *self = context;
    if (frame == 0) {
        sample_border(self, y, row);
    }
    int32_t before = -1;
    for (const vfd_pixel_run *run = row.runs; run < row.runs + row.count; run++) {
        self->max_alpha = VFD_MAX(self->max_alpha, run->colour.alpha);
        if (run->colour.alpha == 0) {
            self->transparent += run->last - before;
        }
        before = run->last;
    }
}

static int32_t votes_for(const survey *self, vfd_lab colour)
{
    int32_t votes = 0;
    for (int32_t i = 0; i < POINTS; i++) {
        if (vfd_lab_within(self->border[i], colour, VFD_COLOUR_NOISE)) {
            votes += i % SIDE_POINTS == 0 ? CORNER_VOTES : 1;
        }
    }
    if (vfd_lab_within(colour, white, VFD_COLOUR_NOISE)) {
        return votes * WHITE_FACTOR;
    }
    if (vfd_lab_within(colour, black, VFD_COLOUR_NOISE)) {
        return votes * BLACK_FACTOR;
    }
    return votes;
}

/* The mean of the border's points that have about this colour, which evens out noise. */
static vfd_lab mean_near(const survey *self, vfd_lab colour)
{
    int32_t sums[3] = {0};
    int32_t count = 0;
    for (const vfd_lab *point = self->border; point < self->border + POINTS; point++) {
        if (vfd_lab_within(*point, colour, VFD_COLOUR_NOISE)) {
            sums[0] += point->lightness;
            sums[1] += point->red_green;
            sums[2] += point->yellow_blue;
            count++;
        }
    }
    count = VFD_MAX(count, 1);
    return (vfd_lab){(int8_t)(sums[0] / count), (int8_t)(sums[1] / count),
                     (int8_t)(sums[2] / count), colour.alpha};
}

static bool is_gradient(const survey *self, vfd_lab colour)
{
    int32_t different = 0;
    for (int32_t i = 0; i < POINTS; i++) {
        if (!vfd_lab_within(self->border[i], self->border[(i + 1) % POINTS], GRADIENT_STEP)) {
            return false;
        }
        different += !vfd_lab_within(self->border[i], colour, VFD_COLOUR_NOISE);
    }
    return different >= SIDE_POINTS;
}

static void choose_from_border(const survey *self, vfd_background *background)
{
    const vfd_lab *border = self->border;
    const vfd_lab candidates[] = {
        white, black, border[0], border[TOP_RIGHT], border[BOTTOM_RIGHT], border[BOTTOM_LEFT]};
    vfd_lab best = white;
    int32_t most = 0;
    for (size_t i = 0; i < VFD_COUNT(candidates); i++) {
        const int32_t votes = votes_for(self, candidates[i]);
        if (votes > most) {
            best = candidates[i];
            most = votes;
        }
    }
    best = mean_near(self, best);
    if (best.alpha * VFD_TONE_FULL < background->min_alpha * VFD_COLOUR_FULL) {
        background->kind = VFD_BACKGROUND_TRANSPARENT;
    } else if (is_gradient(self, best)) {
        background->kind = VFD_BACKGROUND_GRADIENT;
    } else if (most >= MIN_VOTES) {
        background->kind = VFD_BACKGROUND_PLAIN;
        background->colour = best;
    }
}

bool vfd_background_find(vfd_picture_source *source, vfd_rect window, vfd_background *background)
{
    survey self = {.size = vfd_size_of(window)};
    if (!source->read(source, window, (vfd_row_sink){on_row, &self})) {
        return false;
    }
    *background = (vfd_background){VFD_BACKGROUND_NONE, .min_alpha = self.max_alpha / 3 + 1};
    const int64_t pixels = (int64_t)window.width * window.height * source->count;
    if (self.transparent * 100 >= pixels * TRANSPARENT_PERCENT) {
        background->kind = VFD_BACKGROUND_TRANSPARENT;
    } else {
        choose_from_border(&self, background);
    }
    return true;
}

bool vfd_background_is_white(const vfd_background *background)
{
    return vfd_lab_within(background->colour, white, VFD_COLOUR_NOISE);
}

bool vfd_background_is_black(const vfd_background *background)
{
    return vfd_lab_within(background->colour, black, VFD_COLOUR_NOISE);
}
