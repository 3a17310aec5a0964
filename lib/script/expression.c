#include "script/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"

enum { NUMBER_LIMIT = 1 << 30, BRACKET_LIMIT = 16 };

static bool operand(script_scanner *in, int64_t *value)
{
    const script_constant *constant = script_take_constant(in, SCRIPT_TYPE_NUMBER);
    int32_t number = constant ? constant->value : 0;
    const char *end = in->at;
    const bool found =
        constant || (vfd_scan_number(&end, &number) && *end != '.' &&
                     (!script_is_name_part(*end) || tolower((unsigned char)*end) == 'x'));
    if (found) {
        in->at = end;
    }
    *value = number;
    if (found) {
        return true;
    }
    return script_expected_text(in, "a whole number");
}

static bool check_magnitude(script_scanner *in, int64_t value)
{
    if (llabs(value) >= NUMBER_LIMIT) {
        return script_reject(in, "the number before this is too large", "Keep it below a billion.");
    }
    return true;
}

/* What is worked out so far, within one pair of brackets or outside all: `sum` + `product`. */
typedef struct {
    int64_t sum, product;
    bool divides; /* by the next factor */
} partial;

static bool apply_factor(script_scanner *in, partial *so_far, int64_t factor)
{
    if (so_far->divides && factor == 0) {
        return script_reject(in, "this divides by zero", "Check the constants.");
    }
    if (so_far->divides) {
        so_far->product /= factor;
    } else {
        so_far->product *= factor;
    }
    return check_magnitude(in, so_far->product);
}

/* Takes the signs and brackets before an operand, the operand, and the brackets that it closes. */
static bool factor(script_scanner *in, partial *levels, size_t *depth)
{
    for (; *script_skip_spaces(in) && strchr("+-(", *in->at); in->at++) {
        if (*in->at == '-') {
            levels[*depth].product *= -1;
        } else if (*in->at == '(' && *depth == BRACKET_LIMIT) {
            return script_reject(in, "this exceeds the limit of 16 brackets within each other",
                                 "Make a constant of the inner part.");
        } else if (*in->at == '(') {
            levels[++*depth] = (partial){.product = 1};
        }
    }
    int64_t value = 0;
    bool ok = operand(in, &value) && apply_factor(in, &levels[*depth], value);
    while (ok && *depth > 0 && script_accept(in, ")")) {
        const partial inner = levels[(*depth)--];
        ok = apply_factor(in, &levels[*depth], inner.sum + inner.product);
    }
    return ok;
}

bool script_number(script_scanner *in, int32_t *number)
{
    partial levels[BRACKET_LIMIT + 1] = {{.product = 1}};
    size_t depth = 0;
    *number = 0;
    while (factor(in, levels, &depth)) {
        partial *so_far = &levels[depth];
        const int64_t sum = so_far->sum + so_far->product;
        const char next = *script_skip_spaces(in);
        if (next == '*' || next == '/') {
            so_far->divides = *in->at++ == '/';
        } else if (!check_magnitude(in, sum)) {
            return false;
        } else if (next == '+' || next == '-') {
            *so_far = (partial){.sum = sum, .product = 1}; /* the next factor takes the sign */
        } else {
            *number = (int32_t)sum;
            return depth == 0 || script_expect(in, ")", 1);
        }
    }
    return false;
}
