/* A character module shows a picture as user glyphs, of which it has few. */
#ifndef VFD_PICTURE_CELLS_H
#define VFD_PICTURE_CELLS_H

#include "module/module.h"
#include "picture/source.h"

/* Reports an error if `dots`, a frame of `source`, has more different cells than the module. */
bool vfd_picture_check_cells(const vfd_picture_source *source, const vfd_module *module,
                             int32_t frame, const vfd_raster *dots);

#endif
