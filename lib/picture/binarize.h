/* From one ink's tones to lit and dark dots. `dots` is always of the tones' size. */
#ifndef VFD_PICTURE_BINARIZE_H
#define VFD_PICTURE_BINARIZE_H

#include "picture/tones.h"

/* Lights the dots whose mean is at least `threshold`. */
void vfd_binarize_threshold(vfd_plane plane, int32_t threshold, vfd_raster *dots);

/*
 * After vfd_binarize_threshold(): restores, one dot wide, the lines that `threshold` would show at
 * full size and that averaging has lost, whether lit on dark or dark on lit.
 */
void vfd_binarize_keep_lines(const vfd_tones *tones, vfd_plane plane, int32_t threshold,
                             vfd_raster *dots);

/* A tone of `threshold` lights half the dots, one of 0 none, and one of 255 all. */
bool vfd_binarize_dither(vfd_job *job, vfd_plane plane, int32_t threshold, vfd_dither dither,
                         vfd_raster *dots);

#endif
