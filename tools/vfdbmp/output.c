/* The three formats: raw bytes, a C header, and a module's commands. */
#include "base/output.h"
#include "codegen/array_header.h"
#include "vfdbmp/vfdbmp.h"

static void add_bytes(const bmp_options *options, const bmp_picture *picture, vfd_buffer *out)
{
    for (size_t i = 0; i < picture->frames.count; i++) {
        vfd_raster_pack(&picture->frames.items[i].dots, bmp_packing(options), out);
    }
}

static void add_header(bmp_options *options, const bmp_picture *pictures, size_t count,
                       vfd_buffer *out)
{
    vfd_header_picture *entries = vfd_alloc(out->job, count, sizeof *entries);
    if (!entries) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        entries[i] = (vfd_header_picture){pictures[i].path, &pictures[i].frames};
    }
    vfd_picture_header_write(&options->output.header, entries, count, bmp_packing(options), out);
}

static void add_commands(bmp_options *options, const bmp_picture *picture, vfd_buffer *out)
{
    const vfd_module *module = options->tool.module;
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
    position_draw(&options->tool, location, &options->at, &bitmap, out);
}

void emit_pictures(bmp_options *options, const bmp_picture *pictures, size_t count,
                   const char *path)
{
    vfd_buffer out = {.job = &options->tool.job};
    if (options->output.format == OUTPUT_C) {
        add_header(options, pictures, count, &out);
    } else if (options->output.format == OUTPUT_CMD) {
        add_commands(options, pictures, &out);
    } else {
        for (size_t i = 0; i < count; i++) {
            add_bytes(options, &pictures[i], &out);
        }
    }
    vfd_output_add(out.job, path, vfd_buffer_bytes(&out));
}
