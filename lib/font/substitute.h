/* Glyphs from installed fonts, which previews show in place of a module's built-in ones. */
#ifndef VFD_FONT_SUBSTITUTE_H
#define VFD_FONT_SUBSTITUTE_H

#include "raster/raster.h"

typedef struct vfd_stand_ins vfd_stand_ins;

/* Opens no font yet, and adds nothing to the job's inputs or messages. NULL if memory ran out. */
vfd_stand_ins *vfd_stand_ins_open(vfd_job *job);

/* Draws into a dark cell. False if no suitable font has the character, or `stand_ins` is NULL. */
bool vfd_stand_ins_draw(void *stand_ins, uint32_t character, vfd_raster *cell);

/* Call it before the job ends. NULL is ignored. */
void vfd_stand_ins_close(vfd_stand_ins *stand_ins);

#endif
