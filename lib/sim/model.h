/* The inside of the simulator: what all models share, and what each must provide. */
#ifndef VFD_SIM_MODEL_H
#define VFD_SIM_MODEL_H

#include "sim/flash_memory.h"
#include "sim/sim.h"

enum { SIM_REPLY_LIMIT = 1024, SIM_GLYPH_LIMIT = 32 };

typedef struct {
    const vfd_module *module;
    size_t state_size;
    /* Sets up the state, which has just been zeroed. */
    void (*power_on)(vfd_sim *sim);
    void (*execute)(vfd_sim *sim, const vfd_call *call);
    /* Fills the view, whose dots are dark. */
    void (*render)(vfd_sim *sim, vfd_view *view);
    /* Runs a macro up to the time `until`, moving `now` along. May be NULL. */
    void (*play)(vfd_sim *sim, int64_t until);
    /* The power fails during this call's payload. May be NULL. */
    void (*cut_off)(vfd_sim *sim, const vfd_call *call);
    /* Each may be NULL. */
    vfd_text_cursor (*text_cursor)(const vfd_sim *sim);
    vfd_dirty_state (*dirty_state)(const vfd_sim *sim);
    int64_t (*scroll_due)(vfd_sim *sim);
} sim_model;

struct vfd_sim {
    vfd_job *job;
    const vfd_module *module;
    const sim_model *model;
    vfd_sim_hooks hooks;
    void *substitute_context;
    sim_flash flash;
    void *state; /* the model's own */
    vfd_view view;
    int64_t now; /* milliseconds since power-on */
    bool playing;
    bool executes_during_macro;
    uint64_t rounds;
    uint64_t heard; /* commands and stray bytes since power-on, before the present one */
    uint8_t pending[VFD_HEAD_LIMIT + VFD_SECTOR_SIZE];
    size_t pending_size;
    uint8_t reply[SIM_REPLY_LIMIT];
    size_t reply_size;
};

extern const sim_model sim_gp1212a02a, sim_gp1202b02c, sim_gp1219a01a, sim_m202sd16la,
    sim_gp1232a02a;

/* The format is that of vfd_error(). Always false. */
bool sim_report(vfd_sim *sim, vfd_finding finding, const char *format, ...) VFD_PRINTF(3);

/* Executes a valid call, and reports any other. `bytes` are the call's. */
void sim_dispatch(vfd_sim *sim, const vfd_call *call, const uint8_t *bytes);

void sim_reply(vfd_sim *sim, const void *bytes, size_t size);

/* Writes the payload from the start of a sector, and reports bits that were not erased. */
void sim_program_sector(vfd_sim *sim, int32_t sector, vfd_bytes payload);

/* The code of a VFD_PRINTS call. */
int32_t sim_code_of(const vfd_call *call);

/* Whether something that changes every `ms` is in its second phase. */
bool sim_blinked(const vfd_sim *sim, int32_t ms);

/* One character's dots, with room for the largest. */
typedef struct {
    uint8_t dots[SIM_GLYPH_LIMIT * SIM_GLYPH_LIMIT];
    vfd_raster raster;
} sim_character;

/*
 * Draws a character of `size`: from the bytes of a user glyph, or if those are NULL, a substitute
 * for the built-in `character`. Where there is none, or it is 0, the cell shows an empty frame.
 */
void sim_character_draw(vfd_sim *sim, sim_character *out, vfd_size size, const uint8_t *user_glyph,
                        uint32_t character);

/* The cell that shows `code` in text of this height. If there is none, that is reported. */
const vfd_cell *sim_cell_for(vfd_sim *sim, int32_t code, int32_t height);

/* A line of text that the module scrolls. */
typedef struct {
    vfd_bytes codes;
    int32_t height;
    void (*character)(vfd_sim *sim, int32_t code, int32_t height, sim_character *out);
} sim_scroll_text;

/* Reports the first code that the line cannot show. */
void sim_scroll_text_check(vfd_sim *sim, const sim_scroll_text *line);

/* Draws from `at`, inside `clip`, and gives the width; with no `display`, it only measures. */
int32_t sim_scroll_text_draw(vfd_sim *sim, const sim_scroll_text *line, vfd_point at, vfd_rect clip,
                             vfd_raster *display);

#endif
