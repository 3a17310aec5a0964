#include "font/charmap.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include FT_BDF_H
#include FT_WINFONTS_H

#include "font/characters.h"

enum { SYMBOL_PAGE = 0xF000, EUC_BITS = 0x8080 };

typedef struct {
    const char *name; /* iconv's; NULL if the codes are Unicode's */
    uint32_t bits;    /* that turn the font's code into the encoding's */
    bool is_standard; /* false if the name may be one that the font's author made up */
} encoding;

/* One character under two code points. The first pairs are the same in any font. */
static const uint32_t equivalents[][2] = {
    {0x301C, 0xFF5E}, {0x00C5, 0x212B}, {0x03A9, 0x2126}, {0x2212, 0xFF0D}, {0x2016, 0x2225},
    {0x2014, 0x2015}, {0x00A2, 0xFFE0}, {0x00A3, 0xFFE1}, {0x00AC, 0xFFE2}, {0x00A5, 0xFFE5},
};
enum { UNIVERSAL_EQUIVALENTS = 3 };

static encoding x11_encoding(vfd_job *job, const char *registry, const char *variant)
{
    static const struct {
        const char *prefix;
        const char *name;
        uint32_t bits;
    } known[] = {
        {"JISX0208", "EUC-JP", EUC_BITS},
        {"JISX0212", "EUC-JP", 0x8F0000 | EUC_BITS},
        {"JISX0201", "SHIFT_JIS", 0},
        {"GB2312", "GB2312", EUC_BITS},
        {"KSC5601", "EUC-KR", EUC_BITS},
        {"KSX1001", "EUC-KR", EUC_BITS},
        {"BIG5", "BIG5", 0},
        {"GBK", "GBK", 0},
        {"TIS620", "TIS-620", 0},
    };
    for (size_t i = 0; i < VFD_COUNT(known); i++) {
        if (strncasecmp(registry, known[i].prefix, strlen(known[i].prefix)) == 0) {
            return (encoding){known[i].name, known[i].bits, true};
        }
    }
    if (strncasecmp(variant, "CP", 2) == 0) {
        return (encoding){variant, 0, true};
    }
    const bool ibm = strcasecmp(registry, "IBM") == 0;
    const bool is_standard =
        ibm || strcasecmp(registry, "ISO8859") == 0 || strcasecmp(registry, "KOI8") == 0;
    return (encoding){vfd_format(job, "%s%s%s", registry, ibm ? "" : "-", variant), 0, is_standard};
}

static const char *windows_encoding(FT_Byte charset)
{
    static const char *const names[256] = {
        [FT_WinFNT_ID_CP1252] = "CP1252", [FT_WinFNT_ID_CP932] = "CP932",
        [FT_WinFNT_ID_CP949] = "CP949",   [FT_WinFNT_ID_CP936] = "CP936",
        [FT_WinFNT_ID_CP950] = "CP950",   [FT_WinFNT_ID_CP1253] = "CP1253",
        [FT_WinFNT_ID_CP1254] = "CP1254", [FT_WinFNT_ID_CP1258] = "CP1258",
        [FT_WinFNT_ID_CP1255] = "CP1255", [FT_WinFNT_ID_CP1256] = "CP1256",
        [FT_WinFNT_ID_CP1257] = "CP1257", [FT_WinFNT_ID_CP1251] = "CP1251",
        [FT_WinFNT_ID_CP874] = "CP874",   [FT_WinFNT_ID_CP1250] = "CP1250",
        [FT_WinFNT_ID_OEM] = "CP437",
    };
    return names[charset];
}

static encoding encoding_of(vfd_job *job, FT_Face ft)
{
    static const struct {
        FT_Encoding tag;
        const char *name;
    } tagged[] = {
        {FT_ENCODING_SJIS, "CP932"},  {FT_ENCODING_PRC, "GBK"},
        {FT_ENCODING_BIG5, "BIG5"},   {FT_ENCODING_WANSUNG, "CP949"},
        {FT_ENCODING_JOHAB, "JOHAB"}, {FT_ENCODING_APPLE_ROMAN, "MACINTOSH"},
    };
    for (size_t i = 0; i < VFD_COUNT(tagged); i++) {
        if (FT_Select_Charmap(ft, tagged[i].tag) == 0) {
            return (encoding){tagged[i].name, 0, true};
        }
    }
    FT_Set_Charmap(ft, ft->charmaps[0]);
    const char *registry = NULL;
    const char *variant = NULL;
    if (FT_Get_BDF_Charset_ID(ft, &variant, &registry) == 0 && registry && variant) {
        return x11_encoding(job, registry, variant);
    }
    FT_WinFNT_HeaderRec header;
    if (FT_Get_WinFNT_Header(ft, &header) != 0) {
        return (encoding){0};
    }
    return (encoding){windows_encoding(header.charset), 0, true};
}

/* 0 if the code is not a character. */
static uint32_t decode(iconv_t converter, uint32_t code)
{
    uint8_t input[4];
    size_t size = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
        if (code >> shift) {
            input[size++] = (uint8_t)(code >> shift);
        }
    }
    uint8_t output[4] = {0};
    char *in = (char *)input;
    char *out = (char *)output;
    size_t room = sizeof output;
    iconv(converter, &in, &size, &out, &room);
    iconv(converter, NULL, NULL, &out, &room); /* some hold a letter back, waiting for accents */
    return (uint32_t)output[1] << 16 | (uint32_t)output[2] << 8 | output[3];
}

static int by_character(const void *a, const void *b)
{
    const uint32_t first = ((const vfd_charmap_entry *)a)->character;
    const uint32_t second = ((const vfd_charmap_entry *)b)->character;
    return (first > second) - (first < second);
}

/* A font whose encoding is its own keeps its codes as they are. */
static bool translate(vfd_job *job, vfd_location location, vfd_face *face, encoding from)
{
    iconv_t converter = iconv_open("UTF-32BE", from.name);
    if ((intptr_t)converter == -1 && (from.is_standard || errno != EINVAL)) {
        return vfd_error(
            job, location,
            "'%s' is encoded in %s, but iconv has no converter from that to UTF-32BE\nInstall the "
            "C library's converters (gconv), or use a Unicode font.",
            face->name, from.name);
    }
    if ((intptr_t)converter == -1) {
        return true;
    }
    bool ok = true;
    FT_UInt glyph = 0;
    for (FT_ULong code = FT_Get_First_Char(face->ft, &glyph); ok && glyph && code <= UINT16_MAX;
         code = FT_Get_Next_Char(face->ft, code, &glyph)) {
        const uint32_t character = decode(converter, (uint32_t)code | from.bits);
        if (character) {
            ok = VFD_APPEND(job, &face->legacy, (vfd_charmap_entry){character, glyph});
        }
    }
    iconv_close(converter);
    if (face->legacy.count) {
        qsort(face->legacy.items, face->legacy.count, sizeof *face->legacy.items, by_character);
    }
    return ok;
}

bool vfd_charmap_open(vfd_job *job, vfd_location from, vfd_face *face)
{
    if (face->ft->num_charmaps == 0) {
        return vfd_error(job, from,
                         "'%s' has no character map\n"
                         "Use the whole font, not one extracted from a document.",
                         face->name);
    }
    if (FT_Select_Charmap(face->ft, FT_ENCODING_UNICODE) == 0 ||
        FT_Select_Charmap(face->ft, FT_ENCODING_MS_SYMBOL) == 0) {
        return true;
    }
    const encoding found = encoding_of(job, face->ft);
    if (!found.name) {
        return true;
    }
    return translate(job, from, face, found);
}

static uint32_t look_up(const vfd_face *face, uint32_t character)
{
    if (face->legacy.count) {
        const vfd_charmap_entry key = {character, 0};
        const vfd_charmap_entry *found =
            bsearch(&key, face->legacy.items, face->legacy.count, sizeof key, by_character);
        if (!found) {
            return 0;
        }
        return found->glyph;
    }
    const uint32_t glyph = FT_Get_Char_Index(face->ft, character);
    const bool symbols = face->ft->charmap && face->ft->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    if (!glyph && symbols && (character <= 0xFF || (character & ~0xFFU) == SYMBOL_PAGE)) {
        return FT_Get_Char_Index(face->ft, character ^ SYMBOL_PAGE);
    }
    return glyph;
}

uint32_t vfd_charmap_find(const vfd_face *face, uint32_t character)
{
    uint32_t glyph = look_up(face, character);
    const size_t pairs = face->legacy.count ? VFD_COUNT(equivalents) : UNIVERSAL_EQUIVALENTS;
    for (size_t i = 0; !glyph && i < pairs; i++) {
        if (equivalents[i][0] == character || equivalents[i][1] == character) {
            glyph = look_up(face, equivalents[i][equivalents[i][0] == character]);
        }
    }
    return glyph;
}

bool vfd_face_draws(const vfd_face *face, uint32_t character)
{
    const uint32_t glyph = vfd_charmap_find(face, character);
    return glyph && (FT_HAS_FIXED_SIZES(face->ft) || vfd_character_is_blank(character) ||
                     FT_Load_Glyph(face->ft, glyph, FT_LOAD_NO_SCALE) != 0 ||
                     face->ft->glyph->outline.n_points > 2);
}

/* Looking into a glyph takes time, and with no font left to try it would change nothing. */
size_t vfd_faces_find(const vfd_faces *faces, uint32_t character)
{
    for (size_t i = 0; i < faces->count; i++) {
        const vfd_face *face = &faces->items[i];
        const bool is_last = i + 1 == faces->count;
        if (is_last && vfd_charmap_find(face, character)) {
            return i;
        }
        if (!is_last && vfd_face_draws(face, character)) {
            return i;
        }
    }
    return faces->count;
}
