/* The .vfdimg file: all that a line needs, and all that scripts need to know of a product. */
#ifndef VFD_IMAGE_IMAGE_H
#define VFD_IMAGE_IMAGE_H

#include "module/plan.h"
#include "script/script.h"

enum {
    VFD_IMAGE_FORMAT = 2,    /* the newest */
    VFD_ASSET_LIMIT = 10000, /* of each kind */
};

typedef struct {
    const char *name;
    vfd_stream stream; /* what firmware sends; its fields are empty */
    vfd_text_fields fields;
    vfd_stream sample; /* if it has fields: the same with their samples */
} vfd_screen;

/* The screen that an assembled script makes. */
vfd_screen vfd_screen_of(const char *name, const vfd_program *program);

/* What a preview of the screen shows. */
const vfd_stream *vfd_screen_preview(const vfd_screen *screen);

typedef struct {
    vfd_contents contents;
    int32_t sectors; /* that the product may use */
    vfd_placeholders
        placeholders; /* in the macro; each holds its sample until vfd_image_personalize() */
    VFD_LIST(vfd_screen) screens;
    uint32_t checksum; /* the CRC-32 of the whole file that it was read from */
} vfd_image;

/* Adds an assembled screen, and lists the built-in characters that its fields' samples use. */
bool vfd_image_add_screen(vfd_job *job, vfd_image *image, const char *name,
                          const vfd_program *program);

/* The oldest format that holds all of the image, which is the one that it is written in. */
int32_t vfd_image_format(const vfd_image *image);

/* Adds the file's bytes to `out`. Equal images give equal bytes. */
bool vfd_image_encode(vfd_job *job, const vfd_image *image, vfd_buffer *out);

/* Reads and checks every part. What is not an image, is damaged or is too new is an error. */
bool vfd_image_decode(vfd_job *job, const char *name, vfd_bytes bytes, vfd_image *image);
bool vfd_image_read(vfd_job *job, const char *path, vfd_image *image);

/* The screen of this name, or NULL. */
const vfd_screen *vfd_image_screen(const vfd_image *image, const char *name);

/* One unit's text for the placeholders of this name, which matches in any letter case. */
typedef struct {
    const char *name;
    const char *text;      /* UTF-8 */
    vfd_location location; /* where it came from */
} vfd_unit_value;

/*
 * The image's contents with a macro of their own, in which every placeholder is filled. A
 * placeholder with no value is an error, as is a value that is too long or has a character that
 * cannot be printed there. Values that name no placeholder are ignored. A value only ever selects
 * glyphs.
 */
bool vfd_image_personalize(vfd_job *job, const vfd_image *image, const vfd_unit_value *values,
                           size_t count, vfd_contents *contents);

#endif
