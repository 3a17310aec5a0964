/* Finds the valid name that is nearest to a mistyped one. */
#ifndef VFD_BASE_SUGGEST_H
#define VFD_BASE_SUGGEST_H

#include <stddef.h>

/* Start one as `vfd_suggestion suggestion = {.typed = word}`, then offer it every valid name. */
typedef struct {
    const char *typed;
    const char *nearest; /* NULL until a name was offered */
    size_t distance;     /* the edit distance, ignoring letter case */
} vfd_suggestion;

/* `name` must outlive the suggestion. Of equally near names, the first is kept. */
void vfd_suggestion_offer(vfd_suggestion *suggestion, const char *name);

#endif
