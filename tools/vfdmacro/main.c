/* vfdmacro: a script to a module's bytes, and back. */
#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "common/load.h"
#include "common/output_options.h"
#include "common/preview.h"
#include "image/summary.h"
#include "module/draw.h"
#include "preview/capture_with_fonts.h"
#include "script/module_guess.h"
#include "script/usb_capture.h"

typedef struct {
    cli tool;
    output_settings output;
    const char *image_path, *encoding;
    vfd_run run;
    bool disassemble, usb_reports;
    int32_t ms;
    vfd_image image; /* with no assets if none is named */
} macro_request;

static const char *const runs[] = {"manual", "boot", NULL};

static const vfd_option options[] = {
    {"image", "FILE",
     "the product image whose bitmaps and fonts the script names; it also sets the module",
     offsetof(macro_request, image_path), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"run", "WHEN",
     "manual: the macro runs once when started (the default)\nboot: it runs from power-on, again "
     "and again",
     offsetof(macro_request, run), .kind = VFD_OPTION_CHOICE, .choices = runs},
    LOAD_ENCODING_OPTION(offsetof(macro_request, encoding)),
    {"time", "TIME",
     "the moment that --preview shows, or the length of a .gif, such as 1.5s (default: the "
     "script's end; a running scroll is shown as it reaches the left of its box)",
     offsetof(macro_request, ms), .kind = VFD_OPTION_DURATION, .max = VFD_CAPTURE_LIMIT_MS},
    {"disassemble", NULL,
     "turn any bytes into a commented script that assembles back to them; it goes to standard "
     "output unless -o or --preview is given",
     offsetof(macro_request, disassemble), .kind = VFD_OPTION_FLAG, .letter = 'd'},
    {"usb-reports", NULL,
     "with --disassemble: the file is a capture of USB HID reports, of 65 bytes each or of 64; "
     "take the commands out of them",
     offsetof(macro_request, usb_reports), .kind = VFD_OPTION_FLAG},
    {0},
};

static void add_preview(macro_request *request, const vfd_program *program)
{
    const char *path = request->output.preview;
    vfd_contents contents = request->image.contents;
    if (program->is_macro) {
        contents.macro = program->stream.bytes;
    }
    contents.boots = request->run == VFD_RUN_BOOT;
    const vfd_capture_request capture_request = {
        &contents, program->is_macro ? NULL : &program->stream,
        .moving = vfd_path_has_extension(path, ".gif"), .ms = request->ms};
    vfd_capture capture;
    if (vfd_capture_with_fonts(&request->tool.job, capture_request, &capture)) {
        preview_add(&request->tool, path, contents.module, capture.items, capture.count);
    }
}

static void add_output(macro_request *request, const char *path, const vfd_program *program)
{
    vfd_job *job = &request->tool.job;
    const vfd_module *module = request->tool.module;
    vfd_emitter out = vfd_emitter_new(job, module, VFD_FILE(path));
    if (vfd_stream_ms(&program->stream) > 0) {
        vfd_warning(
            job, VFD_FILE(path),
            "the %s has no command that waits, so these bytes lack the script's %s of waits\n"
            "`vfdflash send` keeps them, and so do a manifest's `screens:`.",
            module->title, vfd_duration_text(job, vfd_stream_ms(&program->stream)));
    }
    if (request->output.format == OUTPUT_C) {
        vfd_script_header_write(&request->output.header, module, path, program->stream.bytes,
                                program->is_macro, &out.bytes);
    } else if (request->output.format == OUTPUT_CMD && program->is_macro) {
        module->draw_ops->define_macro(&out, program->stream.bytes, request->run == VFD_RUN_BOOT);
    } else {
        vfd_buffer_add(&out.bytes, program->stream.bytes.data, program->stream.bytes.size);
    }
    vfd_output_add(job, request->output.output, vfd_buffer_bytes(&out.bytes));
}

static bool assemble(macro_request *request, const char *path, vfd_program *program)
{
    if (!load_script(&request->tool, path, &request->image, request->encoding, request->run,
                     program)) {
        return false;
    }
    if (request->output.output) {
        add_output(request, path, program);
    }
    return true;
}

static bool read_commands(macro_request *request, const char *path, vfd_bytes *commands)
{
    vfd_job *job = &request->tool.job;
    if (!vfd_input_read(job, VFD_NOWHERE, path, VFD_STREAM_LIMIT, commands)) {
        return false;
    }
    if (request->usb_reports) {
        vfd_buffer data = {.job = job};
        const bool ok = vfd_usb_capture_unwrap(job, VFD_FILE(path), *commands, &data);
        *commands = vfd_buffer_bytes(&data);
        return ok;
    }
    const size_t size = vfd_usb_capture_detect(request->tool.module, *commands);
    if (size > 0) {
        vfd_note(job, VFD_FILE(path),
                 "this looks like a capture of %zu-byte USB reports\nAdd --usb-reports to take the "
                 "commands out of them.",
                 size);
    } else {
        vfd_note_better_module(job, VFD_FILE(path), request->tool.module, *commands);
    }
    return true;
}

static bool disassemble(macro_request *request, const char *path, vfd_program *program)
{
    vfd_job *job = &request->tool.job;
    vfd_buffer script = {.job = job};
    if (!read_commands(request, path, &program->stream.bytes)) {
        return false;
    }
    if (request->output.output &&
        vfd_script_disassemble(job, request->tool.module, program->stream.bytes,
                               &request->image.contents.assets, &script)) {
        vfd_output_add(job, request->output.output, vfd_buffer_bytes(&script));
    }
    return job->errors == 0;
}

static bool check_request(macro_request *request)
{
    cli *tool = &request->tool;
    output_settings *output = &request->output;
    if (request->disassemble && output->format != OUTPUT_UNSET) {
        return cli_misuse(
            tool, "--disassemble writes a script, which has no format\nLeave out --format.");
    }
    if (request->usb_reports && !request->disassemble) {
        return cli_misuse(
            tool, "--usb-reports describes a file that is disassembled\nAdd --disassemble.");
    }
    if (request->disassemble && !output->output && !output->preview) {
        output->output = "-";
    }
    if (request->ms != VFD_CAPTURE_NO_TIME && !output->preview) {
        return cli_misuse(tool, "--time is the moment of a preview\nAdd --preview FILE.");
    }
    return cli_expect_operands(tool, 1, 1, request->disassemble ? "file" : "script") &&
           output_check(tool, output);
}

int main(int argc, char **argv)
{
    macro_request request = {
        .output = OUTPUT_DEFAULTS, .run = VFD_RUN_UNSPECIFIED, .ms = VFD_CAPTURE_NO_TIME};
    cli *tool = &request.tool;
    const cli_command command = {
        "vfdmacro SCRIPT -o FILE [OPTION...]\nvfdmacro --disassemble FILE [-o SCRIPT]",
        "Assembles a script into the commands of a Futaba display module, and checks them on a "
        "simulated one. `man vfdmacro-language` lists the statements. A SCRIPT or FILE of - is "
        "standard input. The scripts of a product need no separate run: `vfdflash build` assembles "
        "them.",
        (const cli_group[]){
            {"Output", output_common_options, &request.output}, {"Script", options, &request}, {0}},
        "vfdmacro boot.vfm --image product.vfdimg -o boot.bin\n"
        "vfdmacro boot.vfm --image product.vfdimg --preview boot.gif\n"
        "echo 'text \"Hello\" at center,24' | vfdmacro - --preview -\n"
        "vfdmacro --disassemble capture.bin -o capture.vfm\n"
        "vfdmacro --disassemble --usb-reports usb.bin --preview display.png\n"};
    cli_start(tool, "vfdmacro");
    if (!cli_parse(tool, &command, argc, argv) || !check_request(&request) ||
        (request.image_path && !load_image(tool, request.image_path, &request.image))) {
        return cli_finish(tool);
    }
    vfd_program program = {0};
    request.image.contents.module = tool->module;
    const char *path = tool->operands.items[0];
    bool ok = false;
    if (request.disassemble) {
        ok = disassemble(&request, path, &program);
    } else {
        ok = assemble(&request, path, &program);
    }
    if (ok && request.output.preview) {
        add_preview(&request, &program);
    }
    return output_finish(tool, &request.output);
}
