#include "sim/fault.h"

#include <string.h>

#include "base/value.h"

enum { DEFAULT_DELAY_MS = 1000 };

static const char *const names[] = {"cut",   "power",       "stall", "drop",       "flip",
                                    "stale", "garble",      "late",  "slow-erase", "restart",
                                    "noise", "macro-hears", NULL};

static bool scan_kind(const char **text, vfd_fault *fault)
{
    const size_t length = strcspn(*text, "@:");
    for (size_t i = 0; names[i]; i++) {
        if (strlen(names[i]) == length && strncmp(*text, names[i], length) == 0) {
            fault->kind = (vfd_fault_kind)i;
            *text += length;
            return true;
        }
    }
    return false;
}

static bool skip(const char **text, char mark)
{
    const bool found = **text == mark;
    *text += found;
    return found;
}

static bool scan_bytes(const char **text, vfd_fault *fault)
{
    if (!vfd_scan_number(text, &fault->first)) {
        return false;
    }
    fault->last = fault->first;
    return (!skip(text, '-') || vfd_scan_number(text, &fault->last)) && fault->first >= 0 &&
           fault->last >= fault->first;
}

const char *vfd_fault_parse(vfd_job *job, void *member, const char *text)
{
    vfd_fault fault = {0};
    if (!scan_kind(&text, &fault)) {
        return vfd_choices_text(job, names);
    }
    const bool delays = fault.kind == VFD_FAULT_LATE || fault.kind == VFD_FAULT_SLOW_ERASE;
    fault.ms = delays ? DEFAULT_DELAY_MS : 0;
    if ((skip(&text, '@') && !scan_bytes(&text, &fault)) ||
        (skip(&text, ':') && !vfd_scan_duration(&text, &fault.ms)) || *text) {
        return "a fault such as cut@500, drop@100-4000 or stall@500:2s";
    }
    (void)VFD_APPEND(job, &((vfd_faults *)member)->list, fault);
    return NULL;
}
