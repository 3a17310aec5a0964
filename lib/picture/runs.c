#include "picture/runs.h"

static uint8_t premultiply(uint32_t channel, uint32_t alpha)
{
    return (uint8_t)((channel * alpha + VFD_TONE_FULL / 2) / VFD_TONE_FULL);
}

vfd_pixel_run vfd_pixel_run_of(vfd_rgba pixel, int32_t last)
{
    return (vfd_pixel_run){{premultiply(pixel.red, pixel.alpha),
                            premultiply(pixel.green, pixel.alpha),
                            premultiply(pixel.blue, pixel.alpha), pixel.alpha},
                           (uint16_t)last,
                           (uint8_t)(vfd_luma_1000(pixel) * pixel.alpha / (1000 * VFD_TONE_FULL))};
}

int32_t vfd_row_end_of_run(const vfd_rgba *pixels, int32_t x, int32_t width)
{
    enum { BLOCK = 8 };
    while (x + BLOCK < width && memcmp(pixels + x, pixels + x + 1, BLOCK * sizeof *pixels) == 0) {
        x += BLOCK;
    }
    while (x + 1 < width && memcmp(pixels + x, pixels + x + 1, sizeof *pixels) == 0) {
        x++;
    }
    return x;
}

vfd_pixel_row vfd_row_encode(const vfd_rgba *pixels, int32_t width, vfd_pixel_run *runs)
{
    size_t count = 0;
    for (int32_t x = 0; x < width; x++) {
        x = vfd_row_end_of_run(pixels, x, width);
        count = vfd_row_append(runs, count, vfd_pixel_run_of(pixels[x], x));
    }
    return (vfd_pixel_row){runs, count};
}

const vfd_pixel_run *vfd_row_at(vfd_pixel_row row, int32_t x)
{
    size_t low = 0;
    size_t high = row.count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (row.runs[middle].last < x) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &row.runs[low];
}

vfd_pixel_row vfd_row_cut(vfd_pixel_row row, int32_t left, int32_t width, vfd_pixel_run *runs)
{
    if (left == 0 && row.runs[row.count - 1].last == width - 1) {
        return row;
    }
    const vfd_pixel_run *first = vfd_row_at(row, left);
    const size_t count = (size_t)(vfd_row_at(row, left + width - 1) - first) + 1;
    for (size_t i = 0; i < count; i++) {
        runs[i] = first[i];
        runs[i].last = (uint16_t)VFD_MIN(first[i].last - left, width - 1);
    }
    return (vfd_pixel_row){runs, count};
}

bool vfd_run_store_add(vfd_job *job, vfd_run_store *store, vfd_pixel_row row)
{
    const size_t count = store->runs.count + row.count;
    if (!vfd_list_reserve(job, &store->runs.items, &store->runs.capacity, count,
                          sizeof(vfd_pixel_run))) {
        return false;
    }
    memcpy(store->runs.items + store->runs.count, row.runs, row.count * sizeof(vfd_pixel_run));
    store->runs.count = count;
    return VFD_APPEND(job, &store->ends, (uint32_t)count);
}

vfd_pixel_row vfd_run_store_row(const vfd_run_store *store, size_t index)
{
    const size_t start = index > 0 ? store->ends.items[index - 1] : 0;
    return (vfd_pixel_row){store->runs.items + start, store->ends.items[index] - start};
}

void vfd_run_store_release(vfd_job *job, vfd_run_store *store)
{
    vfd_release(job, store->runs.items);
    vfd_release(job, store->ends.items);
    *store = (vfd_run_store){0};
}
