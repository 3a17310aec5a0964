/*
 * Loads a decoder's library when a file needs it. Linking them instead would make every run load
 * them all, and librsvg alone takes many times as long as converting a small PNG.
 */
#ifndef VFD_PICTURE_FORMATS_SHARED_LIBRARY_H
#define VFD_PICTURE_FORMATS_SHARED_LIBRARY_H

#include "picture/formats/decoder.h"

/* Apply these to a list of functions, to declare a structure of pointers and a list of names. */
#define VFD_FUNCTION_POINTER(name) __typeof__(name) *(name);
#define VFD_FUNCTION_NAME(name) #name,

typedef struct {
    const char *soname;
    const char *package;          /* Debian's */
    const char *const *functions; /* ends in NULL */
} vfd_shared_library;

/* Fills `pointers`, a structure of function pointers in that order. The library stays loaded. */
bool vfd_shared_library_load(const vfd_picture_file *file, const vfd_shared_library *library,
                             void *pointers);

#endif
