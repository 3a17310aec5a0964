#include "font/grid_fitting.h"

#include FT_OUTLINE_H

#include "font/pieces.h"

enum { ACROSS, DOWN };
enum { SAMPLES = 8 /* a dot, each way */, SIDE = VFD_GRID_LIMIT * SAMPLES, FULL = 255, ROUNDS = 3 };

/* Chosen by eye, on contact sheets of several fonts. Coverages are out of FULL. */
enum { STIFFNESS = 60, SOLID_COVERAGE = 150, RIDGE_COVERAGE = 75, FAINT_COVERAGE = 30 };
enum { DOT_LIMIT = VFD_GRID_LIMIT * VFD_GRID_LIMIT, UNREACHED = INT32_MAX / 2 };
enum { BRIDGE_COST = 20000, GAP_DISCOUNT = 4 };

typedef struct {
    int32_t dots[2];
    int32_t cuts[2][VFD_GRID_LIMIT + 1]; /* in samples */
    int32_t sums[SIDE + 1][SIDE + 1];    /* the ink above and to the left of each sample */
} grid;

static bool sample(const vfd_face *face, uint32_t glyph, FT_Pos thicker, grid *self)
{
    if (FT_Load_Glyph(face->ft, glyph, FT_LOAD_NO_SCALE) != 0) {
        return false;
    }
    const int32_t width = self->dots[ACROSS] * SAMPLES;
    const int32_t height = self->dots[DOWN] * SAMPLES;
    FT_Outline *outline = &face->ft->glyph->outline;
    FT_Outline_Embolden(outline, FT_MulFix(thicker, face->ft->units_per_EM));
    FT_BBox box;
    FT_Outline_Get_CBox(outline, &box);
    for (int i = 0; i < outline->n_points; i++) {
        FT_Vector *point = &outline->points[i];
        point->x = FT_MulDiv(point->x - box.xMin, (FT_Long)width * VFD_SUBPIXELS,
                             VFD_MAX(1, box.xMax - box.xMin));
        point->y = FT_MulDiv(point->y - box.yMin, (FT_Long)height * VFD_SUBPIXELS,
                             VFD_MAX(1, box.yMax - box.yMin));
    }
    uint8_t ink[SIDE][SIDE] = {{0}};
    FT_Bitmap bitmap = {(unsigned)height, (unsigned)width, SIDE,
                        &ink[0][0],       FULL + 1,        .pixel_mode = FT_PIXEL_MODE_GRAY};
    if (FT_Outline_Get_Bitmap(face->ft->glyph->library, outline, &bitmap) != 0) {
        return false;
    }
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0, row = 0; x < width; x++) {
            row += ink[y][x];
            self->sums[y + 1][x + 1] = self->sums[y][x + 1] + row;
        }
    }
    return true;
}

static int32_t ink_in(const grid *self, int32_t x0, int32_t x1, int32_t y0, int32_t y1)
{
    return self->sums[y1][x1] - self->sums[y1][x0] - self->sums[y0][x1] + self->sums[y0][x0];
}

/* Whether these rows would join two parts, such as a letter and its accent. */
static bool bridges_gap(const grid *self, int32_t from, int32_t to)
{
    const int32_t width = self->dots[ACROSS] * SAMPLES;
    for (int32_t y = from + 1; y < to - 1; y++) {
        if (!ink_in(self, 0, width, y, y + 1) && ink_in(self, 0, width, from, y) &&
            ink_in(self, 0, width, y, to)) {
            return true;
        }
    }
    return false;
}

/* How far the dots of one row or column are from being all ink or all gap, and from their size. */
static int32_t cost_of_band(const grid *self, int axis, int32_t from, int32_t to)
{
    const int32_t *other = self->cuts[!axis];
    const int32_t stretch = to - from - SAMPLES;
    int32_t cost = STIFFNESS * stretch * stretch * self->dots[!axis];
    for (int32_t i = 0; i < self->dots[!axis]; i++) {
        int32_t ink = 0;
        if (axis == ACROSS) {
            ink = ink_in(self, from, to, other[i], other[i + 1]);
        } else {
            ink = ink_in(self, other[i], other[i + 1], from, to);
        }
        const int32_t area = (to - from) * (other[i + 1] - other[i]);
        cost += ink * (FULL - ink / area) / FULL;
    }
    /* A gap between two parts keeps its row, however narrow it is. */
    if (axis == DOWN && !ink_in(self, 0, other[self->dots[ACROSS]], from, to)) {
        cost /= GAP_DISCOUNT;
    }
    if (axis == DOWN && bridges_gap(self, from, to)) {
        cost += BRIDGE_COST;
    }
    return cost;
}

/* The cheapest cuts along one axis, given those along the other. */
static void cut(grid *self, int axis)
{
    const int32_t dots = self->dots[axis];
    const int32_t end = dots * SAMPLES;
    int32_t costs[VFD_GRID_LIMIT + 1][SIDE + 1];
    int32_t starts[VFD_GRID_LIMIT + 1][SIDE + 1] = {{0}};
    for (int32_t to = 0; to <= end; to++) {
        for (int32_t n = 0; n <= dots; n++) {
            costs[n][to] = n == 0 && to == 0 ? 0 : INT32_MAX / 2;
        }
        for (int32_t from = VFD_MAX(0, to - 2 * SAMPLES); from <= to - SAMPLES / 4; from++) {
            const int32_t cost = cost_of_band(self, axis, from, to);
            for (int32_t n = 1; n <= dots; n++) {
                if (costs[n - 1][from] + cost < costs[n][to]) {
                    costs[n][to] = costs[n - 1][from] + cost;
                    starts[n][to] = from;
                }
            }
        }
    }
    for (int32_t n = dots; n > 0; n--) {
        self->cuts[axis][n - 1] = starts[n][self->cuts[axis][n]];
    }
}

/* From 0 to FULL; 0 outside. */
static int32_t coverage(const grid *self, int32_t x, int32_t y)
{
    if (x < 0 || y < 0 || x >= self->dots[ACROSS] || y >= self->dots[DOWN]) {
        return 0;
    }
    const int32_t *xs = &self->cuts[ACROSS][x];
    const int32_t *ys = &self->cuts[DOWN][y];
    return ink_in(self, xs[0], xs[1], ys[0], ys[1]) / ((xs[1] - xs[0]) * (ys[1] - ys[0]));
}

/* A stroke too thin to fill a dot still lights the one that has most of it. */
static bool is_lit(const grid *self, int32_t x, int32_t y)
{
    const int32_t own = coverage(self, x, y);
    const bool is_ridge = (own >= coverage(self, x - 1, y) && own > coverage(self, x + 1, y)) ||
                          (own >= coverage(self, x, y - 1) && own > coverage(self, x, y + 1));
    int32_t most = 0;
    for (int32_t i = 0; i < self->dots[ACROSS]; i++) {
        most = VFD_MAX(most, coverage(self, i, y));
    }
    if (is_ridge) {
        return own >= VFD_MAX(FAINT_COVERAGE, VFD_MIN(RIDGE_COVERAGE, most * 3 / 4));
    }
    return own >= SOLID_COVERAGE;
}

/* For each dot, how much of it one piece of the outline covers, from 0 to FULL. */
static void find_shares(const grid *self, const int32_t *labels, int32_t piece, int32_t *shares)
{
    const int32_t width = self->dots[ACROSS];
    for (int32_t i = 0; i < width * self->dots[DOWN]; i++) {
        const int32_t *xs = &self->cuts[ACROSS][i % width];
        const int32_t *ys = &self->cuts[DOWN][i / width];
        int32_t count = 0;
        for (int32_t y = ys[0]; y < ys[1]; y++) {
            for (int32_t x = xs[0]; x < xs[1]; x++) {
                count += labels[y * width * SAMPLES + x] == piece;
            }
        }
        shares[i] = count * FULL / ((xs[1] - xs[0]) * (ys[1] - ys[0]));
    }
}

/*
 * Shortest paths (Bellman-Ford) from the lit dot `start`: the cost of reaching each dot, where a
 * dark one costs what the piece lacks of covering it. `before` gets the way back.
 */
static void find_paths(const vfd_raster *dots, const int32_t *shares, int32_t start, int32_t *costs,
                       int32_t *before)
{
    const int32_t area = dots->width * dots->height;
    for (int32_t i = 0; i < area; i++) {
        costs[i] = i == start ? 0 : UNREACHED;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int32_t i = 0; i < area * 3 * 3; i++) {
            const int32_t from = i / (3 * 3);
            const int32_t x = from % dots->width + i % 3 - 1;
            const int32_t y = from / dots->width + i / 3 % 3 - 1;
            const int32_t to = y * dots->width + x;
            if (x < 0 || y < 0 || x >= dots->width || y >= dots->height) {
                continue;
            }
            const int32_t step = dots->dots[to] ? 0 : 2 * FULL - shares[to];
            if (costs[from] + step < costs[to]) {
                costs[to] = costs[from] + step;
                before[to] = from;
                changed = true;
            }
        }
    }
}

/* Lights the cheapest path between two separate parts of the piece. False if it is in one part. */
static bool join_parts(const grid *self, const int32_t *shares, vfd_raster *dots)
{
    int32_t costs[DOT_LIMIT];
    int32_t before[DOT_LIMIT] = {0};
    int32_t start = -1;
    int32_t nearest = -1;
    for (int32_t i = 0; i < dots->width * dots->height; i++) {
        if (!dots->dots[i] || shares[i] == 0 ||
            shares[i] * 2 < coverage(self, i % dots->width, i / dots->width)) {
            continue;
        }
        if (start < 0) {
            start = i;
            find_paths(dots, shares, start, costs, before);
        } else if (costs[i] > 0 && (nearest < 0 || costs[i] < costs[nearest])) {
            nearest = i;
        }
    }
    for (int32_t at = nearest; at >= 0 && costs[at] > 0; at = before[at]) {
        dots->dots[at] = 1;
    }
    return nearest >= 0;
}

/* A stroke that crosses dots at their corners may light too few of them to stay connected. */
static bool connect_strokes(vfd_job *job, const grid *self, vfd_raster *dots)
{
    uint8_t inked[SIDE * SIDE];
    vfd_raster samples = {dots->width * SAMPLES, dots->height * SAMPLES, inked};
    for (int32_t y = 0; y < samples.height; y++) {
        for (int32_t x = 0; x < samples.width; x++) {
            vfd_raster_set(&samples, x, y, ink_in(self, x, x + 1, y, y + 1) >= FAINT_COVERAGE);
        }
    }
    int32_t *labels = NULL;
    const int32_t pieces = vfd_pieces_label(job, &samples, &labels);
    for (int32_t piece = 1; piece <= VFD_MIN(pieces, DOT_LIMIT); piece++) {
        int32_t shares[DOT_LIMIT] = {0};
        find_shares(self, labels, piece, shares);
        while (join_parts(self, shares, dots)) {
        }
    }
    const bool ok = labels != NULL;
    vfd_release(job, labels);
    return ok;
}

bool vfd_grid_draw(vfd_job *job, const vfd_face *face, uint32_t glyph, FT_Pos thicker,
                   vfd_raster *dots)
{
    grid self = {.dots = {dots->width, dots->height}};
    for (int32_t i = 0; i <= VFD_GRID_LIMIT; i++) {
        self.cuts[ACROSS][i] = self.cuts[DOWN][i] = i * SAMPLES;
    }
    if (!sample(face, glyph, thicker, &self)) {
        return false;
    }
    for (int round = 0; round < ROUNDS; round++) {
        cut(&self, DOWN);
        cut(&self, ACROSS);
    }
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0; x < dots->width; x++) {
            vfd_raster_set(dots, x, y, is_lit(&self, x, y));
        }
    }
    return connect_strokes(job, &self, dots);
}
