/* A product's manifest, checked and turned into the settings that the tools take as options. */
#ifndef VFD_PRODUCT_MANIFEST_H
#define VFD_PRODUCT_MANIFEST_H

#include "font/cell_font.h"
#include "font/label.h"
#include "pack/chunk.h"
#include "picture/settings.h"
#include "script/script.h"

/* What every entry has. One with errors stays in its list, so that scripts can still name it. */
typedef struct {
    const char *name;
    vfd_location location;
    bool has_errors;
} vfd_entry;

/* From `files`, or if `label.text` is set from that. */
typedef struct {
    vfd_entry entry;
    vfd_pin pin;
    vfd_strings files;
    vfd_picture_settings picture;
    vfd_label_settings label;
    vfd_location text_location; /* of a translation, its row */
    const char *subject; /* of a translation, its row and language for messages; otherwise NULL */
    vfd_raster dots;     /* of a label, once it is drawn */
    vfd_text_style style;
    bool shares_only_whole; /* it shares its bytes with an equal label, but with nothing else */
} vfd_bitmap_entry;

/* A CSV file of translations, and the settings that all its labels get. */
typedef struct {
    vfd_entry entry;
    vfd_pin pin;
    const char *file;
    const char *encoding;
    vfd_label_settings label;
    bool has_share_key;
} vfd_messages_entry;

typedef struct {
    vfd_entry entry;
    vfd_pin pin;
    const char *file; /* as the user wrote it; NULL if all glyphs are drawn */
    vfd_store store;
    const vfd_cell *cell; /* NULL if it is proportional */
    vfd_font_settings settings;
} vfd_font_entry;

typedef struct {
    vfd_entry entry;
    const char *file; /* NULL in a macro that there is not */
    const char *encoding;
    vfd_run run;
} vfd_script_entry;

typedef struct {
    const char *path;
    const char *encoding;     /* of each text file that names none itself; may be NULL */
    const vfd_module *module; /* if set beforehand, it overrides the manifest's */
    int32_t sectors;
    vfd_font_settings builtin; /* only the characters, which firmware prints in the module's font */
    vfd_location builtin_location;
    VFD_LIST(vfd_bitmap_entry) bitmaps;
    VFD_LIST(vfd_font_entry) fonts;
    VFD_LIST(vfd_messages_entry) messages;
    vfd_script_entry macro;
    VFD_LIST(vfd_script_entry) screens;
} vfd_manifest;

/*
 * Fills in a manifest whose `path`, and perhaps `encoding` and `module`, are set; it opens no file.
 * Errors are reported, but it is false only if nothing can be made of the text.
 */
bool vfd_manifest_parse(vfd_job *job, const char *text, vfd_manifest *manifest);

#endif
