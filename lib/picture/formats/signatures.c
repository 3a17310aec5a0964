#include "picture/formats/signatures.h"

#include <string.h>

enum { ANYWHERE = -1 };

typedef struct {
    int32_t offset; /* or ANYWHERE in the head of a text file */
    const char *mark;
    size_t size;
    const vfd_decoder *decoder; /* or NULL, and then its name and how to export it */
    const char *name, *hint;
} signature;

#define MARK(text) (text), sizeof(text) - 1

static const char as_png[] = "Export it as a PNG; renaming it is not enough.";
static const char from_vectors[] =
    "Export it as an SVG with text as outlines: File > Export in Illustrator, or "
    "`pdftocairo -svg` for a PDF.";
static const char from_layers[] =
    "Export it as a PNG, with File > Export; hide the background layer first.";

static const signature signatures[] = {
    {0, MARK("\x89PNG"), .decoder = &vfd_png_decoder},
    {0, MARK("GIF8"), .decoder = &vfd_gif_decoder},
    {0, MARK("\xFF\xD8\xFF"), .decoder = &vfd_jpeg_decoder},
    {0, MARK("BM"), .decoder = &vfd_bmp_decoder},
    {8, MARK("WEBP"), .decoder = &vfd_webp_decoder},
    {0, MARK("%PDF"), NULL, "a PDF or Illustrator", from_vectors},
    {0, MARK("%!PS"), NULL, "a PostScript, EPS or Illustrator", from_vectors},
    {0, MARK("\xC5\xD0\xD3\xC6"), NULL, "an EPS", from_vectors},
    {0, MARK("8BPS"), NULL, "a Photoshop", from_layers},
    {0, MARK("gimp xcf"), NULL, "a GIMP", from_layers},
    {0, MARK("\x1F\x8B"), NULL, "a gzip", "If it is an .svgz, unpack it with `gunzip`."},
    {0, MARK("II*\0"), NULL, "a TIFF", as_png},
    {0, MARK("MM\0*"), NULL, "a TIFF", as_png},
    {4, MARK("ftypavi"), NULL, "an AVIF", as_png},
    {4, MARK("ftyphei"), NULL, "a HEIC", as_png},
    {4, MARK("ftypmif"), NULL, "a HEIF", as_png},
    {0, MARK("\0\0\1\0"), NULL, "a Windows icon", as_png},
    {0, MARK("P1\n"), NULL, "a PBM", as_png},
    {0, MARK("P2\n"), NULL, "a PGM", as_png},
    {0, MARK("P3\n"), NULL, "a PPM", as_png},
    {0, MARK("P4\n"), NULL, "a PBM", as_png},
    {0, MARK("P5\n"), NULL, "a PGM", as_png},
    {0, MARK("P6\n"), NULL, "a PPM", as_png},
    {0, MARK("\xFF\xFE<\0"), NULL, "a UTF-16 text", "If it is an SVG, save it as UTF-8."},
    {0, MARK("<?xml"), .decoder = &vfd_svg_decoder},
    {0, MARK("<svg"), .decoder = &vfd_svg_decoder},
    {ANYWHERE, MARK("<html"), NULL, "an HTML", "Download the picture itself, not its web page."},
    {ANYWHERE, MARK("<svg"), .decoder = &vfd_svg_decoder},
    {ANYWHERE, MARK("<!DOCTYPE svg"), .decoder = &vfd_svg_decoder},
    {0, MARK("<!--"), .decoder = &vfd_svg_decoder},
};

static bool matches(const signature *kind, vfd_bytes head)
{
    if (kind->offset == ANYWHERE) {
        return memmem(head.data, head.size, kind->mark, kind->size) != NULL;
    }
    return (size_t)kind->offset + kind->size <= head.size &&
           memcmp(head.data + kind->offset, kind->mark, kind->size) == 0;
}

bool vfd_signature_identify(vfd_picture_file *file, vfd_bytes head)
{
    static const signature lfs_pointer = {0, MARK("version https://git-lfs"), .decoder = NULL};
    static const char not_readable[] = "not a PNG, SVG, JPEG, GIF, WebP or BMP";
    for (const signature *kind = signatures; kind < signatures + VFD_COUNT(signatures); kind++) {
        if (!matches(kind, head)) {
            continue;
        }
        if (!kind->decoder) {
            return vfd_decoder_refuse(
                file, vfd_format(file->job, "%s file, %s", kind->name, not_readable), kind->hint);
        }
        file->decoder = kind->decoder;
        return true;
    }
    if (matches(&lfs_pointer, head)) {
        return vfd_decoder_refuse(file, "a Git LFS pointer, not the picture",
                                  "Run `git lfs pull`.");
    }
    return vfd_decoder_refuse(file, head.size ? not_readable : "empty",
                              "Check that it is the right file.");
}
