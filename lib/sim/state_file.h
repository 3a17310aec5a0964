/* The file in which a simulated module's flash lasts. */
#ifndef VFD_SIM_STATE_FILE_H
#define VFD_SIM_STATE_FILE_H

#include "sim/sim.h"

typedef struct {
    vfd_sim *sim;
    const char *path; /* NULL to keep nothing */
    vfd_buffer saved;
} vfd_state_file;

/* Loads the file into `sim`, or makes it if it is missing or empty. `path` may be NULL. */
bool vfd_state_open(vfd_job *job, vfd_sim *sim, const char *path, vfd_state_file *file);

/* Replaces the file whole if the flash has changed, even after errors of the job. */
bool vfd_state_save(vfd_state_file *file);

/* The same after cutting the power, which leaves half-written data in flash. */
bool vfd_state_close(vfd_state_file *file);

#endif
