/* The commands. Each reads its own arguments, after its name in argv[0], and ends the tool. */
#ifndef VFD_TOOLS_VFDFLASH_COMMANDS_H
#define VFD_TOOLS_VFDFLASH_COMMANDS_H

#include "common/cli.h"

int command_init(cli *tool, int argc, char **argv);
int command_build(cli *tool, int argc, char **argv);
int command_info(cli *tool, int argc, char **argv);
int command_preview(cli *tool, int argc, char **argv);
int command_diff(cli *tool, int argc, char **argv);

int command_write(cli *tool, int argc, char **argv);
int command_station(cli *tool, int argc, char **argv);
int command_check(cli *tool, int argc, char **argv);
int command_send(cli *tool, int argc, char **argv);
int command_list(cli *tool, int argc, char **argv);
int command_probe(cli *tool, int argc, char **argv);
int command_selftest(cli *tool, int argc, char **argv);
int command_sim(cli *tool, int argc, char **argv);

#endif
