/* A dry run: the bare command bytes go to a file, and waits take no time. */
#include "base/output.h"
#include "link/backend.h"

typedef struct {
    const char *path;
    vfd_buffer bytes;
    int64_t now;
} file_state;

static bool open_file(vfd_link *link, const char *path)
{
    file_state *state = link->state = vfd_alloc(link->job, 1, sizeof *state);
    if (!state) {
        return false;
    }
    *state = (file_state){.path = path, .bytes = {.job = link->job}};
    link->dry_run = true;
    return true;
}

static bool send_file(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    (void)part;
    vfd_buffer *all = &((file_state *)link->state)->bytes;
    const size_t total = all->size + bytes.size;
    vfd_buffer_add(all, bytes.data, bytes.size);
    return all->size == total;
}

static int64_t now(const vfd_link *link)
{
    return ((const file_state *)link->state)->now;
}

static void sleep_file(vfd_link *link, int32_t ms)
{
    ((file_state *)link->state)->now += ms;
}

static bool close_file(vfd_link *link, bool ok)
{
    const file_state *state = link->state;
    if (!ok) {
        return false;
    }
    return vfd_output_replace(link->job, state->path, vfd_buffer_bytes(&state->bytes),
                              link->settings->inputs);
}

const vfd_link_ops vfd_file_link = {.prefix = "file",
                                    .open = open_file,
                                    .send = send_file,
                                    .close = close_file,
                                    .now = now,
                                    .sleep = sleep_file};
