#include "font/text_layout.h"

#include "base/value.h"
#include "font/characters.h"
#include "font/charmap.h"
#include "font/small_glyphs.h"

enum { EIGHT_ROW_COLUMNS = 7 };

typedef struct {
    vfd_job *job;
    vfd_faces *faces;
    const vfd_render_options *options;
    bool eight_rows;
    vfd_text_layout *layout;
    int32_t x;     /* where the next small glyph goes */
    int32_t added; /* the dots by which letters have been moved apart */
    vfd_characters missing;
} layout_builder;

static bool render(const layout_builder *self, const vfd_shaped_glyph *glyph,
                   vfd_glyph_bitmap *bitmap)
{
    vfd_face *face = &self->faces->items[glyph->face];
    vfd_render_options options = *self->options;
    options.hinting = glyph->hinting;
    if (vfd_character_is_icon(glyph->character)) {
        options.hinting = vfd_hinting_for(face, self->options->hinting, glyph->character);
    }
    if (!glyph->glyph) {
        return false;
    }
    if (self->eight_rows) {
        return vfd_small_glyph_rasterize(self->job, face, glyph->character, glyph->glyph,
                                         (vfd_small_rows){7, 5, 1}, EIGHT_ROW_COLUMNS, bitmap);
    }
    return vfd_glyph_rasterize(self->job, face, glyph->glyph, &options, bitmap);
}

static void add_alphabet(const layout_builder *self)
{
    const vfd_face *face = self->faces->items;
    for (const char *letter = "Hdgp"; *letter; letter++) {
        const uint32_t character = (uint32_t)*letter;
        const vfd_shaped_glyph glyph = {
            character, .glyph = vfd_charmap_find(face, character),
            .hinting = vfd_hinting_for(face, self->options->hinting, character)};
        vfd_glyph_bitmap bitmap = {0};
        if (render(self, &glyph, &bitmap)) {
            vfd_extent_add(&self->layout->extent, &bitmap);
        }
        vfd_glyph_bitmap_release(self->job, &bitmap);
    }
}

static bool touch(const vfd_glyph_bitmap *left, const vfd_glyph_bitmap *right)
{
    for (int32_t y = 0; y < right->dots.height; y++) {
        for (int32_t x = 0; x < right->dots.width; x++) {
            const vfd_point at = {right->left + x - left->left, left->top - right->top + y};
            if (vfd_raster_get(&right->dots, x, y) &&
                (vfd_raster_get(&left->dots, at.x, at.y) ||
                 vfd_raster_get(&left->dots, at.x - 1, at.y))) {
                return true;
            }
        }
    }
    return false;
}

/* Kerning is meant for finer dots than these, so it is taken back where it makes letters meet. */
static void keep_apart(layout_builder *self, const vfd_shaped_glyph *glyph,
                       vfd_glyph_bitmap *bitmap)
{
    const vfd_shaped_glyph *before = glyph - 1;
    const vfd_glyph_bitmap *neighbour =
        &self->layout->glyphs.items[self->layout->glyphs.count - 1].bitmap;
    if (!vfd_character_is_plain(glyph->character) || !vfd_character_is_plain(before->character)) {
        return;
    }
    for (int32_t kerning = before->origin.x + neighbour->advance - glyph->origin.x;
         kerning > 0 && touch(neighbour, bitmap); kerning--) {
        bitmap->left++;
        self->added++;
    }
}

static void place_glyph(layout_builder *self, const vfd_shaped_glyph *glyph, int32_t line,
                        bool follows)
{
    vfd_placed_glyph placed = {.line = line};
    const vfd_face *face = &self->faces->items[glyph->face];
    if (!render(self, glyph, &placed.bitmap) ||
        (!placed.bitmap.dots.height && !vfd_character_is_blank(glyph->character) &&
         !vfd_face_draws(face, glyph->character))) {
        if (!vfd_characters_contain(&self->missing, glyph->character)) {
            (void)VFD_APPEND(self->job, &self->missing, glyph->character);
        }
        return;
    }
    placed.bitmap.left += self->eight_rows ? self->x : glyph->origin.x + self->added;
    self->x += placed.bitmap.advance;
    placed.bitmap.top += glyph->origin.y;
    if (follows) {
        keep_apart(self, glyph, &placed.bitmap);
    }
    vfd_extent_add(&self->layout->extent, &placed.bitmap);
    (void)VFD_APPEND(self->job, &self->layout->glyphs, placed);
}

/* A line runs from its first lit dot to its last, or further where it has spaces there. */
static void add_line(layout_builder *self, const vfd_text_line *line, int32_t number)
{
    vfd_text_layout *layout = self->layout;
    const size_t first = layout->glyphs.count;
    vfd_shaped_glyphs glyphs = {0};
    vfd_text_line_shape(self->job, self->faces, line, self->options, &glyphs);
    int32_t left = INT32_MAX;
    int32_t right = INT32_MIN;
    for (size_t i = 0; i < glyphs.count; i++) {
        place_glyph(self, &glyphs.items[i], number, layout->glyphs.count > first);
    }
    for (size_t i = first; i < layout->glyphs.count; i++) {
        const vfd_glyph_bitmap *bitmap = &layout->glyphs.items[i].bitmap;
        left = VFD_MIN(left, bitmap->left);
        right = VFD_MAX(right,
                        bitmap->left + (bitmap->dots.width ? bitmap->dots.width : bitmap->advance));
    }
    for (size_t i = first; i < layout->glyphs.count; i++) {
        layout->glyphs.items[i].bitmap.left -= left;
        layout->glyphs.items[i].line_width = right - left;
        layout->width = VFD_MAX(layout->width, right - left);
    }
    vfd_release(self->job, glyphs.items);
}

bool vfd_paragraph_lay_out(vfd_job *job, vfd_location from, const vfd_paragraph *paragraph,
                           const vfd_render_options *options, bool whole_alphabet,
                           vfd_text_layout *layout)
{
    *layout = (vfd_text_layout){.extent = VFD_NO_EXTENT};
    layout_builder self = {job, paragraph->faces, options, paragraph->eight_rows, .layout = layout};
    if (whole_alphabet && !paragraph->faces->items[0].strike.size.height) {
        add_alphabet(&self);
    }
    for (size_t i = 0; i < paragraph->lines.count; i++) {
        add_line(&self, &paragraph->lines.items[i], (int32_t)i);
    }
    if (self.missing.count) {
        return vfd_error(job, from, "%s %zu character%s: %s\nName a `fallback` font that has them.",
                         vfd_faces_lack(job, self.faces), self.missing.count,
                         vfd_plural(self.missing.count),
                         vfd_characters_describe(job, &self.missing));
    }
    return true;
}

void vfd_text_layout_release(vfd_job *job, vfd_text_layout *layout)
{
    for (size_t i = 0; i < layout->glyphs.count; i++) {
        vfd_glyph_bitmap_release(job, &layout->glyphs.items[i].bitmap);
    }
    vfd_release(job, layout->glyphs.items);
    *layout = (vfd_text_layout){0};
}
