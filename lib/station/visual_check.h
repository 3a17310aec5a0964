/*
 * The visual check. FROM cannot be read back, but it can be shown: each page draws part of what
 * the module has stored, and comes with what the display must then look like.
 */
#ifndef VFD_STATION_VISUAL_CHECK_H
#define VFD_STATION_VISUAL_CHECK_H

#include "module/plan.h"

typedef struct {
    vfd_strings
        names; /* of what it shows: a picture, a font, "boot"; or a table, messages and labels */
    const char *title; /* "picture logo, part 2 of 3", fit to print */
    vfd_stream stream;
    vfd_raster dots;
} vfd_check_page;

typedef VFD_LIST(vfd_check_page) vfd_check_pages;

/* Pages that between them show every stored dot and user glyph, and last the boot macro. */
bool vfd_check_pages_make(vfd_job *job, const vfd_contents *contents, vfd_check_pages *pages);

#endif
