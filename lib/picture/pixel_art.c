/* The factor is the greatest common divisor of all the positions where the colour changes. */
#include "picture/pixel_art.h"

typedef struct {
    int32_t factor;
    int32_t interleaved;
    uint64_t *hashes; /* of the row before, for each interleaved frame */
} finder;

static int32_t gcd(int32_t a, int32_t b)
{
    while (b != 0) {
        const int32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    static const uint64_t fnv_prime = 0x100000001B3;
    finder *self = context;
    uint64_t hash = 0;
    for (size_t i = 0; self->factor > 1 && i < row.count; i++) {
        const vfd_rgba colour = row.runs[i].colour;
        const uint32_t parts[] = {row.runs[i].last, colour.red, colour.green, colour.blue,
                                  colour.alpha};
        for (size_t part = 0; part < VFD_COUNT(parts); part++) {
            hash = (hash ^ parts[part]) * fnv_prime;
        }
        self->factor = gcd(row.runs[i].last + 1, self->factor);
    }
    uint64_t *before = &self->hashes[frame % self->interleaved];
    if (hash != *before) {
        self->factor = gcd(y, self->factor);
    }
    *before = hash;
}

bool vfd_pixel_art_factor(vfd_picture_source *source, vfd_rect window, int32_t *factor)
{
    finder self = {gcd(window.width, window.height), source->interleaved,
                   vfd_alloc(source->job, (size_t)source->interleaved, sizeof(uint64_t))};
    const bool ok = self.hashes && source->read(source, window, (vfd_row_sink){on_row, &self});
    vfd_release(source->job, self.hashes);
    *factor = self.factor;
    return ok;
}
