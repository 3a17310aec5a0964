/* Glyphs from installed fonts, which previews show in place of a module's built-in ones. */
#ifndef VFD_FONT_SUBSTITUTE_H
#define VFD_FONT_SUBSTITUTE_H

#include "raster/raster.h"

typedef struct vfd_substitute_fonts vfd_substitute_fonts;

/* Opens no font yet, and adds nothing to the job's inputs or messages. NULL if memory ran out. */
vfd_substitute_fonts *vfd_substitute_fonts_open(vfd_job *job);

/* Draws into a dark cell. False if no suitable font has the character, or `substitutes` is NULL. */
bool vfd_substitute_fonts_draw(void *substitutes, uint32_t character, vfd_raster *cell);

/* Call it before the job ends. NULL is ignored. */
void vfd_substitute_fonts_close(vfd_substitute_fonts *substitutes);

#endif
