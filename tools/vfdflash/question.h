/* Questions on standard output, which the user answers with a line on standard input. */
#ifndef VFD_TOOLS_VFDFLASH_QUESTION_H
#define VFD_TOOLS_VFDFLASH_QUESTION_H

#include <stdatomic.h>

#include "station/line_reader.h"

/* Each is the first letter of its word. */
typedef enum {
    ANSWER_YES = 'y',
    ANSWER_NO = 'n',
    ANSWER_REPEAT = 'r',
    ANSWER_FAIL = 'f',
    ANSWER_SKIP = 's',
    ANSWER_QUIT = 'q',
} answer;

/* Start one as `{{.descriptor = STDIN_FILENO}, cancel}`. */
typedef struct {
    vfd_line_reader reader;
    const atomic_bool *cancel;
} questioner;

/* The line, until the next question. NULL at the end of the input, or after Ctrl-C. */
const char *question_ask_text(questioner *self, const char *question);

/*
 * Offers the answers whose letters are in `choices`, and asks until it gets one. Gives ANSWER_QUIT
 * at the end of the input, after Ctrl-C, or after many invalid answers in a row.
 */
answer question_ask(questioner *self, const char *question, const char *choices);

/* The same after an instruction, where Enter alone gives ANSWER_YES. */
answer question_await_enter(questioner *self, const char *instruction, const char *choices);

#endif
