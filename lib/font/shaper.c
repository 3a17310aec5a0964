#include "font/shaper.h"

#include <hb-ft.h>
#include <hb-ot.h>

#include "font/charmap.h"

enum { LISTED_FEATURES = 256 };

static hb_bool_t find_glyph(hb_font_t *font, void *face, hb_codepoint_t character,
                            hb_codepoint_t *glyph, void *unused)
{
    (void)font;
    (void)unused;
    *glyph = vfd_charmap_find(face, character);
    return *glyph != 0;
}

/* It is kept with the face, because HarfBuzz takes long to read a large font's tables. */
static hb_font_t *base_font(vfd_face *face)
{
    if (!face->shaper) {
        face->shaper = hb_ft_font_create(face->ft, NULL);
    }
    return face->shaper;
}

hb_font_t *vfd_shaper_font(vfd_face *face, FT_Int32 load_flags)
{
    hb_font_t *base = base_font(face);
    hb_ft_font_set_load_flags(base, load_flags);
    hb_ft_font_changed(base);
    hb_font_t *font = hb_font_create_sub_font(base);
    hb_font_funcs_t *functions = hb_font_funcs_create();
    hb_font_funcs_set_nominal_glyph_func(functions, find_glyph, NULL, NULL);
    hb_font_set_funcs(font, functions, face, NULL);
    hb_font_funcs_destroy(functions);
    return font;
}

void vfd_shaper_run(hb_font_t *font, const vfd_font_options *font_options, hb_buffer_t *buffer)
{
    hb_feature_t features[VFD_FEATURE_LIMIT];
    const size_t count = VFD_MIN(font_options->features.count, VFD_COUNT(features));
    for (size_t i = 0; i < count; i++) {
        const vfd_feature *feature = &font_options->features.items[i];
        features[i] = (hb_feature_t){feature->tag, feature->value, HB_FEATURE_GLOBAL_START,
                                     HB_FEATURE_GLOBAL_END};
    }
    /* Without one, HarfBuzz would take the language from the locale. */
    const char *language = font_options->language ? font_options->language : "und";
    hb_buffer_set_language(buffer, hb_language_from_string(language, -1));
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
    hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_shape(font, buffer, features, (unsigned)count);
}

uint32_t vfd_shaper_glyph(vfd_face *face, const vfd_font_options *font_options, uint32_t character)
{
    uint32_t glyph = vfd_charmap_find(face, character);
    if (!glyph || !FT_IS_SFNT(face->ft) ||
        (font_options->features.count == 0 && !font_options->language)) {
        return glyph;
    }
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (script == HB_SCRIPT_COMMON) {
        script = HB_SCRIPT_LATIN; /* where fonts list the features of their digits */
    }
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf32(buffer, &character, 1, 0, 1);
    hb_buffer_set_script(buffer, script);
    hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
    hb_font_t *font = vfd_shaper_font(face, FT_LOAD_NO_SCALE);
    vfd_shaper_run(font, font_options, buffer);
    if (hb_buffer_get_length(buffer) == 1) {
        glyph = hb_buffer_get_glyph_infos(buffer, NULL)->codepoint;
    }
    hb_font_destroy(font);
    hb_buffer_destroy(buffer);
    return glyph;
}

static bool has_feature(vfd_face *face, hb_tag_t tag)
{
    static const hb_tag_t tables[] = {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};
    hb_face_t *tables_of_face = hb_font_get_face(base_font(face));
    for (size_t i = 0; i < VFD_COUNT(tables); i++) {
        hb_tag_t tags[LISTED_FEATURES];
        for (unsigned first = 0, count = LISTED_FEATURES; count == LISTED_FEATURES;
             first += count) {
            hb_ot_layout_table_get_feature_tags(tables_of_face, tables[i], first, &count, tags);
            for (unsigned j = 0; j < count; j++) {
                if (tags[j] == tag) {
                    return true;
                }
            }
        }
    }
    return false;
}

void vfd_shaper_check_features(vfd_job *job, vfd_location from, vfd_faces *faces,
                               const vfd_font_options *font_options)
{
    for (size_t i = 0; i < font_options->features.count; i++) {
        const vfd_feature *feature = &font_options->features.items[i];
        bool found = feature->value == 0;
        for (size_t j = 0; !found && j < faces->count; j++) {
            found = has_feature(&faces->items[j], feature->tag);
        }
        if (!found) {
            vfd_note(job, from, "%s the OpenType feature '%s'", vfd_faces_lack(job, faces),
                     vfd_tag_text(job, feature->tag));
        }
    }
}
