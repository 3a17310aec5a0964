#include "station/pattern.h"

#include <string.h>

/* The compiler copies a group for each repetition, so nested counts could exhaust memory. */
enum { EXPRESSION_LIMIT = 1000, REPETITION_LIMIT = 10000, CAUSE_LIMIT = 128 };

/* Other dialects have \d for a digit. Here it would silently mean the letter d. */
static bool has_digit_escape(const char *expression)
{
    for (const char *at = strchr(expression, '\\'); at && at[1]; at = strchr(at + 2, '\\')) {
        if (at[1] == 'd' || at[1] == 'D') {
            return true;
        }
    }
    return false;
}

/* The product of the counts that repeat a group or another count: a bound on the copies. */
static size_t repetitions(const char *expression)
{
    size_t nested = 1;
    size_t simple = 1;
    for (const char *at = strchr(expression, '{'); at; at = strchr(at + 1, '{')) {
        size_t count = 0;
        size_t largest = 1;
        for (const char *digit = at + 1; *digit && strchr("0123456789,", *digit); digit++) {
            count = *digit == ','
                        ? 0
                        : VFD_MIN(count * 10 + (size_t)(*digit - '0'), REPETITION_LIMIT + 1);
            largest = VFD_MAX(largest, count);
        }
        if (at > expression && strchr(")}*+?", at[-1])) {
            nested = VFD_MIN(nested * largest, REPETITION_LIMIT + 1);
        } else {
            simple = VFD_MAX(simple, largest);
        }
    }
    return nested * simple;
}

const char *vfd_pattern_compile(vfd_job *job, vfd_pattern *pattern)
{
    if (strlen(pattern->expression) > EXPRESSION_LIMIT ||
        repetitions(pattern->expression) > REPETITION_LIMIT) {
        return "a regular expression of at most 1,000 bytes and 10,000 repetitions";
    }
    if (has_digit_escape(pattern->expression)) {
        return "a POSIX regular expression, with [0-9] in place of \\d";
    }
    pattern->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t before = uselocale(pattern->locale);
    const int status = regcomp(&pattern->compiled, pattern->expression, REG_EXTENDED);
    uselocale(before);
    pattern->is_compiled = status == 0;
    if (status != 0) {
        char cause[CAUSE_LIMIT];
        regerror(status, &pattern->compiled, cause, sizeof cause);
        return vfd_format(job, "a valid POSIX extended regular expression (%s)", cause);
    }
    return NULL;
}

void vfd_pattern_release(vfd_pattern *pattern)
{
    if (pattern->is_compiled) {
        regfree(&pattern->compiled);
    }
    if (pattern->locale) {
        freelocale(pattern->locale);
    }
    pattern->is_compiled = false;
    pattern->locale = (locale_t)0;
}

const char *vfd_pattern_parse(vfd_job *job, void *member, const char *text)
{
    const char *mark = strchr(text, '=');
    if (!mark || mark == text || !mark[1]) {
        return "a field's name and a regular expression, such as 'serial=[0-9]{6}'";
    }
    vfd_pattern pattern = {vfd_format(job, "%.*s", (int)(mark - text), text),
                           .expression = mark + 1};
    const char *expected = vfd_pattern_compile(job, &pattern);
    vfd_pattern_release(&pattern);
    if (!expected && !VFD_APPEND(job, (vfd_patterns *)member, pattern)) {
        return "fewer patterns";
    }
    return expected;
}

/* POSIX finds the leftmost, longest match. So if the whole text matches, that is the match. */
bool vfd_pattern_matches(const vfd_pattern *pattern, const char *text)
{
    regmatch_t match;
    const locale_t before = uselocale(pattern->locale);
    const int status = regexec(&pattern->compiled, text, 1, &match, 0);
    uselocale(before);
    return status == 0 && match.rm_so == 0 && (size_t)match.rm_eo == strlen(text);
}
