/* A picture in colour. */
#ifndef VFD_RASTER_PIXMAP_H
#define VFD_RASTER_PIXMAP_H

#include "base/coordinates.h"
#include "base/job.h"

typedef struct {
    uint8_t red, green, blue, alpha;
} vfd_rgba;

typedef struct {
    vfd_size size;
    vfd_rgba *pixels; /* in rows from the top */
} vfd_pixmap;

static inline size_t vfd_area_of(vfd_size size)
{
    return (size_t)size.width * (size_t)size.height;
}

/* A transparent picture. Free it early with vfd_release(job, pixmap->pixels). */
static inline bool vfd_pixmap_new(vfd_job *job, vfd_size size, vfd_pixmap *pixmap)
{
    *pixmap = (vfd_pixmap){size, vfd_alloc(job, vfd_area_of(size), sizeof(vfd_rgba))};
    return pixmap->pixels != NULL;
}

static inline vfd_rgba *vfd_pixmap_at(const vfd_pixmap *pixmap, int32_t x, int32_t y)
{
    return pixmap->pixels + (size_t)y * (size_t)pixmap->size.width + (size_t)x;
}

#endif
