/* What a file format implements. To add one, write a vfd_decoder and list it in signatures.c. */
#ifndef VFD_PICTURE_FORMATS_DECODER_H
#define VFD_PICTURE_FORMATS_DECODER_H

#include <stdio.h>

#include "picture/orientation.h"
#include "picture/settings.h"
#include "picture/source.h"

typedef struct {
    const char *text, *hint;
} vfd_file_warning;

typedef struct vfd_picture_file {
    vfd_job *job;
    vfd_location from;
    const char *path;
    vfd_bytes piped; /* the contents of what can be read only once */
    const struct vfd_decoder *decoder;

    /* From the decoder's `probe`. */
    vfd_size size;                   /* as stored */
    vfd_orientation orientation;     /* that makes it upright */
    vfd_orientation png_orientation; /* see vfd_picture_file_configure() */
    VFD_LIST(int32_t) delays; /* of each frame, in milliseconds; 0 where the file gives none */
    bool is_lossless_raster;
    bool has_16_bits;
    bool has_unread_frames;
    VFD_LIST(vfd_file_warning) warnings; /* for each picture that uses the file */

    /* For the decoder's `read`. */
    bool as_browsers; /* only the high byte of a 16-bit sample counts, as on the web page */
    int32_t zoom;
    vfd_rect wanted; /* of the zoomed picture; a decoder that `clips` leaves the rest transparent */

    vfd_run_store decoded; /* every upright row at that zoom; or empty */
    bool is_too_large_to_keep;
} vfd_picture_file;

/* Each function gets the stream at its start. */
typedef struct vfd_decoder {
    const char *name;
    bool (*probe)(vfd_picture_file *file, FILE *stream); /* decodes no pixel */
    bool (*read)(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink);
    int32_t min_zoom, max_zoom;
    bool clips;
} vfd_decoder;

extern const vfd_decoder vfd_bmp_decoder, vfd_gif_decoder, vfd_jpeg_decoder, vfd_png_decoder,
    vfd_svg_decoder, vfd_webp_decoder;

/* Where a message about the picture belongs: its line of a manifest, or else the file itself. */
vfd_location vfd_picture_file_location(const vfd_picture_file *file);

/* The file as a message calls it, given that its location may name it already. */
const char *vfd_picture_file_subject(const vfd_picture_file *file);

/* These report "the file is ...", and return false. */
bool vfd_decoder_refuse(const vfd_picture_file *file, const char *what, const char *hint);
bool vfd_decoder_damaged(const vfd_picture_file *file, const char *reason);
bool vfd_decoder_changed(const vfd_picture_file *file);

/* Checks `size` against the limit of a side, and `limit` pixels `scope`, such as "in a WebP". */
bool vfd_decoder_check_size(const vfd_picture_file *file, vfd_size size, int64_t limit,
                            const char *scope);

/* Checks that `size`, from a header that was read again, is still what `probe` found. */
bool vfd_decoder_check_unchanged(const vfd_picture_file *file, vfd_size size);

/* The whole stream, with a NUL after it. Free it with vfd_buffer_release(). */
bool vfd_decoder_read_all(const vfd_picture_file *file, FILE *stream, vfd_buffer *contents);

/* Hands over every row of a frame that is not premultiplied. */
bool vfd_decoder_emit(vfd_job *job, const vfd_pixmap *pixmap, int32_t frame, vfd_row_sink sink);

/* Browsers take a delay of less than 20 ms as none given. */
bool vfd_decoder_add_frame(vfd_picture_file *file, int32_t delay_ms);

#endif
