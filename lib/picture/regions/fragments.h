/*
 * Noise, fringes and thin lines fall into many small regions of similar colours. Each joins its
 * most similar neighbour, so that a letter is judged as a whole.
 */
#ifndef VFD_PICTURE_REGIONS_FRAGMENTS_H
#define VFD_PICTURE_REGIONS_FRAGMENTS_H

#include "picture/regions/borders.h"

/* Renumbers the regions, and finds their borders again. There must be at least one. */
bool vfd_fragments_merge(vfd_job *job, vfd_segments *segments, vfd_borders *borders);

#endif
