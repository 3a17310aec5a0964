/*
 * fuzz_TARGET COUNT FILE...: runs a target without libFuzzer, on each file and then on COUNT
 * changed copies of them. The changes are the same in every run.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/fuzz.h"

enum { FILE_LIMIT = 65536, CHANGE_LIMIT = 4 };

static vfd_bytes read_seed(vfd_job *job, const char *path)
{
    FILE *file = fopen(path, "rb");
    uint8_t *data = vfd_alloc(job, FILE_LIMIT, 1);
    REQUIRE(file && data);
    const size_t size = fread(data, 1, FILE_LIMIT, file);
    REQUIRE(feof(file));
    fclose(file);
    return (vfd_bytes){data, size};
}

/* The input is left in a file, in case it is the last; and has memory of exactly its size. */
static void run(vfd_job *job, FILE *last, vfd_bytes input)
{
    uint8_t *exact = vfd_alloc(job, input.size, 1);
    REQUIRE(exact && freopen(NULL, "wb", last));
    REQUIRE(fwrite(input.data, 1, input.size, last) == input.size && fflush(last) == 0);
    LLVMFuzzerTestOneInput(memcpy(exact, input.data, input.size), input.size);
}

int main(int argc, char **argv)
{
    REQUIRE(argc > 2);
    const size_t files = (size_t)argc - 2;
    const size_t count = strtoul(argv[1], NULL, 10);
    FILE *last = fopen("last-input", "wb");
    REQUIRE(last);
    for (size_t i = 0; i < files + count; i++) {
        vfd_job job = {0};
        uint64_t seed = i;
        vfd_bytes input = read_seed(&job, argv[2 + i % files]);
        for (size_t left = i < files ? 0 : 1 + fuzz_random(&seed, CHANGE_LIMIT); left > 0; left--) {
            vfd_buffer changed = {.job = &job};
            fuzz_mutate(&seed, input, &changed);
            input = vfd_buffer_bytes(&changed);
        }
        run(&job, last, input);
        vfd_job_end(&job);
    }
    fclose(last);
    printf("%zu inputs, and %zu changed copies\n", files, count);
    return 0;
}
