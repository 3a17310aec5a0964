#include "base/value.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* The value of a decimal or hexadecimal digit; 16 for any other character. */
static int32_t digit_value(char c)
{
    if (isdigit((unsigned char)c)) {
        return c - '0';
    }
    if (isxdigit((unsigned char)c)) {
        return tolower((unsigned char)c) - 'a' + 10;
    }
    return 16;
}

static bool scan_digits(const char **text, int32_t base, int32_t *number)
{
    const char *c = *text;
    int64_t value = 0;
    for (; digit_value(*c) < base; c++) {
        value = value * base + digit_value(*c);
        if (value > INT32_MAX) {
            return false;
        }
    }
    if (c == *text) {
        return false;
    }
    *text = c;
    *number = (int32_t)value;
    return true;
}

bool vfd_scan_number(const char **text, int32_t *number)
{
    const bool negative = **text == '-';
    const char *c = *text + (negative || **text == '+');
    int32_t base = 10;
    if (strncasecmp(c, "0x", 2) == 0 && isxdigit((unsigned char)c[2])) {
        base = 16;
        c += 2;
    }
    if (!scan_digits(&c, base, number)) {
        return false;
    }
    *number = negative ? -*number : *number;
    *text = c;
    return true;
}

bool vfd_scan_duration(const char **text, int32_t *ms)
{
    static const struct {
        const char *name;
        int64_t ms;
    } units[] = {{"ms", 1}, {"min", 60000}, {"s", 1000}};
    const char *c = *text;
    int32_t whole = 0;
    int64_t thousandths = 0;
    if (!scan_digits(&c, 10, &whole) && !(c[0] == '.' && isdigit((unsigned char)c[1]))) {
        return false;
    }
    if (*c == '.') {
        int64_t weight = 100;
        for (c++; isdigit((unsigned char)*c); c++, weight /= 10) {
            thousandths += (*c - '0') * weight;
        }
    }
    c += strspn(c, " ");
    for (size_t i = 0; i < VFD_COUNT(units); i++) {
        const size_t length = strlen(units[i].name);
        const int64_t total = whole * units[i].ms + (thousandths * units[i].ms + 500) / 1000;
        if (strncasecmp(c, units[i].name, length) == 0 && !isalnum((unsigned char)c[length]) &&
            total <= INT32_MAX) {
            *text = c + length;
            *ms = (int32_t)total;
            return true;
        }
    }
    return false;
}

bool vfd_scan_size(const char **text, vfd_size *size)
{
    static const char times_sign[] = "\u00D7";
    const char *c = *text;
    if (!scan_digits(&c, 10, &size->width)) {
        return false;
    }
    if (tolower((unsigned char)*c) == 'x') {
        c++;
    } else if (strncmp(c, times_sign, strlen(times_sign)) == 0) {
        c += strlen(times_sign);
    } else {
        return false;
    }
    if (!scan_digits(&c, 10, &size->height)) {
        return false;
    }
    *text = c;
    return true;
}

const char *vfd_duration_text(vfd_job *job, int64_t ms)
{
    if (ms % 1000 == 0) {
        return vfd_format(job, "%" PRId64 "s", ms / 1000);
    }
    if (ms > 1000 && ms % 100 == 0) {
        return vfd_format(job, "%" PRId64 ".%" PRId64 "s", ms / 1000, ms % 1000 / 100);
    }
    return vfd_format(job, "%" PRId64 "ms", ms);
}

const char *vfd_count_text(vfd_job *job, uint64_t count)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    vfd_buffer text = {.job = job};
    for (int i = 0; i < length; i++) {
        vfd_buffer_printf(&text, "%s%c", i > 0 && (length - i) % 3 == 0 ? "," : "", digits[i]);
    }
    return vfd_buffer_text(&text);
}

const char *vfd_choices_text(vfd_job *job, const char *const *words)
{
    vfd_buffer text = {.job = job};
    for (size_t i = 0; words[i]; i++) {
        if (i > 0) {
            vfd_buffer_add_text(&text, words[i + 1] ? ", " : " or ");
        }
        vfd_buffer_add_text(&text, words[i]);
    }
    return vfd_buffer_text(&text);
}

const char *vfd_plural(size_t count)
{
    return count == 1 ? "" : "s";
}
