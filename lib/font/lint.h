/* Checks finished cells for glyphs that would be hard to read. */
#ifndef VFD_FONT_LINT_H
#define VFD_FONT_LINT_H

#include "font/cell_fitter.h"

/* Reports glyphs that are damaged, too big or blank, and warns of those that look alike. */
bool vfd_cell_fitter_lint(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter);

#endif
