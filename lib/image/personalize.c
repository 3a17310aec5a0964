/* One unit's own text, put into the blanks of an image's macro. */
#include <strings.h>

#include "image/image.h"

static const vfd_unit_value *value_for(const vfd_blank *blank, const vfd_unit_value *values,
                                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(values[i].name, blank->name) == 0) {
            return &values[i];
        }
    }
    return NULL;
}

bool vfd_image_fill(vfd_job *job, const vfd_image *image, const vfd_unit_value *values,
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
    for (size_t i = 0; i < image->blanks.count; i++) {
        const vfd_blank *blank = &image->blanks.items[i];
        const vfd_unit_value *value = value_for(blank, values, count);
        if (value) {
            ok = vfd_blank_fill(job, value->place, contents, blank, value->text,
                                macro.data + blank->offset) &&
                 ok;
        } else {
            ok = vfd_error(job, VFD_NOWHERE,
                           "the image has a blank for '%s', but no value is given\n"
                           "Add --set %s=TEXT, or a CSV file with that column.",
                           blank->name, blank->name);
        }
    }
    return ok;
}
