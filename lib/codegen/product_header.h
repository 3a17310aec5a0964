/* The C code with which firmware draws a product's assets by name. See docs/firmware.md. */
#ifndef VFD_CODEGEN_PRODUCT_HEADER_H
#define VFD_CODEGEN_PRODUCT_HEADER_H

#include "image/image.h"

typedef struct {
    const char *name;        /* every name starts with this, made a C identifier */
    bool has_source;         /* the header only declares, and a source file defines */
    const char *header_file; /* as the source file includes it */
    bool has_installer;
} vfd_product_header_options;

/* Two assets with one C name are an error. `source` is used only with `has_source`. */
bool vfd_product_header_write(vfd_job *job, const vfd_image *image,
                              const vfd_product_header_options *options, vfd_buffer *header,
                              vfd_buffer *source);

#endif
