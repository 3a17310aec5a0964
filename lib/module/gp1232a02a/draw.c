#include "module/gp1232a02a/gp1232a02a.h"

static void define_glyphs(vfd_emitter *out, const vfd_assets *assets)
{
    const vfd_cell *cell = out->module->default_cell;
    int32_t slot = 0;
    for (int32_t code = cell->codes->first; code <= cell->codes->last; code++) {
        const vfd_glyph *glyph = vfd_assets_user_glyph(assets, cell, code, NULL);
        if (glyph) {
            vfd_emit_payload(out, GP1232_GLYPH, VFD_VALUES(slot++, code),
                             vfd_bitmap_bytes(out->module, &glyph->bitmap));
        }
    }
}

/* The public programs switch the display on after a reset, which may therefore leave it off. */
static void start(vfd_emitter *out, const vfd_assets *assets)
{
    vfd_emit(out, GP12X2_RESET, NULL);
    vfd_emit(out, GP12X2_POWER, VFD_VALUES(true));
    define_glyphs(out, assets);
}

/* What a script must remember to define its user glyphs again after a `reset`. */
typedef struct {
    const vfd_assets *assets;
} script_notes;

static void open_script(vfd_emitter *out, const vfd_assets *assets, bool uses_glyphs)
{
    script_notes *notes = vfd_emitter_notes(out, sizeof *notes);
    if (notes && uses_glyphs) {
        notes->assets = assets;
        define_glyphs(out, assets);
    }
}

static void prepare_text(vfd_emitter *out, const vfd_coded_text *text)
{
    const script_notes *notes = vfd_emitter_notes(out, sizeof *notes);
    if (text->user_glyphs && notes && notes->assets && !vfd_emitter_last(out, GP1232_GLYPH, 0)) {
        define_glyphs(out, notes->assets);
    }
    gp12x2_set_language(out, text);
}

static void print(vfd_emitter *out, const vfd_coded_text *text)
{
    prepare_text(out, text);
    vfd_buffer_add(&out->bytes, text->codes.data, text->codes.size);
}

static void print_at(vfd_emitter *out, vfd_point at, const vfd_coded_text *text)
{
    prepare_text(out, text);
    vfd_emit(out, GP12X2_CURSOR, VFD_VALUES(at.x, at.y));
    vfd_buffer_add(&out->bytes, text->codes.data, text->codes.size);
}

static int32_t text_height(vfd_emitter *out, bool scrolled)
{
    (void)out;
    (void)scrolled;
    return GP1232_TEXT_HEIGHT;
}

static void stop_scroll(vfd_emitter *out)
{
    vfd_emit(out, GP1232_SCROLL_STOP, NULL);
}

static void scroll(vfd_emitter *out, const vfd_scroll *what)
{
    const int32_t ms = gp12x2_check_scroll(out, what);
    if (ms == 0) {
        return;
    }
    stop_scroll(out);
    prepare_text(out, what->text);
    vfd_emit(out, GP12X2_SCROLL_BOX, VFD_VALUES(what->box.x, what->box.y, what->box.width));
    vfd_emit(out, GP12X2_SCROLL_SPEED, VFD_VALUES(ms));
    vfd_emit_payload(out, GP12X2_SCROLL_TEXT, NULL, what->text->codes);
    vfd_emit(out, GP12X2_SCROLL_START, NULL);
}

const vfd_draw_ops gp1232_draw_ops = {
    .start = start,
    .define_glyphs = define_glyphs,
    .open = open_script,
    .clear = gp12x2_clear,
    .brightness = gp12x2_set_brightness,
    .draw = gp12x2_write,
    .text = print_at,
    .print = print,
    .text_height = text_height,
    .scroll = scroll,
    .stop_scroll = stop_scroll,
    .clear_keeps_scroll = true,
    .scroll_code_limit = GP1232_SCROLL_TEXT_LIMIT,
    .view = gp12x2_view,
};
