/* Only characters that the face has are accepted, so a value can never become a command. */
#include "script/placeholder.h"

#include <string.h>

#include "script/draw_text.h"

bool script_fill_placeholder(vfd_job *job, vfd_location location, script_face face,
                             const vfd_placeholder *placeholder, const vfd_characters *text,
                             uint8_t *codes)
{
    const vfd_characters space = {&(uint32_t){' '}, 1, 1};
    script_line line;
    face.codes_only = true;
    face.source = SCRIPT_BUILTIN_ONLY;
    if (!script_typeset(job, location, &face, &space, &line) ||
        !script_typeset(job, location, &face, text, &line)) {
        return false;
    }
    const vfd_bytes value = script_coded_text(job, &line, 0, line.pieces.count).codes;
    if (value.size > placeholder->length) {
        return vfd_error(job, location,
                         "the text for '%s' takes %zu columns, but its field has %zu\n"
                         "Shorten it, or give the field a greater `length` and build again.",
                         placeholder->name, value.size, placeholder->length);
    }
    memset(codes, ' ', placeholder->length);
    memcpy(codes + (placeholder->length - value.size) * placeholder->field.align / 2, value.data,
           value.size);
    return true;
}

static script_face face_of(const vfd_contents *contents, const vfd_text_field *field)
{
    script_face face = {contents->module, &contents->assets, .height = field->area.height};
    if (field->font) {
        face.font = vfd_assets_font(&contents->assets, field->font);
    }
    return face;
}

static bool decode(vfd_job *job, vfd_location location, const char *text,
                   vfd_characters *characters)
{
    text = vfd_text_compose(job, location, text);
    while (text && *text) {
        (void)VFD_APPEND(job, characters, vfd_text_next(&text));
    }
    return text != NULL;
}

bool vfd_placeholder_fill(vfd_job *job, vfd_location location, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text, uint8_t *codes)
{
    vfd_characters characters = {0};
    return decode(job, location, text, &characters) &&
           script_fill_placeholder(job, location, face_of(contents, &placeholder->field),
                                   placeholder, &characters, codes);
}

static bool report_too_long(vfd_emitter *out, const vfd_text_field *field, int32_t width)
{
    if (field->scrolls) {
        return vfd_error(
            out->job, out->location,
            "the text for '%s' is %d dots wide, but at most %d can scroll\nShorten it.",
            field->name, width, out->module->draw_ops->scroll_width_limit);
    }
    return vfd_error(out->job, out->location,
                     "the text for '%s' is %d dots wide, but its field holds %d\n"
                     "Shorten it, or make the field wider and build again.",
                     field->name, width, field->area.width);
}

bool vfd_placeholder_draw(vfd_emitter *out, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text)
{
    const vfd_text_field *field = &placeholder->field;
    const script_face face = face_of(contents, field);
    vfd_characters characters = {0};
    script_line line;
    if (!decode(out->job, out->location, text, &characters) ||
        !script_typeset(out->job, out->location, &face, &characters, &line)) {
        return false;
    }
    if (!script_draw_field(out, field, &contents->fill, line)) {
        return report_too_long(out, field, line.size.width);
    }
    return true;
}
