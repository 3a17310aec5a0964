/*
 * A station's per-unit values, over two runs. The input is four parts with a form feed between
 * them: option words, a CSV file, its used rows, and a log. Whatever they hold, the values that a
 * unit gets can be written, and no two units get one serial number without --rework.
 */
#include <stdio.h>
#include <string.h>

#include "fuzz/fuzz.h"
#include "product/build.h"
#include "station/unit_values.h"

enum { RUNS = 2 };

/* One for each unit of a run. */
static const char *const scans[] = {"000041", "000042", "000041"};

static const vfd_image *product(void)
{
    static vfd_job job;
    static vfd_image image;
    if (!image.contents.module) {
        fuzz_write_text("boot.vfm", "field serial at 0,0 length 8\n"
                                    "field name at 0,16 width 100 align right\nwait 1s\n");
        fuzz_write_text("product.yaml", "macro: boot.vfm\n");
        REQUIRE(vfd_product_build(&job, &(vfd_build){.manifest = "product.yaml"}, &image));
    }
    return &image;
}

static vfd_bytes take_part(vfd_bytes *input)
{
    size_t size = 0;
    while (size < input->size && input->data[size] != '\f') {
        size++;
    }
    const vfd_bytes part = fuzz_take(input, size);
    fuzz_take(input, 1);
    return part;
}

static void replace_file(const char *name, vfd_bytes contents)
{
    remove(name);
    if (contents.size > 0) {
        fuzz_write_file(name, contents);
    }
}

static bool has_word(vfd_bytes words, const char *word)
{
    return words.size > 0 && memmem(words.data, words.size, word, strlen(word));
}

static vfd_value_settings settings_of(vfd_job *job, vfd_bytes words)
{
    vfd_value_settings settings = {.log = "log.jsonl", .rework = has_word(words, "--rework")};
    if (has_word(words, "--csv")) {
        settings.csv = "rows.csv";
    }
    if (has_word(words, "--scan")) {
        settings.scan = "serial";
    }
    if (has_word(words, "--unique")) {
        REQUIRE(VFD_APPEND(job, &settings.unique, "name"));
    }
    if (has_word(words, "--pattern")) {
        REQUIRE(!vfd_pattern_parse(job, &settings.patterns, "serial=[0-9]{6}"));
    }
    if (has_word(words, "--set")) {
        REQUIRE(!vfd_unit_value_parse(job, &settings.shared, "name=Kyoto"));
    }
    return settings;
}

static void check_unit(vfd_job *job, const vfd_value_settings *settings,
                       const vfd_unit_values *values, vfd_strings *serials)
{
    vfd_contents contents;
    REQUIRE(vfd_image_personalize(job, product(), values->items, values->count, &contents));
    const char *serial = vfd_unit_values_find(values, "serial")->text;
    REQUIRE(settings->patterns.count == 0 || strspn(serial, "0123456789") == strlen("000041"));
    for (size_t i = 0; i < serials->count; i++) {
        REQUIRE(settings->rework || strcmp(serials->items[i], serial) != 0);
    }
    REQUIRE(VFD_APPEND(job, serials, serial));
}

static void run_station(vfd_job *job, const vfd_value_settings *settings, vfd_strings *serials)
{
    size_t errors = job->errors;
    vfd_value_source *source = vfd_value_source_open(job, settings, product(), 1);
    REQUIRE((source != NULL) == (job->errors == errors));
    for (size_t i = 0; source && i < VFD_COUNT(scans); i++) {
        vfd_assigned_values assigned;
        errors = job->errors;
        const bool ok =
            vfd_value_source_take(job, source, "port", settings->scan ? scans[i] : NULL, &assigned);
        REQUIRE(ok == (job->errors == errors));
        if (ok) {
            check_unit(job, settings, &assigned.values, serials);
        }
    }
    vfd_value_source_close(source);
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    const vfd_value_settings settings = settings_of(job, take_part(&input));
    replace_file("rows.csv", take_part(&input));
    replace_file("rows.csv.used", take_part(&input));
    replace_file("log.jsonl", input);
    remove("log.jsonl.pending");
    vfd_strings serials = {0};
    for (int run = 0; run < RUNS; run++) {
        run_station(job, &settings, &serials);
    }
}

void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    static const char *const words[] = {"--csv",
                                        "--scan",
                                        "--unique",
                                        "--pattern",
                                        "--set",
                                        "--rework",
                                        "\f",
                                        "\"",
                                        ",",
                                        "\\",
                                        "\u00A0",
                                        "000041,A\n",
                                        "41,B\n",
                                        "SUM,\n",
                                        "\"values\":{\"serial\":\"000042\"},",
                                        "\"result\":\"no-module\","};
    (void)input;
    fuzz_add_word(seed, words, VFD_COUNT(words), out);
}
