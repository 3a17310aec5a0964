/*
 * The spelling of values, the same on command lines, in manifests and in scripts.
 *
 * Each scanner takes one value from the front of `*text` and moves past it. If there is none, it
 * returns false and leaves `*text` alone. None depends on the locale.
 */
#ifndef VFD_BASE_VALUE_H
#define VFD_BASE_VALUE_H

#include "base/buffer.h"
#include "base/coordinates.h"

/* 42, -7 or 0x2A. A leading zero does not mean octal. */
bool vfd_scan_number(const char **text, int32_t *number);

/* 300ms, 1.5s or 2min, in whole milliseconds. */
bool vfd_scan_duration(const char **text, int32_t *ms);

/* 8x16 or 8×16. Both numbers are decimal, so 0x8 has a width of 0. */
bool vfd_scan_size(const char **text, vfd_size *size);

/* "1.5s" or "300ms", as vfd_scan_duration() reads it. */
const char *vfd_duration_text(vfd_job *job, int64_t ms);

/* "65,536" */
const char *vfd_count_text(vfd_job *job, uint64_t count);

/* "a, b or c" from a list that ends in NULL. */
const char *vfd_choices_text(vfd_job *job, const char *const *words);

/* The plural ending for `count` things: "" or "s". */
const char *vfd_plural(size_t count);

#endif
