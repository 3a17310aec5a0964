#include "font/strike.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include FT_OUTLINE_H

#include "base/value.h"
#include "font/charmap.h"

enum { SAMPLES = 48, LEAST_POINTS = 20, ODD_GLYPHS = 4, COARSEST = 4, FINEST = 64, TALLEST = 64 };

enum { LEAST_INEXACT_POINTS = 128, PHASE_POINTS_PER_GLYPH = 16 };

/* The corners of some glyphs. */
typedef struct {
    VFD_LIST(FT_Vector) points;
    size_t glyphs;
    size_t starts[SAMPLES + 1]; /* of each glyph's points, and then the end of the last */
} corner_samples;

static int32_t whole_dots(FT_Pos subpixels)
{
    return (int32_t)((subpixels + VFD_SUBPIXELS / 2) / VFD_SUBPIXELS);
}

/* The width that a font states is an average or a guess; a digit's is what users know it by. */
static FT_Pos digit_advance(const vfd_face *face, FT_Int32 flags)
{
    const uint32_t glyph = vfd_charmap_find(face, '0');
    if (!glyph || FT_Load_Glyph(face->ft, glyph, flags) != 0) {
        return 0;
    }
    return face->ft->glyph->advance.x;
}

static void add_bitmaps(vfd_job *job, vfd_face *face, vfd_strikes *strikes)
{
    face->scale = (FT_Vector){0, 0};
    for (int32_t i = 0; i < face->ft->num_fixed_sizes; i++) {
        const FT_Bitmap_Size *stated = &face->ft->available_sizes[i];
        if (stated->height > 0 && FT_Select_Size(face->ft, i) == 0) {
            const int32_t width = whole_dots(digit_advance(face, FT_LOAD_TARGET_MONO));
            const vfd_strike strike = {{width ? width : stated->width, stated->height},
                                       whole_dots(stated->y_ppem),
                                       whole_dots(face->ft->size->metrics.ascender),
                                       .index = i};
            (void)VFD_APPEND(job, strikes, strike);
        }
    }
}

static bool is_made_of_squares(const FT_Outline *outline)
{
    for (int contour = 0, first = 0; contour < outline->n_contours; contour++) {
        const int last = outline->contours[contour];
        for (int i = first; i <= last; i++) {
            const FT_Vector *a = &outline->points[i];
            const FT_Vector *b = &outline->points[i == last ? first : i + 1];
            if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON ||
                (labs(a->x - b->x) > 1 && labs(a->y - b->y) > 1)) {
                return false;
            }
        }
        first = last + 1;
    }
    return true;
}

/* From glyphs all over the font; no points unless nearly all are made of squares. */
static corner_samples sample_corners(vfd_job *job, FT_Face ft)
{
    corner_samples corners = {0};
    size_t odd = 0;
    const FT_Long step = ft->num_glyphs / SAMPLES + 1;
    for (FT_Long glyph = 1; glyph < ft->num_glyphs && odd <= ODD_GLYPHS; glyph += step) {
        const FT_Outline *outline = &ft->glyph->outline;
        if (FT_Load_Glyph(ft, (FT_UInt)glyph, FT_LOAD_NO_SCALE) != 0 ||
            !is_made_of_squares(outline)) {
            odd++;
            continue;
        }
        for (int i = 0; i < outline->n_points; i++) {
            (void)VFD_APPEND(job, &corners.points, outline->points[i]);
        }
        corners.starts[++corners.glyphs] = corners.points.count;
    }
    if (odd > ODD_GLYPHS || odd * ODD_GLYPHS > corners.glyphs) {
        corners.points.count = 0;
    }
    return corners;
}

/* Font editors round each corner to the font's units, so a tenth of a dot is tolerated. */
static bool is_off_grid(FT_Pos subpixels)
{
    const FT_Pos distance = labs(subpixels);
    return labs(distance - (FT_Pos)whole_dots(distance) * VFD_SUBPIXELS) > VFD_SUBPIXELS / 10;
}

static bool lie_on_grid(const corner_samples *corners, FT_Pos em, FT_Pos scale)
{
    size_t strays = 0;
    for (size_t i = 0; i < corners->points.count; i++) {
        strays += is_off_grid(corners->points.items[i].x * scale / em);
        strays += is_off_grid(corners->points.items[i].y * scale / em);
    }
    return strays * 25 <= corners->points.count;
}

/* The subpixels per em at which each of the font's squares is one dot; 0 if they are not exact. */
static FT_Pos exact_scale(const corner_samples *corners, FT_Pos em)
{
    if (corners->points.count < LEAST_POINTS) {
        return 0;
    }
    FT_Pos found = 0;
    for (FT_Pos dots = COARSEST; !found && dots <= FINEST; dots++) {
        if (lie_on_grid(corners, em, dots * VFD_SUBPIXELS)) {
            found = dots * VFD_SUBPIXELS;
        }
    }
    /* The em need not be a whole number of squares. */
    for (FT_Pos side = em / COARSEST; side * FINEST > em && side > 0; side--) {
        const FT_Pos scale = em * VFD_SUBPIXELS / side;
        if ((!found || scale + VFD_SUBPIXELS < found) && lie_on_grid(corners, em, scale)) {
            found = scale;
        }
    }
    return found;
}

/* Where points lie on a grid, as sums of unit vectors. A sum is the longer, the more they agree. */
typedef struct {
    double complex x, y;
} phases;

static double complex phase_of(FT_Pos position, double pitch)
{
    return cexp(2 * M_PI * (double complex)I * (double)position / pitch);
}

static FT_Pos position_of(double complex phase, double pitch)
{
    return lround(carg(phase) / (2 * M_PI) * pitch);
}

static phases sum_phases(const FT_Vector *points, size_t count, double pitch)
{
    phases sum = {0, 0};
    for (size_t i = 0; i < count; i++) {
        sum.x += phase_of(points[i].x, pitch);
        sum.y += phase_of(points[i].y, pitch);
    }
    return sum;
}

/* From 0 to 1. All glyphs must agree on the rows, but each may be centred on columns of its own. */
static double agreement_at(const corner_samples *corners, double pitch, phases *total)
{
    double columns = 0;
    size_t points = 0;
    *total = (phases){0, 0};
    for (size_t i = 0; i < corners->glyphs; i++) {
        const size_t count =
            VFD_MIN(corners->starts[i + 1] - corners->starts[i], PHASE_POINTS_PER_GLYPH);
        const phases glyph = sum_phases(&corners->points.items[corners->starts[i]], count, pitch);
        columns += cabs(glyph.x);
        total->x += glyph.x;
        total->y += glyph.y;
        points += count;
    }
    return fmin(columns, cabs(total->y)) / (double)points;
}

/*
 * Some pixel fonts draw each square a little too large, on a grid that misses the origin. Their
 * pitch is the largest at which the corners' phases peak.
 */
static vfd_strike approximate_grid(const corner_samples *corners, FT_Pos em)
{
    static const double least_agreement = 0.75;
    vfd_strike best = {0};
    double most = least_agreement;
    for (FT_Pos scale = (FT_Pos)COARSEST * VFD_SUBPIXELS;
         scale <= (FT_Pos)FINEST / 2 * VFD_SUBPIXELS; scale += 2) {
        phases total;
        const double agreement =
            agreement_at(corners, (double)em * VFD_SUBPIXELS / (double)scale, &total);
        if (agreement > most) {
            most = agreement;
            best.scale = scale;
            best.pitch = VFD_SUBPIXELS;
            best.offset = (FT_Vector){position_of(total.x, VFD_SUBPIXELS),
                                      position_of(total.y, VFD_SUBPIXELS)};
        } else if (best.scale && agreement < least_agreement) {
            break;
        }
    }
    return best;
}

/* Only its `scale`, `pitch` and `offset`; zeros if the font is not made of squares on a grid. */
static vfd_strike find_grid(vfd_job *job, FT_Face ft)
{
    const corner_samples corners = sample_corners(job, ft);
    vfd_strike grid = {.scale = exact_scale(&corners, ft->units_per_EM)};
    if (!grid.scale && corners.points.count >= LEAST_INEXACT_POINTS) {
        grid = approximate_grid(&corners, ft->units_per_EM);
    }
    vfd_release(job, corners.points.items);
    return grid;
}

static void add_multiples(vfd_job *job, const vfd_face *face, vfd_strikes *strikes)
{
    FT_Face ft = face->ft;
    const FT_Pos em = ft->units_per_EM;
    if (em == 0) {
        return;
    }
    const vfd_strike grid = find_grid(job, ft);
    const FT_Pos scale = grid.scale;
    if (!scale) {
        return;
    }
    const FT_Pos advance = digit_advance(face, FT_LOAD_NO_SCALE);
    const int32_t width = whole_dots((advance ? advance : ft->max_advance_width) * scale / em);
    const int32_t ascent = whole_dots(ft->ascender * scale / em);
    const int32_t height = VFD_MAX(1, ascent + whole_dots(-ft->descender * scale / em));
    for (int32_t times = 1; times == 1 || times * height <= TALLEST; times++) {
        const vfd_strike strike = {{width * times, height * times},
                                   whole_dots(scale * times),
                                   ascent * times,
                                   .scale = scale * times,
                                   .pitch = grid.pitch * times,
                                   .offset = {grid.offset.x * times, grid.offset.y * times}};
        (void)VFD_APPEND(job, strikes, strike);
    }
}

static int tallest_first(const void *a, const void *b)
{
    const vfd_strike *first = a;
    const vfd_strike *second = b;
    const int32_t taller = second->size.height - first->size.height;
    if (taller) {
        return taller;
    }
    return first->index - second->index;
}

vfd_strikes vfd_strikes_of(vfd_job *job, vfd_face *face)
{
    vfd_strikes strikes = {0};
    if (FT_IS_SCALABLE(face->ft)) {
        add_multiples(job, face, &strikes);
    }
    if (!strikes.count) {
        add_bitmaps(job, face, &strikes);
    }
    if (strikes.count) {
        qsort(strikes.items, strikes.count, sizeof *strikes.items, tallest_first);
    }
    return strikes;
}

const char *vfd_strikes_describe(vfd_job *job, const vfd_strikes *strikes)
{
    const char **names = vfd_alloc(job, strikes->count + 1, sizeof *names);
    for (size_t i = 0; names && i < strikes->count; i++) {
        const vfd_size size = strikes->items[strikes->count - 1 - i].size;
        names[i] = vfd_format(job, "%dx%d", size.width, size.height);
    }
    if (!names || strikes->count == 0) {
        return "no size";
    }
    return vfd_choices_text(job, names);
}

int32_t vfd_strike_nominal_size(const vfd_strike *strike)
{
    if (strike->pitch) {
        return strike->pixel_size;
    }
    return strike->size.height;
}

bool vfd_strike_has_size(const vfd_strike *strike, int32_t pixel_size)
{
    return vfd_strike_nominal_size(strike) == pixel_size || strike->pixel_size == pixel_size;
}

int32_t vfd_strike_baseline(const vfd_strike *strike, int32_t height)
{
    return strike->ascent + (height - strike->size.height) / 2;
}

void vfd_strike_align(const vfd_strike *strike, FT_Outline *outline)
{
    if (!strike->pitch) {
        return;
    }
    FT_Outline_Translate(outline, -strike->offset.x, -strike->offset.y);
    const phases own = sum_phases(outline->points, (size_t)outline->n_points, strike->pitch);
    FT_Outline_Translate(outline, -position_of(own.x, strike->pitch),
                         -position_of(own.y, strike->pitch));
}
