/* The descriptor of a module model. Code outside lib/module and lib/sim uses only this. */
#ifndef VFD_MODULE_MODULE_H
#define VFD_MODULE_MODULE_H

#include "base/message.h"
#include "raster/raster.h"

enum { VFD_SECTOR_SIZE = 65536, VFD_SECTOR_LIMIT = 4, VFD_YS_LIMIT = 8, VFD_ERASED = 0xFF };

typedef enum {
    VFD_LINK_SERIAL = 1 << 0,
    VFD_LINK_USB = 1 << 1,
    VFD_LINK_I2C = 1 << 2,
    VFD_LINK_SPI = 1 << 3,
} vfd_link_kind;

/* From `first` to `last`, which may be the lower. A list ends with a `last` of 0. */
typedef struct {
    int32_t first, last;
} vfd_code_range;

/* A size of glyph. */
typedef struct {
    vfd_size size;
    int32_t code_size;           /* bytes in the code of a glyph of this size */
    bool built_in;               /* the module has a font of this size */
    int32_t slots;               /* how many user glyphs it holds */
    const vfd_code_range *codes; /* those that a user glyph may have */
    /* For characters that have no code of their own; the least used codes come first. */
    const vfd_code_range *spare_codes;
} vfd_cell;

typedef struct {
    uint16_t vendor;
    uint16_t products[2]; /* zeros where they are not known */
    const char *name;     /* then this part of the product string identifies the model */
} vfd_usb_identity;

/* What to use instead of a statement that only other modules have. */
typedef struct {
    const char *words; /* first words of statements, each between spaces; NULL for all others */
    const char *hint;
} vfd_statement_hint;

struct vfd_charset;
struct vfd_command;
struct vfd_draw_ops;
struct vfd_plan_ops;
struct vfd_selftest_step;

typedef struct vfd_module {
    const char *name;  /* "gp1212a02a" */
    const char *title; /* "GP1212A02A" */

    vfd_size resolution; /* in dots */
    vfd_size unit;       /* the dots in one step of a script's X and Y */
    int32_t y_step;      /* a picture's top is a multiple of this many dots */
    vfd_point page;      /* where a second, hidden page starts; 0,0 if there is none */
    vfd_packing packing;
    const int32_t *brightness; /* each level in percent, darkest first */
    int32_t levels;

    int32_t sectors;      /* that a product may use unless it says otherwise */
    int32_t sector_limit; /* that the commands can address */
    bool has_stride;      /* it can draw some rows of a stored picture */
    size_t macro_limit;   /* bytes; 0 if it keeps no macro */

    const vfd_cell *cells;
    size_t cell_count;
    const vfd_cell *default_cell;
    bool glyphs_hide_built_in;   /* a user glyph always replaces the built-in one of its code */
    bool user_glyphs_on_request; /* a product's fonts are bitmaps unless they say `store: user` */
    bool prefers_narrow_glyphs;  /* those of the product, to its full-width built-in ones */
    bool has_text_styles;        /* it can reverse and magnify its own text */
    const struct vfd_charset *charsets;
    size_t charset_count;

    const struct vfd_command *commands;
    size_t command_count;
    const vfd_statement_hint *statement_hints; /* ends with the entry for all others */
    bool high_byte_first;
    bool in_pairs; /* every command is two bytes, and links send each pair separately */
    const struct vfd_draw_ops *draw_ops;
    const struct vfd_plan_ops *plan_ops;
    const struct vfd_selftest_step *selftest;
    const char *firmware; /* the text of its driver.c; see codegen/runtime_text.h */
    int32_t power_on_ms;  /* from power-on until it takes commands */

    uint32_t links;            /* of vfd_link_kind */
    const int32_t *baud_rates; /* of RS-232: the default first, then 0; NULL without that link */
    int32_t supply_volts;      /* of its own power supply; 0 if it is not known */
    vfd_usb_identity usb;
    uint8_t i2c_address;
} vfd_module;

/* Every module, the default first, and then NULL. */
extern const vfd_module *const vfd_modules[];

/* By name, in any letter case; NULL if there is none. */
const vfd_module *vfd_module_find(const char *name);

/* A vfd_option's parser, for a member of type `const vfd_module *`. */
const char *vfd_module_parse(vfd_job *job, void *member, const char *text);

/* The cell of this size, or NULL. */
const vfd_cell *vfd_module_find_cell(const vfd_module *module, vfd_size size);

/* The same, with an error at `location` that lists the valid sizes. 0x0 is the default cell. */
const vfd_cell *vfd_module_cell(vfd_job *job, vfd_location location, const vfd_module *module,
                                vfd_size size);

/* The cell in which text of this height shows codes of `code_size` bytes, or NULL. */
const vfd_cell *vfd_module_text_cell(const vfd_module *module, int32_t height, int32_t code_size);

/* The bytes of one glyph. */
size_t vfd_cell_bytes(const vfd_module *module, const vfd_cell *cell);

/* The level whose brightness is nearest to `percent`. */
int32_t vfd_module_level(const vfd_module *module, int32_t percent);

#endif
