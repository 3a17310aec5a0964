#include "font/typesetter_pool.h"

#include <string.h>

typedef struct vfd_pool_entry {
    const char *font;
    const vfd_font_options *font_options;
    const char *identity; /* NULL if the fonts cannot be opened */
    vfd_typesetter typesetter;
} pool_entry;

static bool have_same_items(const void *a, size_t a_count, const void *b, size_t b_count,
                            size_t size)
{
    return a_count == b_count && (a_count == 0 || memcmp(a, b, a_count * size) == 0);
}

static bool open_the_same(const vfd_font_options *a, const vfd_font_options *b)
{
    bool same = a->face == b->face && a->weight == b->weight &&
                a->fallbacks.count == b->fallbacks.count &&
                have_same_items(a->axes.items, a->axes.count, b->axes.items, b->axes.count,
                                sizeof(vfd_axis)) &&
                have_same_items(a->features.items, a->features.count, b->features.items,
                                b->features.count, sizeof(vfd_feature));
    for (size_t i = 0; same && i < a->fallbacks.count; i++) {
        same = strcmp(a->fallbacks.items[i], b->fallbacks.items[i]) == 0;
    }
    return same;
}

/* By its name rather than its path or inode, so that messages come in one order on any machine. */
static const char *identity_of(vfd_job *job, const vfd_face *face)
{
    vfd_buffer text = {.job = job};
    vfd_buffer_printf(&text, "%s %zu %d %d", basename(face->file.path), face->file.bytes.size,
                      face->index, face->weight);
    for (size_t i = 0; i < face->axes.count; i++) {
        vfd_buffer_printf(&text, " %u=%d", face->axes.items[i].tag, face->axes.items[i].value);
    }
    return vfd_buffer_text(&text);
}

static pool_entry *open_entry(vfd_typesetter_pool *pool, vfd_location from, const char *font,
                              const vfd_font_options *font_options)
{
    pool_entry **place = &pool->entries[pool->opened % VFD_OPEN_TYPESETTER_LIMIT];
    if (!*place) {
        *place = vfd_alloc(pool->job, 1, sizeof **place);
    }
    pool_entry *entry = *place;
    if (!entry) {
        return NULL;
    }
    pool->opened++;
    vfd_typesetter_close(&entry->typesetter);
    *entry = (pool_entry){font, .font_options = font_options};
    if (vfd_typesetter_open(pool->job, from, font, font_options, &entry->typesetter)) {
        entry->identity = identity_of(pool->job, &entry->typesetter.faces.items[0]);
    }
    return entry;
}

vfd_typesetter *vfd_typesetter_pool_get(vfd_typesetter_pool *pool, vfd_location from,
                                        const char *font, const vfd_font_options *font_options,
                                        const char **identity)
{
    pool_entry *entry = NULL;
    for (size_t i = 0; !entry && i < VFD_MIN(pool->opened, VFD_OPEN_TYPESETTER_LIMIT); i++) {
        if (strcmp(pool->entries[i]->font, font) == 0 &&
            open_the_same(pool->entries[i]->font_options, font_options)) {
            entry = pool->entries[i];
        }
    }
    if (!entry) {
        entry = open_entry(pool, from, font, font_options);
    }
    if (!entry || !entry->identity) {
        return NULL;
    }
    *identity = entry->identity;
    return &entry->typesetter;
}

void vfd_typesetter_pool_close(vfd_typesetter_pool *pool)
{
    for (size_t i = 0; i < VFD_MIN(pool->opened, VFD_OPEN_TYPESETTER_LIMIT); i++) {
        vfd_typesetter_close(&pool->entries[i]->typesetter);
        vfd_release(pool->job, pool->entries[i]);
    }
    *pool = (vfd_typesetter_pool){.job = pool->job};
}
