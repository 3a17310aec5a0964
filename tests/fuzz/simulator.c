/*
 * The first byte chooses a module, which is fed the rest. F5h is not fed: the byte after it names
 * an event, and the next is that event's number.
 */
#include <string.h>
#include <zlib.h>

#include "fuzz/fuzz.h"
#include "sim/sim.h"

enum { ESCAPE = 0xF5, AREAS = VFD_SECTOR_LIMIT + 2, WORD = 4 };

typedef enum {
    WAIT,
    WAIT_LONG,
    LOOK,
    READ,
    PAD, /* feeds zeros, which end a long payload */
    POWER_CYCLE,
    RELOAD,    /* saves the state, and loads it */
    LOAD_AREA, /* a sound state file, with the rest of the input in one area of flash */
    LOAD_ANY,  /* the rest of the input as a state file */
    EVENT_COUNT
} event;

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    vfd_sim *sim;
    vfd_bytes input;
} fixture;

static void hear(void *context, vfd_finding finding, const char *text, const char *hint)
{
    (void)context;
    (void)finding;
    REQUIRE(text[0] && hint[0]);
}

static void look(const fixture *self)
{
    const vfd_view *view = vfd_sim_view(self->sim);
    REQUIRE(view->brightness >= 0 && view->brightness <= 100);
    REQUIRE(view->dots.width == self->module->resolution.width);
}

static void reload(const fixture *self)
{
    vfd_buffer saved = {.job = self->job};
    vfd_sim_save(self->sim, &saved);
    REQUIRE(vfd_sim_load(self->sim, "state", vfd_buffer_bytes(&saved)));
    vfd_buffer_release(&saved);
}

static void add_word(vfd_buffer *out, size_t word)
{
    for (size_t i = 0; i < WORD; i++) {
        vfd_buffer_add_byte(out, (uint8_t)(word >> (8 * i)));
    }
}

static void load_area(const fixture *self, size_t area)
{
    vfd_buffer state = {.job = self->job};
    vfd_buffer_printf(&state, "VFDSIM 1 %s\n", self->module->name);
    for (size_t i = 0; i < AREAS; i++) {
        const size_t size = i == area ? self->input.size : 0;
        add_word(&state, size);
        vfd_buffer_add(&state, self->input.data, size);
    }
    add_word(&state, crc32_z(0, state.data, state.size));
    vfd_sim_load(self->sim, "state", vfd_buffer_bytes(&state));
}

static void happen(const fixture *self, event what, uint8_t number)
{
    static const uint8_t zeros[VFD_SECTOR_SIZE];
    uint8_t reply[UINT8_MAX];
    switch (what) {
    case WAIT:
    case WAIT_LONG:
        vfd_sim_advance(self->sim, (int64_t)number * (what == WAIT ? 1 : 100));
        break;
    case LOOK:
        look(self);
        break;
    case READ:
        REQUIRE(vfd_sim_read(self->sim, reply, number) <= number);
        break;
    case PAD:
        if (vfd_sim_is_mid_command(self->sim)) {
            vfd_sim_feed(self->sim, (vfd_bytes){zeros, (size_t)(number + 1) << 8});
        }
        break;
    case POWER_CYCLE:
        vfd_sim_power_cycle(self->sim);
        break;
    case RELOAD:
        reload(self);
        break;
    case LOAD_AREA:
        load_area(self, number % AREAS);
        break;
    default:
        vfd_sim_load(self->sim, "state", self->input);
    }
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    const vfd_module *module = fuzz_module(input);
    fixture self = {job, module,
                    vfd_sim_new(job, module, (vfd_sim_hooks){.report = hear, .has_quota = true}),
                    input};
    fuzz_ration(job);
    fuzz_take(&self.input, 1);
    while (self.input.size > 0) {
        const uint8_t *escape = memchr(self.input.data, ESCAPE, self.input.size);
        const size_t size = escape ? (size_t)(escape - self.input.data) : self.input.size;
        vfd_sim_feed(self.sim, fuzz_take(&self.input, size));
        const vfd_bytes told = fuzz_take(&self.input, 3);
        if (told.size == 3) {
            happen(&self, (event)(told.data[1] % EVENT_COUNT), told.data[2]);
        }
    }
    look(&self);
    vfd_sim_advance(self.sim, 700);
    look(&self);
}

void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    fuzz_add_command(seed, fuzz_module(input), out);
    if (fuzz_random(seed, 4) == 0) {
        vfd_buffer_add_byte(out, ESCAPE);
        vfd_buffer_add_byte(out, (uint8_t)fuzz_random(seed, EVENT_COUNT));
        vfd_buffer_add_byte(out, (uint8_t)fuzz_random(seed, UINT8_MAX + 1));
    }
}
