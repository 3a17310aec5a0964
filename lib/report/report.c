#include "report/report.h"

#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "image/summary.h"
#include "module/estimate.h"
#include "preview/capture_with_fonts.h"
#include "preview/contact_sheet.h"
#include "report/html.h"
#include "report/sector_map.h"

/* A page shows this many of each; the rest are only listed. */
enum { GLYPHS_SHOWN = 256, SCREENS_SHOWN = 100, WIDEST_SHOWN = 1024 };

/* After ANIMATED_DOTS dots, pictures are not animated; after SHOWN_DOTS, they are only listed. */
enum { ANIMATED_DOTS = 1 << 26, SHOWN_DOTS = 3 << 25 };

extern const char report_css[];

typedef struct {
    vfd_job *job;
    const vfd_image *image;
    const vfd_module *module;
    vfd_buffer *out;
    size_t drawn; /* dots, and bytes of sources */
} page;

static void add_frames(page *self, vfd_capture *capture, const char *css_class, const char *alt)
{
    vfd_buffer file = {.job = self->job};
    if (capture->count > 1) {
        vfd_preview_gif(self->job, self->module, capture->items, capture->count, &file);
    } else if (capture->count == 1) {
        vfd_preview_png(self->job, self->module, &capture->items->dots, capture->items->brightness,
                        &file);
    }
    vfd_html_image(self->out, vfd_buffer_bytes(&file), css_class, alt);
    vfd_buffer_release(&file);
    for (size_t i = 0; i < capture->count; i++) {
        self->drawn += (size_t)capture->items[i].dots.width * (size_t)capture->items[i].dots.height;
        vfd_release(self->job, capture->items[i].dots.dots);
    }
}

/* Of a screen, or with NULL of the macro. */
static void add_figure(page *self, const vfd_screen *screen, bool shown)
{
    const vfd_contents *contents = &self->image->contents;
    const char *name = "The macro";
    const vfd_stream *stream = NULL;
    size_t size = contents->macro.size;
    if (screen) {
        name = screen->name;
        stream = vfd_screen_preview(screen);
        size = screen->stream.bytes.size;
    }
    vfd_capture capture;
    vfd_buffer_add_text(self->out, "<figure>");
    const vfd_capture_request request = {contents, stream, .moving = self->drawn < ANIMATED_DOTS,
                                         .ms = VFD_CAPTURE_NO_TIME};
    if (shown && vfd_quota_fits(self->job, VFD_QUOTA_SIMULATED, 0) &&
        vfd_capture_with_fonts(self->job, request, &capture)) {
        add_frames(self, &capture, "screen", name);
    }
    vfd_buffer_printf(self->out, "<figcaption><b>%s</b>, %s bytes</figcaption></figure>\n",
                      vfd_html_escape(self->job, name), vfd_count_text(self->job, size));
}

static void add_scripts(page *self)
{
    const vfd_image *image = self->image;
    if (image->contents.macro.size > 0) {
        vfd_buffer_printf(self->out, "<h2>%s</h2>\n",
                          image->contents.boots ? "After power-on" : "When the macro is started");
        add_figure(self, NULL, true);
    }
    if (image->screens.count > 0) {
        vfd_buffer_add_text(self->out, "<h2>Screens</h2>\n<div class=\"screens\">\n");
        for (size_t i = 0; i < image->screens.count; i++) {
            add_figure(self, &image->screens.items[i], i < SCREENS_SHOWN);
        }
        vfd_buffer_add_text(self->out, "</div>\n");
    }
}

/* Each frame is the one before with its change drawn over it, as on the display. */
static vfd_capture frames_of(const page *self, const vfd_picture *picture)
{
    const vfd_frame only_frame = {.change = picture->bitmap};
    const int32_t width = VFD_MIN(picture->bitmap.width, WIDEST_SHOWN);
    const size_t room = ANIMATED_DOTS - VFD_MIN(self->drawn, ANIMATED_DOTS);
    const size_t count =
        VFD_MAX(VFD_MIN(picture->frames.count, room / (size_t)(width * picture->bitmap.height)), 1);
    vfd_capture capture = {0};
    for (size_t i = 0; i < count; i++) {
        const vfd_frame *frame = picture->frames.count ? &picture->frames.items[i] : &only_frame;
        vfd_preview_frame shown = {.brightness = VFD_FULL_BRIGHTNESS, .ms = frame->ms};
        vfd_bitmap part = frame->change;
        part.width = VFD_MIN(part.width, width);
        vfd_raster change;
        if (!vfd_raster_new(self->job, width, picture->bitmap.height, &shown.dots) ||
            !vfd_bitmap_to_raster(self->job, self->module, &part, &change)) {
            break;
        }
        if (capture.count > 0) {
            vfd_raster_paste(&shown.dots, (vfd_point){0, 0},
                             &capture.items[capture.count - 1].dots);
        }
        vfd_raster_paste(&shown.dots, frame->at, &change);
        vfd_release(self->job, change.dots);
        (void)VFD_APPEND(self->job, &capture, shown);
    }
    return capture;
}

/*
 * Small sources are shown with square pixels. The height is at 8 in a GIF, and ends at 23
 * in a PNG.
 */
static const char *source_class(vfd_bytes file)
{
    const uint8_t *bytes = file.data;
    int32_t height = 0;
    if (file.size >= 24 && bytes[0] == 'G') {
        height = bytes[9] << 8 | bytes[8];
    } else if (file.size >= 24) {
        height = bytes[22] << 8 | bytes[23];
    }
    return height <= 64 ? "source" : "source large";
}

static void add_picture(page *self, const vfd_picture *picture)
{
    vfd_job *job = self->job;
    const vfd_bitmap *bitmap = &picture->bitmap;
    const bool shown = self->drawn < SHOWN_DOTS;
    vfd_buffer_printf(self->out, "<tr><td><b>%s</b><td>", vfd_html_escape(job, picture->name));
    if (shown && picture->thumbnail.size > 0) {
        self->drawn += picture->thumbnail.size;
        vfd_buffer_add_text(self->out, "<span class=\"backdrop\">");
        vfd_html_image(self->out, picture->thumbnail, source_class(picture->thumbnail),
                       picture->source);
        vfd_buffer_add_text(self->out, "</span>");
    }
    vfd_buffer_printf(self->out, "<small>%s</small><td>", vfd_html_escape(job, picture->source));
    if (shown) {
        vfd_capture capture = frames_of(self, picture);
        add_frames(self, &capture, "display", picture->name);
    }
    if (shown && bitmap->width > WIDEST_SHOWN) {
        vfd_buffer_printf(self->out, "<small>the first %d columns</small>", WIDEST_SHOWN);
    }
    vfd_buffer_printf(
        self->out,
        "<td class=\"number\">%d&times;%d, YS %d<small>%s bytes%s</small><td class=\"number\">%s\n",
        bitmap->width, bitmap->height, bitmap->ys,
        vfd_count_text(job, vfd_picture_size(self->module, picture)),
        picture->frames.count ? vfd_format(job, ", %zu frames", picture->frames.count) : "",
        vfd_bitmap_where(job, bitmap));
}

static void add_font(page *self, const vfd_font *font)
{
    vfd_job *job = self->job;
    vfd_tile tiles[GLYPHS_SHOWN] = {0};
    const size_t count = VFD_MIN(font->glyphs.count, GLYPHS_SHOWN);
    vfd_buffer characters = {.job = job};
    vfd_buffer sheet = {.job = job};
    const char *shape = vfd_format(job, "%d dots high, proportional", font->height);
    if (font->cell) {
        shape = vfd_format(job, "of %d&times;%d", font->cell->size.width, font->cell->size.height);
    }
    for (size_t i = 0; i < count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        vfd_text_add_character(&characters, glyph->character);
        self->drawn += (size_t)glyph->bitmap.width * (size_t)glyph->bitmap.height;
        tiles[i].caption = vfd_format(job, "U+%04X", glyph->character);
        if (glyph->code != VFD_NO_CODE) {
            tiles[i].caption =
                vfd_format(job, "%s\n%02Xh", tiles[i].caption, (uint32_t)glyph->code);
        }
        if (!vfd_bitmap_to_raster(job, self->module, &glyph->bitmap, &tiles[i].dots)) {
            return;
        }
    }
    vfd_buffer_printf(self->out,
                      "<p><b>%s</b>%s%s: %s glyph%s %s, %s bytes in %s<small>%s%s</small></p>\n",
                      vfd_html_escape(job, font->name), font->source[0] ? ", from " : "",
                      vfd_html_escape(job, font->source), vfd_count_text(job, font->glyphs.count),
                      vfd_plural(font->glyphs.count), shape,
                      vfd_count_text(job, vfd_font_size(self->module, font)),
                      vfd_font_where(job, font), vfd_html_escape(job, vfd_buffer_text(&characters)),
                      count < font->glyphs.count ? " &hellip;" : "");

    if (self->drawn < SHOWN_DOTS &&
        vfd_contact_sheet_png(job, self->module, tiles, count, &sheet)) {
        vfd_html_image(self->out, vfd_buffer_bytes(&sheet), "sheet", font->name);
    }
    vfd_buffer_release(&sheet);
    for (size_t i = 0; i < count; i++) {
        vfd_release(job, tiles[i].dots.dots);
    }
}

/* The labels of messages are left out, because they have tables of their own. */
static void add_pictures(page *self)
{
    const vfd_assets *assets = &self->image->contents.assets;
    bool *is_message = vfd_assets_find_message_labels(self->job, assets);
    if (!is_message) {
        return;
    }
    size_t listed = 0;
    for (size_t i = 0; i < assets->pictures.count; i++) {
        if (is_message[i]) {
            continue;
        }
        if (listed++ == 0) {
            vfd_buffer_add_text(self->out, "<h2>Bitmaps</h2>\n<table>\n<tr><th>Name<th>Source"
                                           "<th>On the display<th>Size<th>Address\n");
        }
        add_picture(self, &assets->pictures.items[i]);
    }
    if (listed > 0) {
        vfd_buffer_add_text(self->out, "</table>\n");
    }
    vfd_release(self->job, is_message);
}

/* A label's source is its text in double quotes. */
static const char *text_of(vfd_job *job, const vfd_picture *label)
{
    const size_t length = strlen(label->source);
    if (length < 2 || label->source[0] != '"' || label->source[length - 1] != '"') {
        return label->source;
    }
    return vfd_format(job, "%.*s", (int)length - 2, label->source + 1);
}

static void add_translation(page *self, const vfd_picture *label, const char *language)
{
    vfd_job *job = self->job;
    vfd_buffer_add_text(self->out, "<td>");
    if (self->drawn < SHOWN_DOTS) {
        vfd_capture capture = frames_of(self, label);
        vfd_buffer_printf(self->out, "<div style=\"--columns:%d\">",
                          VFD_MIN(label->bitmap.width, WIDEST_SHOWN));
        add_frames(self, &capture, "label", label->name);
        vfd_buffer_add_text(self->out, "</div>");
    }
    vfd_buffer_printf(self->out, "<small lang=\"%s\" dir=\"auto\">%s</small>",
                      vfd_html_escape(job, language),
                      vfd_html_escape_prose(job, text_of(job, label)));
}

/* The messages from `first` that are of its table, with a column for each language. Gives the next.
 */
static size_t add_message_table(page *self, size_t first)
{
    vfd_job *job = self->job;
    const vfd_assets *assets = &self->image->contents.assets;
    const char *table = assets->messages.items[first].table;
    vfd_buffer_printf(self->out,
                      "<h2>Messages: %s</h2>\n<div class=\"messages\"><table>\n<tr><th>ID",
                      vfd_html_escape(job, table));
    for (size_t i = 0; i < assets->languages.count; i++) {
        vfd_buffer_printf(self->out, "<th>%s", vfd_html_escape(job, assets->languages.items[i]));
    }
    size_t next = first;
    while (next < assets->messages.count &&
           strcmp(assets->messages.items[next].table, table) == 0) {
        const vfd_translation *message = &assets->messages.items[next++];
        vfd_buffer_printf(self->out, "\n<tr><td><b>%s</b>", vfd_html_escape(job, message->id));
        for (size_t i = 0; i < assets->languages.count; i++) {
            add_translation(self, &assets->pictures.items[message->pictures[i]],
                            assets->languages.items[i]);
        }
    }
    vfd_buffer_add_text(self->out, "\n</table></div>\n");
    return next;
}

static void add_assets(page *self)
{
    const vfd_assets *assets = &self->image->contents.assets;
    add_pictures(self);
    for (size_t next = 0; next < assets->messages.count;) {
        next = add_message_table(self, next);
    }
    if (assets->fonts.count > 0) {
        vfd_buffer_add_text(self->out, "<h2>Fonts</h2>\n");
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        add_font(self, &assets->fonts.items[i]);
    }
}

static void add_sectors(const page *self)
{
    const vfd_contents *contents = &self->image->contents;
    const vfd_savings savings = vfd_savings_of(contents);
    vfd_buffer_add_text(self->out, "<h2>Sectors</h2>\n<table>\n");
    for (int32_t i = 0; i < self->image->sectors; i++) {
        const size_t size = contents->sectors[i].size;
        vfd_buffer_printf(
            self->out,
            "<tr><td class=\"number\"><b>Sector %d</b><td class=\"number\">%s of 65,536 bytes"
            "<div class=\"fill\"><span style=\"width:calc(%zu*100%%/65536)\"></span></div>"
            "<td class=\"wide\">",
            i + 1, vfd_count_text(self->job, size), size);
        vfd_sector_map(self->out, contents, i + 1);
    }
    vfd_buffer_add_text(self->out, "</table>\n");
    if (savings.stored < savings.apart) {
        vfd_buffer_printf(self->out, "<p>Packing saves %s of %s bytes.</p>\n",
                          vfd_count_text(self->job, savings.apart - savings.stored),
                          vfd_count_text(self->job, savings.apart));
    }
}

static void add_times(const page *self)
{
    vfd_plan plan;
    if (!vfd_plan_write(self->job, &(vfd_write){&self->image->contents, .restart_check = true},
                        &plan)) {
        return;
    }
    vfd_buffer_add_text(self->out, "<h2>Flashing time</h2>\n<table>\n");
    for (const vfd_link_speed *speed = vfd_typical_links; speed->name; speed++) {
        if (self->module->links & speed->kind) {
            vfd_buffer_printf(self->out, "<tr><td>%s<td class=\"wide number\">%s\n", speed->name,
                              vfd_estimate_text(self->job, vfd_estimate_ms(&plan, speed)));
        }
    }
    vfd_buffer_printf(
        self->out,
        "</table>\n<p>A write sends %s bytes. These times are computed, and leave out "
        "whatever the datasheet gives no time for.</p>\n",
        vfd_count_text(self->job, plan.out.bytes.size));
}

bool vfd_report_make(vfd_job *job, const vfd_image *image, const char *title, vfd_buffer *out)
{
    const size_t errors = job->errors;
    page self = {job, image, image->contents.module, out, 0};
    title = vfd_html_escape(job, title);
    vfd_buffer_printf(out,
                      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                      "<title>%s</title>\n<style>\n%s</style>\n<h1>%s</h1>\n"
                      "<p>For the Futaba %s. Image checksum %08x.</p>\n"
                      "<p>Simulated from the bytes that will be sent. The module's built-in glyphs "
                      "are shown in substitute fonts, in the right cells.</p>\n",
                      title, report_css, title, self.module->title, image->checksum);
    add_scripts(&self);
    add_assets(&self);
    if (self.drawn >= ANIMATED_DOTS) {
        vfd_note(job, VFD_NOWHERE,
                 "the report is long, so its later pictures stand still or are only listed\n"
                 "Look at a screen with --screen, and at a picture with `vfdflash check`.");
    }
    if (image->sectors > 0) {
        add_sectors(&self);
    }
    if (self.module->plan_ops->write) {
        add_times(&self);
    }
    vfd_buffer_add_text(out, "</html>\n");
    return job->errors == errors;
}
