/* Runs a plan over a link, and reports how much is known about the result. */
#ifndef VFD_FLASH_TRANSFER_H
#define VFD_FLASH_TRANSFER_H

#include "flash/reply_reader.h"

typedef enum {
    VFD_RESULT_VERIFIED,    /* RAM was read back, and is right */
    VFD_RESULT_CONFIRMED,   /* the module answered after every step */
    VFD_RESULT_DRY_RUN,     /* the bytes are in a file */
    VFD_RESULT_UNCONFIRMED, /* all was sent, but the module or link cannot answer */
    VFD_RESULT_NO_MODULE,   /* nothing on the unit changed */
    VFD_RESULT_BROKE_OFF,   /* the unit must be written again */
} vfd_result;

/* Whether the transfer ran to its end. */
bool vfd_result_is_complete(vfd_result result);

/* What a station's operator is to do at a port. */
typedef enum {
    VFD_ACTION_WAIT,
    VFD_ACTION_ATTACH,
    VFD_ACTION_LOOK,
    VFD_ACTION_REMOVE, /* the unit whose result was given last */
} vfd_operator_action;

typedef struct {
    const char *label;
    int64_t done_ms, total_ms; /* of the estimate */
    vfd_operator_action action;
} vfd_progress;

typedef struct {
    void (*show)(void *context, const vfd_progress *progress); /* may be NULL */
    void *context;
} vfd_progress_callback;

typedef struct {
    const char *subject;
    const char *text; /* without control characters */
} vfd_answer;

/* It must not move once it is open. */
typedef struct {
    vfd_link link;
    vfd_reply_reader reader;
    vfd_progress_callback on_progress;
    VFD_LIST(vfd_answer) answers; /* the first on each subject */
    size_t sent;                  /* bytes of commands */
    int64_t done_us, total_us;
    int64_t started_at; /* when it would have started, had it kept to the estimate */
    const char *label;
    size_t answered;  /* queries so far */
    int64_t asked_at; /* when the first query was sent */
    const vfd_query
        *exclusive;            /* while set, a reply of this form means that the module restarted */
    bool saw_stale_reply;      /* after the handshake */
    bool macro_keeps_replying; /* in the handshake: Macro stop was taken as the data of a command */
    bool unit_modified;        /* something on the unit may have changed */
    bool recovered;            /* the module was found in the middle of a write */
    vfd_result best;           /* the result, if nothing fails */
} vfd_transfer;

bool vfd_transfer_open(vfd_job *job, const char *port, const vfd_link_settings *settings,
                       vfd_progress_callback on_progress, vfd_transfer *transfer);

/*
 * Repeats the plan's handshake, if it has one, until the module answers; under `auto_baud`, at each
 * rate. With `recover`, a silent module is then sent padding for the data that it may be awaiting.
 */
bool vfd_transfer_handshake(vfd_transfer *transfer, const vfd_plan *plan, bool recover);

/* Sends what follows the handshake, which may have been that of another plan for the module. */
bool vfd_transfer_run(vfd_transfer *transfer, const vfd_plan *plan);

vfd_result vfd_transfer_close(vfd_transfer *transfer, bool ok);

/* Opens the port, runs the handshake and the rest of the plan, and closes the port. */
vfd_result vfd_transfer_plan(vfd_job *job, const char *port, const vfd_link_settings *settings,
                             const vfd_plan *plan, vfd_progress_callback on_progress,
                             vfd_transfer *transfer);

/* Whether the module answers the plan's handshake within `ms`. Silence is not an error. */
bool vfd_transfer_probe(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms);

/*
 * Probes at each of the module's other baud rates, and last at the present one. Gives the rate that
 * answered, at which the link stays, or 0. Silence is not an error.
 */
int32_t vfd_transfer_find_baud(vfd_transfer *transfer, const vfd_plan *plan);

/* The step's command if it changes FROM, else NULL. */
const vfd_command *vfd_step_from_change(const vfd_plan *plan, const vfd_step *step);

/* The text of the answer about `subject`, or NULL. */
const char *vfd_transfer_answer(const vfd_transfer *transfer, const char *subject);

#endif
