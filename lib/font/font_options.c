#include "font/font_options.h"

#include <ctype.h>
#include <hb.h>
#include <string.h>
#include <strings.h>

#include "base/value.h"

enum { TAG_LENGTH = 4, AXIS_VALUE_LIMIT = 32767, SUBTAG_LIMIT = 8, LANGUAGE_LENGTH_LIMIT = 35 };

const char *const vfd_hinting_names[] = {"auto", "font", "freetype", "none", NULL};

const char *vfd_weight_parse(vfd_job *job, void *member, const char *text)
{
    static const char *const names[] = {"thin",     "extralight", "light",     "regular", "medium",
                                        "semibold", "bold",       "extrabold", "black",   NULL};
    int32_t *weight = member;
    for (int32_t i = 0; names[i]; i++) {
        if (strcasecmp(text, names[i]) == 0) {
            *weight = (i + 1) * 100;
            return NULL;
        }
    }
    if (vfd_scan_number(&text, weight) && !*text && *weight >= 1 && *weight <= 1000) {
        return NULL;
    }
    return vfd_format(job, "a number from 1 to 1000, or %s", vfd_choices_text(job, names));
}

static size_t count_alphanumerics(const char *text)
{
    size_t count = 0;
    while (isalnum((unsigned char)text[count])) {
        count++;
    }
    return count;
}

const char *vfd_features_parse(vfd_job *job, void *member, const char *text)
{
    static const char expected[] = "OpenType feature tags of four letters, such as tnum,zero,-liga";
    vfd_features *features = member;
    do {
        const size_t length = strcspn(text, ",");
        hb_feature_t feature;
        if (count_alphanumerics(text + strspn(text, " +-")) != TAG_LENGTH ||
            memchr(text, '[', length) || !hb_feature_from_string(text, (int)length, &feature)) {
            return expected;
        }
        if (features->count == VFD_FEATURE_LIMIT) {
            return vfd_format(job, "at most %d features", VFD_FEATURE_LIMIT);
        }
        (void)VFD_APPEND(job, features, (vfd_feature){feature.tag, feature.value});
        text += length;
    } while (*text == ',' && *++text);
    return NULL;
}

const char *vfd_axis_parse(vfd_job *job, void *member, const char *text)
{
    vfd_axes *axes = member;
    hb_variation_t axis;
    if (count_alphanumerics(text) != TAG_LENGTH || !strchr(text, '=') ||
        !hb_variation_from_string(text, -1, &axis) ||
        !(axis.value >= -AXIS_VALUE_LIMIT && axis.value <= AXIS_VALUE_LIMIT)) {
        return "an axis tag of four letters and its value, such as wdth=75";
    }
    for (size_t i = 0; i < axes->count; i++) {
        if (axes->items[i].tag == axis.tag) {
            return "each axis only one value";
        }
    }
    if (axes->count == VFD_AXIS_LIMIT) {
        return vfd_format(job, "at most %d axes", VFD_AXIS_LIMIT);
    }
    (void)VFD_APPEND(job, axes, (vfd_axis){axis.tag, (int32_t)(axis.value * VFD_AXIS_ONE)});
    return NULL;
}

static bool is_language_tag(const char *text)
{
    size_t length = count_alphanumerics(text);
    if (length < 2 || length > 3 || strcspn(text, "0123456789") < length ||
        strlen(text) > LANGUAGE_LENGTH_LIMIT) {
        return false;
    }
    for (text += length; *text == '-' || *text == '_'; text += length) {
        length = count_alphanumerics(++text);
        if (length < 2 || length > SUBTAG_LIMIT) {
            return false;
        }
    }
    return *text == '\0';
}

const char *vfd_language_parse(vfd_job *job, void *member, const char *text)
{
    /* Country codes that people write for the languages whose glyph forms differ most. */
    static const char *const countries[][2] = {
        {"jp", "ja"}, {"cn", "zh-CN"}, {"tw", "zh-TW"}, {"hk", "zh-HK"}, {"kr", "ko"}};
    const char **language = member;
    (void)job;
    if (!is_language_tag(text)) {
        return "a language tag, such as de, ja or zh-TW";
    }
    *language = text;
    for (size_t i = 0; i < VFD_COUNT(countries); i++) {
        if (strcasecmp(text, countries[i][0]) == 0) {
            *language = countries[i][1];
        }
    }
    return NULL;
}

uint32_t vfd_feature_value(const vfd_font_options *font_options, const char *tag, uint32_t usual)
{
    const hb_tag_t wanted = hb_tag_from_string(tag, -1);
    for (size_t i = font_options->features.count; i-- > 0;) {
        if (font_options->features.items[i].tag == wanted) {
            return font_options->features.items[i].value;
        }
    }
    return usual;
}

const char *vfd_tag_text(vfd_job *job, uint32_t tag)
{
    char letters[TAG_LENGTH];
    hb_tag_to_string(tag, letters);
    return vfd_format(job, "%.*s", TAG_LENGTH, letters);
}
