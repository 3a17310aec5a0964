/* From picture files to dots: cut, scaled to a module's rows, and made one bit deep. */
#ifndef VFD_PICTURE_PICTURE_H
#define VFD_PICTURE_PICTURE_H

#include "module/module.h"
#include "picture/settings.h"
#include "raster/frame.h"
#include "raster/tile.h"

struct vfd_picture_file;

/*
 * Adds the frames of `files` to `frames`: those of one picture, a list of them, a sprite sheet or
 * an animation. All get one size, whose height is a multiple of 8, and one trim box, ink and
 * threshold. `from` is the location in a manifest that names the files, or VFD_NOWHERE.
 */
bool vfd_picture_convert(vfd_job *job, vfd_location from, const vfd_module *module,
                         const vfd_strings *files, const vfd_picture_settings *settings,
                         vfd_raster_frames *frames);

/*
 * The same, and leaves the first file decoded in `cached`, for a thumbnail or for the next picture
 * that is cut from it. Start with all zeros, and end with vfd_picture_file_close().
 */
bool vfd_picture_convert_reusing(vfd_job *job, vfd_location from, const vfd_module *module,
                                 const vfd_strings *files, const vfd_picture_settings *settings,
                                 struct vfd_picture_file *cached, vfd_raster_frames *frames);

/*
 * The same, and adds the first frame to `tiles`: its source, what `settings` give, and then each
 * other sensible choice that makes a difference. Captions are the options to add.
 */
bool vfd_picture_compare(vfd_job *job, const vfd_module *module, const vfd_strings *files,
                         const vfd_picture_settings *settings, vfd_raster_frames *frames,
                         vfd_tiles *tiles);

/* A picture that was drawn dot by dot, at its own size. */
bool vfd_picture_read_dots(vfd_job *job, vfd_location from, const char *path, vfd_raster *dots);

/* Adds a 1-bit PNG file, white where a dot is lit, to `out`. */
bool vfd_picture_write_dots(vfd_job *job, const vfd_raster *dots, vfd_buffer *out);

#endif
