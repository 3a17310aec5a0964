/* Tells from the bytes of a capture that they are meant for another module. */
#ifndef VFD_SCRIPT_MODULE_GUESS_H
#define VFD_SCRIPT_MODULE_GUESS_H

#include "base/buffer.h"
#include "module/module.h"

/* Gives a note that names the modules that the bytes fit, if they clearly do not fit `module`. */
void vfd_note_better_module(vfd_job *job, vfd_location location, const vfd_module *module,
                            vfd_bytes bytes);

#endif
