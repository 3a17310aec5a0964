/* Collects a product's bitmaps as pieces, has them packed, and gives each its address. */
#ifndef VFD_PACK_SECTOR_LAYOUT_H
#define VFD_PACK_SECTOR_LAYOUT_H

#include "pack/frame_deltas.h"
#include "pack/pack.h"

/* A bitmap whose bytes are all or part of a piece. */
typedef struct {
    vfd_bitmap *bitmap;
    size_t piece;
} vfd_tenant;

/* Start one as `{.job = job, .module = module, .old = contents_or_null}`. */
typedef struct {
    vfd_job *job;
    const vfd_module *module;
    const vfd_contents *old; /* whose addresses are to be kept */
    VFD_LIST(vfd_piece) pieces;
    VFD_LIST(vfd_tenant) tenants;
} vfd_layout;

/* The picture, and the font's glyphs, must not move until the layout is finished. */
void vfd_layout_add_picture(vfd_layout *layout, vfd_picture *picture,
                            const vfd_frame_stores *stores, vfd_pin pin, vfd_place place);

/* Of a font of user glyphs, this only keeps the old codes; so it comes before they are assigned. */
void vfd_layout_add_font(vfd_layout *layout, vfd_font *font, vfd_pin pin);

bool vfd_layout_finish(vfd_layout *layout, vfd_place place, int32_t sectors,
                       vfd_contents *contents);

#endif
