/* Finds out which model is on a port, for the commands that have no image to name it. */
#ifndef VFD_TOOLS_VFDFLASH_IDENTIFY_H
#define VFD_TOOLS_VFDFLASH_IDENTIFY_H

#include "vfdflash/ports.h"

/* On USB, makes the attached model the tool's, unless --module names one. Nothing is sent. */
bool identify_module(cli *tool, const port_settings *where);

/* After a serial port stayed silent: says which other models need --module, if none was given. */
void identify_suggest_other_models(cli *tool, const port_settings *where);

#endif
