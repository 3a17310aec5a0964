/* Text as a picture: proportional, kerned and shaped, in any script and direction. */
#ifndef VFD_FONT_LABEL_H
#define VFD_FONT_LABEL_H

#include "font/font_options.h"
#include "module/assets.h"

enum { VFD_LABEL_LIMIT = 2000 /* characters */, VFD_LABEL_WIDTH_LIMIT = 65535 };

typedef enum {
    VFD_LABEL_LEFT,
    VFD_LABEL_CENTER,
    VFD_LABEL_RIGHT,
    VFD_LABEL_ALIGN_DEFAULT, /* left; with `wrap` or `language`, the side where the text starts */
} vfd_label_align;

typedef struct {
    const char *text; /* UTF-8; its lines share the height equally */
    const char *font; /* as the user wrote it */
    int32_t ys;       /* 0 to follow `height`, or else for two a line, up to the display's */
    int32_t height;   /* in dots; 0 for all of `ys` */
    int32_t width;    /* 0 for that of the text */
    vfd_label_align align;
    bool wrap;
    vfd_font_options font_options;
} vfd_label_settings;

vfd_label_settings vfd_label_defaults(void);

extern const vfd_option vfd_label_options[];
extern const char *const vfd_label_align_names[];

/* Those of its entries that fonts have no use for. */
// clang-format off
#define VFD_LABEL_TEXT_OPTIONS                                                                     \
    {"text", "TEXT", "draw this text as one picture, kerned and shaped, instead of making a font", \
     offsetof(vfd_label_settings, text), .kind = VFD_OPTION_TEXT},                                 \
    {"ys", "N",                                                                                    \
     "its height in bytes of 8 dots, which its lines share equally (default: 2 for each line, up " \
     "to the height of the display)",                                                              \
     offsetof(vfd_label_settings, ys), .kind = VFD_OPTION_NUMBER, .min = 1, .max = VFD_YS_LIMIT},  \
    {"width", "DOTS", "its width; wider text is made smaller (default: that of the text)",         \
     offsetof(vfd_label_settings, width), .kind = VFD_OPTION_NUMBER, .min = 1,                     \
     .max = VFD_LABEL_WIDTH_LIMIT},                                                                \
    {"wrap", NULL,                                                                                 \
     "break the text into lines within --width, or the display's width, before making it smaller", \
     offsetof(vfd_label_settings, wrap), .kind = VFD_OPTION_FLAG},                                 \
    {"align", "SIDE",                                                                              \
     "left, center or right (default: left; but with --wrap or --language, right for text that "   \
     "runs from right to left)",                                                                   \
     offsetof(vfd_label_settings, align), .kind = VFD_OPTION_CHOICE,                               \
     .choices = vfd_label_align_names}
// clang-format on

/* Start one with `settings`, and whichever of the members down to `is_separate` apply. */
typedef struct {
    const vfd_label_settings *settings;
    vfd_location location;      /* of the settings; fonts are found from its file */
    vfd_location text_location; /* of the text, if that is in another file */
    const char *subject;        /* what messages call it, such as "row 4, de"; may be NULL */
    vfd_text_style kept;        /* from an earlier build; zeros for none */
    bool is_separate;           /* it shares its size with no other label, and gets no `style` */

    vfd_raster dots;        /* a multiple of 8 high; all zeros after an error */
    vfd_text_style style;   /* of its group */
    vfd_font_sizing sizing; /* the values that give the same dots; zeros for small glyphs */
} vfd_label;

/*
 * Draws labels. Those of one font and line height share a size and a baseline. It goes on after an
 * error, so that one run reports them all, and is false if there was any.
 */
bool vfd_labels_render(vfd_job *job, const vfd_module *module, vfd_label *labels, size_t count);

#endif
