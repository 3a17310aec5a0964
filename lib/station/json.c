#include "station/json.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "base/text.h"

static atomic_bool out_of_memory;
static json_malloc_t next_malloc;

static void *watched_malloc(size_t size)
{
    void *memory = next_malloc(size);
    if (!memory) {
        out_of_memory = true;
    }
    return memory;
}

/* Jansson's allocator must be set before any other use of it. */
__attribute__((constructor)) static void watch_allocations(void)
{
    json_free_t next_free = NULL;
    json_get_alloc_funcs(&next_malloc, &next_free);
    json_set_alloc_funcs(watched_malloc, next_free);
}

bool vfd_json_check_memory(vfd_job *job)
{
    if (out_of_memory) {
        return vfd_error(job, VFD_NOWHERE,
                         "out of memory while handling the records\n"
                         "Allow the tool more memory, and start it again.");
    }
    return true;
}

const char *vfd_json_line(vfd_job *job, const json_t *record)
{
    const size_t errors = job->errors;
    char *text = json_dumps(record, JSON_COMPACT);
    vfd_buffer line = {.job = job};
    if (vfd_json_check_memory(job) && text) {
        vfd_text_add_json(&line, text);
    }
    free(text);
    const char *result = vfd_buffer_text(&line);
    return job->errors == errors ? result : "";
}

json_t *vfd_json_text(vfd_job *job, const char *text)
{
    if (!text) {
        return json_null();
    }
    const size_t errors = job->errors;
    vfd_buffer valid = {.job = job};
    while (*text) {
        vfd_text_add_character(&valid, vfd_text_next(&text));
    }
    json_t *string = json_string(vfd_buffer_text(&valid));
    vfd_buffer_release(&valid);
    if (job->errors != errors) {
        out_of_memory = true;
    }
    return string;
}

const char *vfd_json_member_text(json_t *object, const char *name)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value)
    {
        if (strcasecmp(key, name) == 0) {
            return json_string_value(value);
        }
    }
    return NULL;
}

const char *vfd_time_text(vfd_job *job)
{
    const time_t now = time(NULL);
    struct tm parts;
    char text[32] = "";
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    return vfd_format(job, "%s", text);
}
