#include "image/summary.h"

#include "image/index.h"

static const char on_host[] = "the host's memory";

vfd_savings vfd_savings_of(const vfd_contents *contents)
{
    const vfd_assets *assets = &contents->assets;
    vfd_savings savings = {0, contents->host.size};
    for (size_t i = 0; i < assets->pictures.count; i++) {
        const vfd_picture *picture = &assets->pictures.items[i];
        savings.apart += vfd_bitmap_bytes(contents->module, &picture->bitmap).size *
                         VFD_MAX(picture->frames.count, 1);
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        if (font->store == VFD_STORE_SECTOR) {
            savings.apart += vfd_font_size(contents->module, font);
        }
    }
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        savings.stored += contents->sectors[i].size;
    }
    return savings;
}

size_t vfd_picture_size(const vfd_module *module, const vfd_picture *picture)
{
    size_t size = vfd_bitmap_bytes(module, &picture->bitmap).size;
    for (size_t i = 1; i < picture->frames.count; i++) {
        const vfd_bitmap *change = &picture->frames.items[i].change;
        size += vfd_packed_size(module->packing, change->width, vfd_ys_of(change->height));
    }
    return size;
}

const char *vfd_bitmap_where(vfd_job *job, const vfd_bitmap *bitmap)
{
    if (!bitmap->sector) {
        return on_host;
    }
    return vfd_format(job, "sector %d at 0x%04X", bitmap->sector, (uint32_t)bitmap->address);
}

const char *vfd_font_where(vfd_job *job, const vfd_font *font)
{
    if (font->store == VFD_STORE_USER) {
        return "user glyphs";
    }
    uint32_t used = 0;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        used |= 1U << font->glyphs.items[i].bitmap.sector;
    }
    vfd_buffer list = {.job = job};
    for (int32_t sector = 1; sector <= VFD_SECTOR_LIMIT; sector++) {
        if (used >> sector & 1) {
            vfd_buffer_printf(&list, "%s%d", list.size ? ", " : "", sector);
        }
    }
    if (!list.size) {
        return on_host;
    }
    return vfd_format(job, "sector%s %s", list.size > 1 ? "s" : "", vfd_buffer_text(&list));
}

int64_t vfd_picture_ms(const vfd_picture *picture)
{
    int64_t ms = 0;
    for (size_t i = 0; i < picture->frames.count; i++) {
        ms += picture->frames.items[i].ms;
    }
    return ms;
}

int64_t vfd_stream_ms(const vfd_stream *stream)
{
    int64_t ms = 0;
    for (size_t i = 0; i < stream->pauses.count; i++) {
        ms += stream->pauses.items[i].ms;
    }
    return ms;
}

bool vfd_summary_json(vfd_job *job, const vfd_image *image, vfd_buffer *out)
{
    vfd_archive files = {0};
    json_t *index = vfd_index_write(job, image, &files);
    if (!index) {
        return false;
    }
    json_object_set_new(index, "checksum", json_string(vfd_format(job, "%08x", image->checksum)));
    const bool ok = vfd_json_add(out, index);
    json_decref(index);
    return ok;
}
