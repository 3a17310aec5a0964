/* Each allocation of Jansson fails in turn, while a unit is written from a CSV file and logged. */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/input.h"
#include "flash/product.h"
#include "station/json.h"

enum { RECORDED, REFUSED, WENT_UNNOTICED };

static size_t allocations_left = SIZE_MAX; /* before the one that fails */
static bool has_failed;

static void *failing_malloc(size_t size)
{
    if (allocations_left-- == 0) {
        has_failed = true;
        return NULL;
    }
    return malloc(size);
}

/* Replaces Jansson's own function, from which the library learns what allocator to use. */
void json_get_alloc_funcs(json_malloc_t *malloc_fn, json_free_t *free_fn)
{
    *malloc_fn = failing_malloc;
    *free_fn = free;
}

static int write_unit(const vfd_image *image)
{
    vfd_job job = {0};
    const vfd_value_settings values = {.csv = "s.csv", .log = "log"};
    vfd_write_config config = {{"write", "a.vfdimg", image, .log = "log"},
                               .link = {.module = image->contents.module}};
    vfd_unit unit = {0};
    config.value_source = vfd_value_source_open(&job, &values, image, 1);
    if (config.value_source && vfd_write_config_prepare(&job, &config)) {
        vfd_unit_write(&job, &config, &(vfd_unit_request){.port = "sim:unit.sim"}, &unit);
    }
    if (vfd_outcome_verdict(unit.outcome, unit.recorded) != VFD_VERDICT_PASS) {
        return job.errors > 0 ? REFUSED : WENT_UNNOTICED;
    }
    return has_failed ? WENT_UNNOTICED : RECORDED;
}

/* The library remembers a failure for the rest of the process, so each write needs a new one. */
static int write_in_child(const vfd_image *image, size_t allocations)
{
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        allocations_left = allocations;
        _exit(write_unit(image));
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

/* Gives the number of lines after the first, each of which must be a whole record of row 3. */
static size_t count_new_records(vfd_job *job, const char *path, size_t members)
{
    vfd_bytes bytes;
    size_t count = 0;
    assert_true(vfd_input_read(job, VFD_NOWHERE, path, VFD_MIB, &bytes));
    for (const char *line = strchr((const char *)bytes.data, '\n') + 1; *line;
         line = strchr(line, '\n') + 1) {
        json_t *record = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
        assert_int_equal(json_object_size(record), members);
        assert_string_equal(vfd_json_member_text(json_object_get(record, "values"), "serial"),
                            "003");
        json_decref(record);
        count++;
    }
    return count;
}

TEST(no_failure_passes_or_damages_a_record)
{
    const vfd_image image = product_new(job, 1, 8, "blank serial at 0,0 length 6\nwait 1s\n");
    unit_write_text("s.csv", "serial\n001\n002\n003\n");
    size_t allocations = 0;
    for (int result = REFUSED; result == REFUSED; allocations++) {
        unit_write_text("s.csv.used", "{\"format\":1,\"values\":{\"serial\":\"001\"}}\n");
        unit_write_text("log", "{\"values\":{\"serial\":\"002\"},\"result\":\"confirmed\"}\n");
        unlink("log.pending");
        result = write_in_child(&image, allocations);
        assert_int_not_equal(result, WENT_UNNOTICED);
        assert_int_equal(count_new_records(job, "log", 22), result == RECORDED);
        assert_in_range(count_new_records(job, "s.csv.used", 5), result == RECORDED, 1);
    }
    print_message("%zu allocations\n", allocations - 1);
    assert_true(allocations > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(no_failure_passes_or_damages_a_record),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
