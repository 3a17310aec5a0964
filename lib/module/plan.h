/*
 * A plan is everything that is sent over a link, as a list of steps. A transfer runs it; dry runs,
 * estimates and progress are derived from it.
 */
#ifndef VFD_MODULE_PLAN_H
#define VFD_MODULE_PLAN_H

#include "module/assets.h"
#include "module/emitter.h"

/* A query that a module answers. */
typedef struct {
    const char *subject; /* "firmware", "model" or "power" */
    /* The reply's forms, with | between them; ? is any printable character. */
    const char *pattern;
    const char *required;                 /* the only answer that lets a transfer go on, or NULL */
    const char *warning_answer, *warning; /* an answer that gets a warning, and its text; or NULL */
    const char *warning_hint;
} vfd_query;

typedef enum {
    VFD_STEP_SEND, /* one whole command, which starts a new USB report */
    VFD_STEP_WAIT, /* `ms` must pass after the bytes before have left */
    /*
     * Sends a query and waits up to `ms`, from when the bytes have left, for its answer. The first
     * one of a plan is the handshake: it and the steps before it change nothing, and may be
     * repeated until the module answers. On a link that carries no replies, it is only sent.
     */
    VFD_STEP_ASK,
    VFD_STEP_READ, /* sends a read command, whose one byte must be `expected` under `mask` */
} vfd_step_kind;

typedef struct {
    vfd_step_kind kind;
    const char *label; /* what an operator is told: "erasing sector 2" */
    size_t offset;     /* of its bytes in the plan's */
    size_t size;
    int32_t ms;
    const vfd_query *query;
    uint8_t expected, mask;
    /* Of a query: after its reply, input is read until the link has been silent for this long. */
    int32_t quiet_ms;
    /*
     * A temporary boot macro is in place, which sends replies if the module restarts. So input that
     * was not requested fails the transfer, where it would otherwise be discarded.
     */
    bool exclusive;
    bool only_for_restart_check; /* a whole write without that check lacks this step */
} vfd_step;

typedef struct vfd_plan {
    vfd_emitter out; /* out.bytes is every step's bytes in order: the dry run */
    VFD_LIST(vfd_step) steps;
    const char *label;                      /* of the steps that are added next */
    bool exclusive, only_for_restart_check; /* likewise */
    size_t planned;                         /* the bytes that are in steps so far */
} vfd_plan;

/* A pause of the host before the byte at `offset`. */
typedef struct {
    size_t offset;
    int32_t ms;
} vfd_pause;

/* Commands to be shown at once. */
typedef struct {
    vfd_bytes bytes;
    VFD_LIST(vfd_pause) pauses;
    bool is_self_contained; /* it relies on no box being selected and no text style in force */
} vfd_stream;

typedef struct {
    const vfd_contents *contents;
    const vfd_contents *since; /* what the unit is trusted to hold, or NULL */
    bool read_back;
    bool restart_check;     /* of use only on a link that carries replies */
    bool old_macro_unknown; /* the macro of `since` was stored with the text of one unit in it */
} vfd_write;

/* Each module's part. */
typedef struct vfd_plan_ops {
    /* Opens every plan: stops a macro, and asks who is there. May be NULL. */
    void (*handshake)(vfd_plan *plan);
    /* What follows the handshake in a write. NULL if there is nothing to write to. */
    void (*write)(vfd_plan *plan, const vfd_write *write);
    /* What follows the handshake to show a stream. */
    void (*send)(vfd_plan *plan, const vfd_stream *stream);
    /* Starts the stored macro again, after the handshake has stopped it. NULL without macros. */
    void (*start_macro)(vfd_plan *plan);
    const char *before_write; /* what an operator must have done, or NULL */
    const char *since_trusts; /* what --since assumes of the module, or NULL */
    bool can_read_back;
} vfd_plan_ops;

/* Each makes a whole plan, or reports why the module cannot do that. */
bool vfd_plan_write(vfd_job *job, const vfd_write *write, vfd_plan *plan);
bool vfd_plan_send(vfd_job *job, const vfd_module *module, const vfd_stream *stream,
                   vfd_plan *plan);
bool vfd_plan_probe(vfd_job *job, const vfd_module *module, vfd_plan *plan);

/* A probe of a unit that holds `contents`, after which its boot macro plays again. */
bool vfd_plan_boot_check(vfd_job *job, const vfd_contents *contents, vfd_plan *plan);

/* How long to wait after a command that keeps the module busy, with a margin; otherwise 0. */
int32_t vfd_plan_busy_ms(const vfd_command *command);

/* Whether the plan detects a restart of the module. */
bool vfd_plan_detects_restart(const vfd_plan *plan);

/* Only the stream's own commands and waits, as firmware sends them. */
bool vfd_plan_stream(vfd_job *job, const vfd_module *module, const vfd_stream *stream,
                     vfd_plan *plan);

/* How many steps are the handshake: those up to and including the first query, or none. */
size_t vfd_plan_handshake_length(const vfd_plan *plan);

vfd_bytes vfd_step_bytes(const vfd_plan *plan, const vfd_step *step);

/* Whether two contents differ in their user glyphs, or in their macro. */
bool vfd_contents_glyphs_differ(vfd_job *job, const vfd_contents *a, const vfd_contents *b);
bool vfd_contents_macro_differs(const vfd_contents *a, const vfd_contents *b);

/* For modules. They emit to plan->out; each of these first turns that into steps. */

void vfd_plan_label(vfd_plan *plan, const char *label);
void vfd_plan_ask(vfd_plan *plan, int32_t id, const vfd_query *query, int32_t ms);
/* Sets `quiet_ms` of the query that was added last. */
void vfd_plan_quiet(vfd_plan *plan, int32_t ms);
void vfd_plan_read(vfd_plan *plan, int32_t id, uint8_t expected, uint8_t mask);

/* Adds a stream. Its wait commands, which only a macro obeys, become waits of the host. */
void vfd_plan_add_stream(vfd_plan *plan, const vfd_stream *stream);

#endif
