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
    const char *folder, *compare;
    bit_order order;
    position at;
} request;

/* A converted picture or animation. */
typedef struct {
    const char *path; /* of its first file */
    vfd_raster_frames frames;
    vfd_tiles choices; /* for --compare */
} artwork;

/* The module's own, unless --bit-order says otherwise. */
vfd_packing request_packing(const request *asked);

void convert_pictures(request *asked);
void decode_bytes(request *asked);

/* Promises `count` pictures, in the format asked for, to `path`. */
void emit_pictures(request *asked, const artwork *pictures, size_t count, const char *path);

#endif
