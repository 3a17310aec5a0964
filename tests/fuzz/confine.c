/* The linker sends the library's calls here, so that fuzzed paths stay in the scratch directory. */
#include <string.h>

#include "base/input.h"
#include "fuzz/fuzz.h"

__typeof__(vfd_path_beside) __wrap_vfd_path_beside, __real_vfd_path_beside;
__typeof__(vfd_input_read) __wrap_vfd_input_read, __real_vfd_input_read;
__typeof__(vfd_input_open) __wrap_vfd_input_open, __real_vfd_input_open;

static bool confined;

void fuzz_confine(void)
{
    confined = true;
}

static const char *in_scratch(vfd_job *job, const char *path)
{
    if (!confined) {
        return path;
    }
    const char *name = vfd_path_name(path);
    return vfd_format(job, "%s/%s", FUZZ_SCRATCH, strcmp(name, "..") == 0 ? "." : name);
}

const char *__wrap_vfd_path_beside(vfd_job *job, const char *file, const char *path)
{
    const char *beside = __real_vfd_path_beside(job, file, path);
    return in_scratch(job, beside);
}

bool __wrap_vfd_input_read(vfd_job *job, vfd_location from, const char *path, size_t limit,
                           vfd_bytes *bytes)
{
    return __real_vfd_input_read(job, from, in_scratch(job, path), limit, bytes);
}

FILE *__wrap_vfd_input_open(vfd_job *job, vfd_location from, const char *path, size_t limit)
{
    return __real_vfd_input_open(job, from, in_scratch(job, path), limit);
}
