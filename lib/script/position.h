/* Where a statement draws: its position, its alignment and its page. */
#ifndef VFD_SCRIPT_POSITION_H
#define VFD_SCRIPT_POSITION_H

#include "script/assembler.h"

/* `page` counts from 0. */
vfd_point script_page_origin(const script_assembler *self, int32_t page);

/*
 * The top left dot of something of `size`, from the statement's `at` and `align`, on the page that
 * is drawn on. It is an error, which calls the thing `what`, if it is not wholly on the display.
 */
bool script_place(script_assembler *self, const script_statement *statement, const char *what,
                  vfd_size size, vfd_align align, vfd_point *at);

#endif
