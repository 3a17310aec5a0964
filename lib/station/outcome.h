/* What can become of a unit, and the rule for PASS and FAIL. */
#ifndef VFD_STATION_OUTCOME_H
#define VFD_STATION_OUTCOME_H

#include "flash/transfer.h"

typedef enum {
    VFD_OUTCOME_VERIFIED,
    VFD_OUTCOME_CONFIRMED,
    VFD_OUTCOME_DRY_RUN,
    VFD_OUTCOME_UNCONFIRMED,
    VFD_OUTCOME_NO_VALUES, /* no text was available for its fields; the unit is unchanged */
    VFD_OUTCOME_NO_MODULE,
    VFD_OUTCOME_BROKE_OFF,
    VFD_OUTCOME_LOOKS_RIGHT, /* by `check`, which writes nothing */
    VFD_OUTCOME_LOOKS_WRONG, /* the operator has said so */
    VFD_OUTCOME_UNCHECKED,   /* the operator was to look at the display, and gave no answer */
    VFD_OUTCOME_COUNT
} vfd_outcome;

typedef enum {
    VFD_VERDICT_NONE,
    VFD_VERDICT_PASS,
    VFD_VERDICT_UNCONFIRMED,
    VFD_VERDICT_FAIL,
    VFD_VERDICT_COUNT
} vfd_verdict;

vfd_outcome vfd_outcome_of(vfd_result result);

/* As the log spells it: "broke-off". */
const char *vfd_outcome_name(vfd_outcome outcome);

/* As an operator reads it: "sent, unconfirmed". */
const char *vfd_outcome_text(vfd_outcome outcome);

/* Whether a unit with this result in the log may have the record's values. Unknown ones may. */
bool vfd_outcome_issues_values(const char *name);

/* A unit whose record was not kept fails, whatever its outcome. */
vfd_verdict vfd_outcome_verdict(vfd_outcome outcome, bool recorded);

#endif
