#include "font/font_options.h"

#include <strings.h>

#include "base/value.h"

const char *const vfd_hinting_names[] = {"auto", "font", "freetype", "none", NULL};

const char *vfd_weight_parse(vfd_job *job, void *member, const char *text)
{
    static const char *const names[] = {"thin",     "extralight", "light",     "regular", "medium",
                                        "semibold", "bold",       "extrabold", "black",   NULL};
    int32_t *weight = member;
    for (int32_t i = 0; names[i]; i++) {
        if (strcasecmp(text, names[i]) == 0) {
            *weight = (i + 1) * 100;
            return NULL;
        }
    }
    if (vfd_scan_number(&text, weight) && !*text && *weight >= 1 && *weight <= 1000) {
        return NULL;
    }
    return vfd_format(job, "a number from 1 to 1000, or %s", vfd_choices_text(job, names));
}
