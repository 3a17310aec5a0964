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
    const char *output, *header, *name, *sectors, *depfile, *keep_layout, *encoding;
} build_settings;

#define PATH(member) offsetof(build_settings, member), .kind = VFD_OPTION_TEXT, .is_path = true

static const vfd_option options[] = {
    {"output", "FILE", "the image; - is standard output", PATH(output), .letter = 'o'},
    {"header", "FILE", "a C header with which firmware draws the assets by name", PATH(header)},
    {"name", "NAME", "what the header's names start with (default: the header's own name)",
     offsetof(build_settings, name), .kind = VFD_OPTION_TEXT},
    {"sectors", "FOLDER", "write sector1.bin and so on there, each padded to 65,536 bytes",
     PATH(sectors)},
    {"depfile", "FILE", "list every file read, for Make and Ninja", PATH(depfile)},
    {"keep-layout", "OLD", "keep the addresses and codes of this image, for firmware in the field",
     PATH(keep_layout)},
    {"encoding", "NAME",
     "of the manifest and its text files, if not UTF-8 or UTF-16: shift-jis, windows-1252, ...",
     offsetof(build_settings, encoding), .kind = VFD_OPTION_TEXT},
    {0},
};

/* The old image may also be the output, so it is read by a job whose inputs do not count. */
static bool read_old(cli *tool, const build_settings *settings, vfd_job *aside, vfd_image *old)
{
    const bool in_place =
        settings->output && vfd_path_same_file(settings->output, settings->keep_layout);
    const bool ok = vfd_image_read(in_place ? aside : &tool->job, settings->keep_layout, old);
    tool->job.errors += aside->errors;
    return ok;
}

static void add_sectors(cli *tool, const vfd_image *image, const char *folder)
{
    vfd_job *job = &tool->job;
    if (image->sectors == 0) {
        vfd_error(
            job, VFD_NOWHERE,
            "the %s has no sectors\nLeave out --sectors; --header gives firmware its bitmaps.",
            image->contents.module->title);
    }
    const char *next = vfd_format(job, "%s/sector%d.bin", folder, image->sectors + 1);
    if (image->sectors > 0 && access(next, F_OK) == 0) {
        vfd_warning(job, VFD_FILE(next),
                    "this is left from another build: the product has only %d sector%s\n"
                    "Delete it and any later ones, so that they are not written to a module.",
                    image->sectors, vfd_plural((size_t)image->sectors));
    }
    if (job->errors || (tool->werror && job->warnings) || !vfd_output_make_directory(job, folder)) {
        return;
    }
    for (int32_t i = 0; i < image->sectors; i++) {
        vfd_buffer whole = {.job = job};
        vfd_buffer_add(&whole, image->contents.sectors[i].data, image->contents.sectors[i].size);
        vfd_buffer_fill(&whole, VFD_ERASED, VFD_SECTOR_SIZE - whole.size);
        vfd_output_add(job, vfd_format(job, "%s/sector%d.bin", folder, i + 1),
                       vfd_buffer_bytes(&whole));
    }
}

static void add_outputs(cli *tool, const build_settings *settings, const vfd_image *image)
{
    vfd_job *job = &tool->job;
    vfd_buffer archive = {.job = job};
    vfd_buffer header = {.job = job};
    if (settings->output && vfd_image_encode(job, image, &archive)) {
        vfd_output_add(job, settings->output, vfd_buffer_bytes(&archive));
    }
    if (settings->header) {
        const char *file =
            strcmp(settings->header, "-") == 0 ? tool->operands.items[0] : settings->header;
        vfd_product_header_write(
            job, image, settings->name ? settings->name : vfd_path_stem(job, file), &header);
        vfd_output_add(job, settings->header, vfd_buffer_bytes(&header));
    }
    if (settings->sectors) {
        add_sectors(tool, image, settings->sectors);
    }
    cli_add_depfile(tool, settings->depfile, settings->header);
}

int command_build(cli *tool, int argc, char **argv)
{
    build_settings settings = {0};
    const cli_command command = {
        "vfdflash build MANIFEST -o IMAGE [OPTION...]",
        "Converts the pictures, fonts and scripts that a YAML manifest lists, and packs them into "
        "one "
        "image for `vfdflash write`. Equal inputs give equal bytes.",
        (const cli_group[]){{"Options", options, &settings}, {0}},
        "vfdflash build product.yaml -o product.vfdimg --header assets.h\n"
        "vfdflash build product.yaml -o v2.vfdimg --keep-layout v1.vfdimg\n"};
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "manifest")) {
        return cli_finish(tool);
    }
    if (!settings.output && !settings.header && !settings.sectors) {
        cli_misuse(tool, "no output is given\nAdd -o FILE.vfdimg.");
        return cli_finish(tool);
    }
    vfd_job aside = {.on_message = tool->job.on_message, .context = tool->job.context};
    vfd_image old;
    vfd_image image;
    const vfd_build build = {tool->operands.items[0], settings.encoding,
                             tool->module_given ? tool->module : NULL,
                             settings.keep_layout ? &old.contents : NULL};
    message_sort order;
    message_sort_begin(&order, &tool->job);
    const bool built = (!build.old || read_old(tool, &settings, &aside, &old)) &&
                       vfd_product_build(&tool->job, &build, &image);
    message_sort_end(&order);
    if (built) {
        add_outputs(tool, &settings, &image);
    }
    const int status = cli_finish(tool);
    vfd_job_end(&aside);
    return status;
}
