#include "product/build.h"

#include "base/quota.h"
#include "product/bitmaps.h"
#include "product/fonts.h"
#include "product/labels.h"
#include "product/translations.h"

typedef struct {
    const vfd_script_entry *entry;
    const vfd_script *script;
} loaded_script;

typedef VFD_LIST(loaded_script) loaded_scripts;

static void load(vfd_job *job, const vfd_module *module, const vfd_script_entry *entry,
                 loaded_scripts *scripts, vfd_text_uses *uses)
{
    if (!entry->file || vfd_job_gives_up(job)) {
        return;
    }
    const vfd_script *script =
        vfd_script_load(job, entry->entry.location, module, entry->file, entry->encoding);
    if (script && VFD_APPEND(job, scripts, (loaded_script){entry, script})) {
        vfd_script_text_usage(job, script, uses);
    }
}

static void assemble(vfd_job *job, const loaded_script *loaded, vfd_image *image)
{
    const vfd_script_entry *entry = loaded->entry;
    vfd_program program;
    if (!vfd_script_assemble(job, loaded->script, &image->contents, entry->run, &program)) {
        return;
    }
    if (entry->run == VFD_RUN_HOST) {
        vfd_quota_take(job, entry->entry.location, VFD_QUOTA_SCREENS, program.stream.bytes.size);
        vfd_quota_take(job, entry->entry.location, VFD_QUOTA_CHUNKS, program.stream.pauses.count);
        vfd_image_add_screen(job, image, entry->entry.name, &program);
    } else if (program.is_macro) {
        image->contents.macro = program.stream.bytes;
        image->contents.boots = entry->run == VFD_RUN_BOOT;
        image->placeholders = program.placeholders;
    } else {
        vfd_error(job, entry->entry.location,
                  "%s starts with `stream`, so it cannot be a macro\n"
                  "Remove that line, or list the script under `screens:`.",
                  entry->file);
    }
}

bool vfd_product_build(vfd_job *job, const vfd_build *build, vfd_image *image)
{
    const size_t errors = job->errors;
    const vfd_location location = VFD_FILE(build->manifest);
    vfd_manifest manifest = {build->manifest, build->encoding, .module = build->module};
    const char *text = vfd_text_load(job, VFD_NOWHERE, build->manifest, build->encoding);
    if (!text || !vfd_manifest_parse(job, text, &manifest)) {
        return false;
    }
    const vfd_module *module = manifest.module;
    if (build->old && build->old->module != module) {
        return vfd_error(job, location,
                         "the product is for the %s, but the old image for the %s\n"
                         "Build without --keep-layout.",
                         module->title, build->old->module->title);
    }
    /* Scripts are read first, because they tell which characters the fonts need. */
    loaded_scripts scripts = {0};
    vfd_text_uses uses = {0};
    load(job, module, &manifest.macro, &scripts, &uses);
    for (size_t i = 0; i < manifest.screens.count; i++) {
        load(job, module, &manifest.screens.items[i], &scripts, &uses);
    }
    *image = (vfd_image){.contents = {.module = module}, .sectors = manifest.sectors};
    vfd_sector_layout layout = {.job = job, .module = module, .old = build->old};
    vfd_assets *assets = &image->contents.assets;
    vfd_load_messages(job, &manifest, assets);
    vfd_make_labels(job, &manifest, build->old);
    vfd_make_bitmaps(job, &manifest, &layout, assets);
    vfd_assets_set_builtin(job, manifest.builtin_location, module, &manifest.builtin.characters,
                           assets);
    vfd_make_fonts(job, &manifest, &uses, &layout, assets);
    if (vfd_job_gives_up(job)) {
        return false;
    }
    vfd_sector_layout_finish(&layout, location, manifest.sectors, &image->contents);
    for (size_t i = 0; i < scripts.count; i++) {
        assemble(job, &scripts.items[i], image);
    }
    return job->errors == errors;
}
