/* vfdflash write: an image onto one unit, or onto many at once. */
#include "vfdflash/batch.h"
#include "vfdflash/commands.h"

int command_write(cli *tool, int argc, char **argv)
{
    batch run = {.tool = tool};
    const cli_group groups[] = {BATCH_GROUPS(&run), {0}};
    const cli_command command = {
        "vfdflash write IMAGE --port PORT [--port PORT ...] [OPTION...]",
        "Replaces all that each module has stored with the image; several are written at once. "
        "\"Confirmed\" means that the module answered after every step: its FROM cannot be read "
        "back. The exit code is that of the worst unit: 4 broke off and must be written again, 3 "
        "no usable module, 5 sent but unconfirmed.",
        groups,
        "vfdflash write kettle.vfdimg --port /dev/ttyUSB0 --baud 38400\n"
        "vfdflash write kettle.vfdimg --all-usb --csv serials.csv --log units.jsonl\n"
        "vfdflash write v2.vfdimg --since v1.vfdimg --port usb\n"
        "vfdflash write kettle.vfdimg --port file:commands.bin\n"};
    if (cli_parse(tool, &command, argc, argv) && batch_load(&run) && batch_find_ports(&run) &&
        batch_start(&run, run.where.ports.count)) {
        vfd_gang_write(&tool->job, &run.config, &run.where.ports, batch_hooks(&run));
        batch_end(&run);
    }
    return cli_finish(tool);
}
