/* The JSON index of an image, and the files that it lists. docs/formats.md describes both. */
#ifndef VFD_IMAGE_INDEX_H
#define VFD_IMAGE_INDEX_H

#include <jansson.h>

#include "image/image.h"

typedef struct {
    const char *name;
    vfd_bytes bytes;
} vfd_archive_file;

typedef VFD_LIST(vfd_archive_file) vfd_archive;

/*
 * The index, which the caller must json_decref(); NULL without memory. Adds its files to
 * `files`.
 */
json_t *vfd_index_write(vfd_job *job, const vfd_image *image, vfd_archive *files);

/* Adds a JSON value as indented text that ends in a newline. False without memory. */
bool vfd_json_add(vfd_buffer *out, const json_t *value);

/* Checks every value of the index, and every file against its CRC-32. It sorts the files. */
bool vfd_index_read(vfd_job *job, const char *name, vfd_bytes text_bytes, const vfd_archive *files,
                    vfd_image *image);

/* For each vfd_align, and then NULL. */
extern const char *const vfd_align_names[];

/* Eight hex digits. */
const char *vfd_checksum_text(vfd_job *job, vfd_bytes bytes);

#endif
