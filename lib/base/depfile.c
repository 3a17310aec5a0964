#include "base/depfile.h"

#include <string.h>

#include "base/message.h"
#include "base/output.h"

static bool add_path(vfd_buffer *out, const char *path)
{
    /* No spelling of these means the same to both Make and Ninja. */
    if (strpbrk(path, "\n\r\t\\;|=*?<>^`") || path[0] == '~') {
        return vfd_error(out->job, VFD_NOWHERE,
                         "the path '%s' cannot be written in a dependency file\n"
                         "Rename it without control characters and \\ ; | = * ? < > ^ `.",
                         path);
    }
    for (const char *c = path; *c; c++) {
        if (strchr(" #:", *c)) {
            vfd_buffer_add_byte(out, '\\');
        } else if (*c == '$') {
            vfd_buffer_add_byte(out, '$');
        }
        vfd_buffer_add_byte(out, (uint8_t)*c);
    }
    return true;
}

static const char *first_file(const vfd_job *job)
{
    for (size_t i = 0; i < job->outputs.count; i++) {
        if (strcmp(job->outputs.items[i].path, "-") != 0) {
            return job->outputs.items[i].path;
        }
    }
    return NULL;
}

bool vfd_depfile_add(vfd_job *job, const char *path)
{
    const char *target = first_file(job);
    if (!target) {
        return vfd_error(job, VFD_NOWHERE,
                         "a dependency file needs an output file as its target\nAdd -o FILE.");
    }
    vfd_buffer out = {.job = job};
    bool ok = add_path(&out, target);
    vfd_buffer_add_text(&out, ":");
    for (size_t i = 0; i < job->inputs.count; i++) {
        vfd_buffer_add_text(&out, " \\\n  ");
        ok = add_path(&out, job->inputs.items[i]) && ok;
    }
    vfd_buffer_add_text(&out, "\n");
    /* An empty rule for each input lets Make go on after that file was renamed or removed. */
    for (size_t i = 0; ok && i < job->inputs.count; i++) {
        if (!strchr(job->inputs.items[i], '%')) { /* which would make it a pattern rule */
            vfd_buffer_add_text(&out, "\n");
            add_path(&out, job->inputs.items[i]);
            vfd_buffer_add_text(&out, ":\n");
        }
    }
    vfd_output_add(job, path, vfd_buffer_bytes(&out));
    return ok;
}
