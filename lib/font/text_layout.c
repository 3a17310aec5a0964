#include "font/text_layout.h"

#include "base/value.h"
#include "font/characters.h"
#include "font/charmap.h"
#include "font/eight_row_glyphs.h"

enum { SMALL_COLUMNS = 7 };

typedef struct {
    vfd_job *job;
    vfd_faces *faces;
    const vfd_render_options *pen;
    bool small;
    vfd_text_layout *layout;
    int32_t x;     /* where the next small glyph goes */
    int32_t added; /* the dots by which letters have been moved apart */
    vfd_characters missing;
} setter;

static bool render(const setter *self, const vfd_shaped_glyph *glyph, vfd_glyph_bitmap *ink)
{
    vfd_face *face = &self->faces->items[glyph->face];
    vfd_render_options pen = *self->pen;
    pen.hinting = vfd_character_is_icon(glyph->character)
                      ? vfd_hinting_for(face, pen.hinting, glyph->character)
                      : glyph->hinting;
    return glyph->glyph &&
           (self->small ? vfd_small_render(self->job, face, glyph->character, glyph->glyph,
                                           SMALL_COLUMNS, ink)
                        : vfd_glyph_rasterize(self->job, face, glyph->glyph, &pen, ink));
}

static void add_alphabet(const setter *self)
{
    const vfd_face *face = self->faces->items;
    for (const char *letter = "Hdgp"; *letter; letter++) {
        const uint32_t character = (uint32_t)*letter;
        const vfd_shaped_glyph glyph = {character, .glyph = vfd_charmap_find(face, character),
                                        .hinting =
                                            vfd_hinting_for(face, self->pen->hinting, character)};
        vfd_glyph_bitmap ink = {0};
        if (render(self, &glyph, &ink)) {
            vfd_extent_add(&self->layout->extent, &ink);
        }
        vfd_glyph_bitmap_release(self->job, &ink);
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
static void keep_apart(setter *self, const vfd_shaped_glyph *glyph, vfd_glyph_bitmap *ink)
{
    const vfd_shaped_glyph *before = glyph - 1;
    const vfd_glyph_bitmap *neighbour =
        &self->layout->marks.items[self->layout->marks.count - 1].ink;
    if (!vfd_character_is_plain(glyph->character) || !vfd_character_is_plain(before->character)) {
        return;
    }
    for (int32_t kerning = before->origin.x + neighbour->advance - glyph->origin.x;
         kerning > 0 && touch(neighbour, ink); kerning--) {
        ink->left++;
        self->added++;
    }
}

static void add_mark(setter *self, const vfd_shaped_glyph *glyph, int32_t line, bool follows)
{
    vfd_placed_glyph mark = {.line = line};
    const vfd_face *face = &self->faces->items[glyph->face];
    if (!render(self, glyph, &mark.ink) ||
        (!mark.ink.dots.height && !vfd_character_is_blank(glyph->character) &&
         !vfd_face_draws(face, glyph->character))) {
        if (!vfd_characters_contain(&self->missing, glyph->character)) {
            (void)VFD_APPEND(self->job, &self->missing, glyph->character);
        }
        return;
    }
    mark.ink.left += self->small ? self->x : glyph->origin.x + self->added;
    self->x += mark.ink.advance;
    mark.ink.top += glyph->origin.y;
    if (follows) {
        keep_apart(self, glyph, &mark.ink);
    }
    vfd_extent_add(&self->layout->extent, &mark.ink);
    (void)VFD_APPEND(self->job, &self->layout->marks, mark);
}

/* A line runs from its first lit dot to its last, or further where it has spaces there. */
static void add_line(setter *self, const vfd_text_line *line, int32_t number)
{
    vfd_text_layout *layout = self->layout;
    const size_t first = layout->marks.count;
    vfd_shaped_glyphs glyphs = {0};
    vfd_text_line_shape(self->job, self->faces, line, self->pen, &glyphs);
    int32_t left = INT32_MAX;
    int32_t right = INT32_MIN;
    for (size_t i = 0; i < glyphs.count; i++) {
        add_mark(self, &glyphs.items[i], number, layout->marks.count > first);
    }
    for (size_t i = first; i < layout->marks.count; i++) {
        const vfd_glyph_bitmap *ink = &layout->marks.items[i].ink;
        left = VFD_MIN(left, ink->left);
        right = VFD_MAX(right, ink->left + (ink->dots.width ? ink->dots.width : ink->advance));
    }
    for (size_t i = first; i < layout->marks.count; i++) {
        layout->marks.items[i].ink.left -= left;
        layout->marks.items[i].line_width = right - left;
        layout->width = VFD_MAX(layout->width, right - left);
    }
    vfd_release(self->job, glyphs.items);
}

bool vfd_paragraph_lay_out(vfd_job *job, vfd_location from, const vfd_paragraph *paragraph,
                           const vfd_render_options *pen, bool whole_alphabet,
                           vfd_text_layout *layout)
{
    *layout = (vfd_text_layout){.extent = VFD_NO_EXTENT};
    setter self = {job, paragraph->faces, pen, paragraph->small, .layout = layout};
    if (whole_alphabet && !paragraph->faces->items[0].strike.size.height) {
        add_alphabet(&self);
    }
    for (size_t i = 0; i < paragraph->lines.count; i++) {
        add_line(&self, &paragraph->lines.items[i], (int32_t)i);
    }
    return !self.missing.count ||
           vfd_error(job, from, "%s %zu character%s: %s\nName a `fallback` font that has them.",
                     vfd_faces_lack(job, self.faces), self.missing.count,
                     vfd_plural(self.missing.count), vfd_characters_describe(job, &self.missing));
}

void vfd_text_layout_release(vfd_job *job, vfd_text_layout *layout)
{
    for (size_t i = 0; i < layout->marks.count; i++) {
        vfd_glyph_bitmap_release(job, &layout->marks.items[i].ink);
    }
    vfd_release(job, layout->marks.items);
    *layout = (vfd_text_layout){0};
}
