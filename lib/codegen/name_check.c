/* Finds the assets of a product that would get the same C name. */
#include <stdlib.h>
#include <string.h>

#include "codegen/table_writer.h"

typedef struct {
    const char *name, *c_name;
} naming;

typedef VFD_LIST(naming) namings;

static int compare_c_names(const void *first, const void *second)
{
    const naming *a = first;
    const naming *b = second;
    const int order = strcmp(a->c_name, b->c_name);
    if (order != 0) {
        return order;
    }
    return strcmp(a->name, b->name);
}

static const char *c_name_of(const table_writer *self, const char *kind, const char *name)
{
    return vfd_format(self->job, "%s_%s_%s", self->prefix, kind, vfd_c_suffix(self->job, name));
}

static void add_name(const table_writer *self, namings *names, const char *kind, const char *name)
{
    (void)VFD_APPEND(self->job, names, (naming){name, c_name_of(self, kind, name)});
}

static void add_screen_names(const table_writer *self, namings *names, const vfd_screen *screen)
{
    vfd_job *job = self->job;
    const char *kind = vfd_format(job, "field_%s", vfd_c_suffix(job, screen->name));
    add_name(self, names, "screen", screen->name);
    for (size_t i = 0; i < screen->fields.count; i++) {
        const char *field = screen->fields.items[i].name;
        const char *name = vfd_format(job, "%s: field %s", screen->name, field);
        (void)VFD_APPEND(job, names, (naming){name, c_name_of(self, kind, field)});
    }
}

void table_check_names(const table_writer *self)
{
    const vfd_assets *assets = self->assets;
    namings names = {0};
    for (size_t i = 0; i < assets->pictures.count; i++) {
        add_name(self, &names, "bitmap", assets->pictures.items[i].name);
    }
    for (size_t i = 0; i < assets->fonts.count; i++) {
        add_name(self, &names, "font", assets->fonts.items[i].name);
    }
    for (size_t i = 0; i < assets->messages.count; i++) {
        add_name(self, &names, "message", assets->messages.items[i].id);
    }
    for (size_t i = 0; i < assets->languages.count; i++) {
        const char *language = assets->languages.items[i];
        const char *macro = vfd_c_upper(self->job, c_name_of(self, "language", language));
        (void)VFD_APPEND(self->job, &names, (naming){language, macro});
    }
    for (size_t i = 0; i < self->image->screens.count; i++) {
        add_screen_names(self, &names, &self->image->screens.items[i]);
    }
    if (!names.items) {
        return;
    }
    qsort(names.items, names.count, sizeof *names.items, compare_c_names);
    for (size_t i = 1; i < names.count; i++) {
        if (strcmp(names.items[i - 1].c_name, names.items[i].c_name) == 0) {
            vfd_error(self->job, VFD_NOWHERE, "'%s' and '%s' both need the C name %s\nRename one.",
                      names.items[i - 1].name, names.items[i].name, names.items[i].c_name);
        }
    }
}
