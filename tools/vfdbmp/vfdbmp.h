/* What the parts of vfdbmp share. */
#ifndef VFD_TOOLS_VFDBMP_VFDBMP_H
#define VFD_TOOLS_VFDBMP_VFDBMP_H

#include "common/output_options.h"
#include "common/position.h"
#include "picture/picture.h"

typedef enum { ORDER_OF_MODULE = -1, ORDER_MSB, ORDER_LSB } bit_order;

/* The command line. */
typedef struct {
    cli tool;
    vfd_picture_settings picture;
    output_settings output;
    bool frames, decode;
    const char *directory, *compare;
    bit_order order;
    position at;
} bmp_options;

/* A converted picture or animation. */
typedef struct {
    const char *path; /* of its first file */
    vfd_raster_frames frames;
    vfd_tiles choices; /* for --compare */
} bmp_picture;

/* The module's own, unless --bit-order says otherwise. */
vfd_packing bmp_packing(const bmp_options *options);

void convert_pictures(bmp_options *options);
void decode_bytes(bmp_options *options);

/* Queues `count` pictures, in the chosen format, to be written to `path`. */
void emit_pictures(bmp_options *options, const bmp_picture *pictures, size_t count,
                   const char *path);

#endif
