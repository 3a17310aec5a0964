/* Collects a product's bitmaps as chunks, has them packed, and gives each its address. */
#ifndef VFD_PACK_SECTOR_LAYOUT_H
#define VFD_PACK_SECTOR_LAYOUT_H

#include "pack/frame_deltas.h"
#include "pack/pack.h"

/* A bitmap whose bytes are all or part of a chunk. */
typedef struct {
    vfd_bitmap *bitmap;
    size_t chunk;
} vfd_chunk_reference;

/* Start one as `{.job = job, .module = module, .old = contents_or_null}`. */
typedef struct {
    vfd_job *job;
    const vfd_module *module;
    const vfd_contents *old; /* whose addresses are to be kept */
    vfd_picture_index old_pictures;
    VFD_LIST(vfd_chunk) chunks;
    VFD_LIST(vfd_chunk_reference) references;
} vfd_sector_layout;

/* The picture, and the font's glyphs, must not move until the layout is finished. */
void vfd_sector_layout_add_picture(vfd_sector_layout *layout, vfd_picture *picture,
                                   const vfd_frame_stores *stores, vfd_pin pin,
                                   vfd_location location);

/* Of a font of user glyphs, this only keeps the old codes; so it comes before they are assigned. */
void vfd_sector_layout_add_font(vfd_sector_layout *layout, vfd_font *font, vfd_pin pin);

/* Packs all that was added, and sets the sectors and the fill area of `contents`. */
bool vfd_sector_layout_finish(vfd_sector_layout *layout, vfd_location location, int32_t sectors,
                              vfd_contents *contents);

#endif
