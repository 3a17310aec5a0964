/*
 * Options as tables. One table fills a settings structure from a command line or from a manifest,
 * and writes the tool's --help.
 */
#ifndef VFD_BASE_OPTION_H
#define VFD_BASE_OPTION_H

#include "base/message.h"

/* Each kind names the type of the member that it sets. */
typedef enum {
    VFD_OPTION_FLAG,     /* bool; true, false, yes, no, on or off where a value is given */
    VFD_OPTION_NUMBER,   /* int32_t, from `min` to `max` */
    VFD_OPTION_DURATION, /* int32_t milliseconds, from `min` to `max` */
    VFD_OPTION_SIZE,     /* vfd_size, each side from `min` to `max` */
    VFD_OPTION_CHOICE,   /* an enum, whose values are the indexes of `choices` */
    VFD_OPTION_TEXT,     /* const char * */
    VFD_OPTION_TEXTS,    /* vfd_strings, one more for each use */
    VFD_OPTION_CUSTOM,   /* whatever `parse` sets */
} vfd_option_kind;

/* A table ends with an entry that has no name. */
typedef struct {
    const char *name;  /* the long option, and the manifest's key */
    const char *value; /* what --help calls the value; NULL for a flag */
    const char *help;  /* lower case, no full stop; --help wraps it */
    size_t offset;     /* of the member in the settings */
    vfd_option_kind kind;
    int32_t min, max;
    char letter;                /* the short option, or 0 */
    bool is_path;               /* a manifest resolves the value against its own directory */
    bool repeats;               /* a custom option that may be given several times, or a list */
    const char *const *choices; /* ends in NULL */
    /* Returns NULL, or else what was expected, such as "a range like U+20-U+7E". */
    const char *(*parse)(vfd_job *job, void *member, const char *text);
} vfd_option;

/* NULL if the table has no such option. */
const vfd_option *vfd_option_find(const vfd_option *table, const char *name);

/*
 * Sets the option's member of `settings` from `text`, which must outlive them and is NULL for a
 * bare flag. An error calls it `--name` if `location` has no line, and `name` otherwise.
 */
bool vfd_option_set(vfd_job *job, vfd_location location, const vfd_option *option, void *settings,
                    const char *text);

#endif
