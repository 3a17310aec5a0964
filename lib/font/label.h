/* Text as a picture: proportional, kerned and shaped, in any script and direction. */
#ifndef VFD_FONT_LABEL_H
#define VFD_FONT_LABEL_H

#include "font/font_options.h"
#include "module/module.h"

enum { VFD_LABEL_LIMIT = 2000 /* characters */, VFD_LABEL_WIDTH_LIMIT = 65535 };

typedef enum { VFD_LABEL_LEFT, VFD_LABEL_CENTER, VFD_LABEL_RIGHT } vfd_label_align;

typedef struct {
    const char *text; /* UTF-8; its lines share the height equally */
    const char *font; /* as the user wrote it */
    int32_t ys;       /* 0 for two a line, as far as the display has room */
    int32_t width;    /* 0 for that of the text */
    vfd_label_align align;
    vfd_font_options font_options;
} vfd_label_settings;

vfd_label_settings vfd_label_defaults(void);

extern const vfd_option vfd_label_options[];
extern const char *const vfd_label_align_names[];

/* Those of its entries that glyphs in cells have no use for. */
// clang-format off
#define VFD_LABEL_TEXT_OPTIONS                                                                     \
    {"text", "TEXT", "draw this text as one picture, instead of glyphs in cells",                  \
     offsetof(vfd_label_settings, text), .kind = VFD_OPTION_TEXT},                                 \
    {"ys", "N", "its height in bytes of 8 dots (default: 2 for each line)",                        \
     offsetof(vfd_label_settings, ys), .kind = VFD_OPTION_NUMBER, .min = 1, .max = VFD_YS_LIMIT},  \
    {"width", "DOTS", "its width; wider text is made smaller (default: that of the text)",         \
     offsetof(vfd_label_settings, width), .kind = VFD_OPTION_NUMBER, .min = 1,                     \
     .max = VFD_LABEL_WIDTH_LIMIT},                                                                \
    {"align", "SIDE", "left (the default), center or right",                                       \
     offsetof(vfd_label_settings, align), .kind = VFD_OPTION_CHOICE,                               \
     .choices = vfd_label_align_names}
// clang-format on

/* Makes `dots`, ys * 8 high. Fonts are searched for as vfd_font_convert() does. */
bool vfd_label_render(vfd_job *job, vfd_location from, const vfd_module *module,
                      const vfd_label_settings *settings, vfd_raster *dots);

#endif
