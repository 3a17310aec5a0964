/* The clock that deadlines are measured on. */
#ifndef VFD_BASE_CLOCK_H
#define VFD_BASE_CLOCK_H

#include <stdint.h>

/* Monotonic time in milliseconds. */
int64_t vfd_clock_ms(void);

#endif
