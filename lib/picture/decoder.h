/* A picture file, which hands over its pixels row by row, as often as it is asked. */
#ifndef VFD_PICTURE_DECODER_H
#define VFD_PICTURE_DECODER_H

#include <stdio.h>

#include "picture/settings.h"

/* All that matters of a pixel's colour. Each runs from 0 to 255. */
typedef struct {
    uint8_t *light; /* Rec. 601 luma times alpha, rounded down */
    uint8_t *alpha;
} vfd_pixels;

/* Frames come in order, and their rows from the top. A row is valid only during the call. */
typedef struct {
    void (*on_row)(void *context, int32_t frame, int32_t y, vfd_pixels row);
    void *context;
} vfd_row_sink;

typedef struct vfd_picture_file {
    vfd_job *job;
    vfd_location from;
    const char *path;
    vfd_bytes piped; /* the contents of what can be read only once */
    const struct vfd_decoder *decoder;
    vfd_size size;
    VFD_LIST(int32_t) delays; /* of each frame, in milliseconds; 0 where the file gives none */
    bool has_unread_frames;   /* it has more than can be read */
} vfd_picture_file;

/* A file format. Each function gets the stream at its start. */
typedef struct vfd_decoder {
    const char *name;
    bool (*probe)(vfd_picture_file *source, FILE *stream); /* fills in `size` and `delays` */
    bool (*read)(const vfd_picture_file *source, FILE *stream, vfd_row_sink sink);
} vfd_decoder;

extern const vfd_decoder vfd_png_decoder, vfd_gif_decoder;

/* Finds the format, size and frames, and decodes no pixel. There is nothing to close. */
bool vfd_picture_file_open(vfd_job *job, vfd_location from, const char *path,
                           vfd_picture_file *source);

bool vfd_picture_file_read(const vfd_picture_file *source, vfd_row_sink sink);

/* Where a message about the picture belongs: its line of a manifest, or else the file itself. */
vfd_location vfd_picture_file_location(const vfd_picture_file *source);

/* For decoders: an error about the file, which is always false. */
bool vfd_picture_file_damaged(const vfd_picture_file *source, const char *reason);

/* For decoders: checks `size` against the limits. `held` if all pixels must be in memory. */
bool vfd_picture_file_check_size(const vfd_picture_file *source, bool buffered);

static inline uint8_t vfd_light_of(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha)
{
    return (uint8_t)((299 * red + 587 * green + 114 * blue) * alpha / (1000 * VFD_TONE_FULL));
}

/* Transparent pixels, which vfd_release(job, pixels->light) frees. */
bool vfd_pixels_new(vfd_job *job, vfd_size size, vfd_pixels *pixels);

static inline vfd_pixels vfd_pixels_from(vfd_pixels pixels, size_t index)
{
    return (vfd_pixels){pixels.light + index, pixels.alpha + index};
}

/* Hands over every row of a whole frame. */
void vfd_pixels_emit(vfd_pixels pixels, vfd_size size, int32_t frame, vfd_row_sink sink);

#endif
