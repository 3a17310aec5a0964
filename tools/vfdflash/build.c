/* vfdflash build: a manifest to an image, a header and sector files. */
#include "product/build.h"

#include <string.h>
#include <unistd.h>

#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "codegen/product_header.h"
#include "common/message_sort.h"
#include "vfdflash/commands.h"

typedef struct {
    const char *output, *header, *source, *name, *sectors, *depfile, *keep_layout, *encoding;
    bool installer;
} build_settings;

#define PATH(member) offsetof(build_settings, member), .kind = VFD_OPTION_TEXT, .is_path = true

static const vfd_option options[] = {
    {"output", "FILE", "the image; - is standard output", PATH(output), .letter = 'o'},
    {"header", "FILE", "a header for C99 and C++, with which firmware draws the assets by name",
     PATH(header)},
    {"source", "FILE",
     "with --header: the header only declares, and this C file holds one copy of all data and "
     "code; on AVR its tables are in program memory",
     PATH(source)},
    {"installer", NULL,
     "with --header: add a function with which firmware writes the product to the module's flash",
     offsetof(build_settings, installer), .kind = VFD_OPTION_FLAG},
    {"name", "NAME", "the prefix of the header's names (default: from the header's file name)",
     offsetof(build_settings, name), .kind = VFD_OPTION_TEXT},
    {"sectors", "DIRECTORY",
     "write sector1.bin and so on there, each padded with FFh to 65,536 bytes", PATH(sectors)},
    {"depfile", "FILE", "list every file read, for Make and Ninja", PATH(depfile)},
    {"keep-layout", "OLD",
     "keep the addresses and glyph codes of this image, for firmware in the field; what cannot be "
     "kept is an error",
     PATH(keep_layout)},
    {"encoding", "NAME",
     "the encoding of the manifest and its text files, if not UTF-8 or UTF-16: shift-jis, "
     "windows-1252, ...",
     offsetof(build_settings, encoding), .kind = VFD_OPTION_TEXT},
    {0},
};

/* The old image may also be the output. Then `untracked` reads it, so that it is not an input. */
static bool read_old_image(cli *tool, const build_settings *settings, vfd_job *untracked,
                           vfd_image *old)
{
    if (!settings->output || !vfd_path_same_file(settings->output, settings->keep_layout)) {
        return vfd_image_read(&tool->job, settings->keep_layout, old);
    }
    const bool ok = vfd_image_read(untracked, settings->keep_layout, old);
    tool->job.errors += untracked->errors;
    return ok;
}

static bool build_image(cli *tool, const build_settings *settings, vfd_job *untracked,
                        vfd_image *old, vfd_image *image)
{
    vfd_build build = {tool->operands.items[0], settings->encoding, NULL, NULL};
    if (tool->module_given) {
        build.module = tool->module;
    }
    if (settings->keep_layout) {
        if (!read_old_image(tool, settings, untracked, old)) {
            return false;
        }
        build.old = &old->contents;
    }
    return vfd_product_build(&tool->job, &build, image);
}

static const char *choose_prefix(cli *tool, const build_settings *settings)
{
    if (settings->name) {
        return settings->name;
    }
    if (strcmp(settings->header, "-") == 0) {
        return vfd_path_stem(&tool->job, tool->operands.items[0]);
    }
    return vfd_path_stem(&tool->job, settings->header);
}

static void add_sectors(cli *tool, const vfd_image *image, const char *directory)
{
    vfd_job *job = &tool->job;
    if (image->sectors == 0) {
        vfd_error(
            job, VFD_NOWHERE,
            "the %s has no sectors\nLeave out --sectors; --header gives firmware its bitmaps.",
            image->contents.module->title);
    }
    const char *next = vfd_format(job, "%s/sector%d.bin", directory, image->sectors + 1);
    if (image->sectors > 0 && access(next, F_OK) == 0) {
        vfd_warning(job, VFD_FILE(next),
                    "this is left from another build: the product has only %d sector%s\n"
                    "Delete it and any later ones, so that they are not written to a module.",
                    image->sectors, vfd_plural((size_t)image->sectors));
    }
    if (cli_has_failed(tool) || !vfd_output_make_directory(job, directory)) {
        return;
    }
    for (int32_t i = 0; i < image->sectors; i++) {
        vfd_buffer padded = {.job = job};
        vfd_buffer_add(&padded, image->contents.sectors[i].data, image->contents.sectors[i].size);
        vfd_buffer_fill(&padded, VFD_ERASED, VFD_SECTOR_SIZE - padded.size);
        vfd_output_add(job, vfd_format(job, "%s/sector%d.bin", directory, i + 1),
                       vfd_buffer_bytes(&padded));
    }
}

static void add_firmware_code(cli *tool, const build_settings *settings, const vfd_image *image)
{
    vfd_job *job = &tool->job;
    vfd_buffer header = {.job = job};
    vfd_buffer source = {.job = job};
    const vfd_product_header_options code = {choose_prefix(tool, settings),
                                             settings->source != NULL,
                                             vfd_path_name(settings->header), settings->installer};
    vfd_product_header_write(job, image, &code, &header, &source);
    vfd_output_add(job, settings->header, vfd_buffer_bytes(&header));
    if (settings->source) {
        vfd_output_add(job, settings->source, vfd_buffer_bytes(&source));
    }
}

static void add_outputs(cli *tool, const build_settings *settings, const vfd_image *image)
{
    vfd_job *job = &tool->job;
    vfd_buffer archive = {.job = job};
    if (settings->output && vfd_image_encode(job, image, &archive)) {
        vfd_output_add(job, settings->output, vfd_buffer_bytes(&archive));
    }
    if (settings->header) {
        add_firmware_code(tool, settings, image);
    }
    if (settings->sectors) {
        add_sectors(tool, image, settings->sectors);
    }
    const char *generated[] = {settings->header, settings->source};
    cli_add_depfile(tool, settings->depfile,
                    (vfd_strings){generated, VFD_COUNT(generated), VFD_COUNT(generated)});
}

static bool check_settings(cli *tool, const build_settings *settings)
{
    if (!settings->header && (settings->source || settings->installer)) {
        return cli_misuse(tool, "%s needs a header\nAdd --header FILE.h.",
                          settings->source ? "--source" : "--installer");
    }
    if (!settings->output && !settings->header && !settings->sectors) {
        return cli_misuse(tool, "no output is given\nAdd -o FILE.vfdimg.");
    }
    if (!settings->source) {
        return true;
    }
    const char *name = vfd_path_name(settings->header);
    if (strcmp(settings->header, "-") == 0 || strpbrk(name, "\"\\\r\n") || strstr(name, "??")) {
        return cli_misuse(tool,
                          "the source file cannot include a header called '%s'\n"
                          "Give --header a file name without quotes, backslashes or ??.",
                          name);
    }
    return true;
}

int command_build(cli *tool, int argc, char **argv)
{
    build_settings settings = {0};
    const cli_command command = {
        "vfdflash build MANIFEST -o IMAGE [OPTION...]",
        "Converts the pictures, fonts and scripts that a YAML manifest lists, and packs them into "
        "one image for `vfdflash write`. `man vfdflash-manifest` lists the keys. Equal inputs give "
        "equal bytes.",
        (const cli_group[]){{"Options", options, &settings}, {0}},
        "vfdflash build product.yaml -o product.vfdimg --header assets.h\n"
        "vfdflash build product.yaml --header assets.h --source assets.c --installer\n"
        "vfdflash build product.yaml -o v2.vfdimg --keep-layout v1.vfdimg\n"};
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "manifest") ||
        !check_settings(tool, &settings)) {
        return cli_finish(tool);
    }
    vfd_job untracked = {.on_message = tool->job.on_message, .context = tool->job.context};
    vfd_image old;
    vfd_image image;
    message_sort messages;
    message_sort_begin(&messages, &tool->job);
    const bool built = build_image(tool, &settings, &untracked, &old, &image);
    message_sort_end(&messages);
    if (built) {
        add_outputs(tool, &settings, &image);
    }
    const int status = cli_finish(tool);
    vfd_job_end(&untracked);
    return status;
}
