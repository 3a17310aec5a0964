/*
 * The parts of picture files that no library reads for us: BMP, EXIF data, and the references in an
 * SVG. A small BMP is also converted, and must then fit the module.
 */
#include "picture/picture.h"

#include <string.h>

#include "fuzz/fuzz.h"
#include "picture/formats/exif.h"
#include "picture/formats/file.h"
#include "picture/formats/svg_links.h"

enum { PIXEL_LIMIT = 1 << 14 };

static void scan_as_svg(vfd_job *job, vfd_bytes input)
{
    vfd_picture_file file = {job, .path = FUZZ_SCRATCH "/input.svg"};
    vfd_buffer text = {.job = job};
    vfd_buffer_add(&text, input.data, input.size);
    REQUIRE(vfd_svg_check_links(&file, vfd_buffer_text(&text)) == (job->errors == 0));
}

static void convert_bmp(vfd_job *job, vfd_bytes input)
{
    const char *path = "input.bmp";
    vfd_picture_file file = {0};
    fuzz_write_file(path, input);
    const bool is_small = vfd_picture_file_open(job, VFD_NOWHERE, path, &file) &&
                          vfd_area_of(file.size) <= PIXEL_LIMIT;
    vfd_picture_file_close(&file);
    if (!is_small) {
        return;
    }
    const vfd_module *module = vfd_modules[0];
    vfd_picture_settings settings = vfd_picture_defaults();
    vfd_raster_frames frames = {0};
    /* Every second input goes the way of a logo. */
    if (input.size % 2) {
        settings.height = module->resolution.height / 2;
    }
    const bool ok = vfd_picture_convert(job, VFD_NOWHERE, module, &(vfd_strings){&path, 1, 1},
                                        &settings, &frames);
    REQUIRE(ok == (job->errors == 0));
    REQUIRE(!ok || (frames.count == 1 && frames.items[0].dots.height <= module->resolution.height));
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    if (input.size >= 2 && memcmp(input.data, "BM", 2) == 0) {
        convert_bmp(job, input);
        return;
    }
    vfd_exif_orientation(input);
    scan_as_svg(job, input);
}

void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    static const char *const words[] = {
        "<image href='", "url(",  "@import \"", "@font-face", "<!--", "cup.png",
        "data:",         "file:", "%2",         "&amp;",      "#",    "\xFF\xFF\xFF\xFF"};
    (void)input;
    fuzz_add_word(seed, words, VFD_COUNT(words), out);
}
