/* What users can say about a picture, on the command line and in a manifest alike. */
#ifndef VFD_PICTURE_SETTINGS_H
#define VFD_PICTURE_SETTINGS_H

#include "base/option.h"
#include "raster/raster.h"

enum {
    VFD_PICTURE_FILE_LIMIT = 128 << 20,
    VFD_PICTURE_SIDE_LIMIT = 1 << 16,
    VFD_PICTURE_FRAME_LIMIT = 1 << 12,
    VFD_PICTURE_PIXEL_LIMIT = 1 << 30,    /* in all frames */
    VFD_PICTURE_BUFFERED_LIMIT = 1 << 26, /* pixels of a picture that cannot be read row by row */
    VFD_WEBP_PIXEL_LIMIT = 1 << 25,
    VFD_SVG_FILE_LIMIT = 16 << 20,
    VFD_SVG_PIXEL_LIMIT = 1 << 25,   /* that are rendered */
    VFD_PICTURE_DOT_LIMIT = 1 << 24, /* in all frames of the result */
};

/* The default threshold is the middle, but giving that changes what automatic ink does. */
enum { VFD_THRESHOLD_DEFAULT = -1, VFD_THRESHOLD_AUTO = 0, VFD_THRESHOLD_MIDDLE = 128 };

typedef enum {
    VFD_SCALE_SHRINK,
    VFD_SCALE_CONTAIN,
    VFD_SCALE_COVER,
    VFD_SCALE_STRETCH,
    VFD_SCALE_NONE,
    VFD_SCALE_PIXELS
} vfd_scale_mode;

typedef enum { VFD_INK_LIGHT, VFD_INK_DARK, VFD_INK_ALPHA, VFD_INK_AUTO } vfd_ink_mode;

typedef enum {
    VFD_DITHER_NONE,
    VFD_DITHER_FLOYD_STEINBERG,
    VFD_DITHER_ATKINSON,
    VFD_DITHER_BAYER
} vfd_dither;

typedef enum { VFD_THIN_KEEP, VFD_THIN_DROP } vfd_thin_lines;

typedef enum { VFD_FLIP_NONE, VFD_FLIP_HORIZONTAL, VFD_FLIP_VERTICAL, VFD_FLIP_BOTH } vfd_flip;

typedef struct {
    bool given;
    vfd_point halves; /* of the spare room that lie to the left and above: 0, 1 or 2 */
} vfd_anchor;

typedef struct {
    int32_t first, last; /* from 1 */
} vfd_pick;

/* A number, size or range of zero was not given. */
typedef struct {
    int32_t height, ys, width;
    vfd_scale_mode fit;
    vfd_anchor align;
    vfd_rect crop;
    bool trim;
    int32_t quarter_turns; /* clockwise */
    vfd_flip flip;

    vfd_ink_mode ink;
    int32_t threshold; /* or VFD_THRESHOLD_DEFAULT or VFD_THRESHOLD_AUTO */
    vfd_dither dither;
    vfd_thin_lines thin_lines;
    bool invert;

    vfd_size sheet;
    vfd_pick pick;
    int32_t delay;
} vfd_picture_settings;

vfd_picture_settings vfd_picture_defaults(void);

/* Adds a text that is equal only for equal settings. */
void vfd_picture_settings_add_key(const vfd_picture_settings *settings, vfd_buffer *key);

extern const vfd_option vfd_picture_options[];

/* By the enums' values, and then NULL. */
extern const char *const vfd_ink_names[];
extern const char *const vfd_dither_names[];

/* An option as messages about `location` spell it: --ink dark, or `ink: dark`. NULL is no value. */
const char *vfd_picture_spell(vfd_job *job, vfd_location location, const char *name,
                              const char *value);
const char *vfd_picture_spell_number(vfd_job *job, vfd_location location, const char *name,
                                     int32_t value);

#endif
