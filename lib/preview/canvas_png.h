/* A canvas as a PNG file. */
#ifndef VFD_PREVIEW_CANVAS_PNG_H
#define VFD_PREVIEW_CANVAS_PNG_H

#include "preview/canvas.h"
#include "raster/pixmap.h"

/* Adds the file to `out`. */
bool vfd_canvas_png(vfd_job *job, const vfd_canvas *canvas, vfd_buffer *out);

/* The same in true colour, with `picture` stretched over `area`. */
bool vfd_canvas_png_with(vfd_job *job, const vfd_canvas *canvas, const vfd_pixmap *picture,
                         vfd_rect area, vfd_buffer *out);

#endif
