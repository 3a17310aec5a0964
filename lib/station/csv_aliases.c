#include "station/csv_aliases.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include "base/input.h"

/*
 * Each line of the attribute is "INODE PATH". The inode tells the file from a copy that has kept
 * the attribute.
 */
static const char attribute[] = "user.vfdflash.used";

enum { ATTRIBUTE_LIMIT = 4000 }; /* what fits into one block of ext4 */

static const char *real_path(vfd_job *job, const char *path)
{
    char real[PATH_MAX];
    return vfd_format(job, "%s", realpath(path, real) ? real : path);
}

const char *vfd_csv_used_path(vfd_job *job, const char *csv)
{
    struct stat status;
    if (strcmp(csv, "-") == 0 || stat(csv, &status) != 0 || !S_ISREG(status.st_mode)) {
        vfd_error(job, VFD_FILE(csv),
                  "not a regular file, so its used rows cannot be recorded beside it\n"
                  "Save the rows in a file.");
        return NULL;
    }
    if (lstat(csv, &status) != 0 || S_ISLNK(status.st_mode)) {
        csv = real_path(job, csv);
    }
    return vfd_format(job, "%s.used", csv);
}

static bool add_registered(vfd_job *job, const char *csv, ino_t inode, vfd_strings *lists)
{
    char text[ATTRIBUTE_LIMIT + 1] = "";
    if (getxattr(csv, attribute, text, ATTRIBUTE_LIMIT) <= 0) {
        return true;
    }
    char *rest = text;
    for (const char *line = strsep(&rest, "\n"); line; line = strsep(&rest, "\n")) {
        char *path = NULL;
        const bool is_ours = strtoull(line, &path, 10) == inode && *path == ' ';
        const bool is_list = is_ours && vfd_path_has_extension(path, ".used");
        if (is_list && !VFD_APPEND(job, lists, vfd_format(job, "%s", path + 1))) {
            return false;
        }
    }
    return true;
}

static bool add_neighbours(vfd_job *job, const char *csv, ino_t inode, vfd_strings *lists)
{
    const char *real = real_path(job, csv);
    DIR *directory = opendir(vfd_path_beside(job, real, "."));
    if (!directory) {
        return true;
    }
    bool ok = true;
    for (const struct dirent *entry = readdir(directory); ok && entry; entry = readdir(directory)) {
        if (entry->d_ino == inode) {
            const char *path = vfd_path_beside(job, real, entry->d_name);
            ok = VFD_APPEND(job, lists, vfd_format(job, "%s.used", path));
        }
    }
    closedir(directory);
    return ok;
}

bool vfd_csv_find_aliases(vfd_job *job, const char *csv, bool searches, vfd_strings *lists)
{
    struct stat status;
    if (stat(csv, &status) != 0) {
        return true;
    }
    if (searches && status.st_nlink > 1 && !add_neighbours(job, csv, status.st_ino, lists)) {
        return false;
    }
    return add_registered(job, csv, status.st_ino, lists);
}

bool vfd_csv_register_alias(vfd_job *job, const char *csv)
{
    const char *own = vfd_format(job, "%s.used", real_path(job, csv));
    vfd_strings lists = {0};
    struct stat status;
    if (stat(csv, &status) != 0 || !add_registered(job, csv, status.st_ino, &lists)) {
        return false;
    }
    vfd_buffer text = {.job = job};
    for (size_t i = 0; i < lists.count; i++) {
        if (strcmp(lists.items[i], own) == 0) {
            return true;
        }
        vfd_buffer_printf(&text, "%ju %s\n", (uintmax_t)status.st_ino, lists.items[i]);
    }
    vfd_buffer_printf(&text, "%ju %s\n", (uintmax_t)status.st_ino, own);
    return text.size <= ATTRIBUTE_LIMIT && setxattr(csv, attribute, text.data, text.size, 0) == 0;
}
