/*
 * A table of translations, built into a product with a real font. Each message has a label of the
 * table's size in each language, and the image opens again and gives a header.
 */
#include "codegen/product_header.h"
#include "fuzz/fuzz.h"
#include "product/build.h"

enum { WIDTH = 96, HEIGHT = 32 };

static void check_labels(const vfd_assets *assets)
{
    REQUIRE(assets->languages.count <= VFD_LANGUAGE_LIMIT);
    for (size_t i = 0; i < assets->messages.count; i++) {
        for (size_t j = 0; j < assets->languages.count; j++) {
            const size_t index = assets->messages.items[i].pictures[j];
            REQUIRE(index < assets->pictures.count);
            const vfd_bitmap *label = &assets->pictures.items[index].bitmap;
            REQUIRE(label->width == WIDTH && label->height == HEIGHT);
        }
    }
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    fuzz_write_file("input.csv", input);
    fuzz_write_text("input.yaml",
                    vfd_format(job,
                               "messages: {ui: {file: input.csv, font: DejaVuSans.ttf, width: %d, "
                               "height: %d, wrap: true}}\n",
                               WIDTH, HEIGHT));
    vfd_image image;
    const bool ok = vfd_product_build(job, &(vfd_build){.manifest = "input.yaml"}, &image);
    REQUIRE(ok == (job->errors == 0));
    if (!ok) {
        return;
    }
    vfd_buffer file = {.job = job};
    REQUIRE(vfd_image_encode(job, &image, &file));
    REQUIRE(vfd_image_decode(job, "input", vfd_buffer_bytes(&file), &image));
    check_labels(&image.contents.assets);
    vfd_product_header_write(job, &image, &(vfd_product_header_options){.name = "input"},
                             &(vfd_buffer){.job = job}, NULL);
}

/* Separators, language tags, and characters that break lines, combine or change the direction. */
void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    static const char *const words[] = {"\"",     ",",        ";",        "\r\n",   "#",
                                        "id",     ",zh_hant", ",comment", " ",      "-",
                                        "(1)",    "שלום",     "لا",       "\u00A0", "\u00AD",
                                        "\u0301", "\u200B",   "\u200D",   "\u200F", "\u2028"};
    (void)input;
    fuzz_add_word(seed, words, VFD_COUNT(words), out);
}
