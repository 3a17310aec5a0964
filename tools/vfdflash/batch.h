/* What `write` and `station` share: their options, their start, and the report of each unit. */
#ifndef VFD_TOOLS_VFDFLASH_BATCH_H
#define VFD_TOOLS_VFDFLASH_BATCH_H

#include "vfdflash/ports.h"
#include "vfdflash/progress.h"

/* Start one as `batch run = {.tool = tool}`, and do not move it. */
typedef struct {
    cli *tool;
    port_settings where;
    vfd_value_settings values;
    const char *since;
    bool all_usb, accept_unconfirmed, json;
    bool is_station; /* results start with a verdict, even under --quiet, and are counted */
    vfd_image image, old;
    vfd_write_config config;
    progress_display progress;
    size_t results[VFD_OUTCOME_COUNT]; /* how many units had each */
    size_t verdicts[VFD_VERDICT_COUNT];
    bool stopped; /* no further unit can be written and recorded */
} batch;

/* For a batch. */
extern const vfd_option batch_port_options[], batch_writing_options[], batch_value_options[],
    batch_record_options[];

/* The cli_groups of both commands. */
#define BATCH_GROUPS(run)                                                                          \
    {"The link", port_options, &(run)->where}, {NULL, batch_port_options, (run)},                  \
        {"Writing", batch_writing_options, (run)},                                                 \
        {"Each unit's values", batch_value_options, (run)},                                        \
        {"Records", batch_record_options, (run)},                                                  \
    {                                                                                              \
        "Faults of a sim: port", fault_options, &(run)->where.link.faults                          \
    }

/* Checks the command line, and reads the images. */
bool batch_load(batch *self);

/* Checks that at least `units` can be written, and starts the progress display. */
bool batch_start(batch *self, size_t units);

/* After a start: writes the units, and prints their results and a summary. */
void batch_run(batch *self, const vfd_station_settings *settings);

size_t batch_count(const batch *self);

#endif
