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
    if (before->cell != after->cell || before->store != after->store) {
        add_difference(self, "font", after->name, "has another size or store", true);
        return;
    }
    const vfd_font sorted = vfd_font_sorted(self->job, before);
    size_t kept = 0;
    size_t redrawn = 0;
    size_t moved = 0;
    for (size_t i = 0; i < after->glyphs.count; i++) {
        const vfd_glyph *glyph = &after->glyphs.items[i];
        const vfd_glyph *was = vfd_font_search(&sorted, glyph->character);
        kept += was != NULL;
        redrawn += was && !same_dots(self, &was->bitmap, &glyph->bitmap);
        moved += was && (was->code != glyph->code || !same_address(&was->bitmap, &glyph->bitmap));
    }
    count_glyphs(self, after->name, after->glyphs.count - kept, "added", false);
    count_glyphs(self, after->name, before->glyphs.count - VFD_MIN(kept, before->glyphs.count),
                 "removed", true);
    count_glyphs(self, after->name, redrawn, "redrawn", false);
    count_glyphs(self, after->name, moved,
                 after->store == VFD_STORE_USER ? "with another code" : "moved", true);
}

static void compare_assets(comparison *self, const vfd_assets *before, const vfd_assets *after)
{
    for (size_t i = 0; i < before->pictures.count; i++) {
        if (!vfd_assets_picture(after, before->pictures.items[i].name)) {
            add_difference(self, "bitmap", before->pictures.items[i].name, "removed", true);
        }
    }
    for (size_t i = 0; i < after->pictures.count; i++) {
        const vfd_picture *picture = &after->pictures.items[i];
        const vfd_picture *was = vfd_assets_picture(before, picture->name);
        if (was) {
            compare_pictures(self, was, picture);
        } else {
            add_difference(
                self, "bitmap", picture->name,
                vfd_format(self->job, "added in %s", vfd_bitmap_where(self->job, &picture->bitmap)),
                false);
        }
    }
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
        if (!was || !same_stream(&was->stream, &screen->stream)) {
            add_difference(self, "screen", screen->name, was ? "changed" : "added", false);
        }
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
    compare_assets(&self, &a->assets, &b->assets);
    compare_screens(&self, before, after);
    if (a->macro.size == 0 && b->macro.size > 0) {
        add_difference(&self, "macro", "", "added", false);
    } else if (a->macro.size > 0 && b->macro.size == 0) {
        add_difference(&self, "macro", "", "removed", false);
    } else if (!vfd_bytes_equal(a->macro, b->macro)) {
        add_difference(&self, "macro", "", size_change(job, a->macro.size, b->macro.size), false);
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
