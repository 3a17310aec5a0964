#include "font/condense.h"

#include "font/characters.h"
#include "font/charmap.h"
#include "font/pieces.h"
#include "font/stems.h"

enum { ROOM_FOR_THICK_STEMS = 11, SHORTEST_STEM = 4 };

/* To find the right stems, a glyph may become this much narrower than its cell demands. */
enum { NARROWING_PERCENT = 25 };

/* Thicker strokes close the gaps of an M or a W. It is better thin than without them. */
enum { KEPT_GAPS_PERCENT = 75 };

/* Reduces the horizontal scale in whole dots until the glyph fits. Icons keep their shape. */
static bool narrow(vfd_job *job, vfd_face *face, vfd_condense_request request,
                   vfd_render_options *options, vfd_glyph_bitmap *bitmap)
{
    while (vfd_glyph_rasterize(job, face, request.glyph, options, bitmap)) {
        const FT_Pos across = options->scale.x / VFD_SUBPIXELS;
        if (bitmap->dots.width <= request.room || across <= 1) {
            return true;
        }
        /* Hinting may hide up to a dot of the width, so a large step is made a little shorter. */
        const FT_Pos estimate = across * (request.room + 1) / bitmap->dots.width;
        options->scale.x = VFD_MAX(1, VFD_MIN(across - 1, estimate)) * VFD_SUBPIXELS;
        if (vfd_character_is_icon(request.character)) {
            options->scale.y = options->scale.x;
        }
        vfd_glyph_bitmap_release(job, bitmap);
    }
    return false;
}

static vfd_stems stems_of(const vfd_glyph_bitmap *bitmap, const vfd_render_options *options)
{
    const int32_t pixel_size = (int32_t)(options->scale.y / VFD_SUBPIXELS);
    return vfd_stems_measure(&bitmap->dots, VFD_MAX(SHORTEST_STEM, pixel_size / 5));
}

/* Narrowing thins a glyph's strokes. If it takes more than a third, they get a dot back. */
static bool narrow_keeping_weight(vfd_job *job, vfd_face *face, vfd_condense_request request,
                                  vfd_render_options options, vfd_glyph_bitmap *bitmap)
{
    const bool loaded = vfd_glyph_rasterize(job, face, request.glyph, &options, bitmap);
    if (!loaded || bitmap->dots.width <= request.room) {
        return loaded;
    }
    const int32_t before = stems_of(bitmap, &options).commonest_run;
    vfd_glyph_bitmap_release(job, bitmap);
    if (!narrow(job, face, request, &options, bitmap)) {
        return false;
    }
    if (options.bold || request.room < ROOM_FOR_THICK_STEMS ||
        stems_of(bitmap, &options).commonest_run * 3 >= before * 2) {
        return true;
    }
    vfd_glyph_bitmap_release(job, bitmap);
    options.bold = true;
    return narrow(job, face, request, &options, bitmap);
}

/* The best rendering so far of a letter or a digit. */
typedef struct {
    vfd_glyph_bitmap *bitmap;
    int32_t error;
    int32_t gaps, pieces; /* of the first; others must not merge or break its strokes */
} stem_search;

/* Tries each scale from the widest that fits, with the hinted strokes `thicker` by whole dots. */
static void try_scales(vfd_job *job, vfd_face *face, vfd_condense_request request,
                       vfd_render_options options, stem_search *best)
{
    for (FT_Pos least = 0; best->error > 0 && options.scale.x > least;
         options.scale.x -= VFD_SUBPIXELS) {
        vfd_glyph_bitmap trial;
        if (!narrow(job, face, request, &options, &trial)) {
            return;
        }
        if (least == 0) {
            least = options.scale.x * (100 - NARROWING_PERCENT) / 100;
        }
        const vfd_stems stems = stems_of(&trial, &options);
        const int32_t error = vfd_stems_error(&stems, request.stem);
        if (error < best->error && stems.gaps * 100 >= best->gaps * KEPT_GAPS_PERCENT &&
            trial.dots.height == best->bitmap->dots.height && trial.top == best->bitmap->top &&
            vfd_pieces_count(job, &trial.dots) <= best->pieces) {
            const vfd_glyph_bitmap worse = *best->bitmap;
            *best->bitmap = trial;
            best->error = error;
            trial = worse;
        }
        vfd_glyph_bitmap_release(job, &trial);
    }
}

/*
 * A hinter rounds the stems at each glyph's own horizontal scale, so an H that is narrowed would
 * get thinner stems than an n that is not. This searches the scales and weights nearby for the
 * same.
 */
static bool narrow_to_stem(vfd_job *job, vfd_face *face, vfd_condense_request request,
                           vfd_render_options options, vfd_glyph_bitmap *bitmap)
{
    static const int32_t changes[] = {0, 1, -1, 2, -2};
    vfd_render_options first = options;
    if (!narrow(job, face, request, &first, bitmap)) {
        return false;
    }
    const vfd_stems stems = stems_of(bitmap, &first);
    stem_search best = {bitmap, vfd_stems_error(&stems, request.stem), stems.gaps,
                        vfd_pieces_count(job, &bitmap->dots)};
    for (size_t i = 0; i < VFD_COUNT(changes); i++) {
        options.thicker = changes[i];
        try_scales(job, face, request, options, &best);
    }
    return true;
}

bool vfd_condense(vfd_job *job, vfd_face *face, vfd_condense_request request,
                  vfd_render_options options, vfd_glyph_bitmap *bitmap)
{
    const uint32_t character = request.character;
    if (vfd_character_is_ideograph(character)) {
        options.widest = request.room; /* they are slow to draw, so measure them first */
    }
    if (!vfd_character_is_plain(character) || vfd_character_is_icon(character)) {
        return narrow(job, face, request, &options, bitmap);
    }
    if (request.stem && (vfd_character_is_letter(character) || vfd_character_zero(character))) {
        return narrow_to_stem(job, face, request, options, bitmap);
    }
    return narrow_keeping_weight(job, face, request, options, bitmap);
}

int32_t vfd_condense_choose_stem(vfd_job *job, vfd_face *face, vfd_render_options options,
                                 int32_t room, bool with_lowercase)
{
    int32_t widths[VFD_STEM_LIMIT + 1] = {0};
    int32_t count = 0;
    options.hinting = vfd_hinting_for(face, options.hinting, 'H');
    for (const char *letter = with_lowercase ? "HEDLhnulpb" : "HEDL01489"; *letter; letter++) {
        const uint32_t character = (uint32_t)*letter;
        const vfd_condense_request request = {character, vfd_charmap_find(face, character), room,
                                              0};
        vfd_render_options narrowed = options;
        vfd_glyph_bitmap bitmap = {0};
        if (request.glyph && narrow(job, face, request, &narrowed, &bitmap)) {
            const vfd_stems stems = stems_of(&bitmap, &narrowed);
            widths[vfd_stems_width(&stems)]++;
            count++;
        }
        vfd_glyph_bitmap_release(job, &bitmap);
    }
    int32_t median = 0;
    for (int32_t seen = widths[0]; seen * 2 <= count && count > 0; seen += widths[median]) {
        median++;
    }
    /* An m needs three stems and two gaps. A bold font stays bold, and only its m is thinner. */
    if (with_lowercase && !face->is_bold && !options.bold) {
        return VFD_MIN(median, VFD_MAX(1, (room - 2) / 3));
    }
    return median;
}
