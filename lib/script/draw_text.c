#include "script/draw_text.h"

#include <string.h>

static bool is_coded(const script_piece *piece)
{
    return piece->code != VFD_NO_CODE;
}

/* How many pieces from `first` are all codes, or all bitmaps. */
static size_t run_length(const script_line *line, size_t first)
{
    const script_piece *pieces = line->pieces.items;
    size_t end = first;
    while (end < line->pieces.count && is_coded(&pieces[end]) == is_coded(&pieces[first])) {
        end++;
    }
    return end - first;
}

static int32_t width_of(const script_piece *pieces, size_t count)
{
    int32_t width = 0;
    for (size_t i = 0; i < count; i++) {
        width += pieces[i].bitmap.width;
    }
    return width;
}

bool script_line_takes_style(const vfd_module *module, const script_face *face,
                             const script_line *line)
{
    if (module->has_text_styles || face->font) {
        return true;
    }
    /* The host does not know the dots of the built-in font. */
    for (size_t i = 0; i < line->pieces.count; i++) {
        const script_piece *piece = &line->pieces.items[i];
        if (is_coded(piece) && !piece->is_user_glyph) {
            return false;
        }
    }
    return true;
}

vfd_size script_styled_size(vfd_size size, script_text_style style)
{
    if (style.magnify != VFD_MAGNIFY_NONE) {
        size.width *= 2;
    }
    if (style.magnify == VFD_MAGNIFY_DOUBLE) {
        size.height *= 2;
    }
    return size;
}

/* Draws one piece into `target` from column `left`. A piece with no data is dark. */
static void paint_piece(vfd_emitter *out, const script_piece *piece, script_text_style style,
                        int32_t left, vfd_raster *target)
{
    const vfd_size scale = script_styled_size((vfd_size){1, 1}, style);
    vfd_bitmap bitmap = piece->bitmap;
    vfd_raster glyph;
    bitmap.height = target->height / scale.height;
    if (!vfd_bitmap_to_raster(out->job, out->module, &bitmap, &glyph)) {
        return;
    }
    for (int32_t y = 0; y < target->height; y++) {
        for (int32_t x = 0; x < glyph.width * scale.width; x++) {
            const bool lit = vfd_raster_get(&glyph, x / scale.width, y / scale.height);
            vfd_raster_set(target, left + x, y, lit != style.reverse);
        }
    }
    vfd_release(out->job, glyph.dots);
}

/* The host renders the pieces in their style, and sends them as one bitmap. */
static void draw_rendered(vfd_emitter *out, vfd_rect area, const script_piece *pieces, size_t count,
                          script_text_style style)
{
    vfd_raster raster;
    if (!vfd_raster_new(out->job, area.width, area.height, &raster)) {
        return;
    }
    int32_t left = 0;
    for (size_t i = 0; i < count; i++) {
        paint_piece(out, &pieces[i], style, left, &raster);
        left += script_styled_size((vfd_size){pieces[i].bitmap.width, 0}, style).width;
    }
    vfd_buffer bytes = {.job = out->job};
    vfd_raster_pack(&raster, out->module->packing, &bytes);
    const vfd_bitmap bitmap = {area.width, area.height, vfd_ys_of(area.height), .data = bytes.data};
    out->module->draw_ops->draw(out, (vfd_point){area.x, area.y}, &bitmap);
    vfd_buffer_release(&bytes);
    vfd_release(out->job, raster.dots);
}

static void draw_each(vfd_emitter *out, vfd_point at, const script_piece *pieces, size_t count)
{
    const size_t errors = out->job->errors;
    for (size_t i = 0; i < count && out->job->errors == errors; i++) {
        out->module->draw_ops->draw(out, at, &pieces[i].bitmap);
        at.x += pieces[i].bitmap.width;
    }
}

static void draw_runs(vfd_emitter *out, vfd_point at, const script_line *line,
                      script_text_style style)
{
    const vfd_module *module = out->module;
    const bool is_styled = style.reverse || style.magnify != VFD_MAGNIFY_NONE;
    /* Without flash the host sends the dots anyway, and one command is the shortest way. */
    const bool joins_bitmaps = module->sectors == 0 && module->packing != VFD_PACK_CELLS;
    const size_t errors = out->job->errors;
    for (size_t first = 0; first < line->pieces.count && out->job->errors == errors;) {
        const script_piece *pieces = &line->pieces.items[first];
        const size_t count = run_length(line, first);
        const vfd_size size =
            script_styled_size((vfd_size){width_of(pieces, count), line->size.height}, style);
        if (is_coded(pieces) && (!is_styled || module->has_text_styles)) {
            vfd_coded_text text = script_coded_text(out->job, line, first, count);
            text.reverse = style.reverse;
            text.magnify = style.magnify;
            module->draw_ops->text(out, at, &text);
        } else if (is_styled || joins_bitmaps) {
            draw_rendered(out, (vfd_rect){at.x, at.y, size.width, size.height}, pieces, count,
                          style);
        } else {
            draw_each(out, at, pieces, count);
        }
        at.x += size.width;
        first += count;
    }
}

static void end_drawing(vfd_emitter *out)
{
    if (out->module->draw_ops->end_drawing) {
        out->module->draw_ops->end_drawing(out);
    }
}

void script_draw_line(vfd_emitter *out, vfd_point at, const script_line *line,
                      script_text_style style)
{
    draw_runs(out, at, line, style);
    end_drawing(out);
}

static void scroll_runs(vfd_emitter *out, const script_line *line, vfd_scroll how)
{
    vfd_text_runs runs = {0};
    for (size_t first = 0; first < line->pieces.count;) {
        const script_piece *piece = &line->pieces.items[first];
        vfd_text_run run = {.bitmap = piece->bitmap};
        size_t count = 1;
        if (is_coded(piece)) {
            count = run_length(line, first);
            run.text = script_coded_text(out->job, line, first, count);
        }
        (void)VFD_APPEND(out->job, &runs, run);
        first += count;
    }
    how.runs = &runs;
    out->module->draw_ops->scroll(out, &how);
    vfd_release(out->job, runs.items);
}

void script_scroll_line(vfd_emitter *out, const script_line *line, vfd_scroll how)
{
    if (line->has_bitmaps) {
        scroll_runs(out, line, how);
        return;
    }
    const vfd_coded_text text = script_coded_text(out->job, line, 0, line->pieces.count);
    how.text = &text;
    out->module->draw_ops->scroll(out, &how);
}

bool vfd_text_field_can_reverse(const vfd_module *module, const vfd_font *font)
{
    /* A character module has too few user glyphs to show arbitrary text reversed. */
    if (module->packing == VFD_PACK_CELLS) {
        return false;
    }
    return font || module->has_text_styles || !module->draw_ops->text;
}

bool vfd_text_field_can_scroll(const vfd_module *module, const vfd_font *font)
{
    if (module->draw_ops->scroll_width_limit > 0) {
        return true;
    }
    return module->draw_ops->scroll_code_limit > 0 && (!font || font->store == VFD_STORE_USER);
}

bool vfd_text_fields_equal(const vfd_text_field *a, const vfd_text_field *b)
{
    const bool same_font =
        a->font == b->font || (a->font && b->font && strcmp(a->font, b->font) == 0);
    return strcmp(a->name, b->name) == 0 && same_font && a->area.x == b->area.x &&
           a->area.y == b->area.y && a->area.width == b->area.width &&
           a->area.height == b->area.height && a->align == b->align && a->step == b->step &&
           a->reverse == b->reverse && a->scrolls == b->scrolls;
}

bool script_field_scrolls(const vfd_module *module, const vfd_text_field *field,
                          const script_line *line)
{
    return field->scrolls && line->size.width > field->area.width &&
           (!line->has_bitmaps || module->draw_ops->scroll_width_limit > 0);
}

/* Leaves in `line` what is shown. */
static void scroll_field(vfd_emitter *out, const vfd_text_field *field, script_line *line)
{
    const vfd_draw_ops *draw_ops = out->module->draw_ops;
    const vfd_scroll how = {field->area, .ms_a_dot = VFD_SCROLL_DEFAULT,
                            .times = VFD_SCROLL_DEFAULT, .gap = VFD_SCROLL_DEFAULT};
    if (draw_ops->scroll_width_limit > 0) {
        script_line_truncate(line, draw_ops->scroll_width_limit, SIZE_MAX);
        scroll_runs(out, line, how);
    } else {
        script_line_truncate(line, INT32_MAX, draw_ops->scroll_code_limit);
        script_scroll_line(out, line, how);
    }
}

/* The columns of the field from `left` up to `right`. */
static void draw_background(vfd_emitter *out, const vfd_text_field *field, const vfd_bitmap *fill,
                            int32_t left, int32_t right)
{
    if (left == right) {
        return;
    }
    const vfd_size size = {right - left, field->area.height};
    vfd_bitmap bitmap = {size.width, size.height, .ys = vfd_ys_of(size.height)};
    if (field->reverse) {
        bitmap = vfd_bitmap_lit(out->job, out->module, fill, size);
    }
    vfd_draw(out, (vfd_point){field->area.x + left, field->area.y}, &bitmap);
}

bool script_draw_field(vfd_emitter *out, const vfd_text_field *field, const vfd_bitmap *fill,
                       script_line line)
{
    const vfd_rect area = field->area;
    const size_t count = line.pieces.count;
    if (script_field_scrolls(out->module, field, &line)) {
        scroll_field(out, field, &line);
        return line.pieces.count == count;
    }
    if (field->scrolls && out->module->draw_ops->stop_scroll) {
        out->module->draw_ops->stop_scroll(out);
    }
    script_line_truncate(&line, area.width, SIZE_MAX);
    const bool is_whole = line.pieces.count == count;
    int32_t left = 0;
    if (is_whole) {
        left = (area.width - line.size.width) * (int32_t)field->align / 2;
        left -= left % field->step;
    }
    draw_background(out, field, fill, 0, left);
    draw_background(out, field, fill, left + line.size.width, area.width);
    script_draw_line(out, (vfd_point){area.x + left, area.y}, &line,
                     (script_text_style){.reverse = field->reverse});
    return is_whole;
}
