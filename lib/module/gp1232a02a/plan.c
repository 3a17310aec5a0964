#include "module/gp1232a02a/gp1232a02a.h"

enum { HANDSHAKE_MS = 4000 };

static const vfd_query firmware = {"firmware", .pattern = "\002??.??\003"};

static void handshake(vfd_plan *plan)
{
    vfd_plan_ask(plan, GP1232_ASK_FIRMWARE, &firmware, HANDSHAKE_MS);
}

/* Whether the display is on after power-on is not known. */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    vfd_emit(&plan->out, GP12X2_POWER, VFD_VALUES(true));
    vfd_plan_add_stream(plan, stream);
}

const vfd_plan_ops gp1232_plan_ops = {.handshake = handshake, .send = send};
