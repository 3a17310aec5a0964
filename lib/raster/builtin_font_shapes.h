/* The drawings behind builtin_font.h. Glyphs are numbered from the space; the yen sign is the last.
 */
#ifndef VFD_RASTER_BUILTIN_FONT_SHAPES_H
#define VFD_RASTER_BUILTIN_FONT_SHAPES_H

enum {
    VFD_BUILTIN_GLYPHS = 96,
    VFD_BUILTIN_ACROSS = 16,
    VFD_BUILTIN_ROWS = 8,
    VFD_BUILTIN_PITCH = 6
};

/* For cells 8 dots high: dot art, in bands of VFD_BUILTIN_ACROSS glyphs. */
extern const char
    *const vfd_builtin_dots[VFD_BUILTIN_GLYPHS / VFD_BUILTIN_ACROSS][VFD_BUILTIN_ROWS];

/*
 * For the larger cells: the path of a pen over a grid of 7 columns and 16 rows, which each size
 * maps to whole dots. Capitals run from row 2 to the baseline in row c, small letters start in
 * row 5, and descenders end in row f.
 *
 *     4a    a point: column 4, row a; the pen goes straight to it
 *     ~62   a corner, which the pen rounds on its way to the next point
 *     *3c   a full stop's dot
 *     |     lifts the pen
 *
 * A glyph with no point in the middle column, 3, may be drawn one dot narrower.
 */
extern const char *const vfd_builtin_strokes[VFD_BUILTIN_GLYPHS];

#endif
