#include "image/index_read_scripts.h"

#include <string.h>

#include "base/quota.h"
#include "module/draw.h"

enum { PLACEHOLDER_CODE_LIMIT = 128 };

/* Reads what every field has, and gives its font; NULL for the built-in one. */
static const vfd_font *read_face(index_reader *self, const json_t *object, vfd_text_field *field)
{
    field->name = index_text(self, object, "name");
    field->area.height = index_number(self, object, "height", 1, self->module->resolution.height);
    field->align = (vfd_align)index_choice(self, object, "align", vfd_align_names);
    if (!json_object_get(object, "font")) {
        const vfd_cell *cell = vfd_module_text_cell(self->module, field->area.height, 1);
        index_require(self, cell && (cell->built_in || !self->module->draw_ops->text), "height");
        return NULL;
    }
    field->font = index_text(self, object, "font");
    const vfd_font *font = vfd_assets_font(&self->image->contents.assets, field->font);
    index_require(self, font && vfd_font_height(font) == field->area.height, "font");
    return font;
}

static vfd_text_field read_field(index_reader *self, const json_t *object)
{
    const vfd_module *module = self->module;
    const vfd_size display = module->resolution;
    const int32_t unit = module->unit.width;
    vfd_text_field field = {0};
    const vfd_font *font = read_face(self, object, &field);
    field.area.width = index_number(self, object, "width", 1, display.width);
    field.area.x = index_number(self, object, "x", 0, display.width - field.area.width);
    field.area.y = index_number(self, object, "y", 0, display.height - field.area.height);
    field.step = index_number(self, object, "step", 1, field.area.width);
    field.reverse = index_flag(self, object, "reverse");
    field.scrolls = index_flag(self, object, "scroll");
    index_require(self, field.area.x % unit == 0, "x");
    index_require(self, field.area.y % module->y_step == 0, "y");
    index_require(self, field.area.width % unit == 0, "width");
    index_require(self, field.step % unit == 0, "step");
    index_require(self, !field.reverse || vfd_text_field_can_reverse(module, font), "reverse");
    index_require(self,
                  !field.scrolls || (!field.reverse && vfd_text_field_can_scroll(module, font)),
                  "scroll");
    return field;
}

static vfd_stream read_stream(index_reader *self, const json_t *object)
{
    vfd_stream stream = {.bytes = index_file(self, index_text(self, object, "file"))};
    const json_t *waits = index_member(self, object, "waits", JSON_ARRAY);
    int32_t offset = 0;
    /* Many screens may name one file. */
    self->damaged |=
        !vfd_quota_take(&self->quotas, VFD_FILE(self->name), VFD_QUOTA_SCREENS, stream.bytes.size);
    for (size_t i = 0; i < json_array_size(waits) && !self->damaged; i++) {
        const json_t *entry = json_array_get(waits, i);
        offset = index_number(self, entry, "offset", offset, (int32_t)stream.bytes.size);
        const vfd_pause pause = {(size_t)offset, index_number(self, entry, "ms", 0, INT32_MAX)};
        (void)VFD_APPEND(self->job, &stream.pauses, pause);
    }
    return stream;
}

static void read_fields(index_reader *self, const json_t *object, vfd_screen *screen)
{
    const json_t *fields = index_member(self, object, "fields", JSON_ARRAY);
    const size_t count = json_array_size(fields);
    index_require(self, count > 0 && count <= VFD_TEXT_FIELD_LIMIT, "fields");
    for (size_t i = 0; i < count && !self->damaged; i++) {
        const vfd_text_field field = read_field(self, json_array_get(fields, i));
        for (size_t j = 0; j < screen->fields.count; j++) {
            index_require(self, strcmp(screen->fields.items[j].name, field.name) != 0, "name");
            index_require(self, !screen->fields.items[j].scrolls || !field.scrolls, "scroll");
        }
        (void)VFD_APPEND(self->job, &screen->fields, field);
    }
    screen->sample = read_stream(self, index_member(self, object, "sample", JSON_OBJECT));
}

static void read_screen(index_reader *self, const char *name, const json_t *object)
{
    vfd_screen screen = {name, .stream = read_stream(self, object)};
    if (index_has_new(self, object, "fields")) {
        read_fields(self, object, &screen);
    }
    (void)VFD_APPEND(self->job, &self->image->screens, screen);
}

/*
 * A placeholder must cover whole commands, or whole characters and nothing else. Otherwise a value
 * could become part of a command.
 */
static bool covers_whole_calls(const index_reader *self, const vfd_placeholder *placeholder)
{
    const vfd_bytes macro = self->image->contents.macro;
    const size_t start = placeholder->offset;
    const size_t end = start + placeholder->length;
    size_t at = 0;
    bool starts = false;
    while (at < end) {
        const vfd_call call =
            vfd_command_decode(self->module, (vfd_bytes){macro.data + at, macro.size - at});
        const bool fits = call.status == VFD_CALL_VALID &&
                          (placeholder->holds_commands || call.command->traits & VFD_PRINTS);
        if (call.status == VFD_CALL_CUT_SHORT || (at >= start && !fits)) {
            return false;
        }
        starts |= at == start;
        at += call.size;
    }
    return starts && at == end;
}

/* `first` is where the placeholder before it ends. */
static vfd_placeholder read_placeholder(index_reader *self, const json_t *object, int32_t first)
{
    const int32_t size = (int32_t)self->image->contents.macro.size;
    vfd_placeholder placeholder = {.holds_commands = index_has_new(self, object, "width")};
    int32_t length_limit = size;
    if (placeholder.holds_commands) {
        placeholder.field = read_field(self, object);
    } else {
        const vfd_font *font = read_face(self, object, &placeholder.field);
        index_require(self, !font || font->store == VFD_STORE_USER, "font");
        length_limit = PLACEHOLDER_CODE_LIMIT;
    }
    const int32_t length = index_number(self, object, "length", 1, length_limit);
    placeholder.name = placeholder.field.name;
    placeholder.length = (size_t)length;
    placeholder.offset = (size_t)index_number(self, object, "offset", first, size - length);
    index_require(self, !self->damaged && covers_whole_calls(self, &placeholder), "offset");
    return placeholder;
}

static void read_macro(index_reader *self, const json_t *object)
{
    static const char *const runs[] = {"manual", "boot", NULL};
    vfd_contents *contents = &self->image->contents;
    self->subject = "the macro";
    if (json_is_null(object)) {
        return;
    }
    contents->macro = index_file(self, index_text(self, object, "file"));
    contents->boots = index_choice(self, object, "run", runs);
    index_require(self,
                  contents->macro.size > 0 && contents->macro.size <= self->module->macro_limit,
                  "file");
    const json_t *placeholders = index_member(self, object, "blanks", JSON_ARRAY);
    index_require(self, json_array_size(placeholders) <= VFD_PLACEHOLDER_LIMIT, "blanks");
    int32_t end = 0;
    for (size_t i = 0; i < json_array_size(placeholders) && !self->damaged; i++) {
        const vfd_placeholder placeholder =
            read_placeholder(self, json_array_get(placeholders, i), end);
        end = (int32_t)(placeholder.offset + placeholder.length);
        (void)VFD_APPEND(self->job, &self->image->placeholders, placeholder);
    }
}

void index_read_scripts(index_reader *self, const json_t *index)
{
    index_read_named(self, index, "screens", read_screen);
    read_macro(self, json_object_get(index, "macro"));
}
