#include "common/preview.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "picture/picture.h"

static bool is_terminal(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool preview_wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(refusal && refusal[0]) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static vfd_size terminal_size(void)
{
    struct winsize window;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) {
        return (vfd_size){VFD_ANY_COLUMNS, 0};
    }
    return (vfd_size){window.ws_col, window.ws_row};
}

static bool queue(const char *path, const vfd_buffer *out)
{
    vfd_output_add(out->job, path, vfd_buffer_bytes(out));
    return true;
}

/* Only the extension of another format is refused, not a name such as /dev/stdout or logo.tmp. */
static bool check_png_name(cli *tool, const char *path)
{
    static const char others[] = ".avif .bmp .gif .htm .html .ico .jpeg .jpg .pbm .pdf .pgm .pnm "
                                 ".ppm .svg .tif .tiff .txt .webp .xbm";
    if (vfd_path_has_extension(path, others)) {
        return cli_misuse(
            tool, "this picture is a PNG, and '%s' names another format\nEnd its name in .png.",
            path);
    }
    return true;
}

bool preview_add_plain(cli *tool, const char *path, const vfd_raster *dots)
{
    vfd_buffer out = {.job = &tool->job};
    return check_png_name(tool, path) && vfd_picture_write_dots(&tool->job, dots, &out) &&
           queue(path, &out);
}

bool preview_add_sheet(cli *tool, const char *path, const vfd_module *module, const vfd_tile *tiles,
                       size_t count)
{
    vfd_buffer out = {.job = &tool->job};
    if (is_terminal(path)) {
        vfd_contact_sheet_terminal(module, tiles, count, terminal_size().width,
                                   preview_wants_colour(), &out);
        return queue(path, &out);
    }
    return check_png_name(tool, path) &&
           vfd_contact_sheet_png(&tool->job, module, tiles, count, &out) && queue(path, &out);
}

static bool add_frames_as_sheet(cli *tool, const char *path, const vfd_module *module,
                                const vfd_preview_frame *frames, size_t count)
{
    vfd_job *job = &tool->job;
    vfd_tile *tiles = vfd_alloc(job, count, sizeof *tiles);
    for (size_t i = 0; tiles && i < count; i++) {
        const char *caption =
            vfd_format(job, "%zu: %s", i + 1, vfd_duration_text(job, frames[i].ms));
        tiles[i] = (vfd_tile){frames[i].dots, caption,
                              .dimming = VFD_FULL_BRIGHTNESS - frames[i].brightness};
    }
    return tiles && preview_add_sheet(tool, path, module, tiles, count);
}

bool preview_add(cli *tool, const char *path, const vfd_module *module,
                 const vfd_preview_frame *frames, size_t count)
{
    vfd_job *job = &tool->job;
    vfd_buffer out = {.job = job};
    if (vfd_path_has_extension(path, ".gif")) {
        return vfd_preview_gif(job, module, frames, count, &out) && queue(path, &out);
    }
    if (count > 1) {
        return add_frames_as_sheet(tool, path, module, frames, count);
    }
    if (is_terminal(path)) {
        vfd_preview_terminal(module, &frames->dots, terminal_size().width, preview_wants_colour(),
                             &out);
        return queue(path, &out);
    }
    return check_png_name(tool, path) &&
           vfd_preview_png(job, module, &frames->dots, frames->brightness, &out) &&
           queue(path, &out);
}

bool preview_add_prompt(cli *tool, const vfd_module *module, const vfd_raster *dots)
{
    enum { TEXT_LINES = 3 }; /* a title, a question and the answer */
    vfd_size window = terminal_size();
    window.height -= TEXT_LINES;
    vfd_buffer out = {.job = &tool->job};
    return vfd_preview_terminal_whole(&tool->job, module, dots, window, preview_wants_colour(),
                                      &out) &&
           queue("-", &out);
}
