/*
 * A progress line for each unit, on standard error. On a terminal the lines are redrawn in place,
 * below all that is printed; elsewhere each new step gets a line. --quiet shows none.
 */
#ifndef VFD_TOOLS_VFDFLASH_PROGRESS_H
#define VFD_TOOLS_VFDFLASH_PROGRESS_H

#include <stdio.h>

#include "common/cli.h"
#include "station/gang.h"

enum { BOARD_TEXT_LIMIT = 128 };

typedef enum { MARK_NONE, MARK_PASS, MARK_UNCONFIRMED, MARK_FAIL } board_mark;

typedef struct {
    char port[BOARD_TEXT_LIMIT];
    char label[BOARD_TEXT_LIMIT]; /* empty while there is nothing to show */
    int64_t done_ms, total_ms;
    board_mark mark; /* of the last unit */
} board_line;

typedef struct {
    cli *tool;
    void (*listen)(void *listener, const vfd_message *message); /* the job's own */
    void *listener;
    bool live;
    board_line lines[VFD_BAY_LIMIT];
    size_t drawn; /* lines on the terminal */
    int64_t drawn_at;
} board;

/* Until the end, the job's messages pass through the board, which must not move. */
void board_start(board *self, cli *tool);
void board_end(board *self);

void board_show(board *self, size_t bay, const char *port, const vfd_progress *progress);

/*
 * Takes a bay's line away. The mark stands beside its next ones while that unit is attached; FAIL,
 * whose unit may be too dead to be sensed, stays until the next is written.
 */
void board_mark_bay(board *self, size_t bay, board_mark mark);

/* Prints a line above the progress lines, after any mark's word. False if it was not written. */
bool board_print(board *self, FILE *stream, board_mark mark, const char *text);

#endif
