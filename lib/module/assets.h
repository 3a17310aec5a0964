/* A product's pictures and fonts in a module's bytes, and all that a write puts on a unit. */
#ifndef VFD_MODULE_ASSETS_H
#define VFD_MODULE_ASSETS_H

#include "base/text.h"
#include "module/charset.h"
#include "module/module.h"

/* Dots in the module's packing. With neither data nor sector, it is all dark. */
typedef struct {
    int32_t width, height; /* the height is a multiple of 8 */
    int32_t ys;            /* from one column to the next; more than height / 8 in a crop */
    int32_t sector;        /* from 1; 0 if the host sends the bytes each time */
    int32_t address;       /* in that sector, or in the bytes that the host keeps */
    const uint8_t *data;
} vfd_bitmap;

typedef struct {
    vfd_point at;      /* within the picture */
    vfd_bitmap change; /* from the frame before; its width is 0 if there is none */
    int32_t ms;
} vfd_frame;

/* How a label's text was set. An image records it, so that --keep-layout can set it alike. */
typedef struct {
    int32_t pixel_size;  /* dots to the em, 1 to 128; 0 if the picture is not a label */
    int32_t baseline;    /* the rows of a line above its baseline, -128 to 128 */
    int32_t line_height; /* the rows of one line, 1 to 256 */
} vfd_text_style;

typedef struct {
    const char *name;
    vfd_bitmap bitmap;          /* of an animation, its first frame */
    VFD_LIST(vfd_frame) frames; /* empty for a still; the first is the whole of `bitmap` */
    const char *source;         /* for people: a file's name, or a label's text; may be NULL */
    vfd_bytes thumbnail;        /* the source as a small PNG or GIF, or empty */
    vfd_text_style style;       /* of a label: its group's, even if its `width` has shrunk it */
} vfd_picture;

typedef struct {
    uint32_t character;
    int32_t code; /* of a user glyph; else VFD_NO_CODE */
    vfd_bitmap bitmap;
} vfd_glyph;

typedef enum {
    VFD_STORE_USER,   /* in the module's user-font slots, printed by code */
    VFD_STORE_SECTOR, /* as bitmaps: in a sector, or on the host if the module has none */
} vfd_store;

enum { VFD_FONT_HEIGHT_MIN = 5, VFD_FONT_HEIGHT_MAX = 64, VFD_GLYPH_WIDTH_LIMIT = 255 };

/*
 * A font of cells, or a proportional one. A proportional font has no cell, is stored as bitmaps,
 * and always has a glyph for the space. Each glyph's bitmap is as wide as its advance, spacing
 * included, and vfd_font_height() high. Glyphs are drawn side by side, and never overlap.
 */
typedef struct {
    const char *name;
    vfd_location location; /* where the user defined it */
    const vfd_cell *cell;  /* NULL in a proportional font */
    vfd_store store;
    VFD_LIST(vfd_glyph) glyphs;
    const char *source;   /* for people: the font file's name; may be NULL */
    int32_t height;       /* of a proportional font, in dots, as the user asked; otherwise 0 */
    vfd_text_style style; /* of a proportional font; its pixel size is 0 if it is not known */
} vfd_font;

enum { VFD_LANGUAGE_LIMIT = 64 };

/* One row of a table of messages: the same text as a label in each of the product's languages. */
typedef struct {
    const char *id;
    const char *table;      /* the table's name in the manifest */
    const size_t *pictures; /* for each language, the index of its label in `pictures` */
} vfd_translation;

typedef struct {
    VFD_LIST(vfd_picture) pictures;
    VFD_LIST(vfd_font) fonts;
    VFD_LIST(const char *) languages; /* as the tables' headers spell them */
    VFD_LIST(vfd_translation) messages;
    /* The characters beyond ASCII that firmware prints in the built-in font, in rising order. */
    vfd_characters builtin_characters;
    const vfd_charset *builtin_charset; /* which has them all; NULL if there are none */
} vfd_assets;

typedef struct {
    const vfd_module *module;
    vfd_assets assets;
    vfd_bytes sectors[VFD_SECTOR_LIMIT]; /* without their trailing FFh */
    vfd_bytes host;                      /* the bitmaps of a module that has no sectors */
    vfd_bytes macro;                     /* empty if there is none */
    bool boots;                          /* the macro runs at each reset, again and again */
    /*
     * Flash that is kept erased, as a bitmap of the display's size with every dot lit. Its width
     * is 0 if the module has no flash, or the product leaves no room.
     */
    vfd_bitmap fill;
} vfd_contents;

static inline bool vfd_font_is_proportional(const vfd_font *font)
{
    return font->cell == NULL;
}

/* The height of its glyphs' bitmaps, which is a multiple of 8. */
static inline int32_t vfd_font_height(const vfd_font *font)
{
    if (font->cell) {
        return font->cell->size.height;
    }
    return vfd_ys_of(font->height) * VFD_BYTE_DOTS;
}

/* Packs a raster, padded dark to whole bytes, as a bitmap that is in no sector yet. */
vfd_bitmap vfd_bitmap_from_raster(vfd_job *job, const vfd_module *module, const vfd_raster *raster);

bool vfd_bitmap_to_raster(vfd_job *job, const vfd_module *module, const vfd_bitmap *bitmap,
                          vfd_raster *raster);

/* The bytes from its first to its last. */
vfd_bytes vfd_bitmap_bytes(const vfd_module *module, const vfd_bitmap *bitmap);

/* A part that shares its bytes; `area` starts and ends on whole bytes and cells. */
vfd_bitmap vfd_bitmap_crop(const vfd_module *module, const vfd_bitmap *bitmap, vfd_rect area);

/* Adds the columns of a bitmap in a column packing to `out`, with nothing between them. */
void vfd_bitmap_add_columns(const vfd_bitmap *bitmap, vfd_buffer *out);

/* A part of `fill`, or else bytes for the host to send, with every dot lit. */
vfd_bitmap vfd_bitmap_lit(vfd_job *job, const vfd_module *module, const vfd_bitmap *fill,
                          vfd_size size);

/* Each gives NULL if there is none. */
const vfd_picture *vfd_assets_picture(const vfd_assets *assets, const char *name);
const vfd_font *vfd_assets_font(const vfd_assets *assets, const char *name);
const vfd_glyph *vfd_font_glyph(const vfd_font *font, uint32_t character);

/* For each picture, whether it is the label of a message. NULL if memory runs out. */
bool *vfd_assets_find_message_labels(vfd_job *job, const vfd_assets *assets);

/* The bytes that its glyphs take. */
size_t vfd_font_size(const vfd_module *module, const vfd_font *font);

/* Whether they have the same cell, or are proportional in as many rows; and the same store. */
bool vfd_fonts_are_alike(const vfd_font *a, const vfd_font *b);

/* Pictures in order of their names, for callers that look up many. */
typedef VFD_LIST(const vfd_picture *) vfd_picture_index;

vfd_picture_index vfd_picture_index_of(vfd_job *job, const vfd_assets *assets);
const vfd_picture *vfd_picture_index_find(const vfd_picture_index *index, const char *name);

/* A copy with its glyphs in order of their characters, in which they are found quickly. */
vfd_font vfd_font_sorted(vfd_job *job, const vfd_font *font);
const vfd_glyph *vfd_font_search(const vfd_font *sorted, uint32_t character);

/* The user glyph with this code in this cell, or NULL. `font`, if not NULL, gets its font. */
const vfd_glyph *vfd_assets_user_glyph(const vfd_assets *assets, const vfd_cell *cell, int32_t code,
                                       const vfd_font **font);

bool vfd_assets_have_user_glyphs(const vfd_assets *assets);

/*
 * Sets the built-in characters to those of `listed` that are not ASCII, and chooses their charset
 * unless there is one already. It is an error at `location` if that lacks one of them.
 */
bool vfd_assets_set_builtin(vfd_job *job, vfd_location location, const vfd_module *module,
                            const vfd_characters *listed, vfd_assets *assets);

#endif
