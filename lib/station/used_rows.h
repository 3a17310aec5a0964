/*
 * The rows that a journal says are used. A row is known by its values, not by its place, so the
 * file may be sorted or extended; and by the columns that it shares with a record, so a product
 * may gain or lose a blank.
 */
#ifndef VFD_STATION_USED_ROWS_H
#define VFD_STATION_USED_ROWS_H

#include "station/journal.h"

enum { VFD_USED_ROWS_FORMAT = 1 };

/* How a used row is spelled: as it was, or as a spreadsheet saves it, without leading zeros. */
typedef enum {
    VFD_USED_ROWS_EXACT,
    VFD_USED_ROWS_UNPADDED,
    VFD_USED_ROWS_SPELLINGS
} vfd_used_rows_spelling;

/* Start one as `vfd_used_rows spent = {.names = names}`. A row is a text for each of the names. */
typedef struct {
    const vfd_strings *names;
    json_t *keys[VFD_USED_ROWS_SPELLINGS]; /* for each choice of columns, the set of their joined
                                              values */
    json_t *values; /* where there are several names, the set of each one's values */
    size_t offset;  /* how far the journal has been read */
    uint32_t line;
} vfd_used_rows;

/* Reads what the journal has gained. A damaged record is an error, unless a crash cut it short. */
bool vfd_used_rows_read(vfd_used_rows *spent, vfd_journal *journal);

bool vfd_used_rows_has(vfd_job *job, const vfd_used_rows *spent, vfd_used_rows_spelling spelling,
                       const char *const *row);

/* Whether some used row has this text under the name with that index, where there are several. */
bool vfd_used_rows_has_value(const vfd_used_rows *spent, size_t name, const char *text);

/* What follows the leading zeros of a number; any other text whole. */
const char *vfd_used_rows_unpadded(const char *text);

void vfd_used_rows_release(vfd_used_rows *spent);

#endif
