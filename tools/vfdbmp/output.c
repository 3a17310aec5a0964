/* The three formats: bare bytes, a C header, and a module's commands. */
#include <string.h>

#include "base/output.h"
#include "codegen/c_source.h"
#include "vfdbmp/vfdbmp.h"

static void add_bytes(const request *asked, const artwork *picture, vfd_buffer *out)
{
    for (size_t i = 0; i < picture->frames.count; i++) {
        vfd_raster_pack(&picture->frames.items[i].dots, request_packing(asked), out);
    }
}

static const char *identifier_of(request *asked, const artwork *picture)
{
    const bool piped = strcmp(picture->path, "-") == 0;
    return output_identifier(&asked->tool, &asked->output, piped ? "picture" : picture->path);
}

/* An animation has a second array, whose name another picture must not take either. */
static const char *delays_of(vfd_job *job, const artwork *picture, const char *identifier)
{
    return picture->frames.count > 1 ? vfd_format(job, "%s_ms", identifier) : identifier;
}

static void check_names(request *asked, const artwork *pictures, size_t count)
{
    vfd_job *job = &asked->tool.job;
    struct {
        const char *bytes, *delays;
    } *names = vfd_alloc(job, count, sizeof *names);
    for (size_t i = 0; names && i < count; i++) {
        const char *name = names[i].bytes = identifier_of(asked, &pictures[i]);
        names[i].delays = delays_of(job, &pictures[i], name);
        for (size_t j = 0; j < i; j++) {
            const bool taken =
                strcmp(name, names[j].bytes) == 0 || strcmp(name, names[j].delays) == 0;
            if (taken || strcmp(names[i].delays, names[j].bytes) == 0) {
                vfd_error(job, VFD_NOWHERE, "'%s' and '%s' both need the C name %s\nRename one.",
                          pictures[j].path, pictures[i].path, taken ? name : names[i].delays);
                break;
            }
        }
    }
}

static void add_delays(const artwork *picture, const char *identifier, vfd_buffer *out)
{
    enum { A_LINE = 12 };
    const vfd_raster_frames *frames = &picture->frames;
    vfd_buffer_printf(out, "static const uint32_t %s[%zu] = {",
                      delays_of(out->job, picture, identifier), frames->count);
    for (size_t i = 0; i < frames->count; i++) {
        vfd_buffer_printf(out, "%s%d,", i % A_LINE ? " " : "\n    ", frames->items[i].ms);
    }
    vfd_buffer_add_text(out, "\n};\n");
}

static void add_declarations(request *asked, const artwork *picture, vfd_buffer *out)
{
    static const char *const packings[] = {
        [VFD_PACK_TOP_D7] = "Columns from the left, YS bytes each, with the top dot in bit 7",
        [VFD_PACK_TOP_D0] = "Columns from the left, YS bytes each, with the top dot in bit 0",
        [VFD_PACK_CELLS] = "Columns of YS cells from the left; a cell is 8 rows, left dot in bit 4",
    };
    vfd_job *job = out->job;
    const char *name = identifier_of(asked, picture);
    const char *macro = vfd_c_upper(job, name);
    const vfd_raster *dots = &picture->frames.items->dots;
    const size_t count = picture->frames.count;
    vfd_buffer bytes = {.job = job};
    add_bytes(asked, picture, &bytes);
    vfd_buffer_printf(out,
                      "\n/* %s. */\n#define %s_WIDTH %d\n#define %s_HEIGHT %d\n#define %s_YS %d\n",
                      packings[request_packing(asked)], macro, dots->width, macro, dots->height,
                      macro, vfd_ys_of(dots->height));
    if (count > 1) {
        vfd_buffer_printf(out, "#define %s_FRAMES %zu\n#define %s_FRAME_BYTES %zu\n", macro, count,
                          macro, bytes.size / count);
        add_delays(picture, name, out);
    }
    vfd_c_array(out, name, vfd_buffer_bytes(&bytes));
    vfd_buffer_release(&bytes);
}

static void add_header(request *asked, const artwork *pictures, size_t count, vfd_buffer *out)
{
    check_names(asked, pictures, count);
    vfd_c_begin(out, "vfdbmp", identifier_of(asked, pictures));
    for (size_t i = 0; i < count; i++) {
        add_declarations(asked, &pictures[i], out);
    }
    vfd_c_end(out);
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
