/*
 * An image's index. Its files are made to fit, so that the CRCs do not stop the fuzzer: each has
 * its listed size, and starts with the bytes of an added "hex". What is accepted is then used in
 * every way that an image can be.
 */
#include "image/index.h"

#include <stdlib.h>
#include <string.h>

#include "codegen/product_header.h"
#include "fuzz/fuzz.h"
#include "fuzz/products.h"
#include "image/diff.h"
#include "image/summary.h"
#include "product/build.h"
#include "report/report.h"

enum { FILE_LIMIT = VFD_SECTOR_SIZE + 1 };

static vfd_bytes make_file(vfd_job *job, json_t *facts)
{
    const size_t size =
        VFD_MIN((size_t)json_integer_value(json_object_get(facts, "size")), FILE_LIMIT);
    const char *hex = json_string_value(json_object_get(facts, "hex"));
    uint8_t *data = vfd_alloc(job, size, 1);
    for (size_t i = 0; i < size; i++) {
        char *end = NULL;
        const unsigned long byte = hex ? strtoul(hex, &end, 16) : 0;
        hex = end == hex ? NULL : end;
        data[i] = (uint8_t)(hex ? byte : '0' + i % 10);
    }
    const vfd_bytes bytes = {data, size};
    json_object_set_new(facts, "crc32", json_string(vfd_checksum_text(job, bytes)));
    return bytes;
}

/* Gives the index with the CRCs of its files, or as it is if it is not JSON. */
static vfd_bytes fit_files(vfd_job *job, vfd_bytes input, vfd_archive *files)
{
    json_t *index = json_loadb((const char *)input.data, input.size, 0, NULL);
    json_t *listing = json_object_get(index, "files");
    vfd_buffer text = {.job = job};
    if (!index) {
        return input;
    }
    for (void *at = json_object_iter(listing); at; at = json_object_iter_next(listing, at)) {
        const vfd_archive_file file = {vfd_format(job, "%s", json_object_iter_key(at)),
                                       make_file(job, json_object_iter_value(at))};
        REQUIRE(VFD_APPEND(job, files, file));
    }
    REQUIRE(vfd_json_add(&text, index));
    json_decref(index);
    return vfd_buffer_bytes(&text);
}

static void write_personalized(vfd_job *job, const vfd_image *image, const vfd_image *other)
{
    VFD_LIST(vfd_unit_value) values = {0};
    vfd_contents contents;
    vfd_plan plan;
    for (size_t i = 0; i < image->placeholders.count; i++) {
        REQUIRE(VFD_APPEND(job, &values,
                           (vfd_unit_value){image->placeholders.items[i].name, .text = "1"}));
    }
    if (vfd_image_personalize(job, image, values.items, values.count, &contents)) {
        vfd_plan_write(job, &(vfd_write){.contents = &contents}, &plan);
        vfd_plan_write(job, &(vfd_write){&contents, .since = &other->contents}, &plan);
    }
    vfd_plan_write(job, &(vfd_write){&other->contents, .since = &image->contents}, &plan);
}

static void keep_layout(vfd_job *job, const vfd_contents *old)
{
    const char *path = vfd_format(job, "%s/%s.yaml", FUZZ_SCRATCH, old->module->name);
    vfd_image image;
    vfd_buffer file = {.job = job};
    if (vfd_product_build(job, &(vfd_build){path, .old = old}, &image)) {
        REQUIRE(vfd_image_encode(job, &image, &file));
        REQUIRE(vfd_image_decode(job, "kept", vfd_buffer_bytes(&file), &image));
    }
}

static void use(vfd_job *job, const vfd_image *image, const vfd_image *other)
{
    vfd_buffer out = {.job = job};
    REQUIRE(vfd_image_compare(job, image, image).count == 0);
    vfd_image_compare(job, image, other);
    vfd_image_compare(job, other, image);
    REQUIRE(vfd_summary_json(job, image, &out));
    vfd_product_header_write(job, image, &(vfd_product_header_options){.name = "input"}, &out,
                             NULL);
    const vfd_product_header_options with_all = {"input", .has_source = true,
                                                 .header_file = "input.h", .has_installer = true};
    vfd_product_header_write(job, image, &with_all, &out, &(vfd_buffer){.job = job});
    vfd_report_make(job, image, "input", &out);
    write_personalized(job, image, other);
    keep_layout(job, &image->contents);
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    vfd_archive files = {0};
    vfd_image image;
    fuzz_ration(job);
    const vfd_bytes index = fit_files(job, input, &files);
    const bool ok = vfd_index_read(job, "input", index, &files, &image);
    REQUIRE(ok == (job->errors == 0));
    if (ok) {
        use(job, &image, fuzz_product(image.contents.module));
    }
}

/* A command, as it would stand in "hex". */
void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    const vfd_module *module = vfd_modules[0];
    vfd_buffer command = {.job = out->job};
    for (size_t i = 0; vfd_modules[i]; i++) {
        const char *name = vfd_modules[i]->name;
        module = memmem(input.data, input.size, name, strlen(name)) ? vfd_modules[i] : module;
    }
    fuzz_add_command(seed, module, &command);
    for (size_t i = 0; i < command.size; i++) {
        vfd_buffer_printf(out, " %02X ", command.data[i]);
    }
}
