#include "font/face.h"

#include <hb.h>
#include <stdlib.h>
#include <string.h>

#include FT_DRIVER_H
#include FT_MODULE_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H

#include "base/value.h"
#include "font/charmap.h"
#include "font/font_lookup.h"
#include "font/variation.h"

enum { LISTED_FACES = 32 };

/* A compressed font can claim any size, so no block may be larger than a font file. */
static void *resize_block(FT_Memory memory, long old_size, long size, void *block)
{
    (void)memory;
    (void)old_size;
    if (size > VFD_FONT_FILE_LIMIT) {
        return NULL;
    }
    return realloc(block, (size_t)size);
}

static void *new_block(FT_Memory memory, long size)
{
    return resize_block(memory, 0, size, NULL);
}

static void free_block(FT_Memory memory, void *block)
{
    (void)memory;
    free(block);
}

/* Not FT_Init_FreeType(), which lets the environment change how glyphs come out. */
static bool start_library(FT_Library *library)
{
    static const struct FT_MemoryRec_ memory = {NULL, new_block, free_block, resize_block};
    if (FT_New_Library((FT_Memory)&memory, library) != 0) {
        return false;
    }
    FT_Add_Default_Modules(*library);
    const FT_UInt for_whole_dots = TT_INTERPRETER_VERSION_35;
    FT_Property_Set(*library, "truetype", "interpreter-version", &for_whole_dots);
    return true;
}

static FT_Face open_index(FT_Library library, const vfd_font_file *file, FT_Long index)
{
    FT_Face ft = NULL;
    const FT_Long size = (FT_Long)file->bytes.size;
    if (FT_New_Memory_Face(library, file->bytes.data, size, index, &ft) != 0) {
        return NULL;
    }
    return ft;
}

static bool report_unopened(vfd_job *job, vfd_location from, FT_Library library,
                            const vfd_face *face)
{
    vfd_buffer names = {.job = job};
    FT_Long count = 1;
    for (FT_Long i = 0; face->index && i < count && i < LISTED_FACES; i++) {
        FT_Face ft = open_index(library, &face->file, i);
        if (ft) {
            count = ft->num_faces;
            vfd_buffer_printf(&names, "%s%ld (%s %s)", i ? ", " : "", i,
                              ft->family_name ? ft->family_name : "unnamed",
                              ft->style_name ? ft->style_name : "");
            FT_Done_Face(ft);
        }
    }
    if (names.size && face->index >= count) {
        return vfd_error(job, from, "'%s' has %ld face%s, and no face %d\nChoose from %s.",
                         face->name, count, vfd_plural((size_t)count), face->index,
                         vfd_buffer_text(&names));
    }
    if (face->file.bytes.size > 4 && memcmp(face->file.bytes.data, "\x89PNG", 4) == 0) {
        return vfd_error(
            job, from,
            "'%s' is a PNG picture, not a font\nGive drawn glyphs as `glyph` or `sheet`.",
            face->name);
    }
    return vfd_error(job, from,
                     "'%s' is not a font, or is damaged\n"
                     "Give a TTF, OTF, TTC, WOFF, WOFF2, BDF, PCF, OTB or FON file.",
                     face->name);
}

/* Many fonts hint only heights, for screens that can show part of a pixel. */
static bool fits_stems(const vfd_face *face)
{
    static const FT_UInt sizes[] = {13, 17, 22};
    const uint32_t glyph = vfd_charmap_find(face, 'H');
    bool fits = glyph && FT_IS_SCALABLE(face->ft);
    for (size_t i = 0; fits && i < VFD_COUNT(sizes); i++) {
        FT_BBox box = {.xMin = 1};
        if (FT_Set_Pixel_Sizes(face->ft, 0, sizes[i]) == 0 &&
            FT_Load_Glyph(face->ft, glyph,
                          FT_LOAD_TARGET_MONO | FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT) == 0) {
            FT_Outline_Get_CBox(&face->ft->glyph->outline, &box);
        }
        fits = box.xMin % VFD_SUBPIXELS == 0 && box.xMax % VFD_SUBPIXELS == 0;
    }
    return fits;
}

static int32_t stated_weight(const vfd_face *face)
{
    const TT_OS2 *table = FT_Get_Sfnt_Table(face->ft, FT_SFNT_OS2);
    if (!table) {
        return VFD_WEIGHT_REGULAR;
    }
    return table->usWeightClass;
}

static bool add_face(vfd_job *job, vfd_location from, const char *name,
                     const vfd_font_options *font_options, vfd_faces *faces)
{
    const bool first = faces->count == 0;
    vfd_face *face = &faces->items[faces->count++];
    *face = (vfd_face){
        .name = basename(name), .weight = font_options->weight, .axes = font_options->axes};
    vfd_font_location found;
    if (!vfd_font_find(job, from, name, &found) ||
        !vfd_font_file_open(job, from, found.path, &face->file)) {
        return false;
    }
    face->index = found.index;
    if (first && font_options->face) {
        face->index = font_options->face;
    }
    face->ft = open_index(faces->library, &face->file, face->index);
    if (!face->ft) {
        return report_unopened(job, from, faces->library, face);
    }
    if (FT_HAS_COLOR(face->ft) && !FT_IS_SCALABLE(face->ft)) {
        return vfd_error(job, from,
                         "'%s' has only colour pictures, which cannot be converted\n"
                         "Use a font of black-and-white symbols.",
                         face->name);
    }
    if (first && !vfd_variation_check(job, from, faces->library, face)) {
        return false;
    }
    const int32_t varied = vfd_variation_apply(faces->library, face);
    if (!vfd_charmap_open(job, from, face)) {
        return false;
    }
    const int32_t weight = varied ? varied : stated_weight(face);
    face->is_light = weight < VFD_WEIGHT_REGULAR;
    face->is_bold = weight >= VFD_WEIGHT_SEMIBOLD;
    face->fits_stems = fits_stems(face);
    return true;
}

bool vfd_faces_open(vfd_job *job, vfd_location from, const char *name,
                    const vfd_font_options *font_options, vfd_faces *faces)
{
    *faces = (vfd_faces){0};
    if (font_options->fallbacks.count > VFD_FALLBACK_LIMIT) {
        return vfd_error(job, from, "%zu fallback fonts, but the limit is %d\nName fewer.",
                         font_options->fallbacks.count, VFD_FALLBACK_LIMIT);
    }
    if (!start_library(&faces->library)) {
        return vfd_error(job, from, "FreeType cannot start\nAllow the tool more memory.");
    }
    bool ok = add_face(job, from, name, font_options, faces);
    for (size_t i = 0; i < font_options->fallbacks.count; i++) {
        ok = add_face(job, from, font_options->fallbacks.items[i], font_options, faces) && ok;
    }
    return ok;
}

bool vfd_faces_copy(const vfd_faces *faces, vfd_faces *copy)
{
    *copy = (vfd_faces){0};
    if (!start_library(&copy->library)) {
        return false;
    }
    while (copy->count < faces->count) {
        vfd_face *face = &copy->items[copy->count];
        *face = faces->items[copy->count++];
        face->file.mapped = false;
        face->shaper = NULL;
        face->scale = (FT_Vector){0, 0};
        face->ft = open_index(copy->library, &face->file, face->index);
        if (!face->ft) {
            return false;
        }
        vfd_variation_apply(copy->library, face);
        FT_CharMap chosen = faces->items[copy->count - 1].ft->charmap;
        if (chosen) {
            FT_Set_Charmap(face->ft, face->ft->charmaps[FT_Get_Charmap_Index(chosen)]);
        }
    }
    return true;
}

void vfd_faces_close(vfd_faces *faces)
{
    for (size_t i = 0; i < faces->count; i++) {
        hb_font_destroy(faces->items[i].shaper);
    }
    FT_Done_Library(faces->library);
    for (size_t i = 0; i < faces->count; i++) {
        vfd_font_file_close(&faces->items[i].file);
    }
    *faces = (vfd_faces){0};
}

const char *vfd_faces_lack(vfd_job *job, const vfd_faces *faces)
{
    return vfd_format(job, "'%s' %s", faces->items[0].name,
                      faces->count > 1 ? "and its fallbacks lack" : "lacks");
}
