#include "station/fields.h"

#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/text.h"

const char *vfd_unit_value_parse(vfd_job *job, void *member, const char *text)
{
    const char *mark = strchr(text, '=');
    if (!mark || mark == text) {
        return "a field's name and its text, such as serial=A0042";
    }
    const vfd_unit_value value = {vfd_format(job, "%.*s", (int)(mark - text), text),
                                  vfd_text_compose(job, VFD_NOWHERE, mark + 1), VFD_NOWHERE};
    if (value.text) {
        (void)VFD_APPEND(job, (vfd_unit_values *)member, value);
    }
    return NULL;
}

const vfd_unit_value *vfd_unit_values_find(const vfd_unit_values *values, const char *name)
{
    for (size_t i = 0; i < values->count; i++) {
        if (strcasecmp(values->items[i].name, name) == 0) {
            return &values->items[i];
        }
    }
    return NULL;
}

size_t vfd_name_index(const vfd_strings *names, const char *name)
{
    size_t index = 0;
    while (index < names->count && strcasecmp(names->items[index], name) != 0) {
        index++;
    }
    return index;
}

static void add_name(vfd_job *job, vfd_strings *names, const char *name)
{
    if (vfd_name_index(names, name) == names->count) {
        (void)VFD_APPEND(job, names, name);
    }
}

static bool check_in_image(vfd_job *job, const vfd_image *image, const char *option,
                           const char *name)
{
    vfd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < image->placeholders.count; i++) {
        vfd_suggestion_offer(&suggestion, image->placeholders.items[i].name);
    }
    if (!suggestion.nearest) {
        return vfd_error(job, VFD_NOWHERE,
                         "the image has no field '%s' for %s\n"
                         "Add `field %s at X,Y length N` to its macro, and build it again.",
                         name, option, name);
    }
    if (strcasecmp(suggestion.nearest, name) != 0) {
        return vfd_error(job, VFD_NOWHERE,
                         "the image has no field '%s' for %s\nThe nearest is '%s'.", name, option,
                         suggestion.nearest);
    }
    return true;
}

static void check_shared(vfd_job *job, const vfd_fields *fields, const vfd_unit_value *value)
{
    const vfd_value_settings *settings = fields->settings;
    if (!check_in_image(job, fields->image, "--set", value->name)) {
        return;
    }
    if (vfd_unit_values_find(&settings->shared, value->name) != value) {
        vfd_error(job, VFD_NOWHERE, "'%s' is set twice\nLeave one --set out.", value->name);
    } else if (settings->scan && strcasecmp(settings->scan, value->name) == 0) {
        vfd_error(job, VFD_NOWHERE,
                  "'%s' comes both from --scan and from --set\nLeave one of them out.",
                  value->name);
    } else if (!value->text[0]) {
        vfd_error(job, VFD_NOWHERE,
                  "--set gives '%s' no text\nAdd it; to leave the field dark, give a space.",
                  value->name);
    }
}

/* With a CSV file, an option may also name a column that the display does not show. */
static void add_named(vfd_job *job, vfd_fields *fields, const char *option, const char *name)
{
    if (!fields->settings->csv) {
        check_in_image(job, fields->image, option, name);
    } else if (!vfd_unit_values_find(&fields->settings->shared, name)) {
        add_name(job, &fields->names, name);
    }
}

static void find_names(vfd_job *job, vfd_fields *fields)
{
    const vfd_value_settings *settings = fields->settings;
    if (settings->scan && !settings->csv &&
        !check_in_image(job, fields->image, "--scan", settings->scan)) {
        return;
    }
    for (size_t i = 0; i < fields->image->placeholders.count; i++) {
        const char *name = fields->image->placeholders.items[i].name;
        if (vfd_unit_values_find(&settings->shared, name)) {
            continue;
        }
        if (settings->csv || (settings->scan && strcasecmp(settings->scan, name) == 0)) {
            add_name(job, &fields->names, name);
        } else {
            vfd_error(job, VFD_NOWHERE,
                      "the image has a field '%s', but no value is given\n"
                      "Add --set %s=TEXT, or a CSV file with that column.",
                      name, name);
        }
    }
    if (settings->csv && fields->names.count == 0 && !settings->scan) {
        vfd_error(job, VFD_FILE(settings->csv),
                  "the image has no field left for this file to fill\n"
                  "Leave --csv out, or add `field NAME at X,Y length N` to the macro.");
    }
    if (settings->scan) {
        add_name(job, &fields->names, settings->scan);
        fields->scanned = vfd_name_index(&fields->names, settings->scan);
    }
}

static void add_rules(vfd_job *job, vfd_fields *fields)
{
    const vfd_value_settings *settings = fields->settings;
    for (size_t i = 0; i < settings->patterns.count; i++) {
        add_named(job, fields, "--pattern", settings->patterns.items[i].name);
        (void)VFD_APPEND(job, &fields->patterns, settings->patterns.items[i]);
    }
    for (size_t i = 0; i < fields->patterns.count; i++) {
        const char *expected = vfd_pattern_compile(job, &fields->patterns.items[i]);
        if (expected) {
            vfd_error(job, VFD_NOWHERE, "the pattern for '%s' cannot be compiled\nGive %s.",
                      fields->patterns.items[i].name, expected);
        }
    }
    for (size_t i = 0; i < settings->unique.count; i++) {
        add_named(job, fields, "--unique", settings->unique.items[i]);
        add_name(job, &fields->unique, settings->unique.items[i]);
    }
    fields->sets_serial = vfd_unit_values_find(&settings->shared, VFD_SERIAL_FIELD) != NULL;
    /* Under --rework nothing is refused, and the record shows whether the number was reused. */
    if (vfd_name_index(&fields->names, VFD_SERIAL_FIELD) < fields->names.count ||
        (fields->sets_serial && settings->rework)) {
        add_name(job, &fields->unique, VFD_SERIAL_FIELD);
    }
}

static bool check_patterns(vfd_job *job, const vfd_fields *fields, const vfd_unit_values *values)
{
    for (size_t i = 0; i < fields->patterns.count; i++) {
        const vfd_pattern *pattern = &fields->patterns.items[i];
        const vfd_unit_value *value = vfd_unit_values_find(values, pattern->name);
        if (value && !vfd_pattern_matches(pattern, value->text)) {
            return vfd_error(job, value->location,
                             "%s '%s' does not match the pattern '%s'\n"
                             "Correct the value, or change --pattern.",
                             value->name, value->text, pattern->expression);
        }
    }
    return true;
}

/* The shared values are checked by themselves, so that an error is not blamed on each scan. */
static void check_shared_texts(vfd_job *job, const vfd_fields *fields)
{
    const vfd_unit_values *shared = &fields->settings->shared;
    vfd_unit_values values = {0};
    vfd_contents contents;
    check_patterns(job, fields, shared);
    for (size_t i = 0; i < shared->count + fields->names.count; i++) {
        vfd_unit_value value = {.text = ""};
        if (i < shared->count) {
            value = shared->items[i];
        } else {
            value.name = fields->names.items[i - shared->count];
        }
        (void)VFD_APPEND(job, &values, value);
    }
    vfd_image_personalize(job, fields->image, values.items, values.count, &contents);
}

bool vfd_fields_init(vfd_job *job, const vfd_value_settings *settings, const vfd_image *image,
                     vfd_fields *fields)
{
    const size_t errors = job->errors;
    *fields = (vfd_fields){settings, .image = image};
    for (size_t i = 0; i < settings->shared.count; i++) {
        check_shared(job, fields, &settings->shared.items[i]);
    }
    find_names(job, fields);
    add_rules(job, fields);
    if (job->errors == errors) {
        check_shared_texts(job, fields);
    }
    return job->errors == errors;
}

void vfd_fields_release(vfd_fields *fields)
{
    for (size_t i = 0; i < fields->patterns.count; i++) {
        vfd_pattern_release(&fields->patterns.items[i]);
    }
}

bool vfd_fields_has_pattern(const vfd_fields *fields, const char *name)
{
    for (size_t i = 0; i < fields->patterns.count; i++) {
        if (strcasecmp(fields->patterns.items[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool vfd_fields_assign(vfd_job *job, const vfd_fields *fields, const char *const *texts,
                       vfd_location location, vfd_unit_values *values)
{
    const size_t errors = job->errors;
    *values = (vfd_unit_values){0};
    for (size_t i = 0; i < fields->names.count; i++) {
        const vfd_unit_value value = {fields->names.items[i], vfd_format(job, "%s", texts[i]),
                                      location};
        (void)VFD_APPEND(job, values, value);
    }
    for (size_t i = 0; i < fields->settings->shared.count; i++) {
        (void)VFD_APPEND(job, values, fields->settings->shared.items[i]);
    }
    return job->errors == errors;
}

bool vfd_fields_check(vfd_job *job, const vfd_fields *fields, const vfd_unit_values *values)
{
    vfd_contents contents;
    return check_patterns(job, fields, values) &&
           vfd_image_personalize(job, fields->image, values->items, values->count, &contents);
}

bool vfd_fields_fill_some(vfd_job *job, const vfd_image *image, const vfd_unit_values *values,
                          vfd_contents *contents)
{
    const size_t errors = job->errors;
    const vfd_value_settings settings = {.shared = *values};
    const vfd_fields fields = {&settings, .image = image};
    vfd_image part = *image;
    for (size_t i = 0; i < values->count; i++) {
        check_shared(job, &fields, &values->items[i]);
    }
    part.placeholders = (vfd_placeholders){0};
    for (size_t i = 0; i < image->placeholders.count; i++) {
        if (vfd_unit_values_find(values, image->placeholders.items[i].name)) {
            (void)VFD_APPEND(job, &part.placeholders, image->placeholders.items[i]);
        }
    }
    return job->errors == errors &&
           vfd_image_personalize(job, &part, values->items, values->count, contents);
}
