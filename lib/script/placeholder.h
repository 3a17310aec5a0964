/* Puts a unit's own text, such as its serial number, into a field of a macro. */
#ifndef VFD_SCRIPT_PLACEHOLDER_H
#define VFD_SCRIPT_PLACEHOLDER_H

#include "script/typeset.h"

/* As vfd_placeholder_fill(), for text that is already decoded. */
bool script_fill_placeholder(vfd_job *job, vfd_location location, script_face face,
                             const vfd_placeholder *placeholder, const vfd_characters *text,
                             uint8_t *codes);

#endif
