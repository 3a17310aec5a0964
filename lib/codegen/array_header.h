/*
 * The C headers of vfdbmp, vfdfont and vfdmacro: arrays of bytes, and macros for their sizes.
 * This file and c_source.c need only lib/base, lib/raster and lib/module.
 */
#ifndef VFD_CODEGEN_ARRAY_HEADER_H
#define VFD_CODEGEN_ARRAY_HEADER_H

#include "module/assets.h"
#include "raster/frame.h"

typedef struct {
    const char *name; /* of the array, made a C identifier; NULL for the default */
    bool progmem;     /* on AVR, the arrays are in program memory */
} vfd_header_options;

typedef struct {
    const char *path; /* the default name is this file's stem, or "picture" for "-" */
    const vfd_raster_frames *frames;
} vfd_header_picture;

/* One or more pictures or animations. Two that need the same C name are an error. */
bool vfd_picture_header_write(const vfd_header_options *options, const vfd_header_picture *pictures,
                              size_t count, vfd_packing packing, vfd_buffer *out);

/* The default name is made from the font file `path`, which may be NULL, and the font's size. */
void vfd_font_header_write(const vfd_header_options *options, const vfd_module *module,
                           const char *path, const vfd_font *font, vfd_buffer *out);

/* The default name is made from the label's `text`. */
void vfd_label_header_write(const vfd_header_options *options, const vfd_module *module,
                            const char *text, const vfd_bitmap *bitmap, vfd_buffer *out);

/* The default name is the stem of the script `path`. A script with no bytes is an error. */
bool vfd_script_header_write(const vfd_header_options *options, const vfd_module *module,
                             const char *path, vfd_bytes bytes, bool is_macro, vfd_buffer *out);

#endif
