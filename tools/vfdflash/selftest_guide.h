/* Guides the user through one step of a self-test: shows what to expect, sends it, and asks. */
#ifndef VFD_TOOLS_VFDFLASH_SELFTEST_GUIDE_H
#define VFD_TOOLS_VFDFLASH_SELFTEST_GUIDE_H

#include "font/substitute.h"
#include "selftest/selftest.h"
#include "vfdflash/progress.h"
#include "vfdflash/question.h"

typedef struct {
    cli *tool;
    vfd_selftest *test;
    questioner user;
    vfd_substitute_fonts *fonts;
    bool may_read_back;
    bool allow_from; /* the user is not asked about the flash */
    bool may_erase;
    const char *accepted_risk; /* the `flash_risk` of an earlier step */
    answer refusal;            /* of either; 0 if there was none */
    bool module_missing;       /* the very first transfer failed */
    bool skipped_last;
    progress_display progress;
} selftest_guide;

/* Fills in the result with this index. False if the self-test is to end here. */
bool selftest_guide_step(selftest_guide *self, size_t index);

#endif
