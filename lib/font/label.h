/* Text as a picture: proportional, kerned and shaped, in any script and direction. */
#ifndef VFD_FONT_LABEL_H
#define VFD_FONT_LABEL_H

#include "font/typeface.h"
#include "module/module.h"

enum { VFD_LABEL_LIMIT = 2000 }; /* characters */

typedef enum { VFD_LABEL_LEFT, VFD_LABEL_CENTER, VFD_LABEL_RIGHT } vfd_label_align;

typedef struct {
    const char *text; /* UTF-8; its lines share the height equally */
    const char *font; /* as the user wrote it */
    int32_t ys;       /* 0 for two a line, as far as the glass has room */
    int32_t width;    /* 0 for that of the text */
    vfd_label_align align;
    vfd_typeface typeface;
} vfd_label_settings;

vfd_label_settings vfd_label_defaults(void);

extern const vfd_option vfd_label_options[];

/* Makes `dots`, ys * 8 high. Fonts are sought as vfd_font_convert() seeks them. */
bool vfd_label_render(vfd_job *job, vfd_place from, const vfd_module *module,
                      const vfd_label_settings *settings, vfd_raster *dots);

#endif
