#include "station/pattern.h"

#include <string.h>

/* regcomp() copies what is repeated, and may need memory for the square of the result. */
enum { EXPRESSION_LIMIT = 1000, EXPANDED_LIMIT = 2000, CAUSE_LIMIT = 128 };

/* The end of the bracket expression that starts at `at`: its `]`, or the end of the text. */
static const char *end_of_brackets(const char *at)
{
    at += 1 + (at[1] == '^');
    at += *at == ']';
    while (*at && *at != ']') {
        if (at[0] == '[' && at[1] && strchr(":.=", at[1]) && strchr(at, ']')) {
            at = strchr(at, ']');
        }
        at++;
    }
    return at;
}

static bool has_escape(const char *expression, const char *characters)
{
    for (const char *at = strchr(expression, '\\'); at && at[1]; at = strchr(at + 2, '\\')) {
        if (strchr(characters, at[1])) {
            return true;
        }
    }
    return false;
}

/* The copies for the interval whose `{` is at `*at`, which is left on its last digit or comma. */
static size_t read_interval(const char **at)
{
    size_t count = 0;
    size_t largest = 1;
    while ((*at)[1] && strchr("0123456789,", (*at)[1])) {
        ++*at;
        if (**at == ',') {
            largest = count + 1; /* {n,} is n copies and one more under a star */
            count = 0;
        } else {
            count = VFD_MIN(count * 10 + (size_t)(**at - '0'), EXPANDED_LIMIT + 1);
            largest = VFD_MAX(largest, count);
        }
    }
    return largest;
}

/* Whether the expression is within the limit when `{n}` and `+` are written out as copies. */
static bool is_small_when_expanded(const char *expression)
{
    size_t group_starts[EXPRESSION_LIMIT];
    size_t depth = 0;
    size_t size = 0;
    size_t operand_start = 0; /* of what an operator here would repeat */
    for (const char *at = expression; *at && size <= EXPANDED_LIMIT; at++) {
        if (*at == '{') {
            size = operand_start + (size - operand_start) * read_interval(&at);
        } else if (*at == '+') {
            size += size - operand_start;
        } else if (*at == '(') {
            group_starts[depth++] = size++;
        } else if (*at == ')' && depth > 0) {
            operand_start = group_starts[--depth];
        } else if (!strchr("*?}", *at)) {
            operand_start = size++;
        }
        if (*at == '\\' && at[1]) {
            at++;
        } else if (*at == '[' && *end_of_brackets(at)) {
            at = end_of_brackets(at);
        }
    }
    return size <= EXPANDED_LIMIT;
}

const char *vfd_pattern_compile(vfd_job *job, vfd_pattern *pattern)
{
    const char *expression = pattern->expression;
    if (strlen(expression) > EXPRESSION_LIMIT || !is_small_when_expanded(expression)) {
        return "a regular expression of at most 1,000 bytes, and 2,000 characters with its "
               "repetitions written out";
    }
    /* Other dialects have \d for a digit. Here it would silently mean the letter d. */
    if (has_escape(expression, "dD")) {
        return "a POSIX regular expression, with [0-9] in place of \\d";
    }
    /* They are not in POSIX extended expressions, and glibc's can overflow the stack. */
    if (has_escape(expression, "123456789")) {
        return "a POSIX extended regular expression, which has no back-references such as \\1";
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
