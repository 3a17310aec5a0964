/* vfdflash write: an image onto one unit, or onto many at once. */
#include "link/enumerate.h"
#include "vfdflash/batch.h"
#include "vfdflash/commands.h"

/* Makes the modules that are attached now the ports. */
static bool find_usb_ports(batch *run)
{
    vfd_job *job = &run->tool->job;
    vfd_devices found = {0};
    vfd_enumerate_usb(job, &run->config.link, &found);
    if (found.count == 0 || found.count > VFD_PORT_LIMIT) {
        ports_raise_status(run->tool, CLI_NO_MODULE);
        return vfd_error(job, VFD_NOWHERE,
                         "%zu modules are attached over USB, but --all-usb takes 1 to %d\n"
                         "Check the cables; `vfdflash list` shows what is attached.",
                         found.count, VFD_PORT_LIMIT);
    }
    for (size_t i = 0; i < found.count; i++) {
        if (!VFD_APPEND(job, &run->where.ports, found.items[i].port)) {
            return false;
        }
    }
    return true;
}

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
    if (!cli_parse(tool, &command, argc, argv) || !batch_load(&run)) {
        return cli_finish(tool);
    }
    if (run.all_usb && !find_usb_ports(&run)) {
        return cli_finish(tool);
    }
    if (batch_start(&run, run.where.ports.count)) {
        batch_run(&run, &(vfd_station_settings){.trigger = VFD_TRIGGER_ONCE});
    }
    return cli_finish(tool);
}
