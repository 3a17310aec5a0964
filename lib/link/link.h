/* A connection to one module: RS-232, USB HID, I2C, SPI, the simulator or a file. */
#ifndef VFD_LINK_LINK_H
#define VFD_LINK_LINK_H

#include <stdatomic.h>

#include "module/estimate.h"
#include "sim/fault.h"

enum {
    VFD_TICK_MS = 50,           /* the longest time between two checks of `cancel` */
    VFD_SEND_TIMEOUT_MS = 5000, /* the default of `send_timeout_ms` */
    VFD_RECEIVE_LIMIT = 64,
};

typedef enum { VFD_PARITY_NONE, VFD_PARITY_EVEN, VFD_PARITY_ODD } vfd_parity;
typedef enum { VFD_FLOW_RTSCTS, VFD_FLOW_NONE } vfd_flow;

typedef struct {
    uint16_t vendor, product;
} vfd_usb_id;

/* Shared by every link of a run, and read-only. */
typedef struct {
    const vfd_module *module;
    bool module_named; /* by --module, which lets a pseudo-terminal replace any link */
    int32_t baud;      /* 0 for the module's default */
    bool auto_baud;    /* the handshake tries each of the module's rates */
    vfd_parity parity;
    vfd_flow flow;
    vfd_usb_id usb_id; /* an additional ID for `module`, or zeros */
    int32_t spi_rate;
    bool spi_three_wire;
    vfd_faults faults;         /* of sim: */
    const vfd_strings *inputs; /* files that file: must not replace; may be NULL */
    const atomic_bool *cancel; /* makes every wait fail; may be NULL */
} vfd_link_settings;

/* Which part of a command is being sent. */
typedef enum {
    VFD_PART_MORE, /* the command continues; the size is a multiple of VFD_USB_REPORT_BYTES */
    VFD_PART_LAST,
    VFD_PART_QUERY, /* a whole command that only asks, so that it is safe to send it twice */
    VFD_PART_READ,  /* a whole read command, whose byte can then be received */
} vfd_part;

typedef struct vfd_link vfd_link;

/* Each operation reports its own failure. Those after `send` may be NULL. */
typedef struct {
    const char *prefix;
    vfd_link_kind kind;
    /* `target` is what follows the prefix. After a failure, `close` is still called. */
    bool (*open)(vfd_link *link, const char *target);
    bool (*send)(vfd_link *link, vfd_bytes bytes, vfd_part part);
    bool (*close)(vfd_link *link, bool ok);
    /* Waits up to `ms` for at most VFD_RECEIVE_LIMIT bytes. A timeout is not a failure. */
    bool (*receive)(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size);
    /* Waits until all bytes have been transmitted, as far as that can be known. */
    bool (*drain)(vfd_link *link);
    /* How long bytes may still be in transit after that. */
    int64_t (*backlog_ms)(const vfd_link *link);
    /* Discards what is unsent or unread, and applies link->speed. */
    bool (*set_speed)(vfd_link *link);
    /* Whether flow control is stopping the transmitter now. */
    bool (*is_blocked)(const vfd_link *link);
    /* A virtual clock, for links that do not run in real time. */
    int64_t (*now)(const vfd_link *link);
    void (*sleep)(vfd_link *link, int32_t ms);
} vfd_link_ops;

struct vfd_link {
    const vfd_link_ops *ops;
    vfd_job *job;
    const vfd_link_settings *settings;
    const char *port; /* plain `usb` becomes the name of the socket */
    vfd_link_speed speed;
    bool carries_answers;
    bool dry_run;
    const char *no_reply_hint;  /* what to check when the module does not answer */
    const char *data_loss_hint; /* what to check when bytes go missing; ends in a space, or is "" */
    int32_t send_timeout_ms;    /* how long the module may accept no data; set by the caller */
    size_t repeated_queries;    /* so far; each may bring one more reply than was asked for */
    int descriptor;             /* closed with the link, unless it is -1 */
    void *state;
    void (*tick)(void *context); /* called regularly during every wait; may be NULL */
    void *context;
};

/* A vfd_option's parser that checks a port's name and adds it to a member of type vfd_strings. */
const char *vfd_port_parse(vfd_job *job, void *member, const char *text);

/* The connector that a port uses; 0 for sim: and file:. */
vfd_link_kind vfd_port_kind(const char *port);

/* The output path of a file: port; NULL for any other port. */
const char *vfd_port_file(const char *port);

/* Whether sending these bytes to the port would make the module drive a line that the host drives.
 */
bool vfd_port_reads_on_data_line(const char *port, vfd_bytes bytes);

/* Opens and locks a port that vfd_port_parse() accepts. Nothing is sent. */
bool vfd_link_open(vfd_job *job, const char *port, const vfd_link_settings *settings,
                   vfd_link *link);

/* Transmits pending bytes if `ok`, and otherwise discards them. True if `ok` and nothing failed. */
bool vfd_link_close(vfd_link *link, bool ok);

bool vfd_link_drain(vfd_link *link);
int64_t vfd_link_now(const vfd_link *link);
void vfd_link_sleep(vfd_link *link, int32_t ms);

/* True for a serial port or a pseudo-terminal. */
bool vfd_link_has_baud_rate(const vfd_link *link);

/* Changes the rate of such a link, which is link->speed.rate. Unsent and unread bytes are lost. */
bool vfd_link_set_baud(vfd_link *link, int32_t baud);

/* The hint for a reply that has timed out: that CTS is low, if it is, or else `otherwise`. */
const char *vfd_link_silence_hint(vfd_link *link, const char *otherwise);

/* Whether the run is cancelled. It reports nothing. */
bool vfd_link_is_cancelled(const vfd_link_settings *settings);

/* Call this in every wait loop. False, with an error, once the run is cancelled. */
bool vfd_link_check_cancel(vfd_link *link);

#define vfd_link_error(link, ...) vfd_error((link)->job, VFD_FILE((link)->port), __VA_ARGS__)

#endif
