#include "product/translations.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/csv.h"
#include "base/input.h"
#include "base/quota.h"
#include "base/value.h"
#include "image/image.h"

enum { NO_COLUMN = -1, ID_LIMIT = 160 };

typedef struct {
    const vfd_messages_entry *entry;
    vfd_csv csv;
    size_t id_column;
    int32_t columns[VFD_LANGUAGE_LIMIT]; /* of each of the product's languages, or NO_COLUMN */
} message_table;

/* A name that must be unique, and where it comes from. */
typedef struct {
    const char *name;
    vfd_location location;
    size_t order;
} named_location;

typedef VFD_LIST(named_location) named_locations;

typedef struct {
    vfd_job *job;
    vfd_manifest *manifest;
    vfd_assets *assets;
    named_locations ids;
} loader;

static vfd_location location_of(const message_table *table, const vfd_csv_row *row)
{
    return (vfd_location){table->entry->file, row->line, 0};
}

/* As BCP 47 spells it, whatever the header's letter case: de, pt-BR, zh-Hant. */
static const char *normal_tag(vfd_job *job, const char *tag)
{
    vfd_buffer text = {.job = job};
    for (const char *part = tag; *part; part += strspn(part, "-_")) {
        const size_t length = strcspn(part, "-_");
        if (part != tag) {
            vfd_buffer_add_byte(&text, '-');
        }
        for (size_t i = 0; i < length; i++) {
            const bool is_upper = part != tag && (length == 2 || (length == 4 && i == 0));
            const int letter = (unsigned char)part[i];
            vfd_buffer_add_byte(&text, (uint8_t)(is_upper ? toupper(letter) : tolower(letter)));
        }
        part += length;
    }
    return vfd_buffer_text(&text);
}

static bool is_for_translators(const char *heading)
{
    static const char *const starts[] = {"#",   "comment", "context", "description",
                                         "max", "note",    "remark"};
    for (size_t i = 0; i < VFD_COUNT(starts); i++) {
        if (strncasecmp(heading, starts[i], strlen(starts[i])) == 0) {
            return true;
        }
    }
    return heading[0] == '\0';
}

static bool add_language(const loader *self, message_table *table, size_t column)
{
    vfd_job *job = self->job;
    const vfd_location header = location_of(table, &table->csv.header);
    const char *heading = vfd_csv_cell(&table->csv, &table->csv.header, column);
    const char *parsed = NULL;
    if (is_for_translators(heading)) {
        return true;
    }
    if (vfd_language_parse(job, (void *)&parsed, heading)) {
        vfd_warning(job, header,
                    "the column '%s' is left out, because that is not a language tag\nCall it de, "
                    "ja, zh-TW or the like; or start its name with # if it holds comments.",
                    heading);
        return true;
    }
    const char *tag = normal_tag(job, heading);
    size_t index = 0;
    while (index < self->assets->languages.count &&
           strcmp(self->assets->languages.items[index], tag) != 0) {
        index++;
    }
    if (index == VFD_LANGUAGE_LIMIT) {
        return vfd_error(job, header,
                         "there are more than %d languages, which is the limit\nDrop some.",
                         VFD_LANGUAGE_LIMIT);
    }
    if (table->columns[index] != NO_COLUMN) {
        return vfd_error(job, header,
                         "the language %s has two columns, %d and %zu\nRemove or rename one.", tag,
                         table->columns[index] + 1, column + 1);
    }
    table->columns[index] = (int32_t)column;
    if (index == self->assets->languages.count) {
        return VFD_APPEND(job, &self->assets->languages, tag);
    }
    return true;
}

static bool read_header(const loader *self, message_table *table)
{
    const vfd_csv_row *header = &table->csv.header;
    while (table->id_column < header->count &&
           strcasecmp(vfd_csv_cell(&table->csv, header, table->id_column), "id") != 0) {
        table->id_column++;
    }
    bool has_language = false;
    for (size_t i = 0; i < VFD_LANGUAGE_LIMIT; i++) {
        table->columns[i] = NO_COLUMN;
    }
    /* A later column with the name id is Indonesian. */
    for (size_t column = 0; column < header->count; column++) {
        if (column != table->id_column && !add_language(self, table, column)) {
            return false;
        }
    }
    for (size_t i = 0; i < VFD_LANGUAGE_LIMIT; i++) {
        has_language |= table->columns[i] != NO_COLUMN;
    }
    if (!has_language) {
        return vfd_error(self->job, location_of(table, header),
                         "the header names no language\nWrite it as id,en,de and so on.");
    }
    if (table->csv.rows.count == 0) {
        return vfd_error(self->job, location_of(table, header),
                         "there is no message below the header\nWrite one row for each: its id, "
                         "and then its texts.");
    }
    return true;
}

static bool read_table(const loader *self, message_table *table)
{
    const vfd_messages_entry *entry = table->entry;
    const char *id = "id";
    vfd_bytes bytes;
    if (entry->entry.has_errors ||
        !vfd_input_read(self->job, entry->entry.location, entry->file, VFD_TEXT_LIMIT, &bytes) ||
        !vfd_quota_take(self->job, entry->entry.location, VFD_QUOTA_TEXT, bytes.size)) {
        return false;
    }
    const bool is_valid = vfd_csv_parse(self->job, entry->file, bytes, entry->encoding,
                                        &(vfd_strings){&id, 1, 1}, &table->csv);
    /* The good rows of an invalid file are still checked, so that one run reports all errors. */
    if (!is_valid && table->csv.rows.count == 0) {
        return false;
    }
    return read_header(self, table);
}

static const char *label_name(vfd_job *job, const char *id, const char *language)
{
    vfd_buffer name = {.job = job};
    vfd_buffer_printf(&name, "%s_", id);
    for (; *language; language++) {
        vfd_buffer_add_byte(&name, *language == '-' ? '_' : (uint8_t)*language);
    }
    return vfd_buffer_text(&name);
}

static void add_label(const loader *self, const message_table *table, const vfd_csv_row *row,
                      size_t index)
{
    vfd_job *job = self->job;
    const char *language = self->assets->languages.items[index];
    const char *id = vfd_csv_cell(&table->csv, row, table->id_column);
    vfd_bitmap_entry bitmap = {{label_name(job, id, language), table->entry->entry.location, true},
                               table->entry->pin,
                               .label = table->entry->label,
                               .text_location = location_of(table, row),
                               .shares_only_whole = !table->entry->has_share_key,
                               .subject =
                                   vfd_format(job, "row %u (%s), %s", row->number, id, language)};
    vfd_language_parse(job, (void *)&bitmap.label.font_options.language, language);
    if (table->columns[index] != NO_COLUMN) {
        bitmap.label.text = vfd_csv_cell(&table->csv, row, (size_t)table->columns[index]);
        bitmap.entry.has_errors = bitmap.label.text[0] == '\0';
        if (bitmap.entry.has_errors) {
            vfd_error(job, bitmap.text_location,
                      "%s: the translation is missing\nFill in the cell.", bitmap.subject);
        }
    }
    (void)VFD_APPEND(job, &self->manifest->bitmaps, bitmap);
}

static bool check_row(const loader *self, const message_table *table, const vfd_csv_row *row)
{
    const vfd_location location = location_of(table, row);
    const char *id = vfd_csv_cell(&table->csv, row, table->id_column);
    if (!id[0]) {
        return vfd_error(self->job, location,
                         "row %u has no id\nGive it one; start it with # if the row is a comment.",
                         row->number);
    }
    if (strlen(id) > ID_LIMIT || strchr(id, '\n')) {
        return vfd_error(self->job, location,
                         "the id of row %u is not one line of at most %d bytes\nShorten it, and "
                         "check the row's quotes.",
                         row->number, ID_LIMIT);
    }
    return true;
}

static void add_rows(loader *self, const message_table *table)
{
    vfd_job *job = self->job;
    const size_t languages = self->assets->languages.count;
    for (size_t i = 0; i < languages; i++) {
        if (table->columns[i] == NO_COLUMN) {
            vfd_error(job, location_of(table, &table->csv.header),
                      "there is no column for %s, which another table has\nGive all tables the "
                      "same languages.",
                      self->assets->languages.items[i]);
        }
    }
    for (size_t i = 0; i < table->csv.rows.count && !vfd_job_gives_up(job); i++) {
        const vfd_csv_row *row = &table->csv.rows.items[i];
        const char *id = vfd_csv_cell(&table->csv, row, table->id_column);
        if (id[0] == '#' || !check_row(self, table, row)) {
            continue;
        }
        if (self->manifest->bitmaps.count + languages > VFD_ASSET_LIMIT) {
            vfd_error(job, location_of(table, row),
                      "with row %u there are more than %s bitmaps and labels, which is the "
                      "limit\nDrop some messages or languages.",
                      row->number, vfd_count_text(job, VFD_ASSET_LIMIT));
            return;
        }
        size_t *pictures = vfd_alloc(job, languages, sizeof *pictures);
        for (size_t j = 0; pictures && j < languages; j++) {
            pictures[j] = self->manifest->bitmaps.count;
            add_label(self, table, row, j);
        }
        (void)VFD_APPEND(job, &self->assets->messages,
                         (vfd_translation){id, table->entry->entry.name, pictures});
        (void)VFD_APPEND(job, &self->ids,
                         (named_location){id, location_of(table, row), self->ids.count});
    }
}

static int by_name(const void *a, const void *b)
{
    const named_location *first = a;
    const named_location *second = b;
    const int order = strcmp(first->name, second->name);
    if (order) {
        return order;
    }
    return (first->order > second->order) - (first->order < second->order);
}

/* `what` is such as "the id". */
static bool check_unique(vfd_job *job, const named_locations *names, const char *what)
{
    bool ok = true;
    if (names->count > 1) {
        qsort(names->items, names->count, sizeof *names->items, by_name);
    }
    for (size_t i = 1; i < names->count; i++) {
        const named_location *earlier = &names->items[i - 1];
        if (strcmp(earlier->name, names->items[i].name) == 0) {
            ok = vfd_error(job, names->items[i].location,
                           "%s '%s' is repeated from %s:%u\nRemove or rename one of them.", what,
                           earlier->name, earlier->location.file, earlier->location.line);
        }
    }
    return ok;
}

static void check_label_names(const loader *self)
{
    named_locations names = {0};
    for (size_t i = 0; i < self->manifest->bitmaps.count; i++) {
        const vfd_bitmap_entry *bitmap = &self->manifest->bitmaps.items[i];
        const vfd_location location =
            bitmap->subject ? bitmap->text_location : bitmap->entry.location;
        (void)VFD_APPEND(self->job, &names, (named_location){bitmap->entry.name, location, i});
    }
    check_unique(self->job, &names, "the bitmap name");
    vfd_release(self->job, names.items);
}

void vfd_load_messages(vfd_job *job, vfd_manifest *manifest, vfd_assets *assets)
{
    loader self = {job, manifest, .assets = assets};
    VFD_LIST(message_table) tables = {0};
    for (size_t i = 0; i < manifest->messages.count && !vfd_job_gives_up(job); i++) {
        message_table table = {.entry = &manifest->messages.items[i]};
        if (read_table(&self, &table)) {
            (void)VFD_APPEND(job, &tables, table);
        }
    }
    for (size_t i = 0; i < tables.count; i++) {
        add_rows(&self, &tables.items[i]);
    }
    if (tables.count > 0 && check_unique(job, &self.ids, "the id")) {
        check_label_names(&self);
    }
    if (assets->messages.count == 0) {
        assets->languages.count = 0;
    }
}
