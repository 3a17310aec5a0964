/*
 * The loop that writes units on several ports: once each, or one after another on a line.
 *
 * It reads the operator's input (line_reader, scan) and starts a worker for each port (gang). A
 * worker senses a unit (presence) and writes it (unit, boot_check). It takes the unit's values from
 * one shared source (unit_values), and ends with a line in the log (record).
 */
#ifndef VFD_STATION_STATION_H
#define VFD_STATION_STATION_H

#include "station/line_reader.h"
#include "station/unit.h"

enum { VFD_PORT_LIMIT = 128 };

/* What starts the write of a unit. */
typedef enum {
    VFD_TRIGGER_ONCE,   /* nothing: each port gets one write */
    VFD_TRIGGER_ATTACH, /* a unit is sensed on a port */
    VFD_TRIGGER_ENTER,  /* an empty line starts a round on all ports */
    VFD_TRIGGER_SCAN,   /* a scanned value starts one port */
} vfd_trigger;

typedef struct {
    vfd_trigger trigger;
    bool all_usb;           /* each USB socket in which a module appears becomes a port */
    bool confirms;          /* the operator is asked about each boot screen */
    int32_t count;          /* of units, after which it ends; 0 for no limit */
    const char *scan;       /* the name of the scanned field */
    vfd_line_reader *input; /* NULL under VFD_TRIGGER_ONCE; read only where needed */
    /*
     * A person types the input, so a line that comes at the wrong moment is a mistake. Otherwise
     * each line waits for its turn.
     */
    bool is_interactive;
} vfd_station_settings;

/* These and the job's message handler are called from several threads, but one at a time. */
typedef struct {
    /* Ports count from 0. Between units, the label says what the operator is to do. */
    void (*show)(void *context, size_t index, const char *port, const vfd_progress *progress);
    /* False if the result could not be recorded, which ends the station. */
    bool (*finish)(void *context, size_t index, const vfd_unit *unit);
    /* What the operator is asked, or ""; and what has been typed so far. Called repeatedly. */
    void (*prompt)(void *context, const char *question, const char *typed);
    /* A line of input has been accepted, or has been refused with a warning. */
    void (*took_line)(void *context, const char *line, bool accepted);
    void *context;
} vfd_station_hooks;

/*
 * Runs until the count is reached, the input ends, the run is cancelled, the rows run out, or a
 * record cannot be kept. Units that have been started are finished first.
 */
void vfd_station_run(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                     const vfd_station_settings *settings, vfd_station_hooks hooks);

#endif
