/* The clock that deadlines are measured on. */
#ifndef VFD_BASE_CLOCK_H
#define VFD_BASE_CLOCK_H

#include <stdint.h>

/* Milliseconds from some fixed moment; never runs backwards. */
int64_t vfd_clock_ms(void);

#endif
