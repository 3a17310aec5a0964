/* One unit's own text, put into the placeholders of an image's macro. */
#include <strings.h>

#include "image/image.h"

static const vfd_unit_value *value_for(const vfd_placeholder *placeholder,
                                       const vfd_unit_value *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(values[i].name, placeholder->name) == 0) {
            return &values[i];
        }
    }
    return NULL;
}

bool vfd_image_personalize(vfd_job *job, const vfd_image *image, const vfd_unit_value *values,
                           size_t count, vfd_contents *contents)
{
    vfd_buffer macro = {.job = job};
    vfd_buffer_add(&macro, image->contents.macro.data, image->contents.macro.size);
    if (macro.size != image->contents.macro.size) {
        return false;
    }
    *contents = image->contents;
    contents->macro = vfd_buffer_bytes(&macro);
    bool ok = true;
    for (size_t i = 0; i < image->placeholders.count; i++) {
        const vfd_placeholder *placeholder = &image->placeholders.items[i];
        const vfd_unit_value *value = value_for(placeholder, values, count);
        if (value) {
            ok = vfd_placeholder_fill(job, value->location, contents, placeholder, value->text,
                                      macro.data + placeholder->offset) &&
                 ok;
        } else {
            ok = vfd_error(job, VFD_NOWHERE,
                           "the image has a blank for '%s', but no value is given\n"
                           "Add --set %s=TEXT, or a CSV file with that column.",
                           placeholder->name, placeholder->name);
        }
    }
    return ok;
}
