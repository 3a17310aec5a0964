#include "module/gp1232a02a/gp1232a02a.h"

enum { HANDSHAKE_MS = 4000 };

static const vfd_query firmware = {"firmware", .pattern = "\002??.??\003"};

static void handshake(vfd_plan *plan)
{
    vfd_plan_ask(plan, GP1232_ASK_FIRMWARE, &firmware, HANDSHAKE_MS);
}

static bool has_clear(const vfd_module *module, vfd_bytes bytes)
{
    while (bytes.size > 0) {
        if (vfd_command_take(module, &bytes).command == &gp1232_commands[GP12X2_CLEAR]) {
            return true;
        }
    }
    return false;
}

/*
 * Whether the display is on after power-on is not known. Clearing leaves an earlier script's text
 * scrolling, so that is stopped too, as it is for a screen in the header.
 */
static void send(vfd_plan *plan, const vfd_stream *stream)
{
    vfd_emit(&plan->out, GP12X2_POWER, VFD_VALUES(true));
    if (stream->is_self_contained && has_clear(plan->out.module, stream->bytes)) {
        vfd_emit(&plan->out, GP1232_SCROLL_STOP, NULL);
    }
    vfd_plan_add_stream(plan, stream);
}

const vfd_plan_ops gp1232_plan_ops = {.handshake = handshake, .send = send};
