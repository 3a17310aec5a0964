#include "station/pending.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/input.h"

enum { FORMAT = 1, LIMIT_MIB = 128 };

const char *vfd_pending_path(vfd_job *job, const char *log)
{
    char real[PATH_MAX];
    struct stat status;
    if (lstat(log, &status) == 0 && S_ISLNK(status.st_mode) && realpath(log, real)) {
        return vfd_format(job, "%s.pending", real);
    }
    return vfd_format(job, "%s.pending", log);
}

bool vfd_pending_is_possible(vfd_job *job, const char *log)
{
    return eaccess(vfd_path_beside(job, vfd_pending_path(job, log), "."), W_OK) == 0;
}

bool vfd_pending_read(vfd_job *job, const char *log, vfd_journal_reader reader)
{
    const char *path = vfd_pending_path(job, log);
    if (access(path, F_OK) != 0) {
        return true;
    }
    vfd_journal journal;
    vfd_journal_position position = {0};
    reader.limit_mib = LIMIT_MIB;
    reader.drops_torn_line = true;
    const bool ok =
        vfd_journal_open(job, path, &journal) && vfd_journal_read(&journal, &position, &reader);
    vfd_journal_close(&journal);
    return ok;
}

const char *vfd_pending_add(vfd_job *job, const char *log, const char *port, json_t *values)
{
    json_t *record = json_object();
    json_object_set_new(record, "format", json_integer(FORMAT));
    json_object_set_new(record, "time", json_string(vfd_time_text(job)));
    json_object_set_new(record, "port", vfd_json_text(job, port));
    json_object_set_new(record, "values", values);
    const char *line = vfd_json_line(job, record);
    json_decref(record);
    vfd_journal journal;
    const bool ok = vfd_journal_open(job, vfd_pending_path(job, log), &journal) &&
                    vfd_journal_add(&journal, line);
    vfd_journal_close(&journal);
    return ok ? line : NULL;
}

typedef struct {
    const char *unwanted; /* NULL once it was found */
    vfd_buffer kept;
} line_filter;

static bool keep_other(vfd_job *job, void *context, vfd_location location, const char *text,
                       size_t size)
{
    line_filter *filter = context;
    (void)location;
    size -= text[size - 1] == '\n';
    if (filter->unwanted && strlen(filter->unwanted) == size &&
        memcmp(text, filter->unwanted, size) == 0) {
        filter->unwanted = NULL;
        return true;
    }
    if (filter->kept.size > 0) {
        vfd_buffer_add_byte(&filter->kept, '\n');
    }
    vfd_buffer_add(&filter->kept, text, size);
    return job->errors == 0;
}

/* The new file is on the disk before it takes the name, so a power failure loses no line. */
static void replace(vfd_job *job, const char *path, const char *lines)
{
    const char *temporary = vfd_format(job, "%s.new", path);
    vfd_journal journal;
    unlink(temporary);
    const bool ok = vfd_journal_open(job, temporary, &journal) && vfd_journal_add(&journal, lines);
    vfd_journal_close(&journal);
    if (!ok || rename(temporary, path) != 0) {
        unlink(temporary);
    }
}

void vfd_pending_remove(const char *log, const char *line)
{
    vfd_job silent = {0};
    line_filter filter = {line, {.job = &silent}};
    const char *path = vfd_pending_path(&silent, log);
    if (vfd_pending_read(&silent, log, (vfd_journal_reader){keep_other, .context = &filter}) &&
        silent.errors == 0) {
        if (filter.kept.size == 0) {
            unlink(path);
        } else {
            replace(&silent, path, vfd_buffer_text(&filter.kept));
        }
    }
    vfd_job_end(&silent);
}
