#include "fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quota.h"
#include "base/text.h"

static char last_error[1024];

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: it does not hold that %s\nThe last error was: %s\n", file, line,
            condition, last_error);
    abort();
}

static void check_message(void *context, const vfd_message *message)
{
    (void)context;
    if (message->severity == VFD_ERROR) {
        snprintf(last_error, sizeof last_error, "%s", message->text);
        REQUIRE(message->text[0] && message->hint[0]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    vfd_job job = {.on_message = check_message};
    last_error[0] = '\0';
    fuzz_one(&job, (vfd_bytes){data, size});
    vfd_job_end(&job);
    return 0;
}

void fuzz_ration(vfd_job *job)
{
    enum { LEFT = 2000 };
    vfd_quota_fits(job, VFD_QUOTA_STEPS, vfd_quota_limit(VFD_QUOTA_STEPS) - LEFT);
    vfd_quota_fits(job, VFD_QUOTA_SIMULATED, vfd_quota_limit(VFD_QUOTA_SIMULATED) - LEFT);
}

const char *fuzz_text(vfd_job *job, vfd_bytes input)
{
    const char *text = vfd_text_decode(job, "input", input, NULL);
    return text ? vfd_text_compose(job, VFD_FILE("input"), text) : NULL;
}

void fuzz_write_file(const char *name, vfd_bytes bytes)
{
    FILE *file = fopen(name, "wb");
    REQUIRE(file);
    REQUIRE(bytes.size == 0 || fwrite(bytes.data, 1, bytes.size, file) == bytes.size);
    REQUIRE(fclose(file) == 0);
}

void fuzz_write_text(const char *name, const char *text)
{
    fuzz_write_file(name, (vfd_bytes){(const uint8_t *)text, strlen(text)});
}

const vfd_module *fuzz_module(vfd_bytes input)
{
    size_t count = 1;
    while (vfd_modules[count]) {
        count++;
    }
    return vfd_modules[input.size ? input.data[0] % count : 0];
}

vfd_bytes fuzz_take(vfd_bytes *input, size_t size)
{
    const vfd_bytes front = {input->data, VFD_MIN(size, input->size)};
    *input = (vfd_bytes){input->data + front.size, input->size - front.size};
    return front;
}
