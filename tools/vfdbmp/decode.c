/* --decode: bare bytes back to a picture. */
#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "common/preview.h"
#include "vfdbmp/vfdbmp.h"

static bool check_size(request *asked, vfd_place place, size_t size, size_t step)
{
    vfd_job *job = &asked->tool.job;
    if (size == 0) {
        return vfd_error(job, place, "the file is empty\nCheck that it is the right file.");
    }
    return size % step == 0 ||
           vfd_error(job, place,
                     "the file has %s bytes, no whole number of %s of %zu\n"
                     "Give the --ys%s and --module that it was made with.",
                     vfd_count_text(job, size), asked->picture.width ? "frames" : "columns", step,
                     asked->picture.width ? ", --width" : "");
}

/* With --width, the bytes may hold several frames, which go one below the other. */
static bool unpack(request *asked, const char *path, vfd_bytes bytes, vfd_raster *dots)
{
    const vfd_packing packing = request_packing(asked);
    const int32_t ys = asked->picture.ys;
    const int32_t given = asked->picture.width;
    const int32_t unit = asked->tool.module->unit.width;
    const size_t step = vfd_packed_size(packing, given ? given : unit, ys);
    if (!check_size(asked, VFD_FILE(path), bytes.size, step)) {
        return false;
    }
    const int32_t steps = (int32_t)(bytes.size / step);
    const int32_t frames = given ? steps : 1;
    vfd_raster frame = {given ? given : steps * unit, ys * VFD_BYTE_DOTS, NULL};
    if (!vfd_raster_new(&asked->tool.job, frame.width, frame.height * frames, dots)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)frames; i++) {
        frame.dots = dots->dots + i * (size_t)frame.width * (size_t)frame.height;
        vfd_raster_unpack(&frame, packing, bytes.data + i * step, ys);
    }
    return true;
}

void decode_bytes(request *asked)
{
    cli *tool = &asked->tool;
    vfd_job *job = &tool->job;
    const char *path = tool->operands.items[0];
    vfd_bytes bytes;
    vfd_glass_frame shown = {.brightness = VFD_FULL_BRIGHTNESS};
    if (!vfd_input_read(job, VFD_NOWHERE, path, VFD_PICTURE_DOT_LIMIT / VFD_BYTE_DOTS, &bytes) ||
        !unpack(asked, path, bytes, &shown.dots)) {
        return;
    }
    vfd_buffer png = {.job = job};
    if (asked->compiler.output && vfd_picture_write_dots(job, &shown.dots, &png)) {
        vfd_output_add(job, asked->compiler.output, vfd_buffer_bytes(&png));
    }
    if (asked->compiler.preview) {
        preview_add(tool, asked->compiler.preview, tool->module, &shown, 1);
    }
}
