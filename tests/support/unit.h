/* For cmocka tests: a fresh job and an empty current directory for each, and some assertions. */
#ifndef VFD_TESTS_SUPPORT_UNIT_H
#define VFD_TESTS_SUPPORT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/message.h"
#include "raster/raster.h"

/* Declares a test, whose body sees `job`. List it in main() as UNIT(name). */
#define TEST(name)                                                                                 \
    static void name##_body(vfd_job *job);                                                         \
    static void name(void **state)                                                                 \
    {                                                                                              \
        name##_body(*state);                                                                       \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) vfd_job *job)

#define UNIT(name) cmocka_unit_test_setup_teardown(name, unit_setup, unit_teardown)

int unit_setup(void **state);
int unit_teardown(void **state);

/* The job's messages so far, each as "file:line:col: kind: text\n  hint\n". */
const char *unit_messages(vfd_job *job);

/* Forgets the messages, and that there were errors. */
void unit_forget(vfd_job *job);

/* Bytes from "1B 4A 43 44", and back. */
vfd_bytes unit_bytes(vfd_job *job, const char *hex);
const char *unit_hex(vfd_job *job, vfd_bytes bytes);

/* A raster from rows of # and . that each end in a newline, and a part of one as such rows. */
vfd_raster unit_raster(vfd_job *job, const char *rows);
const char *unit_rows(vfd_job *job, const vfd_raster *raster, vfd_rect area);

void unit_write(const char *path, const void *data, size_t size);
void unit_write_text(const char *path, const char *text);

/* The next of a repeatable sequence of numbers below `limit`. */
uint32_t unit_random(uint64_t *seed, uint32_t limit);

#define assert_hex(job, bytes, hex)                                                                \
    assert_string_equal(unit_hex((job), (bytes)), unit_hex((job), unit_bytes((job), (hex))))

#define assert_contains(text, part) unit_assert_contains((text), (part), __FILE__, __LINE__)
#define assert_said(job, part) assert_contains(unit_messages(job), (part))
#define assert_silent(job) assert_string_equal(unit_messages(job), "")

void unit_assert_contains(const char *text, const char *part, const char *file, int line);

#endif
