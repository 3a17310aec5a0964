/*
 * A simulated module, which executes real command bytes on a virtual clock. It is strict: writing
 * flash only clears bits, and whatever the datasheet forbids is reported.
 */
#ifndef VFD_SIM_SIM_H
#define VFD_SIM_SIM_H

#include "module/plan.h"

typedef enum {
    VFD_FINDING_FORBIDDEN, /* by the datasheet; the command is ignored, or does damage */
    VFD_FINDING_HARMFUL,   /* forbidden too, but it takes effect */
    VFD_FINDING_LOST,      /* allowed, but something that was drawn cannot be seen */
    VFD_FINDING_DOUBTFUL,  /* allowed or tolerated, but probably not meant */
} vfd_finding;

/* Either function may be NULL. The strings last only for the call. */
typedef struct {
    void (*report)(void *context, vfd_finding finding, const char *text, const char *hint);
    /* Draws a substitute for a built-in character beyond ASCII into the dark `cell`, if it can. */
    bool (*draw_substitute)(void *context, uint32_t character, vfd_raster *cell);
    void *context;
    bool has_quota; /* it stops once its job has used up VFD_QUOTA_SIMULATED */
} vfd_sim_hooks;

/* What the display shows. */
typedef struct {
    vfd_raster dots;
    int32_t brightness; /* in percent */
} vfd_view;

/* How and where the next character would be printed. */
typedef struct {
    int32_t box;   /* the selected text box, or 0 */
    int32_t style; /* 0 for the plain one; equal styles have equal numbers */
    int32_t height;
    vfd_point at;
} vfd_text_cursor;

/* A setting that would affect the next script, and the statement that undoes it. */
typedef struct {
    const char *what; /* follows "the script ends with"; NULL if there is none */
    const char *statement;
} vfd_dirty_state;

typedef struct vfd_sim vfd_sim;

/* A module with erased flash, just switched on. It needs no memory beyond what it takes now. */
vfd_sim *vfd_sim_new(vfd_job *job, const vfd_module *module, vfd_sim_hooks hooks);

/* Replaces the hooks' `draw_substitute` with one that has a context of its own. */
void vfd_sim_set_substitutes(vfd_sim *sim, bool (*draw)(void *, uint32_t, vfd_raster *),
                             void *context);

/* Frees it before the job ends. NULL is ignored. */
void vfd_sim_release(vfd_sim *sim);

/* Bytes from the host, split in any way. They take no time. */
void vfd_sim_feed(vfd_sim *sim, vfd_bytes bytes);

/* Takes up to `size` bytes that the module has sent, and says how many. */
size_t vfd_sim_read(vfd_sim *sim, uint8_t *reply, size_t size);

/* Whether it has had the start of a command and waits for the rest. */
bool vfd_sim_is_mid_command(const vfd_sim *sim);

/* Lets time pass, in which a macro runs. */
void vfd_sim_advance(vfd_sim *sim, int64_t ms);

/* Whether a macro is running, and how many rounds of it have ended since power-on. */
bool vfd_sim_is_playing(const vfd_sim *sim);
uint64_t vfd_sim_rounds(const vfd_sim *sim);

/*
 * The datasheet forbids commands while a macro runs, and does not say what becomes of them. They
 * are ignored until this is called, and executed afterwards.
 */
void vfd_sim_execute_during_macro(vfd_sim *sim);

/* Off and on again. Flash keeps what it has, even part of a sector that was being written. */
void vfd_sim_power_cycle(vfd_sim *sim);

/* Runs a plan as a faultless link would. */
void vfd_sim_run(vfd_sim *sim, const vfd_plan *plan);

/* The view is valid until the next call. */
const vfd_view *vfd_sim_view(vfd_sim *sim);

/* All zero on a module that has no text boxes and styles. */
vfd_text_cursor vfd_sim_text_cursor(const vfd_sim *sim);

vfd_dirty_state vfd_sim_dirty_state(const vfd_sim *sim);

/* The time until a running scroll next reaches the left edge of its box; 0 if it never will. */
int64_t vfd_sim_scroll_due(vfd_sim *sim);

/* All 65,536 bytes of a sector, from 1. */
vfd_bytes vfd_sim_sector(const vfd_sim *sim, int32_t sector);

/* Whether the flash holds these sectors, user glyphs and macro, and nothing else. */
bool vfd_sim_holds(const vfd_sim *sim, const vfd_contents *contents);

/* What lasts without power, as the bytes of a state file. */
void vfd_sim_save(const vfd_sim *sim, vfd_buffer *out);

/* Takes the state file `name` and switches on. One of another model is an error. */
bool vfd_sim_load(vfd_sim *sim, const char *name, vfd_bytes state);

#endif
