#include "base/path.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const char *vfd_path_beside(vfd_job *job, const char *file, const char *path)
{
    const char *slash = file ? strrchr(file, '/') : NULL;
    if (slash && path[0] != '/') {
        return vfd_format(job, "%.*s/%s", (int)(slash - file), file, path);
    }
    if (strcmp(path, "-") == 0) {
        return "./-"; /* a file of that name, not standard input */
    }
    return vfd_format(job, "%s", path);
}

const char *vfd_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *vfd_path_stem(vfd_job *job, const char *path)
{
    const char *name = vfd_path_name(path);
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot != name ? (size_t)(dot - name) : strlen(name);
    return vfd_format(job, "%.*s", (int)length, name);
}

bool vfd_path_has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path, '.');
    for (const char *next = extensions; dot && *next; next += strspn(next, " ")) {
        const size_t length = strcspn(next, " ");
        if (strlen(dot) == length && strncasecmp(dot, next, length) == 0) {
            return true;
        }
        next += length;
    }
    return false;
}

bool vfd_path_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
