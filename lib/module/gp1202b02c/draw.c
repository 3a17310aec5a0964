#include "module/gp1202b02c/gp1202b02c.h"

static void start(vfd_emitter *out, const vfd_assets *assets)
{
    (void)assets;
    vfd_emit(out, GP12X2_RESET, NULL);
}

/* Wide glyphs have no code in the command: they fill FEA1h upwards, so a gap gets a blank one. */
static void define_size(vfd_emitter *out, const vfd_assets *assets, int32_t define)
{
    const vfd_cell *cell = gp1202_cell_of(define);
    const size_t size = vfd_cell_bytes(out->module, cell);
    vfd_buffer payload = {.job = out->job};
    int32_t count = 0;
    for (int32_t code = cell->codes->first; code <= cell->codes->last; code++) {
        const vfd_glyph *glyph = vfd_assets_user_glyph(assets, cell, code, NULL);
        if (!glyph) {
            continue;
        }
        if (cell->code_size == 1) {
            vfd_buffer_add_byte(&payload, (uint8_t)code);
        }
        for (; cell->code_size == 2 && cell->codes->first + count < code; count++) {
            vfd_buffer_fill(&payload, 0, size);
        }
        vfd_buffer_add(&payload, glyph->bitmap.data, size);
        count++;
    }
    if (count > 0) {
        vfd_emit_payload(out, define, VFD_VALUES(count), vfd_buffer_bytes(&payload));
    }
}

static void define_glyphs(vfd_emitter *out, const vfd_assets *assets)
{
    define_size(out, assets, GP1202_GLYPHS_16X16);
    define_size(out, assets, GP1202_GLYPHS_8X16);
    define_size(out, assets, GP1202_GLYPHS_6X8);
}

static void draw(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    /* The module has no stride, so only whole columns can come from FROM. */
    if (bitmap->sector && bitmap->ys == vfd_ys_of(bitmap->height)) {
        vfd_emit(
            out, GP1202_LOAD,
            VFD_VALUES(at.x, at.y, bitmap->width, bitmap->height, bitmap->sector, bitmap->address));
        return;
    }
    gp12x2_write(out, at, bitmap);
}

static int32_t text_height(vfd_emitter *out, bool scrolled)
{
    (void)scrolled;
    const int32_t *size = vfd_emitter_last(out, GP1202_TEXT_SIZE, 0);
    if (!size) {
        return 0;
    }
    return *size == GP1202_SIZE_8 ? 8 : 16;
}

static void set_size(vfd_emitter *out, const vfd_coded_text *text)
{
    vfd_emit_setting(out, GP1202_TEXT_SIZE,
                     VFD_VALUES(text->height == 8 ? GP1202_SIZE_8 : GP1202_SIZE_16));
}

/* Whether `scroll` has left user glyphs on, since switching them off would have stopped it. */
static bool *user_glyphs_left_on(vfd_emitter *out)
{
    return vfd_emitter_notes(out, sizeof(bool));
}

static void prepare_text(vfd_emitter *out, vfd_point at, const vfd_coded_text *text)
{
    gp12x2_set_language(out, text);
    set_size(out, text);
    vfd_emit_setting(out, GP1202_USER_GLYPHS, VFD_VALUES(text->user_glyphs));
    vfd_emit(out, GP12X2_CURSOR, VFD_VALUES(at.x, at.y));
}

/* User glyphs are switched off again, unless there is nothing to print yet: then they scroll. */
static void print(vfd_emitter *out, const vfd_coded_text *text)
{
    gp12x2_set_language(out, text);
    if (text->user_glyphs) {
        set_size(out, text);
    }
    bool *after_scroll = user_glyphs_left_on(out);
    if (after_scroll && (*after_scroll || text->user_glyphs)) {
        vfd_emit_setting(out, GP1202_USER_GLYPHS, VFD_VALUES(text->user_glyphs));
        *after_scroll = false;
    }
    vfd_buffer_add(&out->bytes, text->codes.data, text->codes.size);
    if (text->user_glyphs && text->codes.size > 0) {
        vfd_emit(out, GP1202_USER_GLYPHS, VFD_VALUES(false));
    }
}

static void print_at(vfd_emitter *out, vfd_point at, const vfd_coded_text *text)
{
    prepare_text(out, at, text);
    print(out, text);
}

static void scroll(vfd_emitter *out, const vfd_scroll *what)
{
    const int32_t ms = gp12x2_check_scroll(out, what);
    if (ms == 0) {
        return;
    }
    const vfd_rect box = what->box;
    prepare_text(out, (vfd_point){box.x, box.y}, what->text);
    vfd_emit(out, GP12X2_SCROLL_BOX, VFD_VALUES(box.x, box.y, box.width, box.height));
    vfd_emit(out, ms == GP12X2_FASTEST_MS ? GP1202_SCROLL_FASTEST : GP12X2_SCROLL_SPEED,
             VFD_VALUES(ms));
    vfd_emit_payload(out, GP12X2_SCROLL_TEXT, NULL, what->text->codes);
    /*
     * The length may be meant minus one. Then the module takes this space as the text's last
     * byte; if not, it prints it at the cursor, which is inside the box.
     */
    vfd_buffer_add_byte(&out->bytes, ' ');
    vfd_emit(out, GP12X2_SCROLL_START, NULL);
    bool *after_scroll = user_glyphs_left_on(out);
    if (after_scroll) {
        *after_scroll = what->text->user_glyphs;
    }
}

const vfd_draw_ops gp1202_draw_ops = {
    .start = start,
    .define_glyphs = define_glyphs,
    .clear = gp12x2_clear,
    .brightness = gp12x2_set_brightness,
    .draw = draw,
    .text = print_at,
    .print = print,
    .text_height = text_height,
    .scroll = scroll,
    .scroll_code_limit = GP1202_SCROLL_TEXT_LIMIT - 1, /* a spare space follows */
    .view = gp12x2_view,
};
