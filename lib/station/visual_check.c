#include "station/visual_check.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "module/draw.h"
#include "preview/capture.h"

enum { PAGE_LIMIT = 12000, LABEL_GAP = 16 };

/* Lays one asset's pieces out in rows, on as many pages as they need. */
typedef struct {
    vfd_job *job;
    const vfd_contents *contents;
    vfd_check_pages *pages;
    const char *name;
    vfd_strings page_names;
    vfd_emitter out;
    vfd_point next;
    int32_t row_height; /* 0 while the page is empty */
} layout;

static void end_page(layout *self)
{
    const vfd_draw_ops *draw_ops = self->contents->module->draw_ops;
    if (self->row_height == 0) {
        return;
    }
    if (draw_ops->end_drawing) {
        draw_ops->end_drawing(&self->out);
    }
    const vfd_check_page page = {self->page_names,
                                 .stream = {.bytes = vfd_buffer_bytes(&self->out.bytes)}};
    (void)VFD_APPEND(self->job, self->pages, page);
    self->row_height = 0;
}

static const vfd_command *reset_of(const vfd_module *module)
{
    for (size_t i = 0; i < module->command_count; i++) {
        if (module->commands[i].traits & VFD_RESETS) {
            return &module->commands[i];
        }
    }
    return NULL;
}

/* A macro may have been stopped anywhere: dimmed, scrolling, or on its other page. */
static void start_page(layout *self)
{
    const vfd_module *module = self->contents->module;
    self->out = vfd_emitter_new(self->job, module, VFD_NOWHERE);
    self->next = (vfd_point){0, 0};
    self->page_names = (vfd_strings){0};
    (void)VFD_APPEND(self->job, &self->page_names, self->name);
    module->draw_ops->start(&self->out, &self->contents->assets);
    if (module->draw_ops->view) {
        module->draw_ops->view(&self->out, (vfd_point){0, 0});
    }
    module->draw_ops->clear(&self->out);
    module->draw_ops->brightness(&self->out, module->levels - 1);
}

static vfd_point find_room(layout *self, vfd_size size)
{
    const vfd_size display = self->contents->module->resolution;
    if (self->next.x + size.width > display.width) {
        self->next = (vfd_point){0, self->next.y + self->row_height};
    }
    if (self->next.y + size.height > display.height) {
        end_page(self);
    }
    if (self->row_height == 0) {
        start_page(self);
    }
    const vfd_point at = self->next;
    self->row_height = at.x == 0 ? size.height : VFD_MAX(self->row_height, size.height);
    self->next.x += size.width;
    return at;
}

static void add_bitmap(layout *self, const vfd_bitmap *bitmap)
{
    const vfd_module *module = self->contents->module;
    for (int32_t x = 0; bitmap->sector && x < bitmap->width; x += module->resolution.width) {
        if (self->pages->count > PAGE_LIMIT) {
            return;
        }
        const vfd_size size = {VFD_MIN(bitmap->width - x, module->resolution.width),
                               bitmap->height};
        const vfd_bitmap part =
            vfd_bitmap_crop(module, bitmap, (vfd_rect){x, 0, size.width, size.height});
        const vfd_point at = find_room(self, size);
        module->draw_ops->draw(&self->out, at, &part);
    }
}

static void add_user_glyph(layout *self, const vfd_cell *cell, int32_t code)
{
    const vfd_module *module = self->contents->module;
    const uint8_t bytes[] = {(uint8_t)(code >> 8), (uint8_t)code};
    const vfd_coded_text text = {{bytes + sizeof bytes - cell->code_size, (size_t)cell->code_size},
                                 cell->size.width,
                                 cell->size.height,
                                 module->charsets,
                                 .user_glyphs = true};
    const vfd_point at = find_room(self, cell->size);
    module->draw_ops->text(&self->out, at, &text);
}

static void end_asset(layout *self, const char *kind, size_t first)
{
    end_page(self);
    const size_t count = self->pages->count - first;
    const char *name = vfd_text_printable(self->job, self->name);
    for (size_t i = 0; i < count; i++) {
        vfd_check_page *page = &self->pages->items[first + i];
        page->title = vfd_format(self->job, "%s %s", kind, name);
        if (count > 1) {
            page->title = vfd_format(self->job, "%s, part %zu of %zu", page->title, i + 1, count);
        }
    }
}

static void add_picture(layout *self, const vfd_picture *picture)
{
    const size_t first = self->pages->count;
    self->name = picture->name;
    add_bitmap(self, &picture->bitmap);
    for (size_t i = 1; i < picture->frames.count; i++) {
        add_bitmap(self, &picture->frames.items[i].change);
    }
    end_asset(self, picture->frames.count ? "frames of" : "picture", first);
}

/* Adds a label of a message, and marks its picture as shown. */
static void add_label(layout *self, const vfd_translation *message, size_t language, bool *shown)
{
    const size_t index = message->pictures[language];
    const vfd_picture *label = &self->contents->assets.pictures.items[index];
    shown[index] = true;
    add_bitmap(self, &label->bitmap);
    self->next.x += LABEL_GAP;
    (void)VFD_APPEND(self->job, &self->page_names, message->id);
    (void)VFD_APPEND(self->job, &self->page_names, label->name);
}

/* The labels of a table share pages, because a product may have thousands. */
static void add_messages(layout *self, bool *shown)
{
    const vfd_assets *assets = &self->contents->assets;
    const vfd_translation *messages = assets->messages.items;
    size_t first = self->pages->count;
    for (size_t i = 0; i < assets->messages.count; i++) {
        self->name = messages[i].table;
        for (size_t language = 0; language < assets->languages.count; language++) {
            add_label(self, &messages[i], language, shown);
        }
        if (i + 1 == assets->messages.count || strcmp(messages[i + 1].table, self->name) != 0) {
            end_asset(self, "messages", first);
            first = self->pages->count;
        }
    }
}

static void add_font(layout *self, const vfd_font *font)
{
    const size_t first = self->pages->count;
    self->name = font->name;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        if (font->store == VFD_STORE_USER) {
            add_user_glyph(self, font->cell, font->glyphs.items[i].code);
        } else {
            add_bitmap(self, &font->glyphs.items[i].bitmap);
        }
    }
    end_asset(self, "font", first);
}

static bool render_expected(vfd_job *job, const vfd_contents *contents, const vfd_stream *stream,
                            vfd_raster *dots)
{
    vfd_job scratch = vfd_job_child(job);
    vfd_capture capture = {0};
    const vfd_capture_request request = {contents, stream, .ms = VFD_CAPTURE_NO_TIME};
    const vfd_size display = contents->module->resolution;
    const bool ok = vfd_capture_frames(&scratch, &request, &capture) &&
                    vfd_raster_new(job, display.width, display.height, dots);
    if (ok) {
        vfd_raster_paste(dots, (vfd_point){0, 0}, &capture.items[0].dots);
    }
    vfd_job_end(&scratch);
    return ok;
}

static bool add_boot(vfd_job *job, const vfd_contents *contents, vfd_check_pages *pages)
{
    const vfd_command *reset = reset_of(contents->module);
    vfd_check_page page = {.title = "boot macro, at one moment of it",
                           .stream = {.bytes = {reset->head, reset->size}}};
    return VFD_APPEND(job, &page.names, "boot") &&
           render_expected(job, contents, NULL, &page.dots) && VFD_APPEND(job, pages, page);
}

bool vfd_check_pages_make(vfd_job *job, const vfd_contents *contents, vfd_check_pages *pages)
{
    const size_t errors = job->errors;
    layout self = {job, contents, .pages = pages};
    *pages = (vfd_check_pages){0};
    bool *shown = vfd_alloc(job, contents->assets.pictures.count, sizeof *shown);
    if (!shown) {
        return false;
    }
    add_messages(&self, shown);
    for (size_t i = 0; i < contents->assets.pictures.count; i++) {
        if (!shown[i]) {
            add_picture(&self, &contents->assets.pictures.items[i]);
        }
    }
    for (size_t i = 0; i < contents->assets.fonts.count; i++) {
        add_font(&self, &contents->assets.fonts.items[i]);
    }
    if (pages->count > PAGE_LIMIT) {
        return vfd_error(job, VFD_NOWHERE,
                         "showing all that is stored takes more than %s pages, the limit\n"
                         "Look at a screen with `vfdflash send` instead.",
                         vfd_count_text(job, PAGE_LIMIT));
    }
    for (size_t i = 0; job->errors == errors && i < pages->count; i++) {
        render_expected(job, contents, &pages->items[i].stream, &pages->items[i].dots);
    }
    return job->errors == errors &&
           (!contents->boots || contents->macro.size == 0 || add_boot(job, contents, pages));
}
