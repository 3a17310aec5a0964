/* The clock, which the module draws over the window. */
#include <stdio.h>

#include "sim/gp1212a02a/state.h"

enum { MINUTE_MS = 60000, DAY_MINUTES = 24 * 60, TEXT_SIZE = sizeof "Wed. PM 00:34" };

/* The datasheet's twelve-hour example shows 12:34 as "PM 00:34". */
static int32_t spell(const vfd_sim *sim, const gp1212_clock *clock, char text[TEXT_SIZE])
{
    static const char *const days[] = {"Sun. ", "Mon. ", "Tue. ", "Wed. ",
                                       "Thu. ", "Fri. ", "Sat. "};
    const uint64_t minutes = (uint64_t)(sim->now - clock->week_started) / MINUTE_MS;
    const uint32_t hour = (uint32_t)(minutes / 60 % 24);
    const char *half = hour < 12 ? "AM " : "PM ";
    return snprintf(text, TEXT_SIZE, "%.5s%s%02u:%02u",
                    clock->weekday ? days[minutes / DAY_MINUTES % 7] : "",
                    clock->twelve_hours ? half : "", clock->twelve_hours ? hour % 12 : hour,
                    (uint32_t)(minutes % 60));
}

static void show(vfd_sim *sim, gp1212_clock *clock, const int32_t *values)
{
    const vfd_size cell = gp1212_cell(values[4]);
    char text[TEXT_SIZE];
    clock->twelve_hours = values[0] == GP1212_CLOCK_12H;
    clock->weekday = values[1];
    const int32_t width = spell(sim, clock, text) * cell.width;
    gp1212_check_on_display(sim, "the clock", (vfd_rect){values[2], values[3], width, cell.height});
    if (!clock->set) {
        sim_report(sim, VFD_FINDING_DOUBTFUL,
                   "the clock is not set, so it shows nothing\nSet it first, as in "
                   "`clock set monday 12:00`.");
    }
    clock->shown = true;
    /* The module moves a clock that would not fit. */
    clock->area = (vfd_rect){VFD_MIN(values[2], GP1212_WIDTH - width),
                             VFD_MIN(values[3], GP1212_HEIGHT - cell.height), width, cell.height};
}

void gp1212_clock_execute(vfd_sim *sim, const vfd_call *call)
{
    gp1212_clock *clock = &((gp1212_state *)sim->state)->clock;
    if (call->id == GP1212_CLOCK_SET) {
        const int64_t minutes =
            call->values[0] * DAY_MINUTES + call->values[1] * 60 + call->values[2];
        clock->set = true;
        clock->week_started = sim->now - minutes * MINUTE_MS;
    } else if (call->id == GP1212_CLOCK_SHOW) {
        show(sim, clock, call->values);
    } else {
        clock->shown = false;
    }
}

void gp1212_clock_render(vfd_sim *sim, vfd_raster *display)
{
    const gp1212_clock *clock = &((const gp1212_state *)sim->state)->clock;
    char text[TEXT_SIZE];
    const int32_t length = clock->set && clock->shown ? spell(sim, clock, text) : 0;
    for (int32_t i = 0; i < length; i++) {
        sim_character glyph;
        gp1212_character(sim, text[i], clock->area.height, &glyph);
        vfd_raster_paste(display,
                         (vfd_point){clock->area.x + i * glyph.raster.width, clock->area.y},
                         &glyph.raster);
    }
}
