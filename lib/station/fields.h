/* The per-unit fields of a run: where the value of each comes from, and the rules for it. */
#ifndef VFD_STATION_FIELDS_H
#define VFD_STATION_FIELDS_H

#include "image/image.h"
#include "station/pattern.h"

/* The field that is unique by default. */
#define VFD_SERIAL_FIELD "serial"

typedef VFD_LIST(vfd_unit_value) vfd_unit_values;

typedef struct {
    vfd_unit_values shared; /* from --set */
    const char *csv;        /* may be NULL, as may the next three */
    const char *encoding;   /* of that file */
    const char *scan;       /* the name of the field that is scanned */
    const char *log;
    vfd_strings unique;
    vfd_patterns patterns;
    bool rework;
} vfd_value_settings;

typedef struct {
    const vfd_value_settings *settings;
    const vfd_image *image;
    vfd_strings names;  /* of the values that come from the CSV file or the scanner */
    size_t scanned;     /* the index of the scanned one among them */
    vfd_strings unique; /* of the values that no two units may share */
    bool sets_serial;   /* --set gives the serial number, which other runs must then avoid */
    vfd_patterns patterns;
} vfd_fields;

/* A vfd_option's parser that adds NAME=TEXT to a member of type vfd_unit_values. */
const char *vfd_unit_value_parse(vfd_job *job, void *member, const char *text);

/* The value of this name in any letter case, or NULL. */
const vfd_unit_value *vfd_unit_values_find(const vfd_unit_values *values, const char *name);

/* Checks the names that the options give. Release the fields even after a failure. */
bool vfd_fields_init(vfd_job *job, const vfd_value_settings *settings, const vfd_image *image,
                     vfd_fields *fields);
void vfd_fields_release(vfd_fields *fields);

/* The index of `name`, in any letter case, in a list; or the list's count. */
size_t vfd_name_index(const vfd_strings *names, const char *name);

bool vfd_fields_has_pattern(const vfd_fields *fields, const char *name);

/* Copies one text for each of the `names`, which came from `location`, and adds the shared values.
 */
bool vfd_fields_assign(vfd_job *job, const vfd_fields *fields, const char *const *texts,
                       vfd_location location, vfd_unit_values *values);

/* Checks that the values match their patterns, and fill all of the image's fields. */
bool vfd_fields_check(vfd_job *job, const vfd_fields *fields, const vfd_unit_values *values);

/* The image's contents with these values in their fields, and the samples in all other fields. */
bool vfd_fields_fill_some(vfd_job *job, const vfd_image *image, const vfd_unit_values *values,
                          vfd_contents *contents);

#endif
