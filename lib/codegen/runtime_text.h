/*
 * Adapts the firmware runtime to one product. The runtime is ordinary C: a module's driver.c and
 * the files in runtime/ that it includes, joined into one text by Amalgamate.cmake.
 */
#ifndef VFD_CODEGEN_RUNTIME_TEXT_H
#define VFD_CODEGEN_RUNTIME_TEXT_H

#include "codegen/product_header.h"

/* The runtime's text around the places for generated code, in order. */
typedef struct {
    const char *interface;      /* what firmware uses */
    const char *table_types;    /* what the product's tables need */
    const char *implementation; /* what needs the product's tables */
} vfd_runtime_parts;

/* Also resolves each #if on ASSETS_WITH_SOURCE, ASSETS_WITH_INSTALLER and IMPL_PORT_STATE. */
vfd_runtime_parts vfd_runtime_split(vfd_job *job, const vfd_module *module,
                                    const vfd_product_header_options *options);

/*
 * Adds `text` with a product's names: assets_draw becomes PREFIX_draw, and impl_write becomes
 * PREFIX_impl_write, which leaves PREFIX_write to the firmware. Continued lines stay aligned.
 */
void vfd_runtime_add_renamed(vfd_buffer *out, const char *prefix, const char *text);

#endif
