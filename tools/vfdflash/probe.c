/* vfdflash probe: reads a module's version and model. */
#include "base/output.h"
#include "station/json.h"
#include "vfdflash/commands.h"
#include "vfdflash/identify.h"

static const vfd_option options[] = {
    {"json", NULL, "print the replies as one JSON object", 0, .kind = VFD_OPTION_FLAG},
    {0},
};

static bool choose_module(cli *tool, const port_settings *where)
{
    const char *port = where->ports.items[0];
    if (vfd_port_file(port) || vfd_port_kind(port) == VFD_LINK_I2C) {
        return vfd_error(&tool->job, VFD_FILE(port),
                         "this link is write-only\nProbe the module over RS-232 or USB.");
    }
    return identify_module(tool, where);
}

static void add_answers(vfd_job *job, const vfd_transfer *transfer, bool searched, bool as_json)
{
    const vfd_link *link = &transfer->link;
    vfd_buffer text = {.job = job};
    json_t *record = json_pack("{so}", "port", vfd_json_text(job, transfer->link.port));
    for (size_t i = 0; i < transfer->answers.count; i++) {
        const vfd_answer *answer = &transfer->answers.items[i];
        json_object_set_new(record, answer->subject, vfd_json_text(job, answer->text));
        if (!as_json) {
            vfd_buffer_printf(&text, "%s: %s\n", answer->subject, answer->text);
        }
    }
    if (vfd_link_has_baud_rate(link)) {
        json_object_set_new(record, "baud", json_integer(link->speed.rate));
        if (searched && !as_json) {
            vfd_buffer_printf(&text, "baud: %d\n", link->speed.rate);
        }
    }
    if (as_json) {
        vfd_buffer_printf(&text, "%s\n", vfd_json_line(job, record));
    }
    json_decref(record);
    vfd_output_add(job, "-", vfd_buffer_bytes(&text));
}

int command_probe(cli *tool, int argc, char **argv)
{
    bool as_json = false;
    port_settings where = {0};
    const cli_group groups[] = {
        {"The link", port_options, &where}, {"Output", options, &as_json}, {0}};
    const cli_command command = {
        "vfdflash probe --port PORT [OPTION...]",
        "Prints a module's firmware version, and its model and power "
        "state if it reports them. This stops a running "
        "macro, and changes nothing that is stored. If the module is silent on RS-232, the other "
        "baud rates are tried and the one that answers is named.",
        groups,
        "vfdflash probe --port usb\n"
        "vfdflash probe --port /dev/ttyUSB0 --baud auto\n"};
    vfd_plan plan;
    vfd_transfer transfer;
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 0, 0, "") ||
        !ports_expect(tool, &where, 1)) {
        return cli_finish(tool);
    }
    if (!choose_module(tool, &where) || !vfd_plan_probe(&tool->job, tool->module, &plan)) {
        tool->status = CLI_NO_MODULE;
    } else if (ports_run(tool, &where, &plan, &transfer)) {
        add_answers(&tool->job, &transfer, where.link.auto_baud, as_json);
    } else {
        identify_suggest_other_models(tool, &where);
    }
    return cli_finish(tool);
}
