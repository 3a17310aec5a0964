/* The C header with which firmware draws a product's assets by name. See docs/firmware.md. */
#ifndef VFD_CODEGEN_PRODUCT_HEADER_H
#define VFD_CODEGEN_PRODUCT_HEADER_H

#include "image/image.h"

/*
 * Every name in it starts with `name`, made a C identifier. Two assets with one C name are
 * an error.
 */
bool vfd_product_header_write(vfd_job *job, const vfd_image *image, const char *name,
                              vfd_buffer *out);

#endif
