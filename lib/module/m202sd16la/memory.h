/* What the M202SD16LA's commands do to its memory. The simulator and the drawing both follow it. */
#ifndef VFD_MODULE_M202SD16LA_MEMORY_H
#define VFD_MODULE_M202SD16LA_MEMORY_H

#include "module/m202sd16la/m202sd16la.h"

enum {
    M202_DDRAM_SIZE = M202_LINES * M202_LINE_MEMORY,
    M202_CGRAM_SIZE = M202_SLOTS * M202_GLYPH_BYTES,
    M202_USER_CODES = 2 * M202_SLOTS, /* each glyph has two */
};

typedef struct {
    uint8_t ddram[M202_DDRAM_SIZE]; /* the second line straight after the first */
    uint8_t cgram[M202_CGRAM_SIZE];
    int32_t address; /* an index of one of the two */
    int32_t step;    /* 1 or -1 */
    int32_t shift;   /* the cell of each line that is at the left of the display */
    bool in_cgram;
    bool shifts; /* with each character */
} m202_memory;

/* As the command Clear does. After zeroing, this gives the state at power-on. */
void m202_memory_clear(m202_memory *memory);

/* The byte at the address counter. */
uint8_t m202_memory_peek(const m202_memory *memory);

void m202_memory_follow(m202_memory *memory, const vfd_call *call);

#endif
