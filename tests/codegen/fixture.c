#include "fixture.h"

static void record_finding(void *context, vfd_finding finding, const char *text, const char *hint)
{
    fixture *self = context;
    (void)finding;
    (void)hint;
    vfd_buffer_printf(&self->findings, "%s\n", text);
}

/* USB starts a new report after each write without `more`, so a command must end there. */
static void write_bytes(void *context, const uint8_t *bytes, size_t size, int more)
{
    fixture *self = context;
    vfd_buffer_add(&self->sent, bytes, size);
    vfd_sim_feed(self->sim, (vfd_bytes){bytes, size});
    if (self->after_write) {
        self->after_write(self);
    } else if (!more) {
        assert_false(vfd_sim_is_mid_command(self->sim));
    }
}

static void wait_ms(void *context, uint32_t ms)
{
    fixture *self = context;
    self->waited_ms += ms;
    vfd_sim_advance(self->sim, ms);
}

fixture *fixture_new(vfd_job *job)
{
    fixture *self = vfd_alloc(job, 1, sizeof *self);
    assert_non_null(self);
    *self = (fixture){job, .port = {.write = write_bytes, .wait = wait_ms, .context = self},
                      .sent = {.job = job}, .findings = {.job = job}};
    assert_true(vfd_image_read(job, IMAGE, &self->image));
    self->sim = vfd_sim_new(job, self->image.contents.module,
                            (vfd_sim_hooks){.report = record_finding, .context = self});
    assert_non_null(self->sim);
    return self;
}

fixture *fixture_started(vfd_job *job)
{
    fixture *self = fixture_new(job);
    if (self->image.contents.module->sectors > 0) {
        vfd_plan plan;
        assert_true(vfd_plan_write(job, &(vfd_write){.contents = &self->image.contents}, &plan));
        vfd_sim_run(self->sim, &plan);
        vfd_sim_power_cycle(self->sim);
    }
    assets_start(&self->port);
    assets_clear(&self->port);
    self->sent.size = 0;
    return self;
}

vfd_raster fixture_snapshot(fixture *self)
{
    const vfd_raster *shown = &vfd_sim_view(self->sim)->dots;
    vfd_raster copy;
    assert_true(vfd_raster_new(self->job, shown->width, shown->height, &copy));
    vfd_raster_paste(&copy, (vfd_point){0, 0}, shown);
    return copy;
}

void fixture_expect_clean(fixture *self)
{
    assert_string_equal(vfd_buffer_text(&self->findings), "");
    assert_false(vfd_sim_is_mid_command(self->sim));
}
