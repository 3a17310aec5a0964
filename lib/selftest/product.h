/*
 * The product that a self-test writes and draws from. It needs no files:
 * - the pictures `sector1`, `sector2` and so on show their own names, each from that sector;
 * - the fonts `user8x16` and so on, one for each size of user glyph, have a dark F as U+E000.
 */
#ifndef VFD_SELFTEST_PRODUCT_H
#define VFD_SELFTEST_PRODUCT_H

#include "module/selftest.h"
#include "script/script.h"

/* With the sectors and the macro that `step` asks for. */
bool vfd_selftest_product(vfd_job *job, const vfd_module *module, const vfd_selftest_step *step,
                          vfd_contents *contents);

/* Assembles a step's script. Steps break rules on purpose, so only errors are reported. */
bool vfd_selftest_assemble(vfd_job *job, const vfd_contents *contents, const char *text,
                           vfd_run run, vfd_stream *stream);

#endif
