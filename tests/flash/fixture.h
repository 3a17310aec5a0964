/* A simulated unit on a virtual clock that keeps its power from write to write, as sim: does not.
 */
#ifndef VFD_TESTS_FLASH_FIXTURE_H
#define VFD_TESTS_FLASH_FIXTURE_H

#include "flash/product.h"
#include "sim/fault_injector.h"

/* A product, and an older one that a unit holds at first. */
typedef struct {
    vfd_image old, image;
    vfd_write_config config;
} products;

products *products_new(vfd_job *job);

/* The same with other dots in its pictures and glyphs. */
products *products_seeded(vfd_job *job, uint64_t seed);
void products_end_macro_with_id_request(vfd_job *job, products *both);

/* It must not move. End it with vfd_job_end(&job). */
typedef struct {
    vfd_job job;
    vfd_fault_injector *injector;
    vfd_sim *sim;
    int64_t now;
    bool paced; /* bytes take their time at 38,400 baud; otherwise none */
} fixture;

/* A unit that holds the old product and plays its macro. Spaces separate the faults. */
void fixture_start(fixture *self, const products *both, const char *faults, int32_t seed);

vfd_result fixture_write(fixture *self, const vfd_write_config *config, bool recover);

/* The first step with this label. */
const vfd_step *step_labelled(const vfd_plan *plan, const char *label);

#endif
