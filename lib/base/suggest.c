#include "base/suggest.h"

#include <ctype.h>
#include <string.h>

#include "base/job.h"

enum { COMPARED = 48 };

static bool equal_ignoring_case(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Damerau-Levenshtein distance: an insertion, deletion, change or transposition counts one. */
static size_t distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, COMPARED);
    const size_t columns = strnlen(b, COMPARED);
    size_t cost[COMPARED + 1][COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = VFD_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = VFD_MIN(best, cost[i - 1][j - 1] + !equal_ignoring_case(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && equal_ignoring_case(a[i - 1], b[j - 2]) &&
                equal_ignoring_case(a[i - 2], b[j - 1])) {
                best = VFD_MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void vfd_suggestion_offer(vfd_suggestion *suggestion, const char *name)
{
    const size_t edits = distance(suggestion->typed, name);
    if (!suggestion->nearest || edits < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = edits;
    }
}
