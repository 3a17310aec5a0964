#include "vfdflash/question.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>

#include "link/link.h"

/* A pipe may give the same invalid answer for ever. */
enum { INVALID_ANSWER_LIMIT = 10 };

static const char *const words[] = {"yes", "no", "repeat", "fail", "skip", "quit"};

/* Keys that were typed before the question do not answer it. */
static const char *read_answer(questioner *self)
{
    vfd_line_reader *reader = &self->reader;
    bool is_whole = false;
    tcflush(reader->descriptor, TCIFLUSH);
    fflush(stdout);
    while (!is_whole && !reader->has_ended && !*self->cancel) {
        is_whole = vfd_line_reader_poll(reader, VFD_TICK_MS);
    }
    /* A terminal has echoed the line's end. */
    if (!is_whole || !isatty(reader->descriptor)) {
        printf("\n");
    }
    if (!is_whole) {
        return NULL;
    }
    return reader->text;
}

const char *question_ask_text(questioner *self, const char *question)
{
    printf("%s ", question);
    return read_answer(self);
}

static void print_question(const char *question, const char *choices)
{
    const char *separator = " ";
    printf("%s", question);
    for (size_t i = 0; i < VFD_COUNT(words); i++) {
        if (strchr(choices, words[i][0])) {
            printf("%s(%c)%s", separator, words[i][0], words[i] + 1);
            separator = ", ";
        }
    }
    printf(": ");
}

/* The start of a word will do. Any other line gives 0, so "not sure" is not taken for "no". */
static answer parse_answer(const char *line)
{
    for (size_t i = 0; line[0] && i < VFD_COUNT(words); i++) {
        if (strncasecmp(line, words[i], strlen(line)) == 0) {
            return (answer)words[i][0];
        }
    }
    return 0;
}

static answer ask(questioner *self, const char *question, const char *choices, bool takes_enter)
{
    for (int tries = 0; tries < INVALID_ANSWER_LIMIT; tries++) {
        print_question(question, choices);
        const char *line = read_answer(self);
        if (!line) {
            break;
        }
        const answer given = parse_answer(line);
        if (takes_enter && (line[0] == '\0' || given == ANSWER_YES)) {
            return ANSWER_YES;
        }
        if (given && strchr(choices, (int)given)) {
            return given;
        }
        printf("Type one of the letters in parentheses, and press Enter.\n");
    }
    return ANSWER_QUIT;
}

answer question_ask(questioner *self, const char *question, const char *choices)
{
    return ask(self, question, choices, false);
}

answer question_await_enter(questioner *self, const char *instruction, const char *choices)
{
    return ask(self, instruction, choices, true);
}
