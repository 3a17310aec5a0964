/*
 * A progress line for each port, on standard error; for a station also its verdicts, counts and
 * prompt. On a terminal these are redrawn in place, below all that is printed. Elsewhere each
 * change gets a line. --quiet shows only the prompt.
 */
#ifndef VFD_TOOLS_VFDFLASH_PROGRESS_H
#define VFD_TOOLS_VFDFLASH_PROGRESS_H

#include <stdio.h>

#include "common/cli.h"
#include "station/station.h"

enum { PROGRESS_TEXT_LIMIT = 128, PROGRESS_PROMPT_LIMIT = 512 };

typedef struct {
    char port[PROGRESS_TEXT_LIMIT];
    char label[PROGRESS_TEXT_LIMIT]; /* empty while there is nothing to show */
    int64_t done_ms, total_ms;
    vfd_operator_action action;
    vfd_verdict verdict;               /* of the last unit */
    char caption[PROGRESS_TEXT_LIMIT]; /* which unit that was */
} progress_display_line;

typedef struct {
    cli *tool;
    vfd_interceptor interceptor;
    bool live;
    bool has_banners;
    bool numbers_ports; /* as @1, @2, ... */
    progress_display_line lines[VFD_PORT_LIMIT];
    char counts[PROGRESS_TEXT_LIMIT];
    char question[PROGRESS_PROMPT_LIMIT];
    char typed[PROGRESS_TEXT_LIMIT];
    bool has_refusal;
    char refused[PROGRESS_TEXT_LIMIT];
    size_t drawn; /* whole rows on the terminal; the cursor is in the next one */
    int64_t drawn_at;
} progress_display;

/* Until the end, the job's messages pass through the display, which must not move. */
void progress_display_start(progress_display *self, cli *tool);

/* Banners and counts stay on the terminal, and the rest is erased. */
void progress_display_end(progress_display *self);

/* Gives each port a banner: those in `ports` at once, and others when they are first shown. */
void progress_display_add_banners(progress_display *self, const vfd_strings *ports, bool numbered);

void progress_display_show(progress_display *self, size_t port_index, const char *port,
                           const vfd_progress *progress);

/*
 * Ends a port's progress. PASS is shown only while its unit is attached. FAIL stays until the next
 * unit is written, because its unit may be too damaged to be sensed.
 */
void progress_display_set_verdict(progress_display *self, size_t port_index, const char *port,
                                  vfd_verdict verdict, const char *caption);

void progress_display_set_counts(progress_display *self, const char *counts);

/* `question` is "" while the operator is not asked for anything. */
void progress_display_prompt(progress_display *self, const char *question, const char *typed);

/* Shows a refused line in place of the idle ports, until the next verdict or a call with NULL. */
void progress_display_set_refusal(progress_display *self, const char *line);

/* Prints a line above the progress lines, after any verdict. False if it was not written. */
bool progress_display_print(progress_display *self, FILE *stream, vfd_verdict verdict,
                            const char *text);

/* Prints how often warnings were repeated, so that each is shown again when it next occurs. */
void progress_display_flush_messages(progress_display *self);

#endif
