#include "module/gp12x2/shared_commands.h"

enum { DEFAULT_MS = 20 };

size_t gp12x2_area_size(const int32_t *values)
{
    return vfd_packed_size(VFD_PACK_TOP_D7, values[2], vfd_ys_of(values[3]));
}

void gp12x2_clear(vfd_emitter *out)
{
    vfd_emit(out, GP12X2_CLEAR, NULL);
}

void gp12x2_set_brightness(vfd_emitter *out, int32_t level)
{
    vfd_emit(out, GP12X2_DIMMING, VFD_VALUES(level));
}

void gp12x2_view(vfd_emitter *out, vfd_point origin)
{
    vfd_emit(out, GP12X2_VIEW, VFD_VALUES(origin.x));
}

void gp12x2_write(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    vfd_buffer columns = {.job = out->job};
    vfd_bitmap_add_columns(bitmap, &columns);
    vfd_emit_payload(out, GP12X2_WRITE, VFD_VALUES(at.x, at.y, bitmap->width, bitmap->height),
                     vfd_buffer_bytes(&columns));
    vfd_buffer_release(&columns);
}

/* The default is never relied on, because it differs between the modules of this family. */
void gp12x2_set_language(vfd_emitter *out, const vfd_coded_text *text)
{
    if (text->charset) {
        vfd_emit_setting(out, GP12X2_LANGUAGE, VFD_VALUES(text->charset->code));
    }
}

int32_t gp12x2_check_scroll(vfd_emitter *out, const vfd_scroll *what)
{
    const vfd_module *module = out->module;
    const vfd_draw_ops *ops = module->draw_ops;
    if (!what->text) {
        vfd_error(out->job, out->location,
                  "the %s scrolls only text\nPut a picture of up to 512 dots in its "
                  "memory with `memory %s`, and move over it with `view from`.",
                  module->title, module->sectors ? "load" : "write");
        return 0;
    }
    if (what->times != VFD_SCROLL_DEFAULT || what->gap != VFD_SCROLL_DEFAULT) {
        vfd_error(out->job, out->location,
                  "the %s has no `times` or `gap`: it scrolls until %s\n"
                  "Use `wait` for the time, and spaces for the gap.",
                  module->title, ops->stop_scroll ? "`scroll-box stop`" : "the next command");
        return 0;
    }
    if (what->text->codes.size > ops->scroll_code_limit) {
        vfd_error(out->job, out->location,
                  "the text is %zu bytes, but the scroll line holds %zu\nShorten it.",
                  what->text->codes.size, ops->scroll_code_limit);
        return 0;
    }
    if (what->ms_a_dot == VFD_SCROLL_DEFAULT) {
        return DEFAULT_MS;
    }
    return what->ms_a_dot;
}
