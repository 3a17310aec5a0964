/* The record of one unit, as a line of JSON, and the log that collects them. */
#ifndef VFD_STATION_RECORD_H
#define VFD_STATION_RECORD_H

#include "station/outcome.h"
#include "station/unit_values.h"

enum { VFD_RECORD_FORMAT = 1 };

/* What an operator has said about the display. */
typedef enum { VFD_VISUAL_NONE, VFD_VISUAL_RIGHT, VFD_VISUAL_WRONG } vfd_visual;

/* What all records of a run have in common. */
typedef struct {
    const char *command; /* "write", "station" or "check" */
    const char *path;    /* of the image */
    const vfd_image *image;
    vfd_unit_values tags;
    const char *log; /* may be NULL */
} vfd_record_settings;

typedef struct {
    const char *time; /* of its start */
    const char *port;
    const char *firmware; /* NULL if it is unknown */
    int32_t baud;         /* 0 on a link that has none */
    const char *scan;     /* what was scanned for it, even if it was not written; or NULL */
    vfd_assigned_values assigned;
    const vfd_image *since; /* what it was trusted to hold, or NULL */
    size_t bytes;
    int64_t ms;
    int32_t attempts;
    bool restart_check;
    vfd_visual visual;
    vfd_outcome outcome;
    const char *error;  /* the first, or NULL */
    const char *record; /* all of this as one line of JSON; "" if that could not be made */
    bool recorded;      /* the line was made, and added to the log if there is one */
} vfd_unit;

/* Adds what a transfer has sent to the unit, and what it has learned about it. */
void vfd_unit_add_transfer(vfd_unit *unit, const vfd_transfer *transfer);

/* What tells the unit from others: its scan, its serial number or its first value; or NULL. */
const char *vfd_unit_name(const vfd_unit *unit);

/* A vfd_option's parser that adds KEY=VALUE to a member of type vfd_unit_values. */
const char *vfd_tag_parse(vfd_job *job, void *member, const char *text);

/* Checks that the log, if there is one, can be written and is not an input. It is created. */
bool vfd_record_prepare(vfd_job *job, const vfd_record_settings *settings);

/* Makes the unit's record, adds it to the log, and sets `record` and `recorded`. */
void vfd_record_add(vfd_job *job, const vfd_record_settings *settings, vfd_unit *unit);

/* Keeps a job's first error, for a record. It must not move between the beginning and the end. */
typedef struct {
    vfd_interceptor interceptor;
    char text[512];
} vfd_error_capture;

void vfd_error_capture_begin(vfd_error_capture *capture, vfd_job *job);

/* Gives the error's text, or NULL. */
const char *vfd_error_capture_end(const vfd_error_capture *capture);

#endif
