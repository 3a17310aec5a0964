/* Pieces of an HTML page that needs no other file. */
#ifndef VFD_REPORT_HTML_H
#define VFD_REPORT_HTML_H

#include "base/buffer.h"

/* `text` in a form that stays text, between tags and in a quoted attribute alike. */
const char *vfd_html_escape(vfd_job *job, const char *text);

/* The same for a translation, whose line breaks, joiners and direction marks keep their effect. */
const char *vfd_html_escape_prose(vfd_job *job, const char *text);

/* An <img> that holds a PNG or GIF file. `alt` is escaped here. */
void vfd_html_image(vfd_buffer *out, vfd_bytes file, const char *css_class, const char *alt);

#endif
