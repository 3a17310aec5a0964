#include <string.h>

#include "module/gp1212a02a/gp1212a02a.h"

/* Pictures go through the last BMP box, which scripts are least likely to use themselves. */
enum { PICTURE_BOX = 3 };

typedef struct {
    bool in_use;
    bool was_set;
    int32_t setting[VFD_FIELD_LIMIT]; /* the script's own, to be put back */
} saved_box;

static int32_t size_code(const vfd_cell *cell)
{
    return GP1212_FIRST + (int32_t)(cell - vfd_gp1212a02a.cells);
}

static int32_t text_size_code(const vfd_coded_text *text)
{
    return size_code(vfd_module_text_cell(&vfd_gp1212a02a, text->height, 1));
}

/* Whether a setting may be other than after a reset. */
static bool may_be_set(vfd_emitter *out, int32_t id)
{
    return vfd_emitter_last(out, id, 0) || vfd_emitter_last(out, GP1212_MACRO_START, 0) ||
           vfd_emitter_last(out, GP1212_MACRO_STOP, 0);
}

static void deselect(vfd_emitter *out, int32_t select)
{
    if (may_be_set(out, select)) {
        vfd_emit_setting(out, select, VFD_VALUES(GP1212_NO_BOX));
    }
}

/* The datasheet asks for this before anything is written directly to the window. */
static void deselect_boxes(vfd_emitter *out)
{
    deselect(out, GP1212_TEXT_BOX_SELECT);
    deselect(out, GP1212_BMP_BOX_SELECT);
}

static void open_script(vfd_emitter *out, const vfd_assets *assets, bool uses_glyphs)
{
    (void)assets;
    if (uses_glyphs) {
        vfd_emit(out, GP1212_GLYPHS_TRANSFER, NULL);
    }
}

void gp1212_tidy(vfd_emitter *out)
{
    vfd_emit(out, GP1212_TEXT_BOX_SELECT, VFD_VALUES(GP1212_NO_BOX));
    vfd_emit(out, GP1212_BMP_BOX_SELECT, VFD_VALUES(GP1212_NO_BOX));
    vfd_emit(out, GP1212_TEXT_STYLE, VFD_VALUES(GP1212_NORMAL, GP1212_NORMAL));
}

static void start(vfd_emitter *out, const vfd_assets *assets)
{
    vfd_emit(out, GP1212_MACRO_STOP, NULL);
    open_script(out, assets, vfd_assets_have_user_glyphs(assets));
    gp1212_tidy(out);
}

static void define_glyphs(vfd_emitter *out, const vfd_assets *assets)
{
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        for (size_t j = 0; font->store == VFD_STORE_USER && j < font->glyphs.count; j++) {
            const vfd_glyph *glyph = &font->glyphs.items[j];
            vfd_emit_payload(out, font->cell->code_size == 1 ? GP1212_GLYPH : GP1212_WIDE_GLYPH,
                             VFD_VALUES(size_code(font->cell), glyph->code),
                             vfd_bitmap_bytes(out->module, &glyph->bitmap));
        }
    }
}

static void clear(vfd_emitter *out)
{
    vfd_emit(out, GP1212_CLEAR, NULL);
}

static void brightness(vfd_emitter *out, int32_t level)
{
    vfd_emit(out, GP1212_DIMMING, VFD_VALUES(level));
}

static void select_picture_box(vfd_emitter *out, vfd_rect area)
{
    saved_box *saved = vfd_emitter_notes(out, sizeof *saved);
    if (saved && !saved->in_use) {
        const int32_t *setting = vfd_emitter_last(out, GP1212_BMP_BOX, PICTURE_BOX);
        *saved = (saved_box){.in_use = true, .was_set = setting != NULL};
        if (setting) {
            memcpy(saved->setting, setting, sizeof saved->setting);
        }
    }
    const size_t before = out->bytes.size;
    vfd_emit_setting(out, GP1212_BMP_BOX,
                     VFD_VALUES(PICTURE_BOX, area.x, area.y, area.width, area.height));
    /* Nothing says that a selected box takes new bounds, so it is selected again. */
    if (out->bytes.size != before) {
        vfd_emitter_forget(out, GP1212_BMP_BOX_SELECT, 0);
    }
    vfd_emit_setting(out, GP1212_BMP_BOX_SELECT, VFD_VALUES(GP1212_NO_BOX + PICTURE_BOX));
}

static void end_drawing(vfd_emitter *out)
{
    saved_box *saved = vfd_emitter_notes(out, sizeof *saved);
    if (!saved || !saved->in_use) {
        return;
    }
    saved->in_use = false;
    deselect(out, GP1212_BMP_BOX_SELECT);
    if (saved->was_set) {
        vfd_emit_setting(out, GP1212_BMP_BOX, saved->setting);
    } else {
        vfd_emitter_forget(out, GP1212_BMP_BOX, PICTURE_BOX);
    }
}

static void draw(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    vfd_buffer columns = {.job = out->job};
    const bool sent = bitmap->data && !bitmap->sector;
    if (sent) {
        vfd_bitmap_add_columns(bitmap, &columns);
    }
    /* A write to the window runs to the bottom of the display before the next column. */
    if (sent && bitmap->height == out->module->resolution.height) {
        deselect_boxes(out);
        vfd_emit_payload(out, GP1212_WINDOW_WRITE, VFD_VALUES(at.x, at.y, GP1212_DOWN),
                         vfd_buffer_bytes(&columns));
    } else {
        select_picture_box(out, (vfd_rect){at.x, at.y, bitmap->width, bitmap->height});
        if (sent) {
            vfd_emit_payload(out, GP1212_BMP_BOX_WRITE, NULL, vfd_buffer_bytes(&columns));
        } else if (bitmap->sector) {
            vfd_emit(out, GP1212_BMP_BOX_LOAD,
                     VFD_VALUES(bitmap->sector, bitmap->address, bitmap->ys));
        } else {
            vfd_emit(out, GP1212_BMP_BOX_CLEAR, NULL);
        }
    }
    vfd_buffer_release(&columns);
}

static int32_t box_width(vfd_emitter *out)
{
    enum { BOX_WIDTH_FIELD = 3 };
    const int32_t *selected = vfd_emitter_last(out, GP1212_BMP_BOX_SELECT, 0);
    if (!selected) {
        return 0;
    }
    const int32_t *box = vfd_emitter_last(out, GP1212_BMP_BOX, selected[0] - GP1212_NO_BOX);
    return box ? box[BOX_WIDTH_FIELD] : 0;
}

static int32_t text_height(vfd_emitter *out, bool scrolled)
{
    enum { BOX_SIZE_FIELD = 4 };
    const int32_t *selected = vfd_emitter_last(out, GP1212_TEXT_BOX_SELECT, 0);
    const int32_t *size =
        vfd_emitter_last(out, scrolled ? GP1212_SCROLL_FONT : GP1212_FONT_SIZE, 0);
    if (!scrolled && selected && selected[0] != GP1212_NO_BOX) {
        const int32_t *box = vfd_emitter_last(out, GP1212_TEXT_BOX, selected[0] - GP1212_NO_BOX);
        size = box ? &box[BOX_SIZE_FIELD] : NULL;
    }
    if (!size) {
        return 0;
    }
    return out->module->cells[*size - GP1212_FIRST].size.height;
}

/* A reset clears the user glyphs that the script loaded when it opened. */
static void reload_glyphs(vfd_emitter *out, const vfd_coded_text *text)
{
    if (text->user_glyphs && vfd_emitter_last(out, GP1212_RESET, 0) &&
        !vfd_emitter_last(out, GP1212_GLYPHS_TRANSFER, 0)) {
        vfd_emit(out, GP1212_GLYPHS_TRANSFER, NULL);
    }
}

static void print(vfd_emitter *out, const vfd_coded_text *text)
{
    reload_glyphs(out, text);
    /* In another size, a user glyph's code is another character. */
    if (text->user_glyphs && text->codes.size > 0 && text_height(out, false) == 0) {
        vfd_emit(out, GP1212_FONT_SIZE, VFD_VALUES(text_size_code(text)));
    }
    vfd_buffer_add(&out->bytes, text->codes.data, text->codes.size);
}

static void print_with_cursor(vfd_emitter *out, int32_t cursor, vfd_point at,
                              const vfd_coded_text *text)
{
    const bool styled = text->reverse || text->magnify != VFD_MAGNIFY_NONE;
    deselect_boxes(out);
    vfd_emit_setting(out, GP1212_FONT_SIZE, VFD_VALUES(text_size_code(text)));
    if (styled || may_be_set(out, GP1212_TEXT_STYLE)) {
        vfd_emit_setting(
            out, GP1212_TEXT_STYLE,
            VFD_VALUES(GP1212_NORMAL + text->reverse, GP1212_NORMAL + (int32_t)text->magnify));
    }
    vfd_emit(out, cursor, VFD_VALUES(at.x, at.y));
    print(out, text);
    if (styled) {
        vfd_emit(out, GP1212_TEXT_STYLE, VFD_VALUES(GP1212_NORMAL, GP1212_NORMAL));
    }
}

static void print_at(vfd_emitter *out, vfd_point at, const vfd_coded_text *text)
{
    print_with_cursor(out, GP1212_WINDOW_CURSOR, at, text);
}

static int32_t or_preset(int32_t value, size_t field)
{
    if (value == VFD_SCROLL_DEFAULT) {
        return gp1212_commands[GP1212_SCROLL_START].fields[field].preset;
    }
    return value;
}

/* No command clears a part of the data memory, so a bitmap that is in no sector is written dark. */
static void compose_bitmap(vfd_emitter *out, int32_t x, const vfd_bitmap *bitmap)
{
    static const uint8_t dark[VFD_GLYPH_WIDTH_LIMIT];
    if (bitmap->sector) {
        vfd_emit(out, GP1212_MEMORY_LOAD,
                 VFD_VALUES(x, 0, bitmap->width, bitmap->height, bitmap->sector, bitmap->address,
                            bitmap->ys));
        return;
    }
    for (int32_t y = 0; y < bitmap->height; y += VFD_BYTE_DOTS) {
        vfd_emit_payload(out, GP1212_MEMORY_WRITE, VFD_VALUES(x, y, GP1212_RIGHT),
                         (vfd_bytes){dark, (size_t)bitmap->width});
    }
}

/* Sets the runs side by side in data memory, and gives their width. */
static int32_t compose(vfd_emitter *out, const vfd_text_runs *runs)
{
    int32_t x = GP1212_SCROLL_MEMORY_X;
    bool printed = false;
    for (size_t i = 0; i < runs->count; i++) {
        const vfd_text_run *run = &runs->items[i];
        if (run->text.codes.size > 0) {
            print_with_cursor(out, GP1212_MEMORY_CURSOR, (vfd_point){x, 0}, &run->text);
            x += run->text.width;
            printed = true;
        } else {
            compose_bitmap(out, x, &run->bitmap);
            x += run->bitmap.width;
        }
    }
    if (printed) { /* Otherwise a later `print` would go on in data memory. */
        vfd_emit(out, GP1212_WINDOW_CURSOR, VFD_VALUES(0, 0));
    }
    return x - GP1212_SCROLL_MEMORY_X;
}

static void scroll(vfd_emitter *out, const vfd_scroll *what)
{
    if (what->text && what->text->codes.size > GP1212_SCROLL_TEXT_LIMIT) {
        vfd_error(out->job, out->location,
                  "the text is %zu bytes, but a scroll line holds %d\n"
                  "Shorten it, or make it a label in the manifest and scroll that.",
                  what->text->codes.size, GP1212_SCROLL_TEXT_LIMIT);
        return;
    }
    const vfd_rect box = what->box;
    vfd_emit(out, GP1212_SCROLL_BOX, VFD_VALUES(box.x, box.y, box.width, box.height));
    if (what->text) {
        reload_glyphs(out, what->text);
        vfd_emit(out, GP1212_SCROLL_FONT, VFD_VALUES(text_size_code(what->text), 1));
        vfd_emit_payload(out, GP1212_SCROLL_TEXT, VFD_VALUES(1), what->text->codes);
    } else if (what->runs) {
        const int32_t width = compose(out, what->runs);
        vfd_emit(out, GP1212_SCROLL_MEMORY, VFD_VALUES(GP1212_SCROLL_MEMORY_X, 0, width));
    } else {
        const vfd_bitmap *bitmap = what->bitmap;
        vfd_emit(out, GP1212_SCROLL_PICTURE,
                 VFD_VALUES(bitmap->sector, bitmap->address, bitmap->ys, bitmap->width));
    }
    vfd_emit(out, GP1212_SCROLL_START,
             VFD_VALUES(what->text ? GP1212_SCROLLS_TEXT : GP1212_SCROLLS_PICTURE,
                        or_preset(what->times, 1), or_preset(what->ms_a_dot, 2),
                        or_preset(what->gap, 3)));
}

static void stop_scroll(vfd_emitter *out)
{
    vfd_emit(out, GP1212_SCROLL_STOP, NULL);
}

static void set_any_time(vfd_emitter *out)
{
    enum { MONDAY = 1, HOUR = 12, MINUTE = 34 };
    vfd_emit(out, GP1212_CLOCK_SET, VFD_VALUES(MONDAY, HOUR, MINUTE));
}

static void define_macro(vfd_emitter *out, vfd_bytes body, bool boots)
{
    vfd_emit_payload(out, GP1212_MACRO_DEFINE, VFD_VALUES(boots ? GP1212_BOOT : GP1212_MANUAL),
                     body);
}

const vfd_draw_ops gp1212_draw_ops = {
    .start = start,
    .define_glyphs = define_glyphs,
    .open = open_script,
    .clear = clear,
    .brightness = brightness,
    .draw = draw,
    .end_drawing = end_drawing,
    .box_width = box_width,
    .text = print_at,
    .print = print,
    .text_height = text_height,
    .scroll = scroll,
    .stop_scroll = stop_scroll,
    .scroll_code_limit = GP1212_SCROLL_TEXT_LIMIT,
    .scroll_width_limit = GP1212_SCROLL_MEMORY_WIDTH,
    .set_any_time = set_any_time,
    .scrolls_pictures = true,
    .define_macro = define_macro,
};
