/*
 * A module's commands are one table, which drives encoding, range checks, script syntax,
 * disassembly and the simulator's parsing. A command is a head of fixed size, some of whose bits
 * are fields, and then perhaps a payload.
 */
#ifndef VFD_MODULE_COMMAND_H
#define VFD_MODULE_COMMAND_H

#include "base/buffer.h"
#include "module/module.h"

enum { VFD_HEAD_LIMIT = 12, VFD_FIELD_LIMIT = 8 };

/* A list ends with an entry that has no word. */
typedef struct {
    const char *word;
    int32_t code;
} vfd_choice;

/* How a script writes a field's value. */
typedef enum {
    VFD_NOTATION_NUMBER,
    VFD_NOTATION_MINUTES,  /* 05 */
    VFD_NOTATION_HEX,      /* 0x1F00 */
    VFD_NOTATION_CODE,     /* 0x41, or "A" for that character's code */
    VFD_NOTATION_DURATION, /* 1.5s; the value is in milliseconds */
    VFD_NOTATION_SET,      /* 1,2,20 or none; number 1 is the top bit */
} vfd_notation;

/* How a field's bytes hold its number. */
typedef enum {
    VFD_CODING_BINARY,  /* in the module's byte order */
    VFD_CODING_DECIMAL, /* ASCII digits */
    VFD_CODING_NIBBLES, /* the low half of each byte, highest first */
} vfd_coding;

/*
 * A value is in users' units, such as dots or milliseconds. The wire holds value / step + bias,
 * cut to the field's bits, which is how a width of 256 becomes 00h. A choice is its own code.
 */
typedef struct {
    const char *name;
    uint8_t at;    /* the first byte in the head */
    uint8_t size;  /* bytes; 0 means 1 */
    uint8_t shift; /* the lowest bit in those bytes */
    uint8_t bits;  /* 0 means all of them */
    int32_t min, max;
    int32_t step; /* 0 means 1 */
    int32_t bias;
    int32_t preset; /* where a script leaves out an optional clause */
    const vfd_choice *choices;
    vfd_notation notation;
    vfd_coding coding;
    /* An earlier field whose value is added on the wire, as where a size is sent as a last row. */
    const char *relative_to;
    /* How some programs send it instead, without adding that value; for the disassembler. */
    const char *absolute_form;
} vfd_field;

typedef enum {
    VFD_PAYLOAD_NONE,
    VFD_PAYLOAD_BYTES,
    VFD_PAYLOAD_TEXT,
    VFD_PAYLOAD_MACRO,
} vfd_payload;

typedef enum {
    VFD_PRINTS = 1 << 0,       /* a character; its fields are the bytes of its code */
    VFD_WAITS = 1 << 1,        /* its field is a time, which the host keeps outside a macro */
    VFD_CHANGES_FROM = 1 << 2, /* `send` refuses it unless allowed */
    VFD_NOT_IN_MACRO = 1 << 3, /* the datasheet forbids it in a macro's body */
    VFD_RESETS = 1 << 4,       /* undoes every setting */
    VFD_NUMBERED = 1 << 5,     /* its first field, 1 to 3, picks the box that it sets */
    VFD_SETS_CHARSET = 1 << 6, /* its field is the code of one of the module's charsets */
    VFD_READS = 1 << 7,        /* the module answers it */
    VFD_INVALIDATES_SETTINGS = 1 << 8, /* a macro may have changed any setting when it is done */
} vfd_trait;

typedef struct vfd_command {
    const char *title; /* as the datasheet calls it */
    /*
     * The statement: words, punctuation and {field} names. Each | starts a clause, and clauses may
     * come in any order; |? starts an optional one. {text} is a payload of text.
     */
    const char *syntax;
    /* A second form, in which {picture} gives the sector, address, ys, width and height. */
    const char *named_syntax;
    vfd_field fields[VFD_FIELD_LIMIT];
    size_t (*payload_size)(const int32_t *values); /* NULL: the last field, "length" */
    vfd_payload payload;
    uint32_t traits; /* of vfd_trait */
    int32_t busy_ms; /* how long the module then takes no bytes, where the host must wait */
    uint8_t size;    /* of the head */
    uint8_t head[VFD_HEAD_LIMIT];    /* the bits that are in no field */
    uint8_t ignored[VFD_HEAD_LIMIT]; /* bits that the module does not look at */
} vfd_command;

/* The `size` and `head` of a row, from the bytes of the head with 0 for each field. */
#define VFD_HEAD(...) .size = sizeof((const uint8_t[]){__VA_ARGS__}), .head = {__VA_ARGS__}

/* A field that is one byte of a character's code. */
#define VFD_CODE_BYTE(at, first, last)                                                             \
    {                                                                                              \
        "code", at, .min = (first), .max = (last), .notation = VFD_NOTATION_HEX                    \
    }

typedef enum {
    VFD_CALL_VALID,
    VFD_CALL_CUT_SHORT,    /* more bytes are needed to tell */
    VFD_CALL_OUT_OF_RANGE, /* `command` is known, but its `bad_field` is invalid */
    VFD_CALL_UNKNOWN,      /* a byte that starts no command */
} vfd_call_status;

/* One use of a command. */
typedef struct vfd_call {
    vfd_call_status status;
    const vfd_command *command; /* NULL if unknown, or cut short within its head */
    int32_t id;                 /* its index in the module's table */
    int32_t values[VFD_FIELD_LIMIT];
    size_t bad_field;
    vfd_bytes payload; /* of a call that is cut short, as much as there is */
    size_t size;       /* of the whole call; 0 if the head is cut short */
} vfd_call;

size_t vfd_command_field_count(const vfd_command *command);

/* The index of the field whose name is the `length` bytes at `name`, or -1. */
int32_t vfd_command_field(const vfd_command *command, const char *name, size_t length);

size_t vfd_command_payload_size(const vfd_command *command, const int32_t *values);

/* Adds the head to `out`. Every value must be one that its field takes. */
void vfd_command_encode(const vfd_module *module, const vfd_command *command, const int32_t *values,
                        vfd_buffer *out);

/* Reads the call at the front of `bytes`, which are not empty. The payload points into them. */
vfd_call vfd_command_decode(const vfd_module *module, vfd_bytes bytes);

/* The same, and moves past the call. One that is cut short takes the rest, which is its `size`. */
vfd_call vfd_command_take(const vfd_module *module, vfd_bytes *bytes);

bool vfd_field_takes(const vfd_field *field, int32_t value);

/* The value as a script writes it. */
const char *vfd_field_text(vfd_job *job, const vfd_field *field, int32_t value);

/* The values that the field takes: "0 to 56, in steps of 8" or "on or off". */
const char *vfd_field_range_text(vfd_job *job, const vfd_field *field);

#endif
