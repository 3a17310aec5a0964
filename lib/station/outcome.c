#include "station/outcome.h"

#include <string.h>

static const struct {
    const char *name;
    const char *text;
    vfd_verdict verdict;
} outcomes[VFD_OUTCOME_COUNT] = {
    [VFD_OUTCOME_VERIFIED] = {"verified", "verified in RAM", VFD_VERDICT_PASS},
    [VFD_OUTCOME_CONFIRMED] = {"confirmed", "confirmed", VFD_VERDICT_PASS},
    [VFD_OUTCOME_DRY_RUN] = {"dry-run", "dry run", VFD_VERDICT_UNCONFIRMED},
    [VFD_OUTCOME_UNCONFIRMED] = {"unconfirmed", "sent, unconfirmed", VFD_VERDICT_UNCONFIRMED},
    [VFD_OUTCOME_NO_VALUES] = {"no-values", "not written (no values available)", VFD_VERDICT_FAIL},
    [VFD_OUTCOME_NO_MODULE] = {"no-module", "not written", VFD_VERDICT_FAIL},
    [VFD_OUTCOME_BROKE_OFF] = {"broke-off", "broke off", VFD_VERDICT_FAIL},
    [VFD_OUTCOME_LOOKS_RIGHT] = {"looks-right", "looks right", VFD_VERDICT_PASS},
    [VFD_OUTCOME_LOOKS_WRONG] = {"looks-wrong", "looks wrong", VFD_VERDICT_FAIL},
    [VFD_OUTCOME_UNCHECKED] = {"unchecked", "not looked at", VFD_VERDICT_UNCONFIRMED},
};

vfd_outcome vfd_outcome_of(vfd_result result)
{
    static const vfd_outcome of_result[] = {
        [VFD_RESULT_VERIFIED] = VFD_OUTCOME_VERIFIED,
        [VFD_RESULT_CONFIRMED] = VFD_OUTCOME_CONFIRMED,
        [VFD_RESULT_DRY_RUN] = VFD_OUTCOME_DRY_RUN,
        [VFD_RESULT_UNCONFIRMED] = VFD_OUTCOME_UNCONFIRMED,
        [VFD_RESULT_NO_MODULE] = VFD_OUTCOME_NO_MODULE,
        [VFD_RESULT_BROKE_OFF] = VFD_OUTCOME_BROKE_OFF,
    };
    return of_result[result];
}

const char *vfd_outcome_name(vfd_outcome outcome)
{
    return outcomes[outcome].name;
}

const char *vfd_outcome_text(vfd_outcome outcome)
{
    return outcomes[outcome].text;
}

bool vfd_outcome_issues_values(const char *name)
{
    return strcmp(name, outcomes[VFD_OUTCOME_DRY_RUN].name) != 0 &&
           strcmp(name, outcomes[VFD_OUTCOME_NO_VALUES].name) != 0 &&
           strcmp(name, outcomes[VFD_OUTCOME_NO_MODULE].name) != 0;
}

vfd_verdict vfd_outcome_verdict(vfd_outcome outcome, bool recorded)
{
    if (!recorded) {
        return VFD_VERDICT_FAIL;
    }
    return outcomes[outcome].verdict;
}
