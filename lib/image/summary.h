/* Figures about an image, for the listings that people and programs read. */
#ifndef VFD_IMAGE_SUMMARY_H
#define VFD_IMAGE_SUMMARY_H

#include "image/image.h"

/* The bytes of the bitmaps: were each whole and apart, and as they are stored. */
typedef struct {
    size_t apart, stored;
} vfd_savings;

vfd_savings vfd_savings_of(const vfd_contents *contents);

/* The bytes that a picture takes, with the changes of its frames. */
size_t vfd_picture_size(const vfd_module *module, const vfd_picture *picture);

/* "sector 1 at 0x0200", or "the host's memory". */
const char *vfd_bitmap_where(vfd_job *job, const vfd_bitmap *bitmap);

/* "user glyphs", "sector 2", "sectors 1, 2" or "the host's memory". */
const char *vfd_font_where(vfd_job *job, const vfd_font *font);

/* How long an animation lasts, and the waits of a stream. */
int64_t vfd_picture_ms(const vfd_picture *picture);
int64_t vfd_stream_ms(const vfd_stream *stream);

/* Adds the index as JSON, with the image's checksum. */
bool vfd_summary_json(vfd_job *job, const vfd_image *image, vfd_buffer *out);

#endif
