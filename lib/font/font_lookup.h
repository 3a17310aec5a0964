/* Finds fonts by file name and, through fontconfig, by family name or by character. */
#ifndef VFD_FONT_FONT_LOOKUP_H
#define VFD_FONT_FONT_LOOKUP_H

#include "base/message.h"

typedef struct {
    const char *path;
    int32_t index; /* in a collection; a variable font's named instance is in the high 16 bits */
} vfd_font_location;

/*
 * Finds `name` beside `from.file`; or else, if it has no directory, among the installed fonts' file
 * names, and then among their family and full names. It never gives a substitute.
 */
bool vfd_font_find(vfd_job *job, vfd_location from, const char *name, vfd_font_location *found);

/* The files in the system's font directories and then in the user's, each in byte order. */
vfd_strings vfd_installed_fonts(vfd_job *job);

/* The first of them with this file name, or NULL. */
const char *vfd_installed_font(const vfd_strings *installed, const char *name);

/* The installed outline fonts, in fontconfig's order of preference for Japanese in cells. */
typedef struct vfd_font_ranking vfd_font_ranking;

/* NULL if there are none. Close it before the job ends. */
vfd_font_ranking *vfd_font_ranking_open(vfd_job *job);
void vfd_font_ranking_close(vfd_font_ranking *ranking);

/*
 * Moves `*rank` on to the first font from there that has the character. False if none has. The path
 * lasts until the ranking is closed.
 */
bool vfd_font_ranking_find(const vfd_font_ranking *ranking, uint32_t character, int32_t *rank,
                           vfd_font_location *found);

#endif
