#include "font/paragraph.h"

#include <fribidi.h>
#include <string.h>
#include <strings.h>

#include "font/characters.h"
#include "font/charmap.h"

typedef struct vfd_character_properties {
    size_t face;
    hb_script_t script;
    FriBidiCharType bidi_type;
    FriBidiLevel level;
} character_properties;

/* A part of a line in one font, script and direction. */
typedef struct {
    size_t first, count;
    size_t face;
    hb_script_t script;
    bool right_to_left;
} text_run;

typedef VFD_LIST(text_run) text_runs;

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
static void find_faces_and_scripts(const vfd_faces *faces, const vfd_characters *text,
                                   character_properties *properties)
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
        const size_t face = face_of_cluster(faces, &text->items[i], end - i);
        for (; i < end; i++) {
            properties[i].face = face;
            properties[i].script = script;
        }
    }
}

static bool is_right_to_left_language(const char *language)
{
    static const char *const languages[] = {"ar", "ckb", "dv", "fa", "he", "iw",
                                            "ps", "sd",  "ug", "ur", "yi"};
    for (size_t i = 0; language && i < VFD_COUNT(languages); i++) {
        const size_t length = strlen(languages[i]);
        if (strcspn(language, "-_") == length && strncasecmp(language, languages[i], length) == 0) {
            return true;
        }
    }
    return false;
}

/* The first letter gives the direction; but an Arabic sentence may well start with "USB". */
static FriBidiParType base_direction(const FriBidiCharType *types, size_t count,
                                     const char *language)
{
    for (size_t i = 0; i < count; i++) {
        if (FRIBIDI_IS_LETTER(types[i]) && FRIBIDI_IS_RTL(types[i]) &&
            is_right_to_left_language(language)) {
            return FRIBIDI_PAR_RTL;
        }
    }
    return FRIBIDI_PAR_ON;
}

static bool find_levels(vfd_job *job, const char *language, vfd_paragraph *paragraph)
{
    const vfd_characters *text = &paragraph->text;
    const FriBidiStrIndex count = (FriBidiStrIndex)text->count;
    FriBidiCharType *types = vfd_alloc(job, text->count, sizeof *types);
    FriBidiBracketType *brackets = vfd_alloc(job, text->count, sizeof *brackets);
    FriBidiLevel *levels = vfd_alloc(job, text->count, sizeof *levels);
    if (!types || !brackets || !levels) {
        return false;
    }
    fribidi_get_bidi_types(text->items, count, types);
    fribidi_get_bracket_types(text->items, count, types, brackets);
    FriBidiParType direction = base_direction(types, text->count, language);
    if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, &direction, levels)) {
        return vfd_error_no_memory(job);
    }
    paragraph->right_to_left = FRIBIDI_IS_RTL(direction) != 0;
    for (size_t i = 0; i < text->count; i++) {
        paragraph->properties[i].bidi_type = types[i];
        paragraph->properties[i].level = levels[i];
    }
    vfd_release(job, types);
    vfd_release(job, brackets);
    vfd_release(job, levels);
    return true;
}

bool vfd_paragraph_analyze(vfd_job *job, const vfd_faces *faces, const char *language,
                           vfd_paragraph *paragraph)
{
    if (paragraph->text.count == 0) {
        return true;
    }
    paragraph->properties = vfd_alloc(job, paragraph->text.count, sizeof *paragraph->properties);
    if (!paragraph->properties) {
        return false;
    }
    find_faces_and_scripts(faces, &paragraph->text, paragraph->properties);
    return find_levels(job, language, paragraph);
}

size_t vfd_paragraph_fallback(const vfd_paragraph *paragraph)
{
    for (size_t i = 0; i < paragraph->text.count; i++) {
        if (paragraph->properties[i].face && vfd_character_is_letter(paragraph->text.items[i])) {
            return paragraph->properties[i].face;
        }
    }
    return 0;
}

void vfd_paragraph_release(vfd_job *job, vfd_paragraph *paragraph)
{
    vfd_release(job, paragraph->text.items);
    vfd_release(job, paragraph->properties);
    *paragraph = (vfd_paragraph){0};
}

static bool continues(const text_run *run, const text_run *next)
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

static void add_to_runs(vfd_job *job, text_run next, text_runs *runs)
{
    if (runs->count == 0 || !continues(&runs->items[runs->count - 1], &next)) {
        (void)VFD_APPEND(job, runs, next);
        return;
    }
    text_run *last = &runs->items[runs->count - 1];
    last->first = VFD_MIN(last->first, next.first);
    last->count++;
}

/* From left to right. Their positions count from the line's first character. */
static text_runs find_runs(vfd_job *job, const vfd_paragraph *paragraph, vfd_text_span line)
{
    const character_properties *properties = &paragraph->properties[line.first];
    const size_t count = line.end - line.first;
    FriBidiCharType *types = vfd_alloc(job, count, sizeof *types);
    FriBidiLevel *levels = vfd_alloc(job, count, sizeof *levels);
    FriBidiStrIndex *order = vfd_alloc(job, count, sizeof *order);
    text_runs runs = {0};
    if (!types || !levels || !order) {
        return runs;
    }
    for (size_t i = 0; i < count; i++) {
        types[i] = properties[i].bidi_type;
        levels[i] = properties[i].level;
        order[i] = (FriBidiStrIndex)i;
    }
    const FriBidiParType direction = paragraph->right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (!fribidi_reorder_line(0, types, (FriBidiStrIndex)count, 0, direction, levels, NULL,
                              order)) {
        vfd_error_no_memory(job);
    }
    for (size_t i = 0; i < count; i++) {
        const size_t at = (size_t)order[i];
        add_to_runs(
            job, (text_run){at, 1, properties[at].face, properties[at].script, levels[at] % 2 != 0},
            &runs);
    }
    vfd_release(job, types);
    vfd_release(job, levels);
    vfd_release(job, order);
    return runs;
}

static int32_t nearest_dot(hb_position_t subpixels)
{
    if (subpixels < 0) {
        return (subpixels - VFD_SUBPIXELS / 2) / VFD_SUBPIXELS;
    }
    return (subpixels + VFD_SUBPIXELS / 2) / VFD_SUBPIXELS;
}

/* The highest letter of the run's script; if it has none, the highest sign that is not an icon. */
static uint32_t typical_character(const uint32_t *text, const text_run *run)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    uint32_t letter = 0;
    uint32_t sign = 0;
    for (size_t i = run->first; i < run->first + run->count; i++) {
        if (!is_shared(hb_unicode_script(unicode, text[i]))) {
            letter = VFD_MAX(letter, text[i]);
        } else if (!vfd_character_is_icon(text[i]) && !vfd_character_is_blank(text[i])) {
            sign = VFD_MAX(sign, text[i]);
        }
    }
    return letter ? letter : sign;
}

/* The line's characters in new memory, or NULL. */
static uint32_t *copy_line(vfd_job *job, const vfd_paragraph *paragraph, vfd_text_span line)
{
    const size_t count = line.end - line.first;
    uint32_t *text = vfd_alloc(job, count, sizeof *text);
    if (!text) {
        return NULL;
    }
    memcpy(text, &paragraph->text.items[line.first], count * sizeof *text);
    if (line.end < paragraph->text.count && text[count - 1] == VFD_SOFT_HYPHEN) {
        text[count - 1] = '-';
    }
    return text;
}

void vfd_paragraph_shape(vfd_typesetter *typesetter, const vfd_font_options *font_options,
                         int32_t pixel_size, const vfd_paragraph *paragraph, vfd_text_span line,
                         vfd_shaped_glyphs *glyphs)
{
    if (line.first == line.end) {
        return;
    }
    vfd_job *job = typesetter->job;
    uint32_t *text = copy_line(job, paragraph, line);
    const text_runs runs = find_runs(job, paragraph, line);
    hb_buffer_t *buffer = hb_buffer_create();
    int32_t x = 0;
    for (size_t r = 0; text && r < runs.count; r++) {
        const text_run *run = &runs.items[r];
        vfd_glyph_request request = {run->face,
                                     .options = vfd_render_options_of(font_options, pixel_size)};
        request.options.hinting =
            vfd_hinting_for(&typesetter->faces.items[run->face], font_options->hinting,
                            typical_character(text, run));
        hb_buffer_clear_contents(buffer);
        hb_buffer_add_utf32(buffer, text, (int)(line.end - line.first), (unsigned)run->first,
                            (int)run->count);
        hb_buffer_set_direction(buffer, run->right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_set_script(buffer, run->script);
        vfd_typesetter_shape(typesetter, &request, font_options, buffer);
        unsigned count = 0;
        const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
        const hb_glyph_position_t *moves = hb_buffer_get_glyph_positions(buffer, NULL);
        for (unsigned i = 0; i < count; i++) {
            const vfd_point origin = {x + nearest_dot(moves[i].x_offset),
                                      nearest_dot(moves[i].y_offset)};
            const vfd_shaped_glyph glyph = {text[infos[i].cluster], run->face, infos[i].codepoint,
                                            origin, request.options.hinting};
            (void)VFD_APPEND(job, glyphs, glyph);
            x += nearest_dot(moves[i].x_advance) + (font_options->bold && moves[i].x_advance);
        }
    }
    hb_buffer_destroy(buffer);
    vfd_release(job, runs.items);
    vfd_release(job, text);
}
