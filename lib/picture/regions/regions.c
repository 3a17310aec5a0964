#include "picture/regions/regions.h"

#include "picture/binarize.h"
#include "picture/regions/coverage.h"
#include "picture/regions/fragments.h"
#include "picture/regions/gaps.h"
#include "picture/regions/lettering.h"
#include "picture/regions/lighting.h"
#include "picture/regions/lost_detail.h"
#include "picture/regions/outlines.h"
#include "picture/regions/photograph.h"
#include "picture/regions/strokes.h"

static bool paint(vfd_job *job, vfd_segments *segments, const vfd_borders *borders,
                  vfd_regions *regions)
{
    const size_t dots = vfd_area_of(regions->size) * (size_t)segments->samples->frames;
    regions->coverage = vfd_alloc(job, dots, sizeof *regions->coverage);
    regions->gaps = vfd_alloc(job, dots, sizeof *regions->gaps);
    regions->edges = vfd_detail_measure(job, segments);
    if (!regions->coverage || !regions->gaps || !regions->edges) {
        return false;
    }
    vfd_regions_find_gaps(segments, borders, regions->gaps);
    if (!vfd_regions_cover(job, segments, regions->coverage)) {
        return false;
    }
    vfd_regions_draw_outlines(segments, regions->coverage);
    return vfd_lettering_find_small(job, segments, &regions->small_lettering);
}

static bool analyse(vfd_job *job, vfd_segments *segments, vfd_regions *regions)
{
    vfd_borders borders = {0};
    bool ok = vfd_borders_find(job, segments, &borders);

    regions->is_artwork = ok && !vfd_is_photograph(segments, &borders);
    if (regions->is_artwork) {
        ok = vfd_fragments_merge(job, segments, &borders) &&
             vfd_regions_choose_lit(job, segments, &borders) &&
             paint(job, segments, &borders, regions);
    }
    vfd_release(job, borders.items);
    return ok;
}

bool vfd_regions_read(vfd_picture_source *source, const vfd_picture_geometry *geometry,
                      vfd_regions *regions)
{
    vfd_job *job = source->job;
    *regions = (vfd_regions){.is_read = true, .size = geometry->scaled};
    vfd_samples samples;
    vfd_segments segments = {0};
    bool ok = vfd_samples_read(source, geometry, &samples) && vfd_segment(job, &samples, &segments);
    if (ok && !segments.has_too_many) {
        ok = analyse(job, &segments, regions);
    }
    vfd_segments_release(job, &segments);
    vfd_release(job, samples.colours);
    return ok;
}

void vfd_regions_render(const vfd_regions *regions, int32_t frame, int32_t threshold,
                        bool keeps_lines, vfd_raster *dots)
{
    const size_t count = vfd_area_of(regions->size);
    uint8_t *coverage = regions->coverage + (size_t)frame * count;
    const bool *gaps = regions->gaps + (size_t)frame * count;
    vfd_binarize_threshold((vfd_plane){.mean = coverage}, threshold, dots);
    if (keeps_lines) {
        vfd_regions_keep_strokes(coverage, dots);
    }
    for (size_t i = 0; i < count; i++) {
        dots->dots[i] &= !gaps[i];
    }
}

void vfd_regions_release(vfd_job *job, vfd_regions *regions)
{
    vfd_release(job, regions->coverage);
    vfd_release(job, regions->gaps);
    vfd_release(job, regions->edges);
}
