#include "font/label.h"

#include <string.h>

#include "base/value.h"
#include "font/characters.h"
#include "font/small_glyphs.h"
#include "font/strike.h"
#include "font/text_layout.h"

enum { MIN_PIXEL_SIZE = 5, LEGIBLE_SIZE = 8, USUAL_YS = 2 };

const char *const vfd_label_align_names[] = {"left", "center", "right", NULL};

const vfd_option vfd_label_options[] = {
    VFD_LABEL_TEXT_OPTIONS,
    {"font", "FONT", "the font to draw it in", offsetof(vfd_label_settings, font),
     .kind = VFD_OPTION_TEXT},
    VFD_FONT_OPTION_ROWS(vfd_label_settings),
    {0},
};

typedef struct {
    vfd_job *job;
    vfd_location from;
    const vfd_label_settings *settings;
    vfd_paragraph paragraph;
    int32_t height; /* of the label */
    int32_t line_height;
    vfd_strikes strikes[1 + VFD_FALLBACK_LIMIT];
} label_renderer;

vfd_label_settings vfd_label_defaults(void)
{
    return (vfd_label_settings){.font_options = VFD_FONT_OPTIONS_DEFAULTS};
}

static bool read_lines(label_renderer *self)
{
    vfd_job *job = self->job;
    const char *text = vfd_text_compose(job, self->from, self->settings->text);
    if (!text) {
        return false;
    }
    vfd_text_line line = {0};
    size_t count = 0;
    for (uint32_t character; (character = vfd_text_next(&text));) {
        if (++count > VFD_LABEL_LIMIT) {
            return vfd_error(job, self->from,
                             "the text is longer than %s characters, the limit for a label\n"
                             "Split it into several.",
                             vfd_count_text(job, VFD_LABEL_LIMIT));
        }
        if (character == '\n' && *text) {
            (void)VFD_APPEND(job, &self->paragraph.lines, line);
            line = (vfd_text_line){0};
        } else if (character != '\n' && character != '\r') {
            (void)VFD_APPEND(job, &line.text, character == '\t' ? ' ' : character);
        }
    }
    return VFD_APPEND(job, &self->paragraph.lines, line);
}

static bool share_height(label_renderer *self, const vfd_module *module)
{
    const int32_t lines = (int32_t)self->paragraph.lines.count;
    const int32_t usual = VFD_MIN(USUAL_YS * lines, module->resolution.height / VFD_BYTE_DOTS);
    self->height = (self->settings->ys ? self->settings->ys : usual) * VFD_BYTE_DOTS;
    self->line_height = self->height / lines;
    if (self->line_height <= MIN_PIXEL_SIZE) {
        return vfd_error(
            self->job, self->from,
            "%d lines of text cannot be read in %d rows\nRaise `ys`, or use fewer lines.", lines,
            self->height);
    }
    return true;
}

/* A font of whole dots takes its largest size that is no taller than `size`, or else its least. */
static void choose_strikes(label_renderer *self, int32_t size)
{
    const vfd_font_options *font_options = &self->settings->font_options;
    vfd_faces *faces = self->paragraph.faces;
    for (size_t i = 0; i < faces->count; i++) {
        vfd_face *face = &faces->items[i];
        const bool scalable = FT_IS_SCALABLE(face->ft);
        face->strike = (vfd_strike){0};
        for (size_t j = 0; j < self->strikes[i].count; j++) {
            const vfd_strike *strike = &self->strikes[i].items[j];
            const bool exact = vfd_strike_has_size(strike, size);
            const bool near =
                !font_options->pixel_size && strike->scale && strike->size.height <= size;
            if (!scalable || (font_options->hinting == VFD_HINTING_AUTO && (exact || near))) {
                face->strike = *strike;
                if (exact || strike->size.height <= size) {
                    break;
                }
            }
        }
    }
}

static bool is_low_enough(const label_renderer *self, const vfd_text_layout *layout)
{
    return vfd_extent_fits(layout->extent, self->line_height,
                           self->settings->font_options.baseline);
}

static int32_t width_limit(const label_renderer *self)
{
    return self->settings->width ? self->settings->width : VFD_LABEL_WIDTH_LIMIT;
}

static bool report_misfit(const label_renderer *self, const vfd_text_layout *layout)
{
    vfd_job *job = self->job;
    const vfd_face *first = &self->paragraph.faces->items[0];
    const char *how = self->settings->font_options.pixel_size ? "at this size" : "at its smallest";
    const char *sizes = "";
    if (!FT_IS_SCALABLE(first->ft)) {
        sizes = vfd_format(job, " '%s' comes in %s.", first->name,
                           vfd_strikes_describe(job, &self->strikes[0]));
    }
    if (is_low_enough(self, layout)) {
        return vfd_error(job, self->from,
                         "%s the text is %d dots wide, but the limit is %d\n"
                         "Shorten it, or change `width` or `pixel-size`.%s",
                         how, layout->width, width_limit(self), sizes);
    }
    return vfd_error(job, self->from,
                     "%s the text needs %d rows above the baseline and %d below, but a line has %d "
                     "in all\nRaise `ys`, or change `pixel-size` or `baseline`.%s",
                     how, layout->extent.above, layout->extent.below, self->line_height, sizes);
}

/* Small glyphs are set one by one, which only Latin, Greek and Cyrillic letters allow. */
static bool suits_eight_rows(const label_renderer *self)
{
    bool suits = self->line_height == 8 &&
                 vfd_small_rows_for(&self->settings->font_options, self->line_height, true).capital;
    for (size_t i = 0; i < self->paragraph.faces->count; i++) {
        suits &= self->strikes[i].count == 0;
    }
    for (size_t i = 0; i < self->paragraph.lines.count; i++) {
        const vfd_characters *text = &self->paragraph.lines.items[i].text;
        for (size_t j = 0; j < text->count; j++) {
            suits &=
                vfd_character_is_plain(text->items[j]) || vfd_character_is_blank(text->items[j]);
        }
    }
    return suits;
}

/* Steps down from too large a size: by leaps while it is far off, since hinting is not linear. */
static bool lay_out_largest(label_renderer *self, vfd_text_layout *layout)
{
    const vfd_font_options *font_options = &self->settings->font_options;
    int32_t least = MIN_PIXEL_SIZE;
    int32_t size = self->line_height * 3 / 2;
    if (font_options->pixel_size) {
        least = size = font_options->pixel_size;
    }
    bool narrowed = false;
    for (;;) {
        const vfd_render_options options = vfd_render_options_of(font_options, size);
        choose_strikes(self, size);
        if (!vfd_paragraph_lay_out(self->job, self->from, &self->paragraph, &options,
                                   !font_options->pixel_size, layout)) {
            return false;
        }
        const bool low = is_low_enough(self, layout);
        if (low && layout->width <= width_limit(self)) {
            break;
        }
        if (size == least) {
            return report_misfit(self, layout);
        }
        narrowed = layout->width > width_limit(self);
        const int32_t rows = VFD_MAX(1, layout->extent.above + layout->extent.below);
        const int32_t by_height = size * (self->line_height + 2) / rows + 1;
        const int32_t by_width = size * width_limit(self) / VFD_MAX(1, layout->width) + 2;
        size = VFD_MAX(least, VFD_MIN(size - 1, VFD_MIN(by_height, by_width)));
        vfd_text_layout_release(self->job, layout);
    }
    if (size < LEGIBLE_SIZE && !font_options->pixel_size &&
        !self->paragraph.faces->items[0].strike.size.height) {
        vfd_warning(self->job, self->from,
                    "the text fits only at %d dots per em, which is hard to read\nRaise `%s`, "
                    "or use a bitmap font.",
                    size, narrowed ? "width" : "ys");
    } else if (narrowed && layout->extent.above + layout->extent.below < self->line_height - 1) {
        vfd_note(self->job, self->from, "the text is made smaller to fit a width of %d dots",
                 width_limit(self));
    }
    return true;
}

static bool lay_out(label_renderer *self, vfd_text_layout *layout)
{
    self->paragraph.eight_rows = suits_eight_rows(self);
    if (self->paragraph.eight_rows) {
        const vfd_render_options options =
            vfd_render_options_of(&self->settings->font_options, self->line_height);
        if (!vfd_paragraph_lay_out(self->job, self->from, &self->paragraph, &options, true,
                                   layout)) {
            return false;
        }
        if (layout->width <= width_limit(self)) {
            return true;
        }
        vfd_text_layout_release(self->job, layout);
        self->paragraph.eight_rows = false;
    }
    return lay_out_largest(self, layout);
}

static bool paint(const label_renderer *self, const vfd_text_layout *layout, vfd_raster *dots)
{
    const vfd_label_settings *settings = self->settings;
    if (!vfd_raster_new(self->job, settings->width ? settings->width : layout->width, self->height,
                        dots)) {
        return false;
    }
    const vfd_strike *strike = &self->paragraph.faces->items[0].strike;
    const vfd_extent extent = layout->extent;
    int32_t baseline = settings->font_options.baseline;
    if (baseline == VFD_BASELINE_AUTO) {
        int32_t usual = (self->line_height + extent.above - extent.below) / 2;
        if (strike->size.height) {
            usual = vfd_strike_baseline(strike, self->line_height);
        }
        baseline = vfd_extent_baseline(extent, self->line_height, usual);
    }
    for (size_t i = 0; i < layout->glyphs.count; i++) {
        const vfd_placed_glyph *placed = &layout->glyphs.items[i];
        const int32_t spare = dots->width - placed->line_width;
        const vfd_point to = {placed->bitmap.left + spare * (int32_t)settings->align / 2,
                              placed->line * self->line_height + baseline - placed->bitmap.top};
        vfd_glyph_bitmap_stamp(&placed->bitmap, to, dots);
    }
    if (vfd_raster_count_lit(dots) == 0) {
        return vfd_error(self->job, self->from,
                         "the text lights no dot\nGive `text` something to show.");
    }
    return true;
}

/* A bitmap font comes only in its own sizes. */
static bool check_pixel_size(const label_renderer *self)
{
    const int32_t asked = self->settings->font_options.pixel_size;
    const vfd_face *face = self->paragraph.faces->items;
    bool found = !asked || FT_IS_SCALABLE(face->ft);
    for (size_t i = 0; i < self->strikes->count; i++) {
        found |= vfd_strike_has_size(&self->strikes->items[i], asked);
    }
    if (!found) {
        return vfd_error(self->job, self->from,
                         "the bitmap font '%s' has no size of %d dots; it comes in %s\nGive one of "
                         "those heights as `pixel-size`.",
                         face->name, asked, vfd_strikes_describe(self->job, self->strikes));
    }
    return true;
}

static bool prepare(label_renderer *self)
{
    vfd_faces *faces = self->paragraph.faces;
    for (size_t i = 0; i < faces->count; i++) {
        self->strikes[i] = vfd_strikes_of(self->job, &faces->items[i]);
    }
    bool ok = check_pixel_size(self);
    for (size_t i = 0; ok && i < self->paragraph.lines.count; i++) {
        ok = vfd_text_line_split(self->job, faces, &self->paragraph.lines.items[i]);
    }
    return ok;
}

bool vfd_label_render(vfd_job *job, vfd_location from, const vfd_module *module,
                      const vfd_label_settings *settings, vfd_raster *dots)
{
    if (!settings->text || !settings->font) {
        return vfd_error(job, from, "a label has no %s\nGive it both `text` and `font`.",
                         settings->text ? "font" : "text");
    }
    vfd_faces faces;
    label_renderer self = {job, from, settings, .paragraph = {.faces = &faces}};
    vfd_text_layout layout = {0};
    const bool ok = vfd_faces_open(job, from, settings->font, &settings->font_options, &faces) &&
                    read_lines(&self) && share_height(&self, module) && prepare(&self) &&
                    lay_out(&self, &layout) && paint(&self, &layout, dots);
    vfd_text_layout_release(job, &layout);
    vfd_faces_close(&faces);
    return ok;
}
