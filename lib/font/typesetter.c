#include "font/typesetter.h"

#include <string.h>

#include "font/shaper.h"

enum { CACHE_BITS = 14, CACHE_SIZE = 1 << CACHE_BITS, LARGEST_CACHED_AREA = 64 * 64 };

/* All that a glyph's advance and dots depend on. It has no padding, so it can be compared whole. */
typedef struct {
    uint32_t glyph, face;
    int32_t scale, strike_height, hinting, bold;
    vfd_small_rows small;
} glyph_key;

/* The cache is direct-mapped: a glyph replaces the one that had the same hash. */
typedef struct vfd_cached_glyph {
    glyph_key key;
    bool has_advance, has_bitmap;
    hb_position_t advance;
    vfd_glyph_bitmap bitmap;
} cached_glyph;

typedef struct {
    vfd_typesetter *typesetter;
    vfd_glyph_request request;
} advance_context;

bool vfd_typesetter_open(vfd_job *job, vfd_location from, const char *font,
                         const vfd_font_options *font_options, vfd_typesetter *typesetter)
{
    *typesetter = (vfd_typesetter){.job = job};
    vfd_faces *faces = &typesetter->faces;
    if (!vfd_faces_open(job, from, font, font_options, faces)) {
        return false;
    }
    for (size_t i = 0; i < faces->count; i++) {
        typesetter->strikes[i] = vfd_strikes_of(job, &faces->items[i]);
    }
    vfd_shaper_check_features(job, from, faces, font_options);
    typesetter->cache = vfd_alloc(job, CACHE_SIZE, sizeof *typesetter->cache);
    return typesetter->cache != NULL;
}

void vfd_typesetter_close(vfd_typesetter *typesetter)
{
    for (size_t i = 0; typesetter->cache && i < CACHE_SIZE; i++) {
        vfd_release(typesetter->job, typesetter->cache[i].bitmap.dots.dots);
    }
    vfd_release(typesetter->job, typesetter->cache);
    vfd_faces_close(&typesetter->faces);
    *typesetter = (vfd_typesetter){0};
}

void vfd_typesetter_choose_strikes(vfd_typesetter *typesetter, const vfd_font_options *font_options,
                                   int32_t size)
{
    for (size_t i = 0; i < typesetter->faces.count; i++) {
        vfd_face *face = &typesetter->faces.items[i];
        const bool scalable = FT_IS_SCALABLE(face->ft);
        face->strike = (vfd_strike){0};
        for (size_t j = 0; j < typesetter->strikes[i].count; j++) {
            const vfd_strike *strike = &typesetter->strikes[i].items[j];
            const bool exact = vfd_strike_has_size(strike, size);
            /* Labels in a font of inexact squares scale freely, to keep their released widths. */
            const bool near = !font_options->pixel_size && strike->scale && !strike->pitch &&
                              strike->size.height <= size;
            if (!scalable || (font_options->hinting == VFD_HINTING_AUTO && (exact || near))) {
                face->strike = *strike;
                if (exact || strike->size.height <= size) {
                    break;
                }
            }
        }
    }
}

static cached_glyph *entry_for(const vfd_typesetter *self, const vfd_glyph_request *request)
{
    const vfd_strike *strike = &self->faces.items[request->face].strike;
    const glyph_key key = {
        request->glyph,      (uint32_t)request->face,           (int32_t)request->options.scale.y,
        strike->size.height, (int32_t)request->options.hinting, request->options.bold,
        request->small};
    /* Fibonacci hashing */
    const uint32_t mixed = key.glyph + (key.face << 28) + ((uint32_t)key.scale << 10) +
                           ((uint32_t)key.hinting << 26) + ((uint32_t)key.small.capital << 23);
    cached_glyph *entry = &self->cache[mixed * 2654435769U >> (32 - CACHE_BITS)];
    if (memcmp(&entry->key, &key, sizeof key) != 0) {
        vfd_glyph_bitmap_release(self->job, &entry->bitmap);
        *entry = (cached_glyph){.key = key};
    }
    return entry;
}

static bool copy_bitmap(vfd_job *job, const vfd_glyph_bitmap *from, vfd_glyph_bitmap *to)
{
    *to = *from;
    if (!vfd_raster_new(job, from->dots.width, from->dots.height, &to->dots)) {
        *to = (vfd_glyph_bitmap){0};
        return false;
    }
    if (from->dots.dots) {
        memcpy(to->dots.dots, from->dots.dots, (size_t)to->dots.width * (size_t)to->dots.height);
    }
    return true;
}

bool vfd_typesetter_rasterize(vfd_typesetter *typesetter, const vfd_glyph_request *request,
                              vfd_glyph_bitmap *bitmap)
{
    vfd_job *job = typesetter->job;
    vfd_face *face = &typesetter->faces.items[request->face];
    cached_glyph *entry = entry_for(typesetter, request);
    if (entry->has_bitmap) {
        return copy_bitmap(job, &entry->bitmap, bitmap);
    }
    bool ok = false;
    if (request->small.capital) {
        ok = vfd_small_glyph_rasterize(job, face, request->character, request->glyph,
                                       request->small, VFD_SMALL_COLUMNS, bitmap);
    } else {
        ok = vfd_glyph_rasterize(job, face, request->glyph, &request->options, bitmap);
    }
    if (ok && bitmap->dots.width * bitmap->dots.height <= LARGEST_CACHED_AREA) {
        entry->has_bitmap = copy_bitmap(job, bitmap, &entry->bitmap);
    }
    return ok;
}

/* To find a hinted advance, FreeType has to hint the whole glyph. */
static hb_position_t find_advance(hb_font_t *font, void *data, hb_codepoint_t glyph, void *unused)
{
    (void)unused;
    advance_context *context = data;
    context->request.glyph = glyph;
    cached_glyph *entry = entry_for(context->typesetter, &context->request);
    if (!entry->has_advance) {
        entry->advance = hb_font_get_glyph_h_advance(hb_font_get_parent(font), glyph);
        entry->has_advance = true;
    }
    return entry->advance;
}

void vfd_typesetter_shape(vfd_typesetter *typesetter, const vfd_glyph_request *request,
                          const vfd_font_options *font_options, hb_buffer_t *buffer)
{
    vfd_face *face = &typesetter->faces.items[request->face];
    advance_context context = {typesetter, *request};
    hb_font_t *uncached = vfd_shaper_font(face, vfd_render_options_apply(&request->options, face));
    hb_font_t *font = hb_font_create_sub_font(uncached);
    hb_font_funcs_t *functions = hb_font_funcs_create();
    hb_font_funcs_set_glyph_h_advance_func(functions, find_advance, NULL, NULL);
    hb_font_set_funcs(font, functions, &context, NULL);
    vfd_shaper_run(font, font_options, buffer);
    hb_font_funcs_destroy(functions);
    hb_font_destroy(font);
    hb_font_destroy(uncached);
}
