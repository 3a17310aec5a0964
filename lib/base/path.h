/* The parts of a file's path. */
#ifndef VFD_BASE_PATH_H
#define VFD_BASE_PATH_H

#include "base/job.h"

/* `path` as seen from the directory of `file`, which may be NULL for the current directory. */
const char *vfd_path_beside(vfd_job *job, const char *file, const char *path);

/* The file's name without its directory; and also without its extension. */
const char *vfd_path_name(const char *path);
const char *vfd_path_stem(vfd_job *job, const char *path);

/* Whether `path` ends in one of `extensions`, such as ".html .htm", in any letter case. */
bool vfd_path_has_extension(const char *path, const char *extensions);

/* Whether both paths exist and are one file. */
bool vfd_path_same_file(const char *a, const char *b);

#endif
