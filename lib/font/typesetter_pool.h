/* Keeps the fonts of recent labels open, because a product has many labels in few fonts. */
#ifndef VFD_FONT_TYPESETTER_POOL_H
#define VFD_FONT_TYPESETTER_POOL_H

#include "font/typesetter.h"

enum { VFD_OPEN_TYPESETTER_LIMIT = 16 };

struct vfd_pool_entry;

/* Start one as `{.job = job}`. */
typedef struct {
    vfd_job *job;
    struct vfd_pool_entry *entries[VFD_OPEN_TYPESETTER_LIMIT];
    size_t opened; /* so far; the oldest is closed to make room */
} vfd_typesetter_pool;

/*
 * It lasts until the next call. NULL if the fonts cannot be opened, which is reported only once.
 * `font` and `font_options` must outlive the pool. `*identity` gets a text that is equal for the
 * same first font, however it was named.
 */
vfd_typesetter *vfd_typesetter_pool_get(vfd_typesetter_pool *pool, vfd_location from,
                                        const char *font, const vfd_font_options *font_options,
                                        const char **identity);

void vfd_typesetter_pool_close(vfd_typesetter_pool *pool);

#endif
