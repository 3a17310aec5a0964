/*
 * What the fuzz targets share. Each target defines fuzz_one() and fuzz_invent(), and is linked
 * either with libFuzzer or with driver.c.
 */
#ifndef VFD_TESTS_FUZZ_FUZZ_H
#define VFD_TESTS_FUZZ_FUZZ_H

#include "base/buffer.h"
#include "module/module.h"

/* Gives one input to the code under test. A finding ends the program. */
void fuzz_one(vfd_job *job, vfd_bytes input);

/* Adds a piece that makes sense somewhere in `input`, and that chance would seldom find. */
void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))

_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* Runs fuzz_one() in a job of its own, which requires a text and a remedy of every error. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Leaves the job few steps and commands, so that inputs are quick and often meet the limits. */
void fuzz_ration(vfd_job *job);

/* The input as the tools would load it from a file, or NULL if they would refuse it. */
const char *fuzz_text(vfd_job *job, vfd_bytes input);

/* The module that the first byte chooses. */
const vfd_module *fuzz_module(vfd_bytes input);

/* Takes up to `size` bytes from the front. */
vfd_bytes fuzz_take(vfd_bytes *input, size_t size);

/* For code that reads only files. They go into the current directory, which is the target's own. */
void fuzz_write_file(const char *name, vfd_bytes bytes);
void fuzz_write_text(const char *name, const char *text);

/* From now on every path leads into the scratch directory, whatever an input says. */
void fuzz_confine(void);

/* The next of a repeatable sequence of numbers below `limit`, or 0 if that is 0. */
size_t fuzz_random(uint64_t *seed, size_t limit);

/* Adds one of the words, or one whole command with legal values. */
void fuzz_add_word(uint64_t *seed, const char *const *words, size_t count, vfd_buffer *out);
void fuzz_add_command(uint64_t *seed, const vfd_module *module, vfd_buffer *out);

/* Adds `input` with one change. */
void fuzz_mutate(uint64_t *seed, vfd_bytes input, vfd_buffer *out);

#endif
