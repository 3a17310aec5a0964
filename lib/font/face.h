/* Open fonts: the first, and its fallbacks in order. */
#ifndef VFD_FONT_FACE_H
#define VFD_FONT_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "font/font_file.h"
#include "font/font_options.h"
#include "raster/raster.h"

enum { VFD_SUBPIXELS = 64 }; /* FreeType's steps in a dot */

/* A size at which a font is made of whole dots, and so needs no fitting. */
typedef struct {
    vfd_size size;      /* of a typical glyph's cell; 0x0 for no such size */
    int32_t pixel_size; /* dots per em */
    int32_t ascent;
    int32_t index;    /* among the font's bitmaps */
    FT_Fixed scale;   /* of a pixel font in outlines; 0 for bitmaps */
    int32_t pitch;    /* of its squares in subpixels, if they are inexact; otherwise 0 */
    FT_Vector offset; /* of that grid from the origin of most glyphs, in subpixels */
} vfd_strike;

typedef struct {
    uint32_t character, glyph;
} vfd_charmap_entry;

typedef struct {
    vfd_font_file file;
    const char *name; /* for messages */
    int32_t index, weight;
    vfd_axes axes;
    FT_Face ft;
    struct hb_font_t *shaper;           /* NULL until shaper.h needs it */
    bool is_bold;                       /* semibold or heavier */
    bool is_light;                      /* lighter than regular */
    bool fits_stems;                    /* its own hints put vertical strokes on whole dots */
    VFD_LIST(vfd_charmap_entry) legacy; /* by character; empty unless the font is not Unicode */
    vfd_strike strike;                  /* the one in use */
    FT_Vector scale;                    /* that `ft` was last given for outlines */
} vfd_face;

/* They belong to one thread; see vfd_faces_copy(). */
typedef struct {
    FT_Library library;
    vfd_face items[1 + VFD_FALLBACK_LIMIT];
    size_t count;
} vfd_faces;

/* Opens the font `name` and its fallbacks. Close them even after a failure. */
bool vfd_faces_open(vfd_job *job, vfd_location from, const char *name,
                    const vfd_font_options *font_options, vfd_faces *faces);

/* The same fonts for another thread. Close the copy first, even after a failure. */
bool vfd_faces_copy(const vfd_faces *faces, vfd_faces *copy);

void vfd_faces_close(vfd_faces *faces);

/* "'a.ttf' lacks", or "'a.ttf' and its fallbacks lack", to start a message. */
const char *vfd_faces_lack(vfd_job *job, const vfd_faces *faces);

#endif
