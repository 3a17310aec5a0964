#include "report/sector_map.h"

#include "report/html.h"

typedef struct {
    const vfd_module *module;
    int32_t sector;
    size_t *owners; /* of each byte: 0, or 1 + its place among the pictures and then the fonts */
    size_t end;     /* of the last asset */
} sector_usage;

/* A byte that assets share counts as the first one's. */
static void claim(sector_usage *self, const vfd_bitmap *bitmap, size_t owner)
{
    const size_t end = (size_t)bitmap->address + vfd_bitmap_bytes(self->module, bitmap).size;
    for (size_t at = (size_t)bitmap->address; bitmap->sector == self->sector && at < end; at++) {
        if (!self->owners[at]) {
            self->owners[at] = owner;
        }
        self->end = VFD_MAX(self->end, end);
    }
}

static void claim_all(sector_usage *self, const vfd_assets *assets)
{
    for (size_t i = 0; i < assets->pictures.count; i++) {
        const vfd_picture *picture = &assets->pictures.items[i];
        claim(self, &picture->bitmap, 1 + i);
        for (size_t j = 0; j < picture->frames.count; j++) {
            claim(self, &picture->frames.items[j].change, 1 + i);
        }
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        for (size_t j = 0; j < assets->fonts.items[i].glyphs.count; j++) {
            claim(self, &assets->fonts.items[i].glyphs.items[j].bitmap,
                  1 + assets->pictures.count + i);
        }
    }
}

static void add_run(vfd_buffer *out, const vfd_assets *assets, const sector_usage *self,
                    size_t start, size_t end)
{
    enum { FIRST_HUE = 168, HUE_STEP = 67, NAMED_SHARE = 20 };
    const size_t index = self->owners[start] - 1;
    const char *name = NULL;
    if (index < assets->pictures.count) {
        name = assets->pictures.items[index].name;
    } else {
        name = assets->fonts.items[index - assets->pictures.count].name;
    }
    name = vfd_html_escape(out->job, name);
    vfd_buffer_printf(
        out,
        "<span style=\"left:calc(%zu*100%%/%zu);width:calc(%zu*100%%/%zu);--hue:%zu\" "
        "title=\"%s: 0x%04zX to 0x%04zX\">%s</span>\n",
        start, self->end, end - start, self->end, (FIRST_HUE + index * HUE_STEP) % 360, name, start,
        end - 1, (end - start) * NAMED_SHARE >= self->end ? name : "");
}

void vfd_sector_map(vfd_buffer *out, const vfd_contents *contents, int32_t sector)
{
    sector_usage self = {contents->module, sector,
                         vfd_alloc(out->job, VFD_SECTOR_SIZE, sizeof(size_t)), 0};
    if (!self.owners) {
        return;
    }
    claim_all(&self, &contents->assets);
    if (self.end) {
        vfd_buffer_add_text(out, "<div class=\"map\">\n");
    }
    for (size_t start = 0, end = 0; start < self.end; start = end) {
        while (end < self.end && self.owners[end] == self.owners[start]) {
            end++;
        }
        if (self.owners[start]) {
            add_run(out, &contents->assets, &self, start, end);
        }
    }
    vfd_buffer_add_text(out, self.end ? "</div>\n" : "\n");
    vfd_release(out->job, self.owners);
}
