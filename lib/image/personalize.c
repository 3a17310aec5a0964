/* One unit's own text, put into the placeholders of an image's macro. */
#include <strings.h>

#include "base/value.h"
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

static bool add_value(vfd_emitter *out, const vfd_contents *contents,
                      const vfd_placeholder *placeholder, const vfd_unit_value *value)
{
    if (!value) {
        return vfd_error(out->job, VFD_NOWHERE,
                         "the image has a field '%s', but no value is given\n"
                         "Add --set %s=TEXT, or a CSV file with that column.",
                         placeholder->name, placeholder->name);
    }
    out->location = value->location;
    if (placeholder->holds_commands) {
        return vfd_placeholder_draw(out, contents, placeholder, value->text);
    }
    uint8_t *codes = vfd_buffer_fill(&out->bytes, ' ', placeholder->length);
    return codes && vfd_placeholder_fill(out->job, value->location, contents, placeholder,
                                         value->text, codes);
}

bool vfd_image_personalize(vfd_job *job, const vfd_image *image, const vfd_unit_value *values,
                           size_t count, vfd_contents *contents)
{
    const size_t errors = job->errors;
    const vfd_module *module = image->contents.module;
    const vfd_bytes macro = image->contents.macro;
    vfd_emitter out = vfd_emitter_new(job, module, VFD_NOWHERE);
    size_t copied = 0;
    *contents = image->contents;
    if (image->placeholders.count == 0) {
        return true;
    }
    for (size_t i = 0; i < image->placeholders.count; i++) {
        const vfd_placeholder *placeholder = &image->placeholders.items[i];
        vfd_buffer_add(&out.bytes, macro.data + copied, placeholder->offset - copied);
        add_value(&out, &image->contents, placeholder, value_for(placeholder, values, count));
        copied = placeholder->offset + placeholder->length;
    }
    vfd_buffer_add(&out.bytes, macro.data + copied, macro.size - copied);
    if (out.bytes.size > module->macro_limit) {
        vfd_error(job, out.location,
                  "with this unit's text the macro is %s bytes, but the limit is %s\nShorten the "
                  "text, or the macro.",
                  vfd_count_text(job, out.bytes.size), vfd_count_text(job, module->macro_limit));
    }
    contents->macro = vfd_buffer_bytes(&out.bytes);
    return job->errors == errors;
}
