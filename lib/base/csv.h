/* Reads CSV files as spreadsheets save them. */
#ifndef VFD_BASE_CSV_H
#define VFD_BASE_CSV_H

#include "base/buffer.h"
#include "base/message.h"

enum { VFD_CSV_ROW_LIMIT = 250000, VFD_CSV_COLUMN_LIMIT = 256, VFD_CSV_CELL_LIMIT = 4096 };

typedef struct {
    uint32_t line;   /* of the file, where the row starts */
    uint32_t number; /* as a spreadsheet counts rows; a quoted line break does not count */
    uint32_t count;  /* of its cells; empty ones at the end are left out */
    size_t first;    /* in the table's `cells` */
} vfd_csv_row;

typedef struct {
    uint32_t line;   /* where its row starts */
    uint32_t column; /* from 0 */
} vfd_csv_position;

typedef struct {
    vfd_csv_row header;
    VFD_LIST(vfd_csv_row) rows; /* without empty ones, and repeats of the header */
    vfd_strings cells;          /* composed UTF-8, with no space around it */
    /* Cells below the header with text after their closing quotation mark, which is appended. */
    VFD_LIST(vfd_csv_position) misquoted;
} vfd_csv;

/*
 * Reads the contents of the file `name`; `encoding` is as for vfd_text_decode(). The header is the
 * first row with a cell that is one of `wanted`, in any letter case; a title may stand above it.
 * The character beside that cell is the separator: a comma, semicolon, tab or vertical bar.
 * Quoted cells keep their inner line breaks.
 */
bool vfd_csv_parse(vfd_job *job, const char *name, vfd_bytes bytes, const char *encoding,
                   const vfd_strings *wanted, vfd_csv *table);

/* "" where the row has no such cell. */
const char *vfd_csv_cell(const vfd_csv *table, const vfd_csv_row *row, size_t column);

#endif
