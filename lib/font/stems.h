/* Measures the vertical strokes of a glyph in dots. */
#ifndef VFD_FONT_STEMS_H
#define VFD_FONT_STEMS_H

#include "raster/raster.h"

enum { VFD_STEM_LIMIT = 10 };

typedef struct {
    int32_t rows[VFD_STEM_LIMIT + 1]; /* for each width, the rows of straight stems that have it */
    int32_t commonest_run;            /* of lit dots in a row, in curves and diagonals too */
    int32_t gaps;                     /* between strokes, summed over the rows */
} vfd_stems;

/* A stem is a run of lit dots that stays the same for at least `length` rows. */
vfd_stems vfd_stems_measure(const vfd_raster *dots, int32_t length);

/* The width with the most rows; with no stem, the commonest run. */
int32_t vfd_stems_width(const vfd_stems *stems);

/* How far the strokes are from being all `width` dots wide: 0 if they are. */
int32_t vfd_stems_error(const vfd_stems *stems, int32_t width);

#endif
