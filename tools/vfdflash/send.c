/* vfdflash send: sends a script or a command stream to a module. */
#include <string.h>

#include "base/value.h"
#include "common/load.h"
#include "vfdflash/commands.h"
#include "vfdflash/ports.h"

typedef struct {
    const char *image;
    const char *encoding;
    bool allow_from;
    bool read_back;
} settings;

static const vfd_option options[] = {
    {"image", "IMAGE",
     "supplies the names of pictures and fonts; it must have been written to the module",
     offsetof(settings, image), .kind = VFD_OPTION_TEXT},
    LOAD_ENCODING_OPTION(offsetof(settings, encoding)),
    {"allow-from", NULL, "also send commands that erase or write the module's flash (FROM)",
     offsetof(settings, allow_from), .kind = VFD_OPTION_FLAG},
    {"read-back", NULL,
     "also send read commands on SPI, and print the bytes read; the module then drives its data "
     "pin to 5 V",
     offsetof(settings, read_back), .kind = VFD_OPTION_FLAG},
    {0},
};

static bool check_no_flash_writes(vfd_job *job, const char *path, const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        const vfd_command *command = vfd_step_from_change(plan, &plan->steps.items[i]);
        if (command) {
            return vfd_error(job, VFD_FILE(path),
                             "\"%s\" would change the module's FROM\n"
                             "Add --allow-from if that is intended, or use `vfdflash write`.",
                             command->title);
        }
    }
    return true;
}

/* The module would treat the next command as the missing data. */
static bool check_complete(vfd_job *job, const char *path, const vfd_module *module,
                           vfd_bytes bytes)
{
    for (size_t done = 0; done < bytes.size;) {
        const vfd_call call =
            vfd_command_decode(module, (vfd_bytes){bytes.data + done, bytes.size - done});
        if (call.status == VFD_CALL_CUT_SHORT) {
            return vfd_error(job, VFD_FILE(path),
                             "the command at byte %zu is cut short, and would leave the module "
                             "waiting\nSee what the file holds with `vfdmacro --disassemble`.",
                             done);
        }
        done += call.size;
    }
    return true;
}

/* A module would print such a file as text, and execute any bytes that form a command. */
static bool check_file_type(vfd_job *job, const char *path, vfd_bytes bytes)
{
    static const char *const others[][3] = {
        {"PK\3\4", "an image", "Use `vfdflash write`."},
        {"\x89PNG", "a picture", "Convert it with `vfdbmp --format cmd`."},
        {"GIF89a", "a picture", "Convert it with `vfdbmp --format cmd`."},
    };
    for (size_t i = 0; i < VFD_COUNT(others); i++) {
        const size_t size = strlen(others[i][0]);
        if (bytes.size >= size && memcmp(bytes.data, others[i][0], size) == 0) {
            return vfd_error(job, VFD_FILE(path), "this is %s, not a command stream\n%s",
                             others[i][1], others[i][2]);
        }
    }
    if (bytes.size == 0) {
        return vfd_error(job, VFD_FILE(path),
                         "there is nothing to send\nCheck the step that made this.");
    }
    return true;
}

static bool make_plan(cli *tool, const settings *own, const char *port, vfd_plan *plan)
{
    vfd_job *job = &tool->job;
    const char *path = tool->operands.items[0];
    vfd_image image;
    vfd_stream stream;
    if (own->image && !load_image(tool, own->image, &image)) {
        return false;
    }
    if (!load_stream(tool, path, own->image ? &image : NULL, own->encoding, &stream) ||
        !check_file_type(job, path, stream.bytes) ||
        !vfd_plan_send(job, tool->module, &stream, plan)) {
        return false;
    }
    if (!own->allow_from && !check_no_flash_writes(job, path, plan)) {
        return false;
    }
    if (!own->read_back && vfd_port_reads_on_data_line(port, stream.bytes)) {
        return vfd_error(job, VFD_FILE(path),
                         "a read command would make the module drive its data pin to 5 V, against "
                         "the host's output\n"
                         "Remove the `query`, or add --read-back if the port is wired for reading, "
                         "as the manual's page on links shows.");
    }
    return check_complete(job, path, tool->module, stream.bytes);
}

int command_send(cli *tool, int argc, char **argv)
{
    settings own = {0};
    port_settings where = {0};
    const cli_group groups[] = {
        {"Sending", options, &own}, {"The link", port_options, &where}, {0}};
    const cli_command command = {
        "vfdflash send FILE --port PORT [OPTION...]",
        "Sends a script (*.vfm) or a file of commands to a module; - is standard input. A running "
        "macro is stopped first, and this computer times the waits. Before a script that does not "
        "start with `stream`, any selected box and text style are reset.",
        groups,
        "vfdflash send error.vfm --image kettle.vfdimg --port usb\n"
        "vfdbmp logo.png --format cmd -o - | vfdflash send - --port /dev/ttyUSB0\n"};
    vfd_plan plan;
    vfd_transfer transfer;
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "file") ||
        !ports_expect(tool, &where, 1)) {
        return cli_finish(tool);
    }
    if (make_plan(tool, &own, where.ports.items[0], &plan) && ports_may_send(tool) &&
        ports_run(tool, &where, &plan, &transfer) && !tool->quiet) {
        fprintf(ports_report_stream(&where), "%s: sent %s byte%s\n",
                vfd_text_printable(&tool->job, transfer.link.port),
                vfd_count_text(&tool->job, transfer.sent), vfd_plural(transfer.sent));
    }
    return cli_finish(tool);
}
