#include "sim/state_file.h"

#include <sys/stat.h>

#include "base/input.h"
#include "base/output.h"

enum { STATE_LIMIT = 4 * VFD_MIB };

bool vfd_state_open(vfd_job *job, vfd_sim *sim, const char *path, vfd_state_file *file)
{
    *file = (vfd_state_file){sim, path ? vfd_path_beside(job, NULL, path) : NULL, {.job = job}};
    struct stat status;
    if (!path || stat(file->path, &status) != 0 || status.st_size == 0) {
        return vfd_state_save(file);
    }
    const size_t inputs = job->inputs.count;
    vfd_bytes state;
    const bool ok = vfd_input_read(job, VFD_NOWHERE, file->path, STATE_LIMIT, &state) &&
                    vfd_sim_load(sim, file->path, state);
    job->inputs.count = inputs; /* unlike an input, it is there to be replaced */
    vfd_sim_save(sim, &file->saved);
    return ok;
}

bool vfd_state_save(vfd_state_file *file)
{
    if (!file->path) {
        return true;
    }
    vfd_buffer state = {.job = file->saved.job};
    vfd_sim_save(file->sim, &state);
    const vfd_bytes bytes = vfd_buffer_bytes(&state);
    const bool ok = vfd_bytes_equal(bytes, vfd_buffer_bytes(&file->saved)) ||
                    vfd_output_replace(state.job, file->path, bytes, NULL);
    vfd_buffer_release(&file->saved);
    file->saved = state;
    return ok;
}

bool vfd_state_close(vfd_state_file *file)
{
    if (vfd_sim_is_mid_command(file->sim)) {
        vfd_sim_power_cycle(file->sim);
    }
    return vfd_state_save(file);
}
