#include "common/load.h"

#include "base/input.h"
#include "common/message_sort.h"

bool load_image(cli *tool, const char *path, vfd_image *image)
{
    if (!vfd_image_read(&tool->job, path, image)) {
        return false;
    }
    const vfd_module *module = image->contents.module;
    if (tool->module_given && tool->module != module) {
        return vfd_error(&tool->job, VFD_FILE(path),
                         "the image is for the %s, not the %s\n"
                         "Use an image that was built for that module.",
                         module->title, tool->module->title);
    }
    tool->module = module;
    tool->module_given = true;
    return true;
}

bool load_script(cli *tool, const char *path, const vfd_image *image, const char *encoding,
                 vfd_run run, vfd_program *program)
{
    vfd_job *job = &tool->job;
    message_sort sort;
    message_sort_begin(&sort, job);
    *program = (vfd_program){0};
    const vfd_script *script = vfd_script_load(job, VFD_NOWHERE, tool->module, path, encoding);
    const bool ok =
        script && vfd_script_assemble(job, script, image ? &image->contents : NULL, run, program);
    message_sort_end(&sort);
    return ok;
}

bool load_stream(cli *tool, const char *path, const vfd_image *image, const char *encoding,
                 vfd_stream *stream)
{
    vfd_job *job = &tool->job;
    *stream = (vfd_stream){0};
    if (!vfd_path_has_extension(path, ".vfm")) {
        return vfd_input_read(job, VFD_NOWHERE, path, VFD_STREAM_LIMIT, &stream->bytes);
    }
    vfd_program program;
    const bool ok = load_script(tool, path, image, encoding, VFD_RUN_HOST, &program);
    *stream = program.stream;
    return ok;
}
