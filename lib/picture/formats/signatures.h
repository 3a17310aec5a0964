/* Tells a file's format by its first bytes, whatever its name. */
#ifndef VFD_PICTURE_FORMATS_SIGNATURES_H
#define VFD_PICTURE_FORMATS_SIGNATURES_H

#include "picture/formats/decoder.h"

enum { VFD_SIGNATURE_BYTES = 4096 };

/* Sets the file's decoder, or reports what the file is and how to export it. */
bool vfd_signature_identify(vfd_picture_file *file, vfd_bytes head);

#endif
