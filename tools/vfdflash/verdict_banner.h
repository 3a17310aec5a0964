/* PASS and FAIL in large letters on a terminal, so that an operator can read them at a distance. */
#ifndef VFD_TOOLS_VFDFLASH_VERDICT_BANNER_H
#define VFD_TOOLS_VFDFLASH_VERDICT_BANNER_H

#include "base/buffer.h"
#include "base/coordinates.h"

typedef struct {
    const char *word;        /* ASCII; may be "" */
    const char *colours;     /* the parameters of an SGR escape sequence; NULL for none */
    const char *captions[2]; /* printable lines below the word */
} banner;

/*
 * Adds the banners side by side, as large as fits into `room`, which is in columns and rows of the
 * terminal. Gives the number of rows: 0 if even the smallest letters do not fit.
 */
size_t banners_add(vfd_buffer *out, const banner *banners, size_t count, vfd_size room);

#endif
