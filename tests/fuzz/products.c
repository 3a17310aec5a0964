#include "fuzz/products.h"

#include <stdio.h>

#include "fuzz/fuzz.h"
#include "product/build.h"

static vfd_job job;
static VFD_LIST(vfd_image) images;

static void print_error(void *context, const vfd_message *message)
{
    if (message->severity == VFD_ERROR) {
        fprintf(context, "%s\n", message->text);
    }
}

static void build_all(void)
{
    job = (vfd_job){.on_message = print_error, .context = stderr};
    for (size_t i = 0; vfd_modules[i]; i++) {
        const char *path = vfd_format(&job, "%s/%s.yaml", FUZZ_SCRATCH, vfd_modules[i]->name);
        vfd_image image;
        REQUIRE(vfd_product_build(&job, &(vfd_build){.manifest = path}, &image));
        REQUIRE(VFD_APPEND(&job, &images, image));
    }
    fuzz_confine();
}

const vfd_image *fuzz_product(const vfd_module *module)
{
    if (images.count == 0) {
        build_all();
    }
    size_t i = 0;
    while (vfd_modules[i] != module) {
        i++;
    }
    return &images.items[i];
}
