/* Prints a job's messages to standard error, in the form of a compiler's. */
#ifndef VFD_TOOLS_COMMON_MESSAGE_PRINTER_H
#define VFD_TOOLS_COMMON_MESSAGE_PRINTER_H

#include "base/message.h"

/* A warning that has been printed, and how often its file has had the same text. */
typedef struct {
    vfd_location first;
    uint32_t last_line;
    const char *text;
    size_t count;
    size_t similar; /* later warnings that differ only in their numbers, and were not printed */
} printed_warning;

/* Start one as `{.tool = name}`. */
typedef struct {
    const char *tool;            /* the location of messages that have none */
    bool quiet;                  /* notes are left out */
    bool werror;                 /* warnings are printed as errors */
    size_t shown[VFD_ERROR + 1]; /* messages of each severity, without repeats */
    vfd_job store;               /* owns the list */
    VFD_LIST(printed_warning) warnings;
} message_printer;

/*
 * A vfd_message_handler. A repeated warning is only counted, so that it cannot hide the others. So
 * are those after the first 20 that differ only in their numbers.
 */
void message_printer_print(void *printer, const vfd_message *message);

/*
 * Prints the count of each repeated warning, and then forgets them. It comes at the end of a run,
 * and may also end one round of a long run, such as the write of one unit.
 */
void message_printer_flush(message_printer *self);

#endif
