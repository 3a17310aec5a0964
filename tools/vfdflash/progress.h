/*
 * A progress line for each unit, on standard error. On a terminal the lines are redrawn in place,
 * below all that is printed; elsewhere each new step gets a line. --quiet shows none.
 */
#ifndef VFD_TOOLS_VFDFLASH_PROGRESS_H
#define VFD_TOOLS_VFDFLASH_PROGRESS_H

#include <stdio.h>

#include "common/cli.h"
#include "station/gang.h"

enum { PROGRESS_TEXT_LIMIT = 128 };

typedef struct {
    char port[PROGRESS_TEXT_LIMIT];
    char label[PROGRESS_TEXT_LIMIT]; /* empty while there is nothing to show */
    int64_t done_ms, total_ms;
    vfd_verdict mark; /* of the last unit */
} progress_display_line;

typedef struct {
    cli *tool;
    vfd_interceptor interceptor;
    bool live;
    progress_display_line lines[VFD_PORT_LIMIT];
    size_t drawn; /* lines on the terminal */
    int64_t drawn_at;
} progress_display;

/* Until the end, the job's messages pass through the display, which must not move. */
void progress_display_start(progress_display *self, cli *tool);
void progress_display_end(progress_display *self);

void progress_display_show(progress_display *self, size_t port_index, const char *port,
                           const vfd_progress *progress);

/*
 * Takes a bay's line away. The mark stands beside its next ones while that unit is attached; FAIL,
 * whose unit may be too dead to be sensed, stays until the next is written.
 */
void progress_display_set_verdict(progress_display *self, size_t port_index, vfd_verdict mark);

/* Prints a line above the progress lines, after any mark's word. False if it was not written. */
bool progress_display_print(progress_display *self, FILE *stream, vfd_verdict mark,
                            const char *text);

#endif
