#include "image/diff.h"

#include <string.h>

#include "base/value.h"
#include "image/summary.h"

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    vfd_differences found;
} comparison;

static void add_difference(comparison *self, const char *kind, const char *name, const char *what,
                           bool breaks)
{
    (void)VFD_APPEND(self->job, &self->found, (vfd_difference){kind, name, what, breaks});
}

static bool same_address(const vfd_bitmap *a, const vfd_bitmap *b)
{
    /* What the host keeps is compiled into the firmware, and has no place on the module. */
    return a->sector == b->sector && (a->sector == 0 || a->address == b->address);
}

static bool same_size(const vfd_bitmap *a, const vfd_bitmap *b)
{
    return a->width == b->width && a->height == b->height && a->ys == b->ys;
}

static bool same_dots(const comparison *self, const vfd_bitmap *a, const vfd_bitmap *b)
{
    return vfd_bytes_equal(vfd_bitmap_bytes(self->module, a), vfd_bitmap_bytes(self->module, b));
}

static void compare_frames(comparison *self, const vfd_picture *before, const vfd_picture *after)
{
    bool moved = after->frames.count < before->frames.count;
    bool changed = after->frames.count != before->frames.count;
    for (size_t i = 0; i < VFD_MIN(before->frames.count, after->frames.count); i++) {
        const vfd_frame *a = &before->frames.items[i];
        const vfd_frame *b = &after->frames.items[i];
        moved |= !same_address(&a->change, &b->change) || !same_size(&a->change, &b->change) ||
                 a->at.x != b->at.x || a->at.y != b->at.y;
        changed |= a->ms != b->ms || !same_dots(self, &a->change, &b->change);
    }
    if (moved || changed) {
        add_difference(self, "bitmap", after->name,
                       changed ? "has other frames" : "has its frames elsewhere", moved);
    }
}

static void compare_pictures(comparison *self, const vfd_picture *before, const vfd_picture *after)
{
    const vfd_bitmap *a = &before->bitmap;
    const vfd_bitmap *b = &after->bitmap;
    if (!same_size(a, b)) {
        add_difference(
            self, "bitmap", after->name,
            vfd_format(self->job, "was %dx%d, is %dx%d", a->width, a->height, b->width, b->height),
            true);
    } else if (!same_dots(self, a, b)) {
        add_difference(self, "bitmap", after->name, "has other dots", false);
    }
    if (!same_address(a, b)) {
        add_difference(self, "bitmap", after->name,
                       vfd_format(self->job, "moved from %s to %s", vfd_bitmap_where(self->job, a),
                                  vfd_bitmap_where(self->job, b)),
                       true);
    }
    compare_frames(self, before, after);
}

static void count_glyphs(comparison *self, const char *name, size_t count, const char *what,
                         bool breaks)
{
    if (count > 0) {
        add_difference(self, "font", name,
                       vfd_format(self->job, "%s glyph%s %s", vfd_count_text(self->job, count),
                                  vfd_plural(count), what),
                       breaks);
    }
}

static void compare_fonts(comparison *self, const vfd_font *before, const vfd_font *after)
{
    if (!vfd_fonts_are_alike(before, after)) {
        add_difference(self, "font", after->name, "has another size or store", true);
        return;
    }
    const vfd_font sorted = vfd_font_sorted(self->job, before);
    size_t kept = 0;
    size_t redrawn = 0;
    size_t resized = 0;
    size_t moved = 0;
    for (size_t i = 0; i < after->glyphs.count; i++) {
        const vfd_glyph *glyph = &after->glyphs.items[i];
        const vfd_glyph *was = vfd_font_search(&sorted, glyph->character);
        kept += was != NULL;
        if (was && was->bitmap.width != glyph->bitmap.width) {
            resized++;
        } else if (was && !same_dots(self, &was->bitmap, &glyph->bitmap)) {
            redrawn++;
        }
        moved += was && (was->code != glyph->code || !same_address(&was->bitmap, &glyph->bitmap));
    }
    count_glyphs(self, after->name, after->glyphs.count - kept, "added", false);
    count_glyphs(self, after->name, before->glyphs.count - VFD_MIN(kept, before->glyphs.count),
                 "removed", true);
    count_glyphs(self, after->name, redrawn, "redrawn", false);
    count_glyphs(self, after->name, resized, "with another width", true);
    count_glyphs(self, after->name, moved,
                 after->store == VFD_STORE_USER ? "with another code" : "moved", true);
}

static void compare_all_pictures(comparison *self, const vfd_assets *before,
                                 const vfd_assets *after)
{
    const vfd_picture_index old_pictures = vfd_picture_index_of(self->job, before);
    const vfd_picture_index new_pictures = vfd_picture_index_of(self->job, after);
    for (size_t i = 0; i < before->pictures.count; i++) {
        if (!vfd_picture_index_find(&new_pictures, before->pictures.items[i].name)) {
            add_difference(self, "bitmap", before->pictures.items[i].name, "removed", true);
        }
    }
    for (size_t i = 0; i < after->pictures.count; i++) {
        const vfd_picture *picture = &after->pictures.items[i];
        const vfd_picture *was = vfd_picture_index_find(&old_pictures, picture->name);
        if (was) {
            compare_pictures(self, was, picture);
        } else {
            add_difference(
                self, "bitmap", picture->name,
                vfd_format(self->job, "added in %s", vfd_bitmap_where(self->job, &picture->bitmap)),
                false);
        }
    }
}

static void compare_all_fonts(comparison *self, const vfd_assets *before, const vfd_assets *after)
{
    for (size_t i = 0; i < before->fonts.count; i++) {
        if (!vfd_assets_font(after, before->fonts.items[i].name)) {
            add_difference(self, "font", before->fonts.items[i].name, "removed", true);
        }
    }
    for (size_t i = 0; i < after->fonts.count; i++) {
        const vfd_font *font = &after->fonts.items[i];
        const vfd_font *was = vfd_assets_font(before, font->name);
        if (was) {
            compare_fonts(self, was, font);
        } else {
            add_difference(self, "font", font->name,
                           vfd_format(self->job, "added in %s", vfd_font_where(self->job, font)),
                           false);
        }
    }
}

/* The language's index, which is its number in the header; or -1. */
static int32_t find_language(const vfd_assets *assets, const char *language)
{
    for (size_t i = 0; i < assets->languages.count; i++) {
        if (strcmp(assets->languages.items[i], language) == 0) {
            return (int32_t)i;
        }
    }
    return -1;
}

/* Their labels are compared as bitmaps. A new number matters to firmware that has saved the old. */
static void compare_languages(comparison *self, const vfd_assets *before, const vfd_assets *after)
{
    for (size_t i = 0; i < before->languages.count; i++) {
        if (find_language(after, before->languages.items[i]) < 0) {
            add_difference(self, "language", before->languages.items[i], "removed", false);
        }
    }
    for (size_t i = 0; i < after->languages.count; i++) {
        const char *language = after->languages.items[i];
        const int32_t was = find_language(before, language);
        if (was < 0) {
            add_difference(self, "language", language, "added", false);
        } else if ((size_t)was != i) {
            add_difference(self, "language", language,
                           vfd_format(self->job, "was number %d in the header, is %zu", was, i),
                           false);
        }
    }
}

static vfd_bytes bytes_of(const vfd_characters *characters)
{
    return (vfd_bytes){(const uint8_t *)characters->items,
                       characters->count * sizeof *characters->items};
}

static void compare_builtin_characters(comparison *self, const vfd_assets *before,
                                       const vfd_assets *after)
{
    if (before->builtin_charset != after->builtin_charset ||
        !vfd_bytes_equal(bytes_of(&before->builtin_characters),
                         bytes_of(&after->builtin_characters))) {
        add_difference(self, "built-in characters", "", "changed", false);
    }
}

static void compare_fill(comparison *self, const vfd_contents *before, const vfd_contents *after)
{
    const vfd_bitmap *fill = &before->fill;
    if (fill->width > 0 && after->sectors[fill->sector - 1].size > (size_t)fill->address) {
        add_difference(
            self, "fill area", "",
            vfd_format(self->job, "%s is no longer erased", vfd_bitmap_where(self->job, fill)),
            true);
    }
}

static const vfd_text_field *find_field(const vfd_screen *screen, const char *name)
{
    for (size_t i = 0; i < screen->fields.count; i++) {
        if (strcmp(screen->fields.items[i].name, name) == 0) {
            return &screen->fields.items[i];
        }
    }
    return NULL;
}

static void add_field_difference(comparison *self, const vfd_screen *screen,
                                 const vfd_text_field *field, const char *what)
{
    add_difference(self, "field", vfd_format(self->job, "%s.%s", screen->name, field->name), what,
                   false);
}

/* Screens and their fields are compiled into the firmware, so no change breaks older firmware. */
static void compare_fields(comparison *self, const vfd_screen *before, const vfd_screen *after)
{
    for (size_t i = 0; i < before->fields.count; i++) {
        if (!find_field(after, before->fields.items[i].name)) {
            add_field_difference(self, before, &before->fields.items[i], "removed");
        }
    }
    for (size_t i = 0; i < after->fields.count; i++) {
        const vfd_text_field *field = &after->fields.items[i];
        const vfd_text_field *was = find_field(before, field->name);
        if (!was) {
            add_field_difference(self, after, field, "added");
        } else if (!vfd_text_fields_equal(was, field)) {
            add_field_difference(self, after, field, "changed");
        }
    }
}

/* Equal bytes can still hold fields of another name, font or alignment. */
static bool same_placeholders(const vfd_placeholders *a, const vfd_placeholders *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = vfd_text_fields_equal(&a->items[i].field, &b->items[i].field);
    }
    return same;
}

static bool same_stream(const vfd_stream *a, const vfd_stream *b)
{
    bool same = vfd_bytes_equal(a->bytes, b->bytes) && a->pauses.count == b->pauses.count;
    for (size_t i = 0; same && i < a->pauses.count; i++) {
        same = a->pauses.items[i].offset == b->pauses.items[i].offset &&
               a->pauses.items[i].ms == b->pauses.items[i].ms;
    }
    return same;
}

static void compare_screens(comparison *self, const vfd_image *before, const vfd_image *after)
{
    for (size_t i = 0; i < before->screens.count; i++) {
        if (!vfd_image_screen(after, before->screens.items[i].name)) {
            add_difference(self, "screen", before->screens.items[i].name, "removed", false);
        }
    }
    for (size_t i = 0; i < after->screens.count; i++) {
        const vfd_screen *screen = &after->screens.items[i];
        const vfd_screen *was = vfd_image_screen(before, screen->name);
        if (!was) {
            add_difference(self, "screen", screen->name, "added", false);
            continue;
        }
        if (!same_stream(&was->stream, &screen->stream)) {
            add_difference(self, "screen", screen->name, "changed", false);
        }
        compare_fields(self, was, screen);
    }
}

static const char *size_change(vfd_job *job, size_t before, size_t after)
{
    if (before == after) {
        return "changed";
    }
    return vfd_format(job, "changed, from %s to %s bytes", vfd_count_text(job, before),
                      vfd_count_text(job, after));
}

vfd_differences vfd_image_compare(vfd_job *job, const vfd_image *before, const vfd_image *after)
{
    const vfd_contents *a = &before->contents;
    const vfd_contents *b = &after->contents;
    comparison self = {job, b->module, {0}};
    compare_all_pictures(&self, &a->assets, &b->assets);
    compare_all_fonts(&self, &a->assets, &b->assets);
    compare_languages(&self, &a->assets, &b->assets);
    compare_builtin_characters(&self, &a->assets, &b->assets);
    compare_fill(&self, a, b);
    compare_screens(&self, before, after);
    if (a->macro.size == 0 && b->macro.size > 0) {
        add_difference(&self, "macro", "", "added", false);
    } else if (a->macro.size > 0 && b->macro.size == 0) {
        add_difference(&self, "macro", "", "removed", false);
    } else if (!vfd_bytes_equal(a->macro, b->macro)) {
        add_difference(&self, "macro", "", size_change(job, a->macro.size, b->macro.size), false);
    } else if (!same_placeholders(&before->placeholders, &after->placeholders)) {
        add_difference(&self, "macro", "", "has other fields", false);
    }
    if (a->macro.size && b->macro.size && a->boots != b->boots) {
        add_difference(&self, "macro", "",
                       b->boots ? "now runs at boot" : "now runs only when started", false);
    }
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        if (!vfd_bytes_equal(a->sectors[i], b->sectors[i])) {
            add_difference(&self, "sector", vfd_format(job, "%zu", i + 1),
                           size_change(job, a->sectors[i].size, b->sectors[i].size), false);
        }
    }
    return self.found;
}
