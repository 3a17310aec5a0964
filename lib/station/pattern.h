/* --pattern: a POSIX extended regular expression that a field's whole value must match. */
#ifndef VFD_STATION_PATTERN_H
#define VFD_STATION_PATTERN_H

#include <locale.h>
#include <regex.h>

#include "base/job.h"

typedef struct {
    const char *name;
    const char *expression;
    regex_t compiled;
    locale_t locale; /* UTF-8, so that `.` is one character; 0 if the system has none */
    bool is_compiled;
} vfd_pattern;

typedef VFD_LIST(vfd_pattern) vfd_patterns;

/* A vfd_option's parser that checks NAME=REGEX, and adds it to a member of type vfd_patterns. */
const char *vfd_pattern_parse(vfd_job *job, void *member, const char *text);

/* NULL, or else what is wrong. Release the pattern in either case. */
const char *vfd_pattern_compile(vfd_job *job, vfd_pattern *pattern);
void vfd_pattern_release(vfd_pattern *pattern);

bool vfd_pattern_matches(const vfd_pattern *pattern, const char *text);

#endif
