/* A simulated module on the bench: fed the datasheet's literal bytes, and looked at. */
#ifndef VFD_TESTS_SIM_FIXTURE_H
#define VFD_TESTS_SIM_FIXTURE_H

#include "sim/sim.h"
#include "support/unit.h"

typedef struct {
    vfd_job *job;
    vfd_sim *sim;
} fixture;

/* Its findings become the job's messages: errors if forbidden, else warnings. */
fixture fixture_new(vfd_job *job, const char *module);

void feed(fixture *self, const char *hex);
void feed_run(fixture *self, uint8_t byte, size_t count);

/* What the module has sent since the last call. */
vfd_bytes replies(fixture *self);

/* Rows of # and . from the display. */
const char *look(fixture *self, int32_t x, int32_t y, int32_t width, int32_t height);

/* The same rows for `text` in the substitute font. */
const char *plain(fixture *self, const char *text, int32_t width, int32_t height);

size_t lit(fixture *self);

/* `hex` must be reported with a message that holds `part`. */
#define assert_reported(self, hex, part)                                                           \
    do {                                                                                           \
        assert_silent((self)->job);                                                                \
        feed((self), (hex));                                                                       \
        assert_said((self)->job, (part));                                                          \
        unit_forget((self)->job);                                                                  \
    } while (0)

#endif
