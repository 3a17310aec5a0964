/* The three formats: raw bytes, a C header, and a module's commands. */
#include "base/output.h"
#include "codegen/array_header.h"
#include "vfdbmp/vfdbmp.h"

static void add_bytes(const request *asked, const artwork *picture, vfd_buffer *out)
{
    for (size_t i = 0; i < picture->frames.count; i++) {
        vfd_raster_pack(&picture->frames.items[i].dots, request_packing(asked), out);
    }
}

static void add_header(request *asked, const artwork *pictures, size_t count, vfd_buffer *out)
{
    vfd_header_picture *entries = vfd_alloc(out->job, count, sizeof *entries);
    if (!entries) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        entries[i] = (vfd_header_picture){pictures[i].path, &pictures[i].frames};
    }
    vfd_picture_header_write(&asked->output.header, entries, count, request_packing(asked), out);
}

static void add_commands(request *asked, const artwork *picture, vfd_buffer *out)
{
    const vfd_module *module = asked->tool.module;
    const vfd_location location = VFD_FILE(picture->path);
    if (picture->frames.count > 1) {
        vfd_error(out->job, location,
                  "--format cmd draws one frame, and there are %zu\n"
                  "Choose one with --pick, or list the animation in a manifest and play it.",
                  picture->frames.count);
        return;
    }
    const vfd_bitmap bitmap =
        vfd_bitmap_from_raster(out->job, module, &picture->frames.items->dots);
    position_draw(&asked->tool, location, &asked->at, &bitmap, out);
}

void emit_pictures(request *asked, const artwork *pictures, size_t count, const char *path)
{
    vfd_buffer out = {.job = &asked->tool.job};
    if (asked->output.format == OUTPUT_C) {
        add_header(asked, pictures, count, &out);
    } else if (asked->output.format == OUTPUT_CMD) {
        add_commands(asked, pictures, &out);
    } else {
        for (size_t i = 0; i < count; i++) {
            add_bytes(asked, &pictures[i], &out);
        }
    }
    vfd_output_add(out.job, path, vfd_buffer_bytes(&out));
}
