/* A manifest. Its checks open no file, and every entry that passes them has a source. */
#include "product/manifest.h"

#include "fuzz/fuzz.h"

static void check_entries(const vfd_manifest *manifest)
{
    for (size_t i = 0; i < manifest->bitmaps.count; i++) {
        const vfd_bitmap_entry *bitmap = &manifest->bitmaps.items[i];
        REQUIRE(bitmap->entry.name[0]);
        REQUIRE(bitmap->entry.has_errors || bitmap->files.count > 0 || bitmap->label.text);
    }
    for (size_t i = 0; i < manifest->fonts.count; i++) {
        const vfd_font_entry *font = &manifest->fonts.items[i];
        REQUIRE(font->entry.name[0]);
        REQUIRE(font->entry.has_errors || font->cell || font->settings.height > 0);
        REQUIRE(font->entry.has_errors || font->file || font->settings.sheets.count > 0);
    }
    for (size_t i = 0; i < manifest->messages.count; i++) {
        const vfd_messages_entry *table = &manifest->messages.items[i];
        REQUIRE(table->entry.name[0]);
        REQUIRE(table->entry.has_errors || (table->file && !table->label.text));
    }
    REQUIRE(manifest->sectors <= manifest->module->sector_limit);
    REQUIRE(!manifest->macro.file || manifest->module->macro_limit > 0);
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    vfd_manifest manifest = {.path = FUZZ_SCRATCH "/input.yaml"};
    fuzz_confine();
    const char *text = fuzz_text(job, input);
    if (text && vfd_manifest_parse(job, text, &manifest)) {
        check_entries(&manifest);
    } else {
        REQUIRE(job->errors > 0);
    }
    REQUIRE(job->inputs.count == 0);
}

/* A key of one of the tools, with a value of any kind. */
void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    static const char *const values[] = {
        "1",      "0x10",   "-1",         "8x16",       "1.5s",       "50%",
        "true",   "auto",   "U+20-U+7E",  "A=0x41",     "'#FF8000'",  "''",
        "*a",     "&a [1]", "{a: b}",     "[a, [b]]",   "1,2,3,4",    "あ",
        "pixels", "8×16",   "tnum,-liga", "wght=650.5", "{wdth: 75}", "zh-Hant"};
    const vfd_option *tables[] = {vfd_picture_options, vfd_cell_font_options, vfd_label_options};
    const vfd_option *options = tables[fuzz_random(seed, VFD_COUNT(tables))];
    size_t count = 0;
    (void)input;
    while (options[count].name) {
        count++;
    }
    vfd_buffer_printf(out, "    %s: ", options[fuzz_random(seed, count)].name);
    fuzz_add_word(seed, values, VFD_COUNT(values), out);
    vfd_buffer_add_text(out, "\n");
}
