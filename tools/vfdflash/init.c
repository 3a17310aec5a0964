/* vfdflash init: a small product that builds, to start from. */
#include <string.h>
#include <sys/stat.h>

#include "base/output.h"
#include "vfdflash/commands.h"

extern const char starter_manifest[], starter_script[], starter_makefile[], starter_logo[];
extern const size_t starter_logo_size;

static const char *usual_port(const vfd_module *module)
{
    if (module->links & VFD_LINK_SERIAL) {
        return "/dev/ttyUSB0";
    }
    if (module->links & VFD_LINK_USB) {
        return "usb";
    }
    return "spi:/dev/spidev0.0";
}

/* Fills in the {placeholders} that depend on the module. */
static vfd_bytes fill_placeholders(vfd_job *job, const vfd_module *module, const char *text)
{
    const struct {
        const char *word, *value;
    } placeholders[] = {
        {"{module}", module->name},
        {"{height}", vfd_format(job, "%d", module->resolution.height / 2)},
        {"{scripts}",
         module->macro_limit ? "macro: {file: boot.vfm, run: boot}" : "screens:\n  boot: boot.vfm"},
        {"{port}", usual_port(module)},
        {"{flash}", module->sectors ? "vfdflash write $<" : "vfdflash send boot.vfm --image $<"},
    };
    vfd_buffer out = {.job = job};
    while (*text) {
        size_t i = 0;
        while (i < VFD_COUNT(placeholders) &&
               strncmp(text, placeholders[i].word, strlen(placeholders[i].word)) != 0) {
            i++;
        }
        if (i < VFD_COUNT(placeholders)) {
            vfd_buffer_add_text(&out, placeholders[i].value);
            text += strlen(placeholders[i].word);
        } else {
            vfd_buffer_add(&out, text++, 1);
        }
    }
    return vfd_buffer_bytes(&out);
}

static void add_file(vfd_job *job, const char *directory, const char *name, vfd_bytes bytes)
{
    const char *path = vfd_format(job, "%s/%s", directory, name);
    struct stat status;
    if (lstat(path, &status) == 0) {
        vfd_error(job, VFD_NOWHERE, "'%s' already exists\nName a new directory: vfdflash init DIR.",
                  path);
    }
    vfd_output_add(job, path, bytes);
}

int command_init(cli *tool, int argc, char **argv)
{
    vfd_job *job = &tool->job;
    const cli_command command = {
        "vfdflash init [DIR]",
        "Starts a small working product: a manifest, a logo, a script and a Makefile. It goes into "
        "the current directory unless another is named, and replaces no file.",
        &(const cli_group){0},
        "vfdflash init kettle && make -C kettle\nvfdflash init scale --module m202sd16la\n"};
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 0, 1, "directory")) {
        return cli_finish(tool);
    }
    const char *directory = ".";
    if (tool->operands.count && tool->operands.items[0][0]) {
        directory = tool->operands.items[0];
    }
    add_file(job, directory, "product.yaml",
             fill_placeholders(job, tool->module, starter_manifest));
    add_file(job, directory, "boot.vfm", fill_placeholders(job, tool->module, starter_script));
    add_file(job, directory, "Makefile", fill_placeholders(job, tool->module, starter_makefile));
    add_file(job, directory, "logo.png",
             (vfd_bytes){(const uint8_t *)starter_logo, starter_logo_size});
    if (job->errors == 0 && vfd_output_make_directory(job, directory) && vfd_output_commit(job)) {
        vfd_note(job, VFD_NOWHERE,
                 "wrote product.yaml, boot.vfm, logo.png and Makefile in '%s'\n"
                 "Run `make` there, and open preview.png.",
                 directory);
    }
    return cli_finish(tool);
}
