/* vfdflash's commands. Each reads its own arguments, after its name in argv[0], and ends the tool.
 */
#ifndef VFDFLASH_COMMANDS_H
#define VFDFLASH_COMMANDS_H

#include "common/cli.h"

int command_info(cli *tool, int argc, char **argv);

#endif
