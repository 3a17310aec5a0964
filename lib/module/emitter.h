/* Writes a module's commands, with their values checked, and remembers the settings made so far. */
#ifndef VFD_MODULE_EMITTER_H
#define VFD_MODULE_EMITTER_H

#include "module/command.h"

struct vfd_setting;

typedef struct vfd_emitter {
    vfd_job *job;
    const vfd_module *module;
    vfd_location location; /* where errors are reported */
    vfd_buffer bytes;      /* callers may add bytes of their own; they are remembered too */
    size_t decoded;        /* the bytes that `settings` knows of */
    struct vfd_setting *settings;
    void *notes; /* the module's own, see vfd_emitter_notes() */
} vfd_emitter;

vfd_emitter vfd_emitter_new(vfd_job *job, const vfd_module *module, vfd_location location);

/* The values of a command's fields, in the table's order. */
#define VFD_VALUES(...) ((const int32_t[VFD_FIELD_LIMIT]){__VA_ARGS__})

/* Adds command `id`; `values` is NULL if it has no field. A value out of range is an error. */
bool vfd_emit(vfd_emitter *out, int32_t id, const int32_t *values);

/* The same with a payload, whose size goes into the field "length" if there is one. */
bool vfd_emit_payload(vfd_emitter *out, int32_t id, const int32_t *values, vfd_bytes payload);

/* Adds a setting, unless the same values are known to be in force. */
bool vfd_emit_setting(vfd_emitter *out, int32_t id, const int32_t *values);

/*
 * The values with which command `id` was last given, or NULL if it was not since the start, a
 * reset or a macro. `box` is the box of a VFD_NUMBERED command, and 0 for others.
 */
const int32_t *vfd_emitter_last(vfd_emitter *out, int32_t id, int32_t box);
void vfd_emitter_forget(vfd_emitter *out, int32_t id, int32_t box);

/* Gives the next valid call from `*offset` on, and moves that past it. False at the end. */
bool vfd_emitter_read_back(const vfd_emitter *out, size_t *offset, vfd_call *call);

/* `size` bytes, zeroed at first, for what a module's drawing must remember. NULL without memory. */
void *vfd_emitter_notes(vfd_emitter *out, size_t size);

#endif
