/* What `write` and `station` share: their options, the write configuration, and the report of each
 * unit. */
#ifndef VFD_TOOLS_VFDFLASH_BATCH_H
#define VFD_TOOLS_VFDFLASH_BATCH_H

#include "vfdflash/ports.h"
#include "vfdflash/progress.h"

/* Start one as `batch run = {.tool = tool}`, and do not move it. */
typedef struct {
    cli *tool;
    port_settings where;
    vfd_value_source_settings text;
    const char *since;
    bool all_usb, accept_unconfirmed, json;
    bool marks; /* results start with PASS, FAIL or UNCONFIRMED, even under --quiet */
    vfd_image image, old;
    vfd_write_config config;
    progress_display progress_display;
    size_t results[VFD_OUTCOME_COUNT]; /* how many units had each */
    bool stopped;                      /* no further unit can be written and recorded */
} batch;

/* For a batch. */
extern const vfd_option batch_writing_options[], batch_record_options[], batch_port_options[];

/* The cli_groups of both commands. */
#define BATCH_GROUPS(run)                                                                          \
    {"The link", port_options, &(run)->where}, {NULL, batch_port_options, (run)},                  \
        {"Writing", batch_writing_options, (run)}, {"Records", batch_record_options, (run)},       \
    {                                                                                              \
        "Faults of a sim: port", fault_options, &(run)->where.link.faults                          \
    }

/* Checks the command line, and reads the images. */
bool batch_load(batch *self);

/* Under --all-usb, makes the modules that are attached now the ports. None is an error. */
bool batch_find_ports(batch *self);

/* Checks that at least `units` can be written, and starts the progress display. */
bool batch_start(batch *self, size_t units);

vfd_gang_hooks batch_hooks(batch *self);

size_t batch_count(const batch *self);

/* After a start: prints the summary of several units. */
void batch_end(batch *self);

#endif
