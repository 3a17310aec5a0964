#include "fixture.h"

#include <string.h>

#include "raster/builtin_font.h"

static void report(void *job, vfd_finding finding, const char *text, const char *hint)
{
    vfd_report(job, finding <= VFD_FINDING_HARMFUL ? VFD_ERROR : VFD_WARNING, VFD_NOWHERE, "%s\n%s",
               text, hint);
}

fixture fixture_new(vfd_job *job, const char *module)
{
    const vfd_sim_hooks hooks = {.report = report, .context = job};
    const fixture self = {job, vfd_sim_new(job, vfd_module_find(module), hooks)};
    assert_non_null(self.sim);
    return self;
}

void feed(fixture *self, const char *hex)
{
    const vfd_bytes bytes = unit_bytes(self->job, hex);
    for (size_t i = 0; i < bytes.size; i++) {
        vfd_sim_feed(self->sim, (vfd_bytes){bytes.data + i, 1});
    }
}

void feed_run(fixture *self, uint8_t byte, size_t count)
{
    vfd_buffer bytes = {.job = self->job};
    vfd_buffer_fill(&bytes, byte, count);
    vfd_sim_feed(self->sim, vfd_buffer_bytes(&bytes));
}

vfd_bytes replies(fixture *self)
{
    enum { ROOM = 64 };
    uint8_t *bytes = vfd_alloc(self->job, ROOM, 1);
    return (vfd_bytes){bytes, vfd_sim_read(self->sim, bytes, ROOM)};
}

const char *look(fixture *self, int32_t x, int32_t y, int32_t width, int32_t height)
{
    return unit_rows(self->job, &vfd_sim_view(self->sim)->dots, (vfd_rect){x, y, width, height});
}

const char *plain(fixture *self, const char *text, int32_t width, int32_t height)
{
    vfd_raster line;
    assert_true(vfd_raster_new(self->job, width * (int32_t)strlen(text), height, &line));
    for (int32_t i = 0; text[i]; i++) {
        vfd_raster cell;
        assert_true(vfd_raster_new(self->job, width, height, &cell));
        assert_true(vfd_builtin_font_draw((uint8_t)text[i], &cell));
        vfd_raster_paste(&line, (vfd_point){i * width, 0}, &cell);
    }
    return unit_rows(self->job, &line, (vfd_rect){0, 0, line.width, height});
}

size_t lit(fixture *self)
{
    return vfd_raster_count_lit(&vfd_sim_view(self->sim)->dots);
}
