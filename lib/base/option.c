#include "base/option.h"

#include <string.h>
#include <strings.h>

#include "base/value.h"

/* Each of these sets `member` and returns NULL, or else says what it expected. */

static const char *set_choice(vfd_job *job, const char *const *choices, void *member,
                              const char *text)
{
    for (int index = 0; choices[index]; index++) {
        if (strcasecmp(text, choices[index]) == 0) {
            memcpy(member, &index, sizeof index);
            return NULL;
        }
    }
    return vfd_choices_text(job, choices);
}

static const char *set_flag(vfd_job *job, bool *flag, const char *text)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", NULL};
    int index = 1;
    if (text && set_choice(job, words, &index, text)) {
        return "true or false";
    }
    *flag = index % 2;
    return NULL;
}

static bool within(const vfd_option *option, int32_t value)
{
    return value >= option->min && value <= option->max;
}

static const char *set_number(vfd_job *job, const vfd_option *option, int32_t *member,
                              const char *text)
{
    int32_t number = 0;
    if (!vfd_scan_number(&text, &number) || *text || !within(option, number)) {
        return vfd_format(job, "a whole number from %d to %d", option->min, option->max);
    }
    *member = number;
    return NULL;
}

static const char *set_duration(vfd_job *job, const vfd_option *option, int32_t *member,
                                const char *text)
{
    int32_t ms = 0;
    if (!vfd_scan_duration(&text, &ms) || *text || !within(option, ms)) {
        return vfd_format(job, "a time from %s to %s, with its unit",
                          vfd_duration_text(job, option->min), vfd_duration_text(job, option->max));
    }
    *member = ms;
    return NULL;
}

static const char *set_size(vfd_job *job, const vfd_option *option, vfd_size *member,
                            const char *text)
{
    vfd_size size;
    if (!vfd_scan_size(&text, &size) || *text || !within(option, size.width) ||
        !within(option, size.height)) {
        return vfd_format(job, "WIDTHxHEIGHT, each from %d to %d", option->min, option->max);
    }
    *member = size;
    return NULL;
}

static const char *set_member(vfd_job *job, const vfd_option *option, void *member,
                              const char *text)
{
    switch (option->kind) {
    case VFD_OPTION_FLAG:
        return set_flag(job, member, text);
    case VFD_OPTION_NUMBER:
        return set_number(job, option, member, text);
    case VFD_OPTION_DURATION:
        return set_duration(job, option, member, text);
    case VFD_OPTION_SIZE:
        return set_size(job, option, member, text);
    case VFD_OPTION_CHOICE:
        return set_choice(job, option->choices, member, text);
    case VFD_OPTION_TEXT:
        *(const char **)member = text;
        return NULL;
    case VFD_OPTION_TEXTS:
        (void)VFD_APPEND(job, (vfd_strings *)member, text);
        return NULL;
    case VFD_OPTION_CUSTOM:
        break;
    }
    return option->parse(job, member, text);
}

const vfd_option *vfd_option_find(const vfd_option *table, const char *name)
{
    for (; table->name; table++) {
        if (strcasecmp(table->name, name) == 0) {
            return table;
        }
    }
    return NULL;
}

bool vfd_option_set(vfd_job *job, vfd_location location, const vfd_option *option, void *settings,
                    const char *text)
{
    const char *expected = "a file name";
    if (!option->is_path || text[0]) {
        expected = set_member(job, option, (char *)settings + option->offset, text);
    }
    if (expected) {
        return vfd_error(job, location, "%s%s cannot be '%s'\nGive %s.", location.line ? "" : "--",
                         option->name, text, expected);
    }
    return true;
}
