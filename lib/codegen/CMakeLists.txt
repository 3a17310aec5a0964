vfd_library(codegen
    SOURCES array_header.c c_source.c product_header.c
    USES vfd_image)

vfd_embed(vfd_codegen runtime_types runtime/types.in)
vfd_embed(vfd_codegen runtime_functions runtime/functions.in)
