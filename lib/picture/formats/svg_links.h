/* What an SVG depends on besides its own text: other files, the network and installed fonts. */
#ifndef VFD_PICTURE_FORMATS_SVG_LINKS_H
#define VFD_PICTURE_FORMATS_SVG_LINKS_H

#include "picture/formats/decoder.h"

/*
 * Makes the files that `text` refers to inputs of the job, and adds a warning to `file` for live
 * text and for each reference that is not followed. False if a limit is exceeded.
 */
bool vfd_svg_check_links(vfd_picture_file *file, const char *text);

#endif
