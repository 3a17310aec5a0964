#include "product/manifest.h"

#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "image/image.h"
#include "product/yaml_options.h"

enum { NAME_LIMIT = 200 };

static const char *const stores[] = {"user", "sector", NULL};
static const char *const runs[] = {"manual", "boot", NULL};

static const vfd_option product_keys[] = {
    {"module", .offset = offsetof(vfd_manifest, module), .kind = VFD_OPTION_CUSTOM,
     .parse = vfd_module_parse},
    {"sector-count", .offset = offsetof(vfd_manifest, sectors), .kind = VFD_OPTION_NUMBER, .min = 1,
     .max = VFD_SECTOR_LIMIT},
    {0},
};

static const vfd_option section_keys[] = {{.name = "builtin-chars"},
                                          {.name = "bitmaps"},
                                          {.name = "fonts"},
                                          {.name = "messages"},
                                          {.name = "macro"},
                                          {.name = "screens"},
                                          {0}};

static const vfd_option pin_keys[] = {
    {"sector", .offset = offsetof(vfd_pin, sector), .kind = VFD_OPTION_NUMBER, .min = 1,
     .max = VFD_SECTOR_LIMIT},
    {"share", .offset = offsetof(vfd_pin, share), .kind = VFD_OPTION_FLAG},
    {0},
};

static const vfd_option address_keys[] = {
    {"address", .offset = offsetof(vfd_pin, address), .kind = VFD_OPTION_NUMBER,
     .max = VFD_SECTOR_SIZE - 1},
    {0},
};

/* In each of the next four tables, the first key is the one that a bare value stands for. */
static const vfd_option picture_keys[] = {
    {"file", .offset = offsetof(vfd_bitmap_entry, files), .kind = VFD_OPTION_TEXTS,
     .is_path = true},
    {"frames", .offset = offsetof(vfd_bitmap_entry, files), .kind = VFD_OPTION_TEXTS,
     .is_path = true},
    {.name = "text"}, /* makes it a label, and is here only to be suggested */
    {0},
};

static const vfd_option font_keys[] = {
    {"file", .offset = offsetof(vfd_font_entry, file), .kind = VFD_OPTION_TEXT},
    {"store", .offset = offsetof(vfd_font_entry, store), .kind = VFD_OPTION_CHOICE,
     .choices = stores},
    {0},
};

static const vfd_option script_keys[] = {
    {"file", .offset = offsetof(vfd_script_entry, file), .kind = VFD_OPTION_TEXT, .is_path = true},
    {"encoding", .offset = offsetof(vfd_script_entry, encoding), .kind = VFD_OPTION_TEXT},
    {0},
};

static const vfd_option messages_keys[] = {
    {"file", .offset = offsetof(vfd_messages_entry, file), .kind = VFD_OPTION_TEXT,
     .is_path = true},
    {"encoding", .offset = offsetof(vfd_messages_entry, encoding), .kind = VFD_OPTION_TEXT},
    {0},
};

static const vfd_option macro_keys[] = {
    {"run", .offset = offsetof(vfd_script_entry, run), .kind = VFD_OPTION_CHOICE, .choices = runs},
    {0},
};

static const vfd_pin no_pin = {VFD_ANY_SECTOR, VFD_ANY_ADDRESS, true};

/* A bare value is short for `{file: value}`. */
static void read_keys(vfd_job *job, const vfd_node *node, const char *what,
                      const vfd_yaml_option_group *groups)
{
    if (node->kind == VFD_NODE_MAP) {
        vfd_yaml_options_apply(job, node, what, groups);
    } else if (!node->is_empty) {
        vfd_yaml_options_set(job, node, groups->options, groups->settings);
    }
}

/* Drops an invalid pin, so that it gives no further errors. */
static void check_pin(vfd_job *job, const vfd_manifest *manifest, const vfd_entry *entry,
                      vfd_pin *pin)
{
    if (pin->address != VFD_ANY_ADDRESS && pin->sector == VFD_ANY_SECTOR) {
        pin->sector = 1;
    }
    if (pin->sector != VFD_ANY_SECTOR && manifest->module->sectors == 0) {
        vfd_error(job, entry->location,
                  "the %s has no sectors to pin '%s' in\nLeave out `sector` and `address`.",
                  manifest->module->title, entry->name);
        *pin = no_pin;
    }
}

static void read_bitmap(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    const size_t errors = job->errors;
    vfd_bitmap_entry bitmap = {{node->key, node->key_location, false},
                               no_pin,
                               .picture = vfd_picture_defaults(),
                               .label = vfd_label_defaults()};
    const vfd_yaml_option_group pin = {pin_keys, &bitmap.pin};
    const vfd_yaml_option_group address = {address_keys, &bitmap.pin};
    const int sources = !!vfd_yaml_options_find(node, "file") +
                        !!vfd_yaml_options_find(node, "frames") +
                        !!vfd_yaml_options_find(node, "text");
    if (sources > 1) {
        vfd_error(job, node->key_location,
                  "'%s' has more than one of `file`, `frames` and `text`\nKeep one.", node->key);
    } else if (vfd_yaml_options_find(node, "text")) {
        vfd_yaml_options_apply(
            job, node, "a label",
            (const vfd_yaml_option_group[]){{vfd_label_options, &bitmap.label}, pin, address, {0}});
    } else {
        read_keys(job, node, "a bitmap",
                  (const vfd_yaml_option_group[]){{picture_keys, &bitmap},
                                                  {vfd_picture_options, &bitmap.picture},
                                                  pin,
                                                  address,
                                                  {0}});
    }
    if (job->errors == errors && bitmap.files.count == 0 && !bitmap.label.text) {
        vfd_error(job, node->key_location,
                  "the bitmap '%s' has no source\nGive it `file`, `frames` or `text`.", node->key);
    }
    check_pin(job, manifest, &bitmap.entry, &bitmap.pin);
    bitmap.entry.has_errors = job->errors != errors;
    (void)VFD_APPEND(job, &manifest->bitmaps, bitmap);
}

static void choose_cell(vfd_job *job, const vfd_node *node, const vfd_module *module,
                        vfd_font_entry *font)
{
    const vfd_node *size = vfd_yaml_options_find(node, "size");
    font->cell = vfd_module_cell(job, size ? size->location : node->key_location, module,
                                 font->settings.size);
    if (!font->cell) {
        font->cell = module->default_cell;
    }
    const bool prefers_bitmaps = font->cell->slots == 0 || module->user_glyphs_on_request;
    if (!vfd_yaml_options_find(node, "store") && prefers_bitmaps) {
        font->store = VFD_STORE_SECTOR;
    }
}

static void check_proportional(vfd_job *job, const vfd_node *node, const vfd_module *module,
                               vfd_font_entry *font)
{
    const vfd_node *store = vfd_yaml_options_find(node, "store");
    if (!vfd_font_check_height(job, node->key_location, module, &font->settings)) {
        font->cell = module->default_cell;
        font->settings.height = 0;
    } else if (store && font->store == VFD_STORE_USER) {
        vfd_error(
            job, store->location,
            "user glyphs are cells, so they cannot hold a proportional font\nLeave out `store`.");
    }
    font->store = VFD_STORE_SECTOR;
}

static void read_font(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    const size_t errors = job->errors;
    vfd_font_entry font = {
        {node->key, node->key_location, false}, no_pin, .settings = vfd_font_defaults()};
    font.settings.encoding = manifest->encoding;
    read_keys(job, node, "a font",
              (const vfd_yaml_option_group[]){{font_keys, &font},
                                              {vfd_cell_font_options, &font.settings},
                                              {pin_keys, &font.pin},
                                              {0}});
    if (job->errors == errors && !font.file && font.settings.sheets.count == 0) {
        vfd_error(job, node->key_location,
                  "the font '%s' has no source\nGive it `file`, `glyph` or `sheet`.", node->key);
    }
    if (font.settings.height) {
        check_proportional(job, node, manifest->module, &font);
    } else {
        choose_cell(job, node, manifest->module, &font);
    }
    if (font.store == VFD_STORE_USER && font.pin.sector != VFD_ANY_SECTOR) {
        vfd_error(job, node->key_location,
                  "'%s' is kept as user glyphs, which are in no sector\n"
                  "Leave out `sector`, or add `store: sector`.",
                  node->key);
    }
    check_pin(job, manifest, &font.entry, &font.pin);
    font.entry.has_errors = job->errors != errors;
    (void)VFD_APPEND(job, &manifest->fonts, font);
}

static void read_messages(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    const size_t errors = job->errors;
    vfd_messages_entry table = {{node->key, node->key_location, false},
                                no_pin,
                                NULL,
                                manifest->encoding,
                                vfd_label_defaults(),
                                vfd_yaml_options_find(node, "share") != NULL};
    read_keys(job, node, "a table of messages",
              (const vfd_yaml_option_group[]){{messages_keys, &table},
                                              {vfd_label_options, &table.label},
                                              {pin_keys, &table.pin},
                                              {0}});
    if (job->errors == errors && (!table.file || !table.label.font)) {
        vfd_error(job, node->key_location,
                  "the table '%s' has no %s\nWrite `%s: {file: FILE.csv, font: FONT}`.", node->key,
                  table.file ? "font" : "file", node->key);
    }
    if (table.label.text || table.label.font_options.language) {
        vfd_error(job, node->key_location,
                  "the table '%s' takes its texts and languages from its file\nLeave out `text` "
                  "and `language`.",
                  node->key);
    }
    check_pin(job, manifest, &table.entry, &table.pin);
    table.entry.has_errors = job->errors != errors;
    (void)VFD_APPEND(job, &manifest->messages, table);
}

static void read_builtin_characters(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    if (!node) {
        return;
    }
    vfd_option option = *vfd_option_find(vfd_cell_font_options, "chars");
    option.name = "builtin-chars";
    vfd_yaml_options_set(job, node, &option, &manifest->builtin);
    manifest->builtin_location = node->location;
}

static vfd_script_entry read_script(vfd_job *job, const vfd_node *node,
                                    const vfd_manifest *manifest, vfd_run run)
{
    const size_t errors = job->errors;
    const bool is_macro = run != VFD_RUN_HOST;
    vfd_script_entry script = {
        {node->key, node->key_location, false}, NULL, manifest->encoding, run};
    read_keys(job, node, is_macro ? "the macro" : "a screen",
              (const vfd_yaml_option_group[]){
                  {script_keys, &script}, {is_macro ? macro_keys : NULL, &script}, {0}});
    if (job->errors == errors && !script.file) {
        vfd_error(job, node->key_location, "'%s' names no script\nWrite `%s: FILE.vfm`.", node->key,
                  node->key);
    }
    return script;
}

static void read_screen(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    (void)VFD_APPEND(job, &manifest->screens, read_script(job, node, manifest, VFD_RUN_HOST));
}

static void read_macro(vfd_job *job, const vfd_node *node, vfd_manifest *manifest)
{
    if (node && manifest->module->macro_limit == 0) {
        vfd_error(job, node->key_location,
                  "the %s keeps no macro\nList the script under `screens:`, and let the firmware "
                  "send it.",
                  manifest->module->title);
    } else if (node) {
        manifest->macro = read_script(job, node, manifest, VFD_RUN_BOOT);
    }
}

static void read_section(vfd_job *job, const vfd_node *section, vfd_manifest *manifest,
                         void (*read)(vfd_job *job, const vfd_node *node, vfd_manifest *manifest))
{
    if (!section || section->is_empty) {
        return;
    }
    if (section->kind != VFD_NODE_MAP) {
        vfd_error(job, section->location,
                  "%s is not a map of names\nWrite each on an indented line, as `NAME: FILE`.",
                  section->key);
        return;
    }
    if (section->children.count > VFD_ASSET_LIMIT) {
        vfd_error(job, section->key_location,
                  "there are %s %s, but the limit is %s\nJoin some, or drop some.",
                  vfd_count_text(job, section->children.count), section->key,
                  vfd_count_text(job, VFD_ASSET_LIMIT));
        return;
    }
    for (size_t i = 0; i < section->children.count && !vfd_job_gives_up(job); i++) {
        const vfd_node *node = &section->children.items[i];
        if (!node->key[0] || strnlen(node->key, NAME_LIMIT + 1) > NAME_LIMIT) {
            vfd_error(job, node->key_location,
                      "a name must have from 1 to %d bytes\nRename this entry.", NAME_LIMIT);
        } else {
            read(job, node, manifest);
        }
    }
}

/* False if the module is not known, since all else depends on it. */
static bool read_product(vfd_job *job, const vfd_node *root, vfd_manifest *manifest)
{
    const vfd_module *forced = manifest->module;
    const vfd_node *named = vfd_yaml_options_find(root, "module");
    const vfd_node *count = vfd_yaml_options_find(root, "sector-count");
    manifest->module = named ? NULL : vfd_modules[0];
    vfd_yaml_options_apply(
        job, root, "a manifest",
        (const vfd_yaml_option_group[]){{product_keys, manifest}, {section_keys, NULL}, {0}});
    if (forced && named && manifest->module && manifest->module != forced) {
        vfd_note(job, named->location, "building for the %s, as --module says", forced->title);
    }
    if (forced) {
        manifest->module = forced;
    }
    const vfd_module *module = manifest->module;
    if (!module) {
        return false;
    }
    if (count && manifest->sectors > module->sector_limit) {
        vfd_error(job, count->location, "the %s has no sectors\nLeave out `sector-count`.",
                  module->title);
    }
    if (manifest->sectors) {
        manifest->sectors = VFD_MIN(manifest->sectors, module->sector_limit);
    } else {
        manifest->sectors = module->sectors;
    }
    return true;
}

bool vfd_manifest_parse(vfd_job *job, const char *text, vfd_manifest *manifest)
{
    vfd_node root;
    if (!vfd_yaml_parse(job, manifest->path, text, &root)) {
        return false;
    }
    if (root.kind != VFD_NODE_MAP) {
        return vfd_error(
            job, root.location,
            "%s\nA manifest has the keys module, bitmaps, fonts, messages, macro and screens; "
            "`vfdflash init` writes an example.",
            root.is_empty ? "the manifest is empty" : "this is not a manifest");
    }
    if (!read_product(job, &root, manifest)) {
        return false;
    }
    read_section(job, vfd_yaml_options_find(&root, "bitmaps"), manifest, read_bitmap);
    read_section(job, vfd_yaml_options_find(&root, "fonts"), manifest, read_font);
    read_section(job, vfd_yaml_options_find(&root, "messages"), manifest, read_messages);
    read_builtin_characters(job, vfd_yaml_options_find(&root, "builtin-chars"), manifest);
    read_macro(job, vfd_yaml_options_find(&root, "macro"), manifest);
    read_section(job, vfd_yaml_options_find(&root, "screens"), manifest, read_screen);
    return true;
}
