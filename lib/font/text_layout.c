#include "font/text_layout.h"

#include <linebreak.h>

#include "font/characters.h"
#include "font/charmap.h"

typedef struct {
    vfd_job *job;
    vfd_typesetter *typesetter;
    const vfd_text_format *format;
    vfd_text_layout *layout;
    int32_t x;     /* where the next small glyph goes */
    int32_t added; /* the dots by which letters have been moved apart */
} line_builder;

/* A digit or a sign looks the same in every label, whatever script surrounds it. */
static bool rasterize(vfd_typesetter *typesetter, const vfd_text_format *format,
                      const vfd_shaped_glyph *glyph, vfd_glyph_bitmap *bitmap)
{
    const vfd_font_options *options = format->font_options;
    vfd_glyph_request request = {glyph->face, glyph->character, glyph->glyph,
                                 vfd_render_options_of(options, format->pixel_size), format->small};
    request.options.hinting = glyph->hinting;
    if (vfd_character_is_plain(glyph->character)) {
        request.options.hinting = vfd_hinting_for(&typesetter->faces.items[glyph->face],
                                                  options->hinting, glyph->character);
    }
    return glyph->glyph && vfd_typesetter_rasterize(typesetter, &request, bitmap);
}

vfd_extent vfd_text_alphabet_extent(vfd_typesetter *typesetter, const vfd_text_format *format)
{
    vfd_typesetter_choose_strikes(typesetter, format->font_options, format->pixel_size);
    const vfd_face *face = &typesetter->faces.items[0];
    vfd_extent extent = VFD_NO_EXTENT;
    for (const char *letter = "Hdgp"; *letter && !face->strike.size.height; letter++) {
        const uint32_t character = (uint32_t)*letter;
        const vfd_shaped_glyph glyph = {character, .glyph = vfd_charmap_find(face, character)};
        vfd_glyph_bitmap bitmap = {0};
        if (rasterize(typesetter, format, &glyph, &bitmap)) {
            vfd_extent_add(&extent, &bitmap);
        }
        vfd_glyph_bitmap_release(typesetter->job, &bitmap);
    }
    return extent;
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
static void keep_apart(line_builder *self, const vfd_shaped_glyph *glyph, vfd_glyph_bitmap *bitmap)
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

static void place_glyph(line_builder *self, const vfd_shaped_glyph *glyph, bool follows)
{
    vfd_text_layout *layout = self->layout;
    vfd_placed_glyph placed = {.line = layout->lines};
    const vfd_face *face = &self->typesetter->faces.items[glyph->face];
    if (!rasterize(self->typesetter, self->format, glyph, &placed.bitmap) ||
        (!placed.bitmap.dots.height && !vfd_character_is_blank(glyph->character) &&
         !vfd_face_draws(face, glyph->character))) {
        if (!vfd_characters_contain(&layout->missing, glyph->character)) {
            (void)VFD_APPEND(self->job, &layout->missing, glyph->character);
        }
        return;
    }
    if (self->format->small.capital) {
        placed.bitmap.left += self->x;
        self->x += placed.bitmap.advance;
    } else {
        placed.bitmap.left += glyph->origin.x + self->added;
    }
    placed.bitmap.top += glyph->origin.y;
    if (follows) {
        keep_apart(self, glyph, &placed.bitmap);
    }
    vfd_extent_add(&layout->extent, &placed.bitmap);
    (void)VFD_APPEND(self->job, &layout->glyphs, placed);
}

/* A line runs from its first lit dot to its last, or further where it has spaces there. */
static void add_line(vfd_typesetter *typesetter, const vfd_text_format *format,
                     const vfd_paragraph *paragraph, vfd_text_span line, vfd_text_layout *layout)
{
    line_builder self = {typesetter->job, typesetter, format, .layout = layout};
    const size_t first = layout->glyphs.count;
    vfd_shaped_glyphs glyphs = {0};
    vfd_paragraph_shape(typesetter, format->font_options, format->pixel_size, paragraph, line,
                        &glyphs);
    for (size_t i = 0; i < glyphs.count; i++) {
        place_glyph(&self, &glyphs.items[i], layout->glyphs.count > first);
    }
    int32_t left = INT32_MAX;
    int32_t right = INT32_MIN;
    for (size_t i = first; i < layout->glyphs.count; i++) {
        const vfd_glyph_bitmap *bitmap = &layout->glyphs.items[i].bitmap;
        left = VFD_MIN(left, bitmap->left);
        right = VFD_MAX(right,
                        bitmap->left + (bitmap->dots.width ? bitmap->dots.width : bitmap->advance));
    }
    for (size_t i = first; i < layout->glyphs.count; i++) {
        vfd_placed_glyph *placed = &layout->glyphs.items[i];
        placed->bitmap.left -= left;
        placed->line_width = right - left;
        placed->right_to_left = paragraph->right_to_left;
        layout->width = VFD_MAX(layout->width, right - left);
    }
    layout->lines++;
    vfd_release(self.job, glyphs.items);
}

typedef VFD_LIST(size_t) break_positions;

/*
 * Small kana and the prolonged sound mark, which are class CJ in UAX #14. Japanese typesetting
 * starts no line with them, but libunibreak allows it.
 */
static bool is_small_kana(uint32_t character)
{
    static const char small[] = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーｧｨｩｪｫｬｭｮｯｰ";
    for (const char *next = small; character >= 0x3041 && *next;) {
        if (vfd_text_next(&next) == character) {
            return true;
        }
    }
    return false;
}

/* The positions before which a line may break, ending with the end of the text. */
static break_positions find_breaks(vfd_job *job, const vfd_paragraph *paragraph,
                                   const char *language)
{
    const vfd_characters *text = &paragraph->text;
    break_positions positions = {0};
    char *kinds = vfd_alloc(job, text->count, 1);
    if (!kinds) {
        return positions;
    }
    init_linebreak();
    set_linebreaks_utf32(text->items, text->count, language, kinds);
    for (size_t i = 1; i <= text->count; i++) {
        if (i == text->count || kinds[i - 1] == LINEBREAK_MUSTBREAK ||
            (kinds[i - 1] == LINEBREAK_ALLOWBREAK && !is_small_kana(text->items[i]))) {
            (void)VFD_APPEND(job, &positions, i);
        }
    }
    vfd_release(job, kinds);
    return positions;
}

/* The spaces at which a line breaks are not part of it. */
static vfd_text_span line_between(const vfd_paragraph *paragraph, size_t first, size_t end)
{
    const uint32_t *text = paragraph->text.items;
    while (end > first && text[end - 1] != VFD_SOFT_HYPHEN &&
           vfd_character_is_blank(text[end - 1])) {
        end--;
    }
    return (vfd_text_span){first, end};
}

static bool line_fits(vfd_typesetter *typesetter, const vfd_text_format *format,
                      const vfd_paragraph *paragraph, vfd_text_span line)
{
    vfd_text_layout trial = {.extent = VFD_NO_EXTENT};
    add_line(typesetter, format, paragraph, line, &trial);
    const bool fits = trial.width <= format->wrap_width;
    vfd_text_layout_release(typesetter->job, &trial);
    return fits;
}

/* Fills each line in turn. Its last break is found by exponential search, as measuring is slow. */
static void add_wrapped(vfd_typesetter *typesetter, const vfd_text_format *format,
                        const vfd_paragraph *paragraph, vfd_text_layout *layout)
{
    const break_positions breaks =
        find_breaks(typesetter->job, paragraph, format->font_options->language);
    for (size_t next = 0, first = 0; next < breaks.count && layout->lines <= format->line_limit;) {
        size_t good = next;
        size_t bad = breaks.count;
        for (size_t step = 4; good + 1 < bad; step *= 2) {
            const size_t trial =
                bad == breaks.count ? VFD_MIN(good + step, bad - 1) : (good + bad) / 2;
            if (line_fits(typesetter, format, paragraph,
                          line_between(paragraph, first, breaks.items[trial]))) {
                good = trial;
            } else {
                bad = trial;
            }
        }
        add_line(typesetter, format, paragraph, line_between(paragraph, first, breaks.items[good]),
                 layout);
        first = breaks.items[good];
        next = good + 1;
    }
    vfd_release(typesetter->job, breaks.items);
}

vfd_text_layout vfd_text_lay_out(vfd_typesetter *typesetter, const vfd_paragraphs *paragraphs,
                                 const vfd_text_format *format)
{
    vfd_typesetter_choose_strikes(typesetter, format->font_options, format->pixel_size);
    vfd_text_layout layout = {.extent = VFD_NO_EXTENT};
    for (size_t i = 0; i < paragraphs->count; i++) {
        const vfd_paragraph *paragraph = &paragraphs->items[i];
        if (format->wrap_width && paragraph->text.count) {
            add_wrapped(typesetter, format, paragraph, &layout);
        } else {
            add_line(typesetter, format, paragraph, (vfd_text_span){0, paragraph->text.count},
                     &layout);
        }
    }
    return layout;
}

void vfd_text_layout_release(vfd_job *job, vfd_text_layout *layout)
{
    for (size_t i = 0; i < layout->glyphs.count; i++) {
        vfd_glyph_bitmap_release(job, &layout->glyphs.items[i].bitmap);
    }
    vfd_release(job, layout->glyphs.items);
    vfd_release(job, layout->missing.items);
    *layout = (vfd_text_layout){0};
}
