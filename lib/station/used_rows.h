/*
 * The rows that a journal says are used. A row is known by its values, not by its place, so the
 * file may be sorted or extended; and by the columns that it shares with a record, so a product
 * may gain or lose a blank.
 */
#ifndef VFD_STATION_USED_ROWS_H
#define VFD_STATION_USED_ROWS_H

#include "station/journal.h"

enum { VFD_SPENT_FORMAT = 1 };

/* How a used row is spelled: as it was, or as a spreadsheet saves it, without leading zeros. */
typedef enum { VFD_SPENT_EXACT, VFD_SPENT_UNPADDED, VFD_SPENT_SPELLINGS } vfd_spent_spelling;

/* Start one as `vfd_spent spent = {.names = names}`. A row is a text for each of the names. */
typedef struct {
    const vfd_strings *names;
    json_t
        *keys[VFD_SPENT_SPELLINGS]; /* for each choice of columns, the set of their joined values */
    json_t *values; /* where there are several names, the set of each one's values */
    size_t offset;  /* how far the journal has been read */
    uint32_t line;
} vfd_spent;

/* Reads what the journal has gained. A damaged record is an error, unless a crash cut it short. */
bool vfd_spent_read(vfd_spent *spent, vfd_journal *journal);

bool vfd_spent_has(vfd_job *job, const vfd_spent *spent, vfd_spent_spelling spelling,
                   const char *const *row);

/* Whether some used row has this text under the name with that index, where there are several. */
bool vfd_spent_has_value(const vfd_spent *spent, size_t name, const char *text);

/* What follows the leading zeros of a number; any other text whole. */
const char *vfd_spent_unpadded(const char *text);

void vfd_spent_release(vfd_spent *spent);

#endif
