#include "picture/regions/photograph.h"

/* In a photograph, the shading is at least this long, in percent of the edges. */
enum {
    SHADING_ON_PAPER = 250, /* what lies on paper or on transparency is seldom a photograph */
    SHADING_IF_FLAT = 120,  /* if FLAT_PERCENT of it is in areas of exactly one colour */
    SHADING_OTHERWISE = 35,
    FLAT_PERCENT = 25,
};

/* In percent of a dot. Between regions this thick, even a weak edge is drawn. */
enum { SHAPE_THICKNESS = 150 };

/* Noise splits one colour into regions of less contrast. Their borders are not shading. */
enum { NOISE_CONTRAST = 8 };

/* A background this light is paper, whether white, cream or scanned. */
enum { PAPER_LIGHTNESS = 88 };

static bool is_between_shapes(const vfd_segments *segments, const vfd_border *border)
{
    const vfd_region *regions = segments->regions.items;
    return vfd_region_thickness(segments->samples, &regions[border->a]) >= SHAPE_THICKNESS &&
           vfd_region_thickness(segments->samples, &regions[border->b]) >= SHAPE_THICKNESS;
}

static bool has_flat_areas(const vfd_samples *samples)
{
    int64_t flat = 0;
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        const vfd_lab *colour = samples->colours + vfd_samples_row(samples, row);
        for (int32_t x = 0; x < samples->size.width; x++, colour++) {
            flat += vfd_lab_equal(*colour, colour[2]) &&
                    vfd_lab_equal(*colour, colour[(ptrdiff_t)2 * samples->stride]);
        }
    }
    return flat * 100 >= (int64_t)vfd_samples_rows(samples) * samples->size.width * FLAT_PERCENT;
}

bool vfd_is_photograph(const vfd_segments *segments, const vfd_borders *borders)
{
    const vfd_background *background = &segments->samples->background;
    const bool is_cut_out = background->kind == VFD_BACKGROUND_TRANSPARENT ||
                            background->colour.lightness >= PAPER_LIGHTNESS;
    int64_t edges = 0;
    int64_t shading = 0;
    for (size_t i = 0; i < borders->count; i++) {
        const vfd_border *border = &borders->items[i];
        const bool is_outer = border->a == VFD_BACKGROUND_REGION;
        int32_t drawn = 0;
        if (border->contrast >= VFD_EDGE_CONTRAST || is_between_shapes(segments, border)) {
            drawn = border->sharp;
        }
        if (is_outer && !vfd_background_is_uniform(background)) {
            continue; /* it is only the edge of the picture */
        }
        if (border->contrast < NOISE_CONTRAST) {
            continue;
        }
        edges += drawn;
        /* Against paper or black, low contrast is usually a pale or dim colour, or a shadow. */
        if (!is_outer || !(is_cut_out || vfd_background_is_black(background))) {
            shading += border->sharp + border->smooth - drawn;
        }
    }
    if (is_cut_out) {
        return shading * 100 >= edges * SHADING_ON_PAPER;
    }
    if (has_flat_areas(segments->samples)) {
        return shading * 100 >= edges * SHADING_IF_FLAT;
    }
    return shading * 100 >= edges * SHADING_OTHERWISE;
}
