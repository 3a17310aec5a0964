#include "product/labels.h"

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
    vfd_release(job, labels.items);
    vfd_release(job, (void *)old_pictures.items);
}
