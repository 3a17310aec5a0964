#include "pack/overflow.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"

enum { LISTED_ASSETS = 5 };

typedef struct {
    const char *name;
    size_t size;
} asset_size;

static int by_size(const void *first, const void *second)
{
    const asset_size *a = first;
    const asset_size *b = second;
    if (a->size != b->size) {
        return a->size > b->size ? -1 : 1;
    }
    return strcmp(a->name, b->name);
}

static const char *largest_assets(vfd_job *job, const vfd_chunks *chunks)
{
    VFD_LIST(asset_size) assets = {0};
    for (size_t i = 0; i < chunks->count; i++) {
        const vfd_chunk *chunk = chunks->items[i];
        if (assets.count > 0 && assets.items[assets.count - 1].name == chunk->asset) {
            assets.items[assets.count - 1].size += chunk->bytes.size;
        } else {
            (void)VFD_APPEND(job, &assets, (asset_size){chunk->asset, chunk->bytes.size});
        }
    }
    vfd_buffer text = {.job = job};
    if (assets.items) {
        qsort(assets.items, assets.count, sizeof *assets.items, by_size);
    }
    for (size_t i = 0; assets.items && i < VFD_MIN(assets.count, LISTED_ASSETS); i++) {
        vfd_buffer_printf(&text, "%s'%s' (%s)", i ? ", " : "", assets.items[i].name,
                          vfd_count_text(job, assets.items[i].size));
    }
    return vfd_buffer_text(&text);
}

void pack_report_overflow(vfd_job *job, const vfd_packing_task *task, size_t needed)
{
    const size_t capacity = (size_t)task->sectors * VFD_SECTOR_SIZE;
    const char *cause =
        "but with none crossing a sector or leaving its pin, no way was found to fit them in";
    if (needed > capacity) {
        cause = vfd_format(job, "%s more than", vfd_count_text(job, needed - capacity));
    }
    const char *alternative = "";
    if (task->reserved) {
        alternative = ", or build without --keep-layout, which also keeps the fill area erased";
    } else if (task->old) {
        alternative = ", or build without --keep-layout";
    }
    vfd_error(job, task->location,
              "the assets need %s bytes, %s the %s of %d sector%s\n"
              "Shrink or drop some%s. The largest are %s.",
              vfd_count_text(job, needed), cause, vfd_count_text(job, capacity), task->sectors,
              vfd_plural((size_t)task->sectors), alternative, largest_assets(job, &task->chunks));
}
