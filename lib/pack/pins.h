/* Places the chunks whose address a manifest or an old layout gives. */
#ifndef VFD_PACK_PINS_H
#define VFD_PACK_PINS_H

#include "pack/pack_state.h"

/* Checks every chunk, and places those that have an address. One error an asset is enough. */
bool pack_place_pinned(pack_state *self);

#endif
