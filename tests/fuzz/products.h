/* A small product for each module, whose manifest is in the scratch directory. */
#ifndef VFD_TESTS_FUZZ_PRODUCTS_H
#define VFD_TESTS_FUZZ_PRODUCTS_H

#include "image/image.h"

/* The first call builds them all, and then confines the program. They last until it ends. */
const vfd_image *fuzz_product(const vfd_module *module);

#endif
