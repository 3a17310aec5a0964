/*
 * Checked access to the values of an index. Only the first fault is reported; after it, each
 * function gives a harmless value, so callers can go on without a test after every call.
 */
#ifndef VFD_IMAGE_INDEX_READER_H
#define VFD_IMAGE_INDEX_READER_H

#include "image/index.h"

typedef struct {
    vfd_job *job;
    const char *name;
    const vfd_archive *files;
    vfd_image *image;
    const vfd_module *module;
    const char *subject;        /* what is being read, for the message */
    vfd_picture_index pictures; /* while messages are read */
    int32_t format;
    bool damaged;
    vfd_job quotas; /* each image has quotas of its own */
} index_reader;

/* Blames `key` unless the condition holds. False if the index is damaged, now or earlier. */
bool index_require(index_reader *self, bool condition, const char *key);

int32_t index_number(index_reader *self, const json_t *object, const char *key, int32_t min,
                     int32_t max);
bool index_flag(index_reader *self, const json_t *object, const char *key);
const char *index_text(index_reader *self, const json_t *object, const char *key);

/* The index of the value in `words`, which end in NULL. */
int32_t index_choice(index_reader *self, const json_t *object, const char *key,
                     const char *const *words);

json_t *index_member(index_reader *self, const json_t *object, const char *key, json_type type);

/* Whether the object has this key, which format 2 has introduced, and the index is that new. */
bool index_has_new(const index_reader *self, const json_t *object, const char *key);

/* Sorts the archive, as index_file() needs it. */
void index_sort_files(const vfd_archive *files);

/* Empty if there is no such file. */
vfd_bytes index_file(const index_reader *self, const char *name);

/* Calls `read` for each member of the index's object `key`. */
void index_read_named(index_reader *self, const json_t *index, const char *key,
                      void (*read)(index_reader *self, const char *name, const json_t *object));

#endif
