/* The settings that fonts and labels share: which fonts to draw with, and how. */
#ifndef VFD_FONT_FONT_OPTIONS_H
#define VFD_FONT_FONT_OPTIONS_H

#include "base/option.h"

enum { VFD_FALLBACK_LIMIT = 15, VFD_PIXEL_SIZE_LIMIT = 128, VFD_BASELINE_AUTO = -1 };

enum { VFD_FEATURE_LIMIT = 64, VFD_AXIS_LIMIT = 64, VFD_AXIS_ONE = 0x10000 };
enum { VFD_WEIGHT_REGULAR = 400, VFD_WEIGHT_SEMIBOLD = 600 };

/* An OpenType feature. The value 0 turns it off; more than 1 chooses among alternate glyphs. */
typedef struct {
    uint32_t tag, value;
} vfd_feature;

/* A position on an axis of a variable font, in 1/VFD_AXIS_ONE. */
typedef struct {
    uint32_t tag;
    int32_t value;
} vfd_axis;

typedef VFD_LIST(vfd_feature) vfd_features;
typedef VFD_LIST(vfd_axis) vfd_axes;

typedef enum {
    VFD_HINTING_AUTO,     /* whichever suits the font and the cell */
    VFD_HINTING_FONT,     /* the font's own instructions */
    VFD_HINTING_FREETYPE, /* FreeType's automatic hinter */
    VFD_HINTING_NONE,
} vfd_hinting;

typedef struct {
    vfd_strings fallbacks; /* as the user wrote them */
    int32_t face;          /* in the first font's file */
    int32_t weight;        /* 0 for the usual one */
    int32_t pixel_size;    /* dots per em; 0 for the largest that fits */
    int32_t baseline;      /* the rows above it, or VFD_BASELINE_AUTO */
    vfd_hinting hinting;
    bool bold;
    vfd_features features;
    vfd_axes axes;
    const char *language; /* a BCP 47 tag, or NULL */
} vfd_font_options;

/*
 * The values of `pixel-size` and `baseline` that give the same glyphs: zeros if none is from a
 * font, and VFD_BASELINE_AUTO if all are centred.
 */
typedef struct {
    int32_t pixel_size, baseline;
} vfd_font_sizing;

#define VFD_FONT_OPTIONS_DEFAULTS ((vfd_font_options){.baseline = VFD_BASELINE_AUTO})

extern const char *const vfd_hinting_names[];

/* The parsers of the options below. */
const char *vfd_weight_parse(vfd_job *job, void *member, const char *text);
const char *vfd_features_parse(vfd_job *job, void *member, const char *text);
const char *vfd_axis_parse(vfd_job *job, void *member, const char *text);
const char *vfd_language_parse(vfd_job *job, void *member, const char *text);

/* The value that the options give to a feature, or `usual`. */
uint32_t vfd_feature_value(const vfd_font_options *font_options, const char *tag, uint32_t usual);

/* The four letters of a feature's or an axis's tag. */
const char *vfd_tag_text(vfd_job *job, uint32_t tag);

/* The entries of an option table for settings of `type`, which has a member `font_options`. */
// clang-format off
#define VFD_FONT_OPTION_ROWS(type)                                                                 \
    {"fallback", "FONT",                                                                           \
     "a font for the characters that the fonts before it lack; may be given up to 15 times",       \
     offsetof(type, font_options.fallbacks), .kind = VFD_OPTION_TEXTS},                            \
    {"face", "N", "the font to take from a collection, counted from 0",                            \
     offsetof(type, font_options.face), .kind = VFD_OPTION_NUMBER, .max = 0xFFFF},                 \
    {"weight", "WEIGHT",                                                                           \
     "the weight of a variable font: 1 to 1000, or thin, extralight, light, regular, medium, "     \
     "semibold, bold, extrabold or black (default: the font's own, but at least regular)",         \
     offsetof(type, font_options.weight), .kind = VFD_OPTION_CUSTOM, .parse = vfd_weight_parse},   \
    {"axis", "TAG=VALUE", "an axis of a variable font, such as wdth=75; may be repeated",          \
     offsetof(type, font_options.axes), .kind = VFD_OPTION_CUSTOM, .repeats = true,                \
     .parse = vfd_axis_parse},                                                                     \
    {"features", "LIST", "OpenType features to turn on, or off with -, such as tnum,zero,-liga",   \
     offsetof(type, font_options.features), .kind = VFD_OPTION_CUSTOM, .repeats = true,            \
     .parse = vfd_features_parse},                                                                 \
    {"language", "TAG", "use the font's glyph forms for this language, such as ja or zh-TW",       \
     offsetof(type, font_options.language), .kind = VFD_OPTION_CUSTOM,                             \
     .parse = vfd_language_parse},                                                                 \
    {"bold", NULL, "make vertical strokes one dot thicker",                                        \
     offsetof(type, font_options.bold), .kind = VFD_OPTION_FLAG},                                  \
    {"pixel-size", "DOTS",                                                                         \
     "the font's size in dots per em, or the height of one of a bitmap font's sizes (default: "    \
     "the largest that fits)",                                                                     \
     offsetof(type, font_options.pixel_size), .kind = VFD_OPTION_NUMBER, .min = 1,                 \
     .max = VFD_PIXEL_SIZE_LIMIT},                                                                 \
    {"baseline", "ROWS", "the number of rows above the baseline (default: what fits)",             \
     offsetof(type, font_options.baseline), .kind = VFD_OPTION_NUMBER, .max = 64},                 \
    {"hinting", "KIND",                                                                            \
     "how outlines are aligned with whole dots: auto (the default) as suits the font and the "     \
     "character, font by the font's own instructions, freetype by FreeType's automatic hinter, "   \
     "or none",                                                                                    \
     offsetof(type, font_options.hinting), .kind = VFD_OPTION_CHOICE, .choices = vfd_hinting_names}
// clang-format on

#endif
