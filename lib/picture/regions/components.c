#include "picture/regions/components.h"

/* It halves the path. */
static vfd_component_run *root_of(vfd_component_run *runs, size_t i)
{
    while (runs[i].parent != i) {
        runs[i].parent = runs[runs[i].parent].parent;
        i = runs[i].parent;
    }
    return &runs[i];
}

/* Two runs lie on each other along `overlap` samples, which are therefore no outline. */
static void join(vfd_component_run *runs, size_t above, size_t below, int32_t overlap)
{
    vfd_component_run *kept = root_of(runs, above);
    vfd_component_run *other = root_of(runs, below);
    if (kept != other) {
        const vfd_component a = kept->component;
        const vfd_component b = other->component;
        kept->component = (vfd_component){VFD_MIN(a.left, b.left),   VFD_MIN(a.top, b.top),
                                          VFD_MAX(a.right, b.right), VFD_MAX(a.bottom, b.bottom),
                                          a.outline + b.outline,     a.label};
        other->parent = kept->parent;
    }
    kept->component.outline -= 2 * overlap;
}

/* The run of a finished row that holds `x`. */
static size_t run_at(const vfd_components *components, int32_t x, int32_t y)
{
    size_t low = components->rows[y];
    size_t high = components->rows[y + 1] - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (components->runs.items[middle].end <= x) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Joins the newest run to those of its region in the row above, also at a corner. */
static void join_upwards(const vfd_components *components)
{
    vfd_component_run *runs = components->runs.items;
    const size_t newest = components->runs.count - 1;
    const vfd_component own = runs[newest].component;
    int32_t start = own.left - 1;
    for (size_t i = run_at(components, start, own.top - 1);
         i < components->rows[own.top] && start <= own.right; start = runs[i++].end) {
        if (runs[i].component.label == own.label) {
            join(runs, i, newest, VFD_MIN(runs[i].end, own.right) - VFD_MAX(start, own.left));
        }
    }
}

static bool add_row(vfd_job *job, const vfd_segments *segments, int32_t y,
                    vfd_components *components)
{
    const int32_t width = segments->samples->size.width;
    const uint16_t *labels = segments->labels + vfd_samples_row(segments->samples, y);
    for (int32_t x = 0, end = 1; x < width; x = end++) {
        while (end < width && labels[end] == labels[x]) {
            end++;
        }
        const vfd_component_run run = {end,
                                       (uint32_t)components->runs.count,
                                       {x, y, end, y + 1, 2 * (end - x + 1), labels[x]}};
        if (!VFD_APPEND(job, &components->runs, run)) {
            return false;
        }
        if (y > 0) {
            join_upwards(components);
        }
    }
    components->rows[y + 1] = components->runs.count;
    return true;
}

bool vfd_components_find(vfd_job *job, const vfd_segments *segments, vfd_components *components)
{
    const int32_t height = segments->samples->size.height;
    *components = (vfd_components){.rows = vfd_alloc(job, (size_t)height + 1, sizeof(size_t))};
    bool ok = components->rows != NULL;
    for (int32_t y = 0; ok && y < height; y++) {
        ok = add_row(job, segments, y, components);
    }
    return ok;
}

const vfd_component *vfd_component_at(const vfd_components *components, int32_t x, int32_t y)
{
    return &root_of(components->runs.items, run_at(components, x, y))->component;
}

void vfd_components_release(vfd_job *job, vfd_components *components)
{
    vfd_release(job, components->runs.items);
    vfd_release(job, components->rows);
}
