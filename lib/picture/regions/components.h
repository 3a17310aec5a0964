/*
 * The connected parts of the regions in the first frame, by union-find over runs of samples. The
 * background is one region, but each hole that it shows through is a component.
 */
#ifndef VFD_PICTURE_REGIONS_COMPONENTS_H
#define VFD_PICTURE_REGIONS_COMPONENTS_H

#include "picture/regions/segment.h"

/* In samples. `right` and `bottom` are exclusive. */
typedef struct {
    int32_t left, top, right, bottom;
    int32_t outline;
    uint16_t label; /* its region */
} vfd_component;

typedef struct {
    int32_t end;             /* exclusive; it starts where the run before it in its row ends */
    uint32_t parent;         /* a run is the root of its component if this is its own index */
    vfd_component component; /* whole only in a root */
} vfd_component_run;

typedef struct {
    VFD_LIST(vfd_component_run) runs;
    size_t *rows; /* the first run of each row, and then the number of all */
} vfd_components;

/* Release them even if this fails. */
bool vfd_components_find(vfd_job *job, const vfd_segments *segments, vfd_components *components);

const vfd_component *vfd_component_at(const vfd_components *components, int32_t x, int32_t y);

void vfd_components_release(vfd_job *job, vfd_components *components);

#endif
