/* A small product for the GP1212A02A, and a look at what a simulated unit holds. */
#ifndef VFD_TESTS_FLASH_PRODUCT_H
#define VFD_TESTS_FLASH_PRODUCT_H

#include "station/unit.h"
#include "support/unit.h"

/*
 * A picture "strip" of seeded dots that fills `size` bytes of sector 1, a picture "icon" in sector
 * 3, a font "marks" of two user glyphs, and `script` as its boot macro.
 */
vfd_image product_new(vfd_job *job, uint64_t seed, size_t size, const char *script);

/* A configuration without per-unit values, for an image that must outlive it. */
vfd_write_config config_for(vfd_job *job, const vfd_image *image);

/* Whether the simulator's state file holds just these contents. */
bool unit_holds(const char *state, const vfd_contents *contents);

#endif
