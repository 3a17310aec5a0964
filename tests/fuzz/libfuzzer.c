/* Lets libFuzzer take turns between its own changes and those of mutate.c. */
#include <string.h>

#include "fuzz/fuzz.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned int chance);

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned int chance)
{
    uint64_t seed = chance;
    if (fuzz_random(&seed, 2) == 0) {
        return LLVMFuzzerMutate(data, size, room);
    }
    vfd_job job = {0};
    vfd_buffer changed = {.job = &job};
    fuzz_mutate(&seed, (vfd_bytes){data, size}, &changed);
    if (changed.size > 0 && changed.size <= room) {
        memcpy(data, changed.data, changed.size);
        size = changed.size;
    }
    vfd_job_end(&job);
    return size;
}
