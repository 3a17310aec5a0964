/* From font files and drawn glyphs to a font in a module's bytes: in cells, or proportional. */
#ifndef VFD_FONT_CELL_FONT_H
#define VFD_FONT_CELL_FONT_H

#include "base/text.h"
#include "font/font_options.h"
#include "module/assets.h"

enum { VFD_GLYPH_LIMIT = 65536 };

/* A text file of characters, which come before the settings' `characters.items[at]`. */
typedef struct {
    const char *path;
    size_t at;
} vfd_character_list;

/* A PNG file of cells in rows. With no characters of its own, it holds all those of the font. */
typedef struct {
    const char *path;
    vfd_characters characters;
} vfd_png_glyph_sheet;

typedef struct {
    uint32_t character;
    int32_t code;
} vfd_mapping;

typedef struct {
    vfd_size size;              /* 0x0 for the module's default cell */
    int32_t height;             /* of a proportional font; 0 for cells */
    vfd_characters characters;  /* from `chars` and `range` */
    const char *range_in_chars; /* a part of `chars` that looks like a range, or NULL */
    VFD_LIST(vfd_character_list) lists;
    const char *encoding; /* of the lists; NULL for Unicode */
    bool skip_missing;
    vfd_characters optional; /* are added after the wanted ones, as far as the fonts draw them */
    bool beside_ascii;       /* the glyphs get the size that they would have among ASCII */
    vfd_font_sizing kept;    /* of a proportional font in an earlier build; zeros for none */
    VFD_LIST(vfd_mapping) map;
    VFD_LIST(vfd_png_glyph_sheet) sheets;
    vfd_font_options font_options;
} vfd_font_settings;

vfd_font_settings vfd_font_defaults(void);

extern const vfd_option vfd_cell_font_options[];

/*
 * The characters that the settings ask for, in order, without repeats and line ends, and then
 * those of drawn glyphs. Empty if there is no `chars`, `range` or `chars-from`.
 */
bool vfd_font_characters(vfd_job *job, vfd_location from, const vfd_font_settings *settings,
                         vfd_characters *wanted);

/*
 * Sets the font's cell or height, and gives it a glyph for each of `wanted`, whose code is
 * VFD_NO_CODE unless `map` has one. A proportional font also gets a space. `file` may be NULL if
 * all glyphs are drawn. Fonts are found by vfd_font_find(), and drawn glyphs beside `from.file`.
 */
bool vfd_font_convert(vfd_job *job, vfd_location from, const vfd_module *module, const char *file,
                      const vfd_font_settings *settings, const vfd_characters *wanted,
                      vfd_font *font, vfd_font_sizing *sizing);

/* Reports a `height` that the module or the other settings rule out. */
bool vfd_font_check_height(vfd_job *job, vfd_location from, const vfd_module *module,
                           const vfd_font_settings *settings);

#endif
