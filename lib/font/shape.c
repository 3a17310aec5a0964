#include "font/shape.h"

#include <fribidi.h>
#include <hb-ft.h>

#include "font/characters.h"
#include "font/charmap.h"
#include "font/shaper.h"

typedef struct {
    size_t face;
    hb_script_t script;
} run_properties;

static bool is_shared(hb_script_t script)
{
    return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED ||
           script == HB_SCRIPT_UNKNOWN;
}

/* Joiners and the like must stay in one run with the letters that they act on. */
static bool attaches_to_previous(uint32_t character)
{
    return vfd_character_is_mark(character) || (character >= 0x200B && character <= 0x200F);
}

/* The first font that has a letter and all its marks; failing that, the letter alone. */
static size_t face_of_cluster(const vfd_faces *faces, const uint32_t *text, size_t count)
{
    for (size_t face = 0; face < faces->count; face++) {
        size_t had = 0;
        while (had < count && (vfd_face_draws(&faces->items[face], text[had]) ||
                               (had && vfd_character_is_blank(text[had])))) {
            had++;
        }
        if (had == count) {
            return face;
        }
    }
    const size_t face = vfd_faces_find(faces, text[0]);
    return face < faces->count ? face : 0;
}

/* Spaces, digits and punctuation take the script of what comes before them, or else after. */
static void find_properties(const vfd_faces *faces, const vfd_characters *text,
                            run_properties *properties)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    hb_script_t script = HB_SCRIPT_COMMON;
    for (size_t i = 0; i < text->count && is_shared(script); i++) {
        script = hb_unicode_script(unicode, text->items[i]);
    }
    for (size_t i = 0; i < text->count;) {
        size_t end = i + 1;
        while (end < text->count && attaches_to_previous(text->items[end])) {
            end++;
        }
        const hb_script_t own = hb_unicode_script(unicode, text->items[i]);
        if (!is_shared(own)) {
            script = own;
        }
        const run_properties found = {face_of_cluster(faces, &text->items[i], end - i), script};
        for (; i < end; i++) {
            properties[i] = found;
        }
    }
}

/* Fills `levels` by character, and `order` with the characters' indexes from left to right. */
static bool find_order(vfd_job *job, const vfd_characters *text, FriBidiLevel *levels,
                       FriBidiStrIndex *order)
{
    const FriBidiStrIndex count = (FriBidiStrIndex)text->count;
    FriBidiCharType *types = vfd_alloc(job, text->count, sizeof *types);
    FriBidiBracketType *brackets = vfd_alloc(job, text->count, sizeof *brackets);
    if (!types || !brackets) {
        return false;
    }
    for (FriBidiStrIndex i = 0; i < count; i++) {
        order[i] = i;
    }
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi_get_bidi_types(text->items, count, types);
    fribidi_get_bracket_types(text->items, count, types, brackets);
    if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, &direction, levels) ||
        !fribidi_reorder_line(0, types, count, 0, direction, levels, NULL, order)) {
        return vfd_error(job, VFD_NOWHERE, "out of memory\nAllow the tool more memory.");
    }
    return true;
}

static bool continues(const vfd_text_run *run, const vfd_text_run *next)
{
    if (run->face != next->face || run->script != next->script ||
        run->right_to_left != next->right_to_left) {
        return false;
    }
    if (run->right_to_left) {
        return next->first + 1 == run->first;
    }
    return next->first == run->first + run->count;
}

bool vfd_text_line_split(vfd_job *job, const vfd_faces *faces, vfd_text_line *line)
{
    const size_t count = line->text.count;
    run_properties *properties = vfd_alloc(job, count, sizeof *properties);
    FriBidiLevel *levels = vfd_alloc(job, count, sizeof *levels);
    FriBidiStrIndex *order = vfd_alloc(job, count, sizeof *order);
    if (!properties || !levels || !order ||
        (count && !find_order(job, &line->text, levels, order))) {
        return false;
    }
    find_properties(faces, &line->text, properties);
    for (size_t i = 0; i < count; i++) {
        const size_t at = (size_t)order[i];
        const vfd_text_run next = {at, 1, properties[at].face, properties[at].script,
                                   levels[at] % 2 != 0};
        vfd_text_run *run = line->runs.count ? &line->runs.items[line->runs.count - 1] : NULL;
        if (run && continues(run, &next)) {
            run->first = VFD_MIN(run->first, at);
            run->count++;
        } else if (!VFD_APPEND(job, &line->runs, next)) {
            return false;
        }
    }
    return true;
}

static int32_t nearest_dot(hb_position_t subpixels)
{
    return (subpixels + (subpixels < 0 ? -VFD_SUBPIXELS : VFD_SUBPIXELS) / 2) / VFD_SUBPIXELS;
}

static void shape_run(hb_font_t *font, const vfd_text_line *line, const vfd_text_run *run,
                      hb_buffer_t *buffer)
{
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf32(buffer, line->text.items, (int)line->text.count, (unsigned)run->first,
                        (int)run->count);
    hb_buffer_set_direction(buffer, run->right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, (hb_script_t)run->script);
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1)); /* not the locale's */
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
    hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_shape(font, buffer, NULL, 0);
}

/* The highest letter of the run's script; if it has none, the highest sign that is not an icon. */
static uint32_t typical_character(const vfd_text_line *line, const vfd_text_run *run)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    uint32_t letter = 0;
    uint32_t sign = 0;
    for (size_t i = run->first; i < run->first + run->count; i++) {
        const uint32_t character = line->text.items[i];
        if (!is_shared(hb_unicode_script(unicode, character))) {
            letter = VFD_MAX(letter, character);
        } else if (!vfd_character_is_icon(character) && !vfd_character_is_blank(character)) {
            sign = VFD_MAX(sign, character);
        }
    }
    return letter ? letter : sign;
}

void vfd_text_line_shape(vfd_job *job, vfd_faces *faces, const vfd_text_line *line,
                         const vfd_render_options *options, vfd_shaped_glyphs *glyphs)
{
    hb_buffer_t *buffer = hb_buffer_create();
    int32_t x = 0;
    for (size_t r = 0; r < line->runs.count; r++) {
        const vfd_text_run *run = &line->runs.items[r];
        vfd_face *face = &faces->items[run->face];
        vfd_render_options own = *options;
        own.hinting = vfd_hinting_for(face, options->hinting, typical_character(line, run));
        hb_font_t *font = vfd_shaper_font(face, vfd_render_options_apply(&own, face));
        shape_run(font, line, run, buffer);
        hb_font_destroy(font);
        unsigned count = 0;
        const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
        const hb_glyph_position_t *moves = hb_buffer_get_glyph_positions(buffer, NULL);
        for (unsigned i = 0; i < count; i++) {
            const vfd_shaped_glyph glyph = {
                line->text.items[infos[i].cluster],
                run->face,
                infos[i].codepoint,
                {x + nearest_dot(moves[i].x_offset), nearest_dot(moves[i].y_offset)},
                own.hinting};
            (void)VFD_APPEND(job, glyphs, glyph);
            x += nearest_dot(moves[i].x_advance) + (options->bold && moves[i].x_advance);
        }
    }
    hb_buffer_destroy(buffer);
}
