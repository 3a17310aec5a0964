/* One self-contained HTML page on which people review a product. */
#ifndef VFD_REPORT_REPORT_H
#define VFD_REPORT_REPORT_H

#include "image/image.h"

/* Its pictures are drawn from the image's bytes. */
bool vfd_report_make(vfd_job *job, const vfd_image *image, const char *title, vfd_buffer *out);

#endif
