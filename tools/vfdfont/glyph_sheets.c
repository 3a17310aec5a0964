/* Glyphs as pictures, drawn from their bytes: a contact sheet to read, and a plain one to edit. */
#include "base/value.h"
#include "common/preview.h"
#include "font/characters.h"
#include "font/png_glyphs.h"
#include "vfdfont/vfdfont.h"

enum { SHEET_ACROSS = 16, PREVIEW_LIMIT = 1024 };

/* A PNG shows only the ASCII in a caption, so the code point comes first. */
static const char *caption_of(vfd_job *job, const vfd_glyph *glyph)
{
    vfd_buffer caption = {.job = job};
    vfd_buffer_printf(&caption, "U+%04X", glyph->character);
    if (vfd_character_stands_alone(glyph->character)) {
        vfd_buffer_add_byte(&caption, ' ');
        vfd_text_add_character(&caption, glyph->character);
    }
    if (glyph->code != VFD_NO_CODE) {
        vfd_buffer_printf(&caption, "\n0x%02X", (uint32_t)glyph->code);
    }
    return vfd_buffer_text(&caption);
}

void preview_glyphs(font_command *options, const vfd_font *font)
{
    cli *tool = &options->tool;
    vfd_job *job = &tool->job;
    const size_t count = VFD_MIN(font->glyphs.count, PREVIEW_LIMIT);
    if (count < font->glyphs.count) {
        vfd_note(job, VFD_NOWHERE,
                 "the preview shows the first %s glyphs\n--export draws them all.",
                 vfd_count_text(job, count));
    }
    vfd_tile *tiles = vfd_alloc(job, count, sizeof *tiles);
    bool ok = tiles != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        tiles[i].caption = caption_of(job, glyph);
        ok = vfd_bitmap_to_raster(job, tool->module, &glyph->bitmap, &tiles[i].dots);
    }
    if (ok) {
        preview_add_sheet(tool, options->output.preview, tool->module, tiles, count);
    }
}

/* Rows are doubled in length until the sheet is no more than four times as many cells high. */
static int32_t cells_across(int32_t count)
{
    int32_t across = VFD_MAX(1, VFD_MIN(count, SHEET_ACROSS));
    while (across * across * 4 < count) {
        across *= 2;
    }
    return across;
}

/* Of a proportional font: the widest glyph, a dark column between the bars, and the bars' rows. */
static vfd_size sheet_cell(const vfd_font *font)
{
    if (font->cell) {
        return font->cell->size;
    }
    vfd_size cell = {0, font->height + VFD_SHEET_MARKER_ROWS};
    for (size_t i = 0; i < font->glyphs.count; i++) {
        cell.width = VFD_MAX(cell.width, font->glyphs.items[i].bitmap.width + 1);
    }
    return cell;
}

void export_glyphs(font_command *options, const vfd_font *font)
{
    vfd_job *job = &options->tool.job;
    const vfd_size cell = sheet_cell(font);
    const int32_t count = (int32_t)font->glyphs.count;
    const int32_t across = cells_across(count);
    vfd_raster sheet;
    if (!vfd_raster_new(job, across * cell.width, (count + across - 1) / across * cell.height,
                        &sheet)) {
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        vfd_raster dots;
        if (!vfd_bitmap_to_raster(job, options->tool.module, &font->glyphs.items[i].bitmap,
                                  &dots)) {
            return;
        }
        const vfd_point at = {i % across * cell.width, i / across * cell.height};
        vfd_raster_copy(&sheet, at, &dots,
                        (vfd_rect){0, 0, dots.width, VFD_MIN(dots.height, cell.height)});
        if (vfd_font_is_proportional(font)) {
            vfd_raster_fill(&sheet, (vfd_rect){at.x, at.y + cell.height - 1, dots.width, 1}, true);
        }
        vfd_release(job, dots.dots);
    }
    preview_add_plain(&options->tool, options->exported, &sheet);
}
