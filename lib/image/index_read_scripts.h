/* The parts of an index that describe assembled scripts: the macro, screens, and their fields. */
#ifndef VFD_IMAGE_INDEX_READ_SCRIPTS_H
#define VFD_IMAGE_INDEX_READ_SCRIPTS_H

#include "image/index_reader.h"

/* The fonts must have been read. */
void index_read_scripts(index_reader *self, const json_t *index);

#endif
