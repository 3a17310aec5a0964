#include "picture/cells.h"

#include <string.h>

#include "picture/settings.h"

/* The different cells of a raster that are not all dark, as far as `limit`. */
static size_t count_cells(vfd_job *job, const vfd_raster *dots, size_t limit)
{
    vfd_buffer bytes = {.job = job};
    vfd_raster_pack(dots, VFD_PACK_CELLS, &bytes);
    VFD_LIST(uint64_t) seen = {0};
    for (size_t at = 0; at < bytes.size && seen.count < limit; at += VFD_BYTE_DOTS) {
        uint64_t cell = 0;
        memcpy(&cell, bytes.data + at, sizeof cell);
        size_t i = 0;
        while (i < seen.count && seen.items[i] != cell) {
            i++;
        }
        if (cell != 0 && i == seen.count && !VFD_APPEND(job, &seen, cell)) {
            break;
        }
    }
    vfd_buffer_release(&bytes);
    vfd_release(job, seen.items);
    return seen.count;
}

bool vfd_picture_check_cells(const vfd_picture_source *source, const vfd_module *module,
                             int32_t frame, const vfd_raster *dots)
{
    enum { COUNTED = 1000 };
    vfd_job *job = source->job;
    if (module->packing != VFD_PACK_CELLS) {
        return true;
    }
    const size_t cells = count_cells(job, dots, COUNTED);
    const int32_t slots = module->default_cell->slots;
    if (cells <= (size_t)slots) {
        return true;
    }
    const char *subject = "the picture";
    if (source->count > 1) {
        subject = vfd_format(job, "frame %d", source->skipped + frame + 1);
    }
    const int32_t safe_width = slots / vfd_ys_of(dots->height) * VFD_CELL_DOTS;
    return vfd_error(job, source->location,
                     "%s has %s%zu different cells, and the %s can show %d\n"
                     "Make it simpler or smaller; %s always fits.",
                     subject, cells == COUNTED ? "at least " : "", cells, module->title, slots,
                     vfd_picture_spell_number(job, source->location, "width", safe_width));
}
