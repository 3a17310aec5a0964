#include "product/labels.h"

#include <stdlib.h>
#include <string.h>

static bool is_label(const vfd_bitmap_entry *bitmap)
{
    return bitmap->label.text && !bitmap->entry.has_errors;
}

static void keep_size(const vfd_picture *old, vfd_bitmap_entry *bitmap, vfd_label *label)
{
    if (!old) {
        return;
    }
    /* Firmware draws the old width, and one cell of a CSV file cannot be given a `width`. */
    if (bitmap->subject && !bitmap->label.width) {
        bitmap->label.width = old->bitmap.width;
    }
    label->kept = old->style;
    /* An image that records no size for a label comes from a version that sized each by itself. */
    label->is_separate = !old->style.pixel_size && old->source && old->source[0] == '"';
}

static int by_dots(const void *a, const void *b)
{
    const vfd_raster *first = &(*(vfd_bitmap_entry *const *)a)->dots;
    const vfd_raster *second = &(*(vfd_bitmap_entry *const *)b)->dots;
    if (first->width != second->width) {
        return first->width - second->width;
    }
    if (first->height != second->height) {
        return first->height - second->height;
    }
    return memcmp(first->dots, second->dots, (size_t)first->width * (size_t)first->height);
}

/*
 * The packer would overlap the dark margins of translations, which is the room that a corrected
 * text needs under --keep-layout. So one that equals no other label gets bytes of its own.
 */
static void keep_translations_apart(vfd_job *job, vfd_manifest *manifest)
{
    VFD_LIST(vfd_bitmap_entry *) drawn = {0};
    for (size_t i = 0; i < manifest->bitmaps.count; i++) {
        if (manifest->bitmaps.items[i].dots.dots) {
            (void)VFD_APPEND(job, &drawn, &manifest->bitmaps.items[i]);
        }
    }
    if (drawn.count > 1) {
        qsort((void *)drawn.items, drawn.count, sizeof(vfd_bitmap_entry *), by_dots);
    }
    for (size_t i = 0; i < drawn.count; i++) {
        vfd_bitmap_entry **at = &drawn.items[i];
        const bool has_equal = (i > 0 && by_dots((void *)(at - 1), (void *)at) == 0) ||
                               (i + 1 < drawn.count && by_dots((void *)at, (void *)(at + 1)) == 0);
        if ((*at)->shares_only_whole && !has_equal) {
            (*at)->pin.share = false;
        }
    }
    vfd_release(job, (void *)drawn.items);
}

void vfd_make_labels(vfd_job *job, vfd_manifest *manifest, const vfd_contents *old)
{
    vfd_picture_index old_pictures = {0};
    if (old) {
        old_pictures = vfd_picture_index_of(job, &old->assets);
    }
    VFD_LIST(vfd_label) labels = {0};
    for (size_t i = 0; i < manifest->bitmaps.count; i++) {
        vfd_bitmap_entry *bitmap = &manifest->bitmaps.items[i];
        if (is_label(bitmap)) {
            vfd_label label = {&bitmap->label, bitmap->entry.location, bitmap->text_location,
                               .subject = bitmap->subject};
            if (old) {
                keep_size(vfd_picture_index_find(&old_pictures, bitmap->entry.name), bitmap,
                          &label);
            }
            (void)VFD_APPEND(job, &labels, label);
        }
    }
    vfd_labels_render(job, manifest->module, labels.items, labels.count);
    for (size_t i = 0, next = 0; i < manifest->bitmaps.count; i++) {
        vfd_bitmap_entry *bitmap = &manifest->bitmaps.items[i];
        if (next < labels.count && labels.items[next].settings == &bitmap->label) {
            bitmap->dots = labels.items[next].dots;
            bitmap->style = labels.items[next++].style;
        }
        bitmap->entry.has_errors |= bitmap->label.text && !bitmap->dots.dots;
    }
    keep_translations_apart(job, manifest);
    vfd_release(job, labels.items);
    vfd_release(job, (void *)old_pictures.items);
}
