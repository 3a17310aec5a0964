#include "base/quota.h"

#include "base/input.h"
#include "base/value.h"

static const struct {
    size_t limit;
    const char *what, *hint;
} quotas[VFD_QUOTA_COUNT] = {
    [VFD_QUOTA_TEXT] = {(size_t)16 * VFD_MIB,
                        "bytes of text, with includes, constants and aliases written out",
                        "Use long texts and files less often."},
    [VFD_QUOTA_STATEMENTS] = {250000, "statements", "Use `repeat`, or fewer statements."},
    [VFD_QUOTA_STEPS] = {500000, "statements, with repeats written out", "Repeat less."},
    [VFD_QUOTA_SCREENS] = {(size_t)16 * VFD_MIB, "bytes of screens",
                           "Repeat less, and keep pictures in sectors."},
    [VFD_QUOTA_CHARACTERS] = {2500000, "characters asked of fonts", "Ask for fewer."},
    [VFD_QUOTA_PIXELS] = {(size_t)1 << 31, "decoded pixels", "Use fewer or smaller picture files."},
    [VFD_QUOTA_DOTS] = {(size_t)1 << 27, "dots of bitmaps", "Use fewer or smaller pictures."},
    [VFD_QUOTA_CHUNKS] = {250000, "frames, glyphs and waits of screens", "Use fewer."},
    [VFD_QUOTA_SIMULATED] = {500000, "simulated commands", "Repeat less."},
};

bool vfd_quota_fits(vfd_job *job, vfd_quota quota, size_t amount)
{
    const size_t limit = quotas[quota].limit;
    job->used[quota] += VFD_MIN(amount, limit + 1 - job->used[quota]);
    return job->used[quota] <= limit;
}

bool vfd_quota_take(vfd_job *job, vfd_location location, vfd_quota quota, size_t amount)
{
    if (vfd_quota_fits(job, quota, amount)) {
        return true;
    }
    if (!job->past_quota) {
        vfd_error(job, location, "this exceeds the limit of %s\n%s", vfd_quota_text(job, quota),
                  quotas[quota].hint);
    }
    job->past_quota = true;
    return false;
}

size_t vfd_quota_limit(vfd_quota quota)
{
    return quotas[quota].limit;
}

const char *vfd_quota_text(vfd_job *job, vfd_quota quota)
{
    return vfd_format(job, "%s %s", vfd_count_text(job, quotas[quota].limit), quotas[quota].what);
}

bool vfd_job_gives_up(const vfd_job *job)
{
    return job->past_quota || job->errors > VFD_ERROR_LIMIT;
}
