/* --at: where --format cmd draws a picture or a label. */
#ifndef VFD_TOOLS_COMMON_POSITION_H
#define VFD_TOOLS_COMMON_POSITION_H

#include "common/cli.h"
#include "module/draw.h"

typedef struct {
    bool given;
    vfd_point units; /* dots, or the cells of a character module */
} position;

extern const vfd_option position_options[];

/* After cli_parse(): refuses a position unless the output is `commands`. */
bool position_check(cli *tool, const position *at, bool commands);

/* Adds the commands that draw `bitmap` there, or reports why the module cannot. */
void position_draw(cli *tool, vfd_location location, const position *at, const vfd_bitmap *bitmap,
                   vfd_buffer *out);

/*
 * A new raster for a preview: the whole display for `commands`, or else `dots` in whole cells. It
 * refuses what position_draw() does, and gives none once the job has failed.
 */
bool position_stage(cli *tool, const position *at, bool commands, const vfd_raster *dots,
                    vfd_raster *shown);

#endif
