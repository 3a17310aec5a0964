/* A generated header's port, wired to a simulated module. IMAGE is the path of the same product. */
#ifndef VFD_TESTS_CODEGEN_FIXTURE_H
#define VFD_TESTS_CODEGEN_FIXTURE_H

#include "assets.h"
#include "image/image.h"
#include "sim/sim.h"
#include "support/unit.h"

typedef struct fixture {
    vfd_job *job;
    vfd_image image;
    vfd_sim *sim;
    assets_port port;
    vfd_buffer sent;
    vfd_buffer findings; /* of the simulator */
    int64_t waited_ms;
    void (*after_write)(struct fixture *self); /* may be NULL */
    void *context;
} fixture;

/* A module with erased flash. */
fixture *fixture_new(vfd_job *job);

/* A module that holds the product, after assets_start() and assets_clear(). */
fixture *fixture_started(vfd_job *job);

/* A copy of what the display shows. Free it with vfd_release(job, raster.dots). */
vfd_raster fixture_snapshot(fixture *self);

/* Fails unless the simulator has found nothing wrong, and is between two commands. */
void fixture_expect_clean(fixture *self);

#endif
