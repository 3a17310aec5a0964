/* Checks assembled bytes on the simulator. */
#ifndef VFD_SCRIPT_CHECK_H
#define VFD_SCRIPT_CHECK_H

#include "script/assembler.h"

/* Runs the complete body, which is defined at `location`. */
void script_check(script_assembler *self, vfd_location location);

#endif
