#include "support/unit.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    vfd_job job;
    vfd_buffer messages;
    char directory[32];
} fixture;

static void record(void *context, const vfd_message *message)
{
    static const char *const kinds[] = {"note", "warning", "error"};
    vfd_buffer *out = &((fixture *)context)->messages;
    if (message->location.file) {
        vfd_buffer_printf(out, "%s:", message->location.file);
    }
    if (message->location.line) {
        vfd_buffer_printf(out, "%u:%u:", message->location.line, message->location.column);
    }
    vfd_buffer_printf(out, " %s: %s\n  %s\n", kinds[message->severity], message->text,
                      message->hint);
}

int unit_setup(void **state)
{
    fixture *self = malloc(sizeof *self);
    if (!self) {
        return -1;
    }
    *self = (fixture){.job = {.on_message = record, .context = self},
                      .messages = {.job = &self->job},
                      .directory = "/tmp/vfd-test-XXXXXX"};
    *state = self;
    return mkdtemp(self->directory) ? chdir(self->directory) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int unit_teardown(void **state)
{
    fixture *self = *state;
    const int result = chdir("/") || nftw(self->directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    vfd_job_end(&self->job);
    free(self);
    return result;
}

const char *unit_messages(vfd_job *job)
{
    return vfd_buffer_text(&((fixture *)job->context)->messages);
}

void unit_forget(vfd_job *job)
{
    ((fixture *)job->context)->messages.size = 0;
    job->errors = 0;
    job->warnings = 0;
}

vfd_bytes unit_bytes(vfd_job *job, const char *hex)
{
    vfd_buffer bytes = {.job = job};
    for (hex += strspn(hex, " "); *hex; hex += strspn(hex, " ")) {
        char *end = NULL;
        vfd_buffer_add_byte(&bytes, (uint8_t)strtoul(hex, &end, 16));
        assert_int_equal(end - hex, 2);
        hex = end;
    }
    return vfd_buffer_bytes(&bytes);
}

const char *unit_hex(vfd_job *job, vfd_bytes bytes)
{
    vfd_buffer text = {.job = job};
    for (size_t i = 0; i < bytes.size; i++) {
        vfd_buffer_printf(&text, "%s%02X", i ? " " : "", bytes.data[i]);
    }
    return vfd_buffer_text(&text);
}

vfd_raster unit_raster(vfd_job *job, const char *rows)
{
    const int32_t width = (int32_t)strcspn(rows, "\n");
    vfd_raster raster;
    assert_true(vfd_raster_new(job, width, (int32_t)strlen(rows) / (width + 1), &raster));
    for (int32_t i = 0; rows[i]; i++) {
        vfd_raster_set(&raster, i % (width + 1), i / (width + 1), rows[i] == '#');
    }
    return raster;
}

const char *unit_rows(vfd_job *job, const vfd_raster *raster, vfd_rect area)
{
    vfd_buffer text = {.job = job};
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            vfd_buffer_add_byte(&text, vfd_raster_get(raster, x, y) ? '#' : '.');
        }
        vfd_buffer_add_byte(&text, '\n');
    }
    return vfd_buffer_text(&text);
}

void unit_write(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void unit_write_text(const char *path, const char *text)
{
    unit_write(path, text, strlen(text));
}

uint32_t unit_random(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

void unit_assert_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in:\n%s\n", part, text);
        _fail(file, line);
    }
}
