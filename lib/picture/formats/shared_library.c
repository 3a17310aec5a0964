#include "picture/formats/shared_library.h"

#include <dlfcn.h>
#include <string.h>

static bool refuse(const vfd_picture_file *file, const vfd_shared_library *library)
{
    return vfd_error(file->job, vfd_picture_file_location(file),
                     "cannot load the %s decoder: %s\n"
                     "Install %s (on Debian, the package %s), or export the picture as a PNG.",
                     file->decoder->name, dlerror(), library->soname, library->package);
}

bool vfd_shared_library_load(const vfd_picture_file *file, const vfd_shared_library *library,
                             void *pointers)
{
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL);
    if (!handle) {
        return refuse(file, library);
    }
    for (size_t i = 0; library->functions[i]; i++) {
        void *function = dlsym(handle, library->functions[i]);
        if (!function) {
            return refuse(file, library);
        }
        memcpy((char *)pointers + i * sizeof function, (const void *)&function, sizeof function);
    }
    return true;
}
