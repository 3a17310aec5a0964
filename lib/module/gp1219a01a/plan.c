#include "module/gp1219a01a/gp1219a01a.h"

enum { HANDSHAKE_MS = 4000, ANSWER_MS = 2000 };

static const vfd_query model = {"model", "??????????", .required = "GP1219A01A"};
static const vfd_query firmware = {"firmware", .pattern = "??.??"};
static const vfd_query power = {"power", "ON|OFF", .warning_answer = "OFF",
                                .warning = "the module reports that its display power is off",
                                .warning_hint = "Check its 19 V supply."};

static void handshake(vfd_plan *plan)
{
    vfd_plan_ask(plan, GP1219_ASK_MODEL, &model, HANDSHAKE_MS);
    vfd_plan_ask(plan, GP1219_ASK_FIRMWARE, &firmware, ANSWER_MS);
    vfd_plan_ask(plan, GP1219_ASK_POWER, &power, ANSWER_MS);
}

const vfd_plan_ops gp1219_plan_ops = {.handshake = handshake, .send = vfd_plan_add_stream};
