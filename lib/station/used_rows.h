/*
 * The used rows of a CSV file, from FILE.used. A row is identified by its values, not by its
 * position, so the file may be sorted or extended; and only by the columns that it shares with a
 * record, so a product may gain or lose a field.
 */
#ifndef VFD_STATION_USED_ROWS_H
#define VFD_STATION_USED_ROWS_H

#include "station/journal.h"

enum { VFD_USED_ROWS_FORMAT = 1, VFD_ALIAS_LIMIT = 64 };

/* How a used row is spelled: as it was, or as a spreadsheet saves it, without leading zeros. */
typedef enum {
    VFD_USED_ROWS_EXACT,
    VFD_USED_ROWS_UNPADDED,
    VFD_USED_ROWS_SPELLINGS
} vfd_used_rows_spelling;

typedef struct {
    char *path; /* from malloc() */
    vfd_journal_position position;
} vfd_used_rows_alias;

/* Start one as `{.csv = csv, .path = path, .names = names}`. A row is a text for each name. */
typedef struct {
    const char *csv;
    const char *path; /* of the list that this run adds to */
    const vfd_strings *names;
    json_t *keys[VFD_USED_ROWS_SPELLINGS]; /* for each choice of columns, a set of joined values */
    json_t *values; /* where there are several names, the set of each one's values */
    vfd_journal_position position;
    size_t records;                               /* in that list, up to the position */
    vfd_used_rows_alias aliases[VFD_ALIAS_LIMIT]; /* the lists for the file's other names */
    size_t alias_count;
    json_t *inherited;   /* their lines that this list lacks, keyed by the values */
    bool searched;       /* for hard links in the same directory */
    bool noted_links;    /* that they cannot be tracked */
    vfd_journal journal; /* while it is locked */
    FILE *csv_lock;      /* likewise, if the file has several names */
} vfd_used_rows;

/*
 * Locks the list, and reads what it and those of the file's other names have gained. A damaged
 * record is an error, and so is a list that has lost records. With `writes`, the records of the
 * other names are copied into the list; without, no file is created.
 * Unlock it even after a failure.
 */
bool vfd_used_rows_lock(vfd_job *job, vfd_used_rows *used, bool writes);
void vfd_used_rows_unlock(vfd_used_rows *used);

/* While it is locked for writing: records a row, which is at this line of the CSV file. */
bool vfd_used_rows_add(vfd_job *job, vfd_used_rows *used, const char *port, uint32_t line,
                       const char *const *row);

bool vfd_used_rows_has(vfd_job *job, const vfd_used_rows *used, vfd_used_rows_spelling spelling,
                       const char *const *row);

/* Whether some used row has this text under the name with that index, where there are several. */
bool vfd_used_rows_has_value(const vfd_used_rows *used, size_t name, const char *text);

/* A number without its leading zeros; any other text as it is. */
const char *vfd_used_rows_unpadded(const char *text);

void vfd_used_rows_release(vfd_used_rows *used);

#endif
