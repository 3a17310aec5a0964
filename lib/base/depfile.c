#include "base/depfile.h"

#include <ctype.h>
#include <search.h>
#include <string.h>

#include "base/message.h"
#include "base/output.h"

static bool has_control(const char *path)
{
    while (*path && !iscntrl((unsigned char)*path)) {
        path++;
    }
    return *path;
}

static bool add_path(vfd_buffer *out, const char *path)
{
    /* No spelling of these means the same to both Make and Ninja. */
    if (has_control(path) || strpbrk(path, "\\;|=*?<>^`") || path[0] == '~') {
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

const char *vfd_depfile_target(const vfd_job *job)
{
    for (size_t i = 0; i < job->outputs.count; i++) {
        if (vfd_output_is_file(&job->outputs.items[i])) {
            return job->outputs.items[i].path;
        }
    }
    return NULL;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(a, b);
}

static void keep_path(void *path)
{
    (void)path;
}

/* In the order of their first reading. */
static vfd_strings distinct_inputs(vfd_job *job)
{
    vfd_strings distinct = {0};
    void *seen = NULL;
    for (size_t i = 0; i < job->inputs.count; i++) {
        const char *path = job->inputs.items[i];
        if (!tfind(path, &seen, compare_paths) && VFD_APPEND(job, &distinct, path)) {
            tsearch(path, &seen, compare_paths);
        }
    }
    tdestroy(seen, keep_path);
    return distinct;
}

bool vfd_depfile_add(vfd_job *job, const char *path, const char *target, const vfd_strings *others)
{
    const vfd_strings inputs = distinct_inputs(job);
    vfd_buffer out = {.job = job};
    bool ok = add_path(&out, target);
    for (size_t i = 0; i < others->count; i++) {
        const char *other = others->items[i];
        if (other && strcmp(other, target) != 0 &&
            vfd_output_is_file(&(vfd_output){.path = other})) {
            vfd_buffer_add_text(&out, " ");
            ok = add_path(&out, other) && ok;
        }
    }
    vfd_buffer_add_text(&out, ":");
    for (size_t i = 0; i < inputs.count; i++) {
        vfd_buffer_add_text(&out, " \\\n  ");
        ok = add_path(&out, inputs.items[i]) && ok;
    }
    vfd_buffer_add_text(&out, "\n");
    /* An empty rule for each input lets Make go on after that file was renamed or removed. */
    for (size_t i = 0; ok && i < inputs.count; i++) {
        vfd_buffer_add_text(&out, "\n");
        add_path(&out, inputs.items[i]);
        vfd_buffer_add_text(&out, ":\n");
        /* Make reads a name with % as a pattern, and a pattern rule needs a recipe. */
        if (strchr(inputs.items[i], '%')) {
            vfd_buffer_add_text(&out, "\t\n");
        }
    }
    vfd_output_add(job, path, vfd_buffer_bytes(&out));
    return ok;
}
