/* A run of bytes that needs one address: a picture, a frame's changes, or a glyph. */
#ifndef VFD_PACK_CHUNK_H
#define VFD_PACK_CHUNK_H

#include "base/buffer.h"
#include "base/message.h"

enum { VFD_ANY_SECTOR = 0, VFD_ANY_ADDRESS = -1 };

/* What a manifest or an old layout says about where something goes. */
typedef struct {
    int32_t sector;
    int32_t address; /* only with a sector */
    bool share;      /* its bytes may also be another chunk's */
} vfd_pin;

typedef struct vfd_chunk {
    const char *asset; /* the same pointer in all chunks of one asset */
    vfd_location location;
    vfd_bytes bytes;
    vfd_pin pin;
    bool is_kept; /* the pin is an old layout's */

    /* Set by vfd_dedup(): chunks that share bytes form a group, which moves as one. */
    struct vfd_chunk *leader;
    size_t offset; /* from the leader's start */
    size_t extent; /* of the whole group, in its leader */

    /* Set by vfd_pack(). */
    int32_t sector, address;
} vfd_chunk;

typedef VFD_LIST(vfd_chunk *) vfd_chunks;

#endif
