#include "common/position.h"

#include "base/value.h"

static const char *parse_position(vfd_job *job, void *member, const char *text)
{
    (void)job;
    vfd_point at;
    if (!vfd_scan_number(&text, &at.x) || *text++ != ',' || !vfd_scan_number(&text, &at.y) ||
        *text || VFD_MIN(at.x, at.y) < 0 || VFD_MAX(at.x, at.y) > UINT16_MAX) {
        return "X,Y from the top left, such as 16,8";
    }
    *(position *)member = (position){true, at};
    return NULL;
}

const vfd_option position_options[] = {
    {"at", "X,Y", "where --format cmd draws, in dots or character cells (default: 0,0)", 0,
     .kind = VFD_OPTION_CUSTOM, .parse = parse_position},
    {0},
};

static vfd_point dots_of(const vfd_module *module, const position *at)
{
    return (vfd_point){at->units.x * module->unit.width, at->units.y * module->unit.height};
}

bool position_check(cli *tool, const position *at, bool commands)
{
    const vfd_module *module = tool->module;
    const int32_t y = dots_of(module, at).y;
    const int32_t above = y - y % module->y_step;
    if (at->given && !commands) {
        return cli_misuse(tool, "--at has no effect on bare bytes\n"
                                "Add --format cmd, or use --width and --align.");
    }
    if (y != above) {
        return cli_misuse(tool, "y is %d, and the %s draws only at multiples of %d\nUse %d or %d.",
                          y, module->title, module->y_step, above, above + module->y_step);
    }
    return true;
}

static bool check_fits(cli *tool, vfd_location location, const position *at, vfd_size size)
{
    vfd_job *job = &tool->job;
    const vfd_module *module = tool->module;
    const vfd_size display = module->resolution;
    const vfd_size room = {display.width - size.width, display.height - size.height};
    const vfd_point dots = dots_of(module, at);
    if (room.width < 0) {
        return vfd_error(job, location,
                         "the picture is %d dots wide, and the %s shows %d\n"
                         "Add --width %d to scale it down, or scroll it from a script.",
                         size.width, module->title, display.width, display.width);
    }
    if (dots.x > room.width || dots.y > room.height) {
        return vfd_error(job, location,
                         "at %d,%d the picture of %dx%d dots extends beyond the display of %dx%d\n"
                         "Make it smaller, or go no further than --at %d,%d.",
                         at->units.x, at->units.y, size.width, size.height, display.width,
                         display.height, room.width / module->unit.width,
                         room.height / module->unit.height);
    }
    return true;
}

void position_draw(cli *tool, vfd_location location, const position *at, const vfd_bitmap *bitmap,
                   vfd_buffer *out)
{
    if (check_fits(tool, location, at, (vfd_size){bitmap->width, bitmap->height})) {
        vfd_emitter commands = vfd_emitter_new(&tool->job, tool->module, location);
        vfd_draw(&commands, dots_of(tool->module, at), bitmap);
        vfd_buffer_add(out, commands.bytes.data, commands.bytes.size);
    }
}

bool position_stage(cli *tool, const position *at, bool commands, const vfd_raster *dots,
                    vfd_raster *shown)
{
    const vfd_size unit = tool->module->unit;
    const vfd_size own = {(dots->width + unit.width - 1) / unit.width * unit.width, dots->height};
    const vfd_size size = commands ? tool->module->resolution : own;
    if (tool->job.errors || (commands && !check_fits(tool, VFD_NOWHERE, at, own)) ||
        !vfd_raster_new(&tool->job, size.width, size.height, shown)) {
        return false;
    }
    vfd_raster_paste(shown, dots_of(tool->module, at), dots);
    return true;
}
