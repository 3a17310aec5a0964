#include "font/label_fitter.h"

#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "font/characters.h"

enum { LEGIBLE_SIZE = 8, LEGIBLE_IDEOGRAPH_SIZE = 11, USUAL_LINE_HEIGHT = 16 };

static bool report(const vfd_label_fitter *self, vfd_severity severity, const char *format, ...)
    VFD_PRINTF(3);

/* Always false. */
static bool report(const vfd_label_fitter *self, vfd_severity severity, const char *format, ...)
{
    const vfd_label *label = self->label;
    va_list arguments;
    va_start(arguments, format);
    const char *text = vfd_vformat(self->job, format, arguments);
    va_end(arguments);
    if (label->subject) {
        text = vfd_format(self->job, "%s: %s", label->subject, text);
    }
    /* The hint has to stay apart, since only a newline in the format starts one. */
    const char *end = strchr(format, '\n') ? strrchr(text, '\n') : NULL;
    const vfd_location location =
        label->text_location.file ? label->text_location : label->location;
    if (end) {
        vfd_report(self->job, severity, location, "%.*s\n%s", (int)(end - text), text, end + 1);
    } else {
        vfd_report(self->job, severity, location, "%s", text);
    }
    return false;
}

static const vfd_font_options *options_of(const vfd_label_fitter *self)
{
    return &self->label->settings->font_options;
}

static bool read_paragraphs(vfd_label_fitter *self)
{
    vfd_job *job = self->job;
    const char *text = vfd_text_compose(job, self->label->location, self->label->settings->text);
    if (!text) {
        return false;
    }
    vfd_paragraph paragraph = {0};
    size_t count = 0;
    for (uint32_t character; (character = vfd_text_next(&text));) {
        if (++count > VFD_LABEL_LIMIT) {
            return report(self, VFD_ERROR,
                          "the text is longer than %s characters, the limit for a label\nSplit it "
                          "into several.",
                          vfd_count_text(job, VFD_LABEL_LIMIT));
        }
        const bool ends_line = character == '\n' || character == VFD_LINE_SEPARATOR;
        if (ends_line && *text) {
            (void)VFD_APPEND(job, &self->paragraphs, paragraph);
            paragraph = (vfd_paragraph){0};
        } else if (!ends_line && character != '\r') {
            (void)VFD_APPEND(job, &paragraph.text, character == '\t' ? ' ' : character);
        }
    }
    return VFD_APPEND(job, &self->paragraphs, paragraph) &&
           vfd_quota_take(job, self->label->location, VFD_QUOTA_CHARACTERS, count);
}

static bool choose_height(vfd_label_fitter *self)
{
    const vfd_label_settings *settings = self->label->settings;
    const int32_t display = self->module->resolution.height;
    if (settings->ys && settings->height > settings->ys * VFD_BYTE_DOTS) {
        return report(self, VFD_ERROR, "a height of %d dots does not fit YS %d\nLeave out `ys`.",
                      settings->height, settings->ys);
    }
    self->lines = (int32_t)self->paragraphs.count;
    if (settings->height) {
        self->height = settings->height;
    } else if (settings->ys) {
        self->height = settings->ys * VFD_BYTE_DOTS;
    } else if (settings->wrap && self->lines * USUAL_LINE_HEIGHT <= display) {
        self->height = display;
        self->lines = display / USUAL_LINE_HEIGHT;
        self->grows = true;
    } else {
        self->height = VFD_MIN(USUAL_LINE_HEIGHT * self->lines, display);
    }
    if (vfd_label_line_height(self) < VFD_LABEL_MIN_PIXEL_SIZE + !settings->height) {
        return report(self, VFD_ERROR,
                      "%d lines of text cannot be read in %d rows\nRaise `ys`, or use fewer lines.",
                      self->lines, self->height);
    }
    return true;
}

/* A bitmap font comes only in its own sizes. */
static bool check_pixel_size(const vfd_label_fitter *self)
{
    const int32_t asked = options_of(self)->pixel_size;
    const vfd_face *face = &self->typesetter->faces.items[0];
    const vfd_strikes *strikes = &self->typesetter->strikes[0];
    bool found = !asked || FT_IS_SCALABLE(face->ft);
    for (size_t i = 0; i < strikes->count; i++) {
        found |= vfd_strike_has_size(&strikes->items[i], asked);
    }
    if (!found) {
        return report(self, VFD_ERROR,
                      "the bitmap font '%s' has no size of %d dots; it comes in %s\nGive one of "
                      "those heights as `pixel-size`.",
                      face->name, asked, vfd_strikes_describe(self->job, strikes));
    }
    return true;
}

static int32_t width_limit(const vfd_label_fitter *self)
{
    const vfd_label_settings *settings = self->label->settings;
    if (settings->width) {
        return settings->width;
    }
    return settings->wrap ? self->module->resolution.width : VFD_LABEL_WIDTH_LIMIT;
}

static vfd_text_format format_at(const vfd_label_fitter *self, int32_t size, bool wraps)
{
    vfd_text_format format = {options_of(self), size, .line_limit = self->lines};
    if (wraps && self->label->settings->wrap) {
        format.wrap_width = width_limit(self);
    }
    return format;
}

static vfd_text_layout lay_out(const vfd_label_fitter *self, vfd_text_format format)
{
    return vfd_text_lay_out(self->typesetter, &self->paragraphs, &format);
}

/* A layout finds them from left to right, which is backwards for Arabic and Hebrew. */
static void sort_as_in_text(const vfd_label_fitter *self, vfd_characters *characters)
{
    size_t sorted = 0;
    for (size_t i = 0; i < self->paragraphs.count; i++) {
        const vfd_characters *text = &self->paragraphs.items[i].text;
        for (size_t j = 0; j < text->count; j++) {
            for (size_t k = sorted; k < characters->count; k++) {
                if (characters->items[k] == text->items[j]) {
                    characters->items[k] = characters->items[sorted];
                    characters->items[sorted++] = text->items[j];
                }
            }
        }
    }
}

static bool check_glyphs(const vfd_label_fitter *self, vfd_text_layout *layout)
{
    vfd_characters *missing = &layout->missing;
    if (missing->count) {
        sort_as_in_text(self, missing);
        return report(self, VFD_ERROR,
                      "%s %zu character%s: %s\nName a `fallback` font that has them.",
                      vfd_faces_lack(self->job, &self->typesetter->faces), missing->count,
                      vfd_plural(missing->count), vfd_characters_describe(self->job, missing));
    }
    return true;
}

bool vfd_label_fitter_start(vfd_label_fitter *fitter)
{
    if (!read_paragraphs(fitter) || !choose_height(fitter) || !check_pixel_size(fitter)) {
        return false;
    }
    for (size_t i = 0; i < fitter->paragraphs.count; i++) {
        if (!vfd_paragraph_analyze(fitter->job, &fitter->typesetter->faces,
                                   options_of(fitter)->language, &fitter->paragraphs.items[i])) {
            return false;
        }
    }
    vfd_text_layout layout =
        lay_out(fitter, format_at(fitter, vfd_label_line_height(fitter), false));
    const bool ok = check_glyphs(fitter, &layout);
    vfd_text_layout_release(fitter->job, &layout);
    return ok;
}

void vfd_label_fitter_release(vfd_label_fitter *fitter)
{
    for (size_t i = 0; i < fitter->paragraphs.count; i++) {
        vfd_paragraph_release(fitter->job, &fitter->paragraphs.items[i]);
    }
    vfd_release(fitter->job, fitter->paragraphs.items);
    fitter->paragraphs = (vfd_paragraphs){0};
}

int32_t vfd_label_line_height(const vfd_label_fitter *fitter)
{
    return fitter->height / fitter->lines;
}

static bool has_character(const vfd_label_fitter *self, bool (*matches)(uint32_t character))
{
    for (size_t i = 0; i < self->paragraphs.count; i++) {
        const vfd_characters *text = &self->paragraphs.items[i].text;
        for (size_t j = 0; j < text->count; j++) {
            if (matches(text->items[j])) {
                return true;
            }
        }
    }
    return false;
}

static bool needs_shaping(uint32_t character)
{
    return !vfd_character_is_plain(character) && !vfd_character_is_blank(character);
}

/* Small glyphs are set one by one, which only Latin, Greek and Cyrillic letters allow. */
static vfd_text_format small_format(const vfd_label_fitter *self)
{
    const int32_t line_height = vfd_label_line_height(self);
    vfd_text_format format = format_at(self, line_height, true);
    bool suits = line_height == VFD_BYTE_DOTS || self->label->settings->height;
    for (size_t i = 0; i < self->typesetter->faces.count; i++) {
        const vfd_strikes *strikes = &self->typesetter->strikes[i];
        suits &= strikes->count == 0 || strikes->items[0].pitch != 0;
    }
    if (suits && !has_character(self, needs_shaping)) {
        format.small = vfd_small_rows_for(options_of(self), line_height, true);
    }
    return format;
}

static bool is_narrow_enough(const vfd_label_fitter *self, const vfd_text_layout *layout)
{
    return layout->width <= width_limit(self) && layout->lines <= self->lines;
}

static bool fits_width(const vfd_label_fitter *self, vfd_text_format format)
{
    vfd_text_layout layout = lay_out(self, format);
    const bool fits = is_narrow_enough(self, &layout);
    vfd_text_layout_release(self->job, &layout);
    return fits;
}

bool vfd_label_fits_small(const vfd_label_fitter *fitter)
{
    const vfd_text_format format = small_format(fitter);
    return format.small.capital && fits_width(fitter, format);
}

bool vfd_label_fits_width(const vfd_label_fitter *fitter, int32_t size)
{
    return fits_width(fitter, format_at(fitter, size, true));
}

vfd_extent vfd_label_alphabet_extent(const vfd_label_fitter *fitter, int32_t size)
{
    const vfd_text_format format = format_at(fitter, size, false);
    if (options_of(fitter)->pixel_size) {
        return VFD_NO_EXTENT;
    }
    return vfd_text_alphabet_extent(fitter->typesetter, &format);
}

vfd_extent vfd_label_extent(const vfd_label_fitter *fitter, int32_t size)
{
    vfd_text_layout layout = lay_out(fitter, format_at(fitter, size, false));
    const vfd_extent extent =
        vfd_extent_union(layout.extent, vfd_label_alphabet_extent(fitter, size));
    vfd_text_layout_release(fitter->job, &layout);
    return extent;
}

static int32_t smallest_size(const vfd_label_fitter *self)
{
    return options_of(self)->pixel_size ? options_of(self)->pixel_size : VFD_LABEL_MIN_PIXEL_SIZE;
}

/* Steps down from too large a size, because hinting is not linear: by leaps while it is far off. */
int32_t vfd_label_largest_size(const vfd_label_fitter *fitter, vfd_label_limits limits)
{
    const int32_t line_height = vfd_label_line_height(fitter);
    const int32_t least = smallest_size(fitter);
    int32_t size = limits.largest ? limits.largest : line_height * 3 / 2;
    if (options_of(fitter)->pixel_size) {
        size = least;
    }
    while (size >= least) {
        vfd_extent extent = vfd_label_alphabet_extent(fitter, size);
        int32_t next = size - 1;
        if (vfd_extent_fits(extent, line_height, limits.baseline)) {
            vfd_text_layout layout = lay_out(fitter, format_at(fitter, size, !limits.any_width));
            const bool is_narrow = limits.any_width || is_narrow_enough(fitter, &layout);
            if (!limits.any_width) {
                next = VFD_MIN(next, size * width_limit(fitter) / VFD_MAX(1, layout.width) + 2);
            }
            extent = vfd_extent_union(extent, layout.extent);
            vfd_text_layout_release(fitter->job, &layout);
            if (is_narrow && vfd_extent_fits(extent, line_height, limits.baseline)) {
                return size;
            }
        }
        next =
            VFD_MIN(next, size * (line_height + 2) / VFD_MAX(1, extent.above + extent.below) + 1);
        size = VFD_MIN(size - 1, VFD_MAX(least, next));
    }
    return 0;
}

vfd_font_sizing vfd_label_sizing(const vfd_label_fitter *fitter, int32_t size, vfd_extent extent)
{
    vfd_typesetter_choose_strikes(fitter->typesetter, options_of(fitter), size);
    const vfd_strike *strike = &fitter->typesetter->faces.items[0].strike;
    const int32_t line_height = vfd_label_line_height(fitter);
    vfd_font_sizing sizing = {size, options_of(fitter)->baseline};
    int32_t centred = (line_height + extent.above - extent.below) / 2;
    if (strike->size.height) {
        sizing.pixel_size = vfd_strike_nominal_size(strike);
        centred = vfd_strike_baseline(strike, line_height);
    }
    if (sizing.baseline == VFD_BASELINE_AUTO) {
        sizing.baseline = vfd_extent_baseline(extent, line_height, centred);
    }
    return sizing;
}

static bool report_misfit(const vfd_label_fitter *self)
{
    const int32_t size = smallest_size(self);
    const vfd_extent extent = vfd_label_extent(self, size);
    const vfd_face *first = &self->typesetter->faces.items[0];
    const char *how = options_of(self)->pixel_size ? "at this size" : "at its smallest";
    const char *sizes = "";
    if (!FT_IS_SCALABLE(first->ft)) {
        sizes = vfd_format(self->job, " '%s' comes in %s.", first->name,
                           vfd_strikes_describe(self->job, &self->typesetter->strikes[0]));
    }
    if (!vfd_extent_fits(extent, vfd_label_line_height(self), options_of(self)->baseline)) {
        return report(self, VFD_ERROR,
                      "%s the text needs %d rows above the baseline and %d below, but a line has "
                      "%d in all\nRaise `ys`, or change `pixel-size` or `baseline`.%s",
                      how, extent.above, extent.below, vfd_label_line_height(self), sizes);
    }
    vfd_text_format format = format_at(self, size, true);
    format.line_limit = VFD_LABEL_LIMIT;
    vfd_text_layout layout = lay_out(self, format);
    if (layout.width > width_limit(self)) {
        report(self, VFD_ERROR,
               "%s %s is %d dots wide, but the limit is %d\nShorten it, or change `width` or "
               "`pixel-size`.%s",
               how, format.wrap_width ? "a word" : "the text", layout.width, width_limit(self),
               sizes);
    } else {
        report(self, VFD_ERROR,
               "%s the text needs %d lines of %d dots, but there is room for %d\nShorten it, or "
               "change `width`, `ys` or `pixel-size`.%s",
               how, layout.lines, width_limit(self), self->lines, sizes);
    }
    vfd_text_layout_release(self->job, &layout);
    return false;
}

static int32_t left_of_line(const vfd_label_settings *settings, const vfd_placed_glyph *placed,
                            int32_t width)
{
    const int32_t spare = width - placed->line_width;
    if (settings->align != VFD_LABEL_ALIGN_DEFAULT) {
        return spare * (int32_t)settings->align / 2;
    }
    if (placed->right_to_left && (settings->wrap || settings->font_options.language)) {
        return spare;
    }
    return 0;
}

static bool paint(const vfd_label_fitter *self, const vfd_text_layout *layout, int32_t baseline)
{
    const vfd_label_settings *settings = self->label->settings;
    const int32_t line_height = vfd_label_line_height(self);
    const int32_t rows = self->grows ? layout->lines * line_height : self->height;
    const int32_t height = VFD_MAX(settings->ys, vfd_ys_of(rows)) * VFD_BYTE_DOTS;
    const int32_t width = settings->width ? settings->width : layout->width;
    vfd_raster dots;
    if (!vfd_quota_take(self->job, self->label->location, VFD_QUOTA_DOTS,
                        (size_t)width * (size_t)height) ||
        !vfd_raster_new(self->job, width, height, &dots)) {
        return false;
    }
    for (size_t i = 0; i < layout->glyphs.count; i++) {
        const vfd_placed_glyph *placed = &layout->glyphs.items[i];
        const vfd_point to = {placed->bitmap.left + left_of_line(settings, placed, width),
                              placed->line * line_height + baseline - placed->bitmap.top};
        vfd_glyph_bitmap_stamp(&placed->bitmap, to, &dots);
    }
    if (vfd_raster_count_lit(&dots) == 0) {
        return report(self, VFD_ERROR, "the text lights no dot\nGive `text` something to show.");
    }
    if (self->label->subject && !settings->width && width > self->module->resolution.width) {
        report(self, VFD_NOTE,
               "the text is %d dots wide, but the display has %d\nUnless it is to scroll, give it "
               "`width` or `wrap`.",
               width, self->module->resolution.width);
    }
    self->label->dots = dots;
    return true;
}

static bool draw(const vfd_label_fitter *self, vfd_text_format format, int32_t baseline)
{
    vfd_text_layout layout = lay_out(self, format);
    const bool ok = check_glyphs(self, &layout) && paint(self, &layout, baseline);
    vfd_text_layout_release(self->job, &layout);
    return ok;
}

bool vfd_label_draw_small(const vfd_label_fitter *fitter)
{
    const vfd_text_format format = small_format(fitter);
    return draw(fitter, format, format.small.capital);
}

/* `size` is that of the text, and `shared` the one that it was meant to have. */
static void report_size(const vfd_label_fitter *self, int32_t size, int32_t shared)
{
    const vfd_label_settings *settings = self->label->settings;
    const bool by_width = size < shared && !vfd_label_fits_width(self, shared);
    int32_t legible = LEGIBLE_SIZE;
    if ((settings->wrap || settings->font_options.language) &&
        has_character(self, vfd_character_is_ideograph)) {
        legible = LEGIBLE_IDEOGRAPH_SIZE;
    }
    const vfd_label_limits alone = {.baseline = settings->font_options.baseline};
    vfd_typesetter_choose_strikes(self->typesetter, options_of(self), size);
    if (size < legible && !settings->font_options.pixel_size &&
        !self->typesetter->faces.items[0].strike.size.height &&
        vfd_label_largest_size(self, alone) < legible) {
        report(self, VFD_WARNING,
               "the text fits only at %d dots per em, which is hard to read\nShorten it, raise "
               "`%s`, or use a bitmap font.",
               size, by_width ? "width" : "ys");
    } else if (by_width) {
        report(self, VFD_NOTE, "the text is made smaller to fit a width of %d dots",
               width_limit(self));
    } else if (size < shared) {
        report(self, VFD_NOTE,
               "the text is too tall for the size of the other labels, so it is made smaller");
    }
}

bool vfd_label_draw(const vfd_label_fitter *fitter, vfd_font_sizing shared, bool is_alone)
{
    int32_t size = vfd_label_largest_size(
        fitter, (vfd_label_limits){shared.pixel_size, shared.baseline, false});
    int32_t baseline = shared.baseline;
    if (size == 0 || (is_alone && size < shared.pixel_size)) {
        size = vfd_label_largest_size(
            fitter, (vfd_label_limits){shared.pixel_size, options_of(fitter)->baseline, false});
        if (size == 0) {
            return report_misfit(fitter);
        }
        baseline = vfd_label_sizing(fitter, size, vfd_label_extent(fitter, size)).baseline;
    }
    report_size(fitter, size, shared.pixel_size);
    fitter->label->sizing =
        (vfd_font_sizing){vfd_label_sizing(fitter, size, VFD_NO_EXTENT).pixel_size, baseline};
    return draw(fitter, format_at(fitter, size, true), baseline);
}
