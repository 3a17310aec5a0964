/* One-bit pictures, and the bytes that modules keep them in. */
#ifndef VFD_RASTER_RASTER_H
#define VFD_RASTER_RASTER_H

#include "base/buffer.h"
#include "base/coordinates.h"

enum { VFD_BYTE_DOTS = 8, VFD_CELL_DOTS = 5 };

/* One byte a dot, 0 or 1, in rows from the top. */
typedef struct {
    int32_t width, height;
    uint8_t *dots;
} vfd_raster;

/* Each goes from left to right, and in each column from top to bottom. */
typedef enum {
    VFD_PACK_TOP_D7, /* a byte is 8 dots of a column, the top one in D7 */
    VFD_PACK_TOP_D0, /* the same with the top one in D0 */
    VFD_PACK_CELLS,  /* columns of 5x8 cells; a cell is 8 row bytes, the left dot in D4 */
} vfd_packing;

/* An all-dark raster. Free it early with vfd_release(job, raster->dots). */
bool vfd_raster_new(vfd_job *job, int32_t width, int32_t height, vfd_raster *raster);

/* Dots outside the raster are dark, and setting them does nothing. */
static inline bool vfd_raster_get(const vfd_raster *raster, int32_t x, int32_t y)
{
    return x >= 0 && y >= 0 && x < raster->width && y < raster->height &&
           raster->dots[(size_t)y * (size_t)raster->width + (size_t)x];
}

static inline void vfd_raster_set(vfd_raster *raster, int32_t x, int32_t y, bool lit)
{
    if (x >= 0 && y >= 0 && x < raster->width && y < raster->height) {
        raster->dots[(size_t)y * (size_t)raster->width + (size_t)x] = lit;
    }
}

void vfd_raster_fill(vfd_raster *raster, vfd_rect area, bool lit);

/* Copies `area` of `source`, lit and dark dots alike, to `to`. */
void vfd_raster_copy(vfd_raster *raster, vfd_point to, const vfd_raster *source, vfd_rect area);

/* Copies the whole of `source`. */
void vfd_raster_paste(vfd_raster *raster, vfd_point to, const vfd_raster *source);

bool vfd_raster_equal(const vfd_raster *a, const vfd_raster *b);
size_t vfd_raster_count_lit(const vfd_raster *raster);

/* YS: the bytes that a column of this many dots takes. */
int32_t vfd_ys_of(int32_t height);

/* The bytes that `width` columns of `ys` take. */
size_t vfd_packed_size(vfd_packing packing, int32_t width, int32_t ys);

/* Adds the raster's bytes to `out`, padded dark to whole bytes and cells. */
void vfd_raster_pack(const vfd_raster *raster, vfd_packing packing, vfd_buffer *out);

/* Fills `raster` from `bytes`, whose columns are `ys` apart; there must be enough of them. */
void vfd_raster_unpack(vfd_raster *raster, vfd_packing packing, const uint8_t *bytes, int32_t ys);

#endif
