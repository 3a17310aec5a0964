#include "image/index_reader.h"

#include <stdlib.h>
#include <string.h>

bool index_require(index_reader *self, bool condition, const char *key)
{
    if (!condition && !self->damaged) {
        vfd_error(self->job, VFD_FILE(self->name),
                  "the image is damaged: '%s' of %s is missing or wrong\nCopy or build it again.",
                  key, self->subject);
    }
    self->damaged |= !condition;
    return !self->damaged;
}

int32_t index_number(index_reader *self, const json_t *object, const char *key, int32_t min,
                     int32_t max)
{
    const json_t *value = json_object_get(object, key);
    const json_int_t found = json_integer_value(value);
    if (index_require(self, json_is_integer(value) && found >= min && found <= max, key)) {
        return (int32_t)found;
    }
    return min;
}

const char *index_text(index_reader *self, const json_t *object, const char *key)
{
    const char *found = json_string_value(json_object_get(object, key));
    if (!index_require(self, found, key)) {
        return "";
    }
    return vfd_format(self->job, "%s", found);
}

int32_t index_choice(index_reader *self, const json_t *object, const char *key,
                     const char *const *words)
{
    const char *found = index_text(self, object, key);
    int32_t index = 0;
    while (words[index] && strcmp(words[index], found) != 0) {
        index++;
    }
    if (!index_require(self, words[index], key)) {
        return 0;
    }
    return index;
}

json_t *index_member(index_reader *self, const json_t *object, const char *key, json_type type)
{
    json_t *value = json_object_get(object, key);
    if (!index_require(self, value && json_typeof(value) == type, key)) {
        return NULL;
    }
    return value;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const vfd_archive_file *)a)->name, ((const vfd_archive_file *)b)->name);
}

vfd_bytes index_file(const index_reader *self, const char *name)
{
    const vfd_archive *files = self->files;
    const vfd_archive_file *found = NULL;
    if (files->items) {
        found = bsearch(&(vfd_archive_file){.name = name}, files->items, files->count,
                        sizeof *found, by_name);
    }
    if (!found) {
        return (vfd_bytes){(const uint8_t *)"", 0};
    }
    return found->bytes;
}

void index_read_named(index_reader *self, const json_t *index, const char *key,
                      void (*read)(index_reader *self, const char *name, const json_t *object))
{
    self->subject = "the index";
    json_t *objects = index_member(self, index, key, JSON_OBJECT);
    index_require(self, json_object_size(objects) <= VFD_ASSET_LIMIT, key);
    for (void *at = json_object_iter(objects); at && !self->damaged;
         at = json_object_iter_next(objects, at)) {
        const char *name = vfd_format(self->job, "%s", json_object_iter_key(at));
        self->subject = vfd_format(self->job, "'%s'", name);
        read(self, name, json_object_iter_value(at));
    }
}

bool index_flag(index_reader *self, const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return index_require(self, json_is_boolean(value), key) && json_is_true(value);
}

bool index_has_new(const index_reader *self, const json_t *object, const char *key)
{
    return self->format >= 2 && json_object_get(object, key);
}

void index_sort_files(const vfd_archive *files)
{
    if (files->count > 0) {
        qsort(files->items, files->count, sizeof *files->items, by_name);
    }
}
