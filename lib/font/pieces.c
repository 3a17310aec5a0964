#include "font/pieces.h"

/* Gives the label of the dot `start` to all that are connected with it. */
static void flood(const vfd_raster *dots, int32_t start, int32_t *labels, int32_t *stack)
{
    size_t count = 0;
    stack[count++] = start;
    while (count > 0) {
        const int32_t at = stack[--count];
        for (int32_t i = 0; i < 3 * 3; i++) {
            const int32_t x = at % dots->width + i % 3 - 1;
            const int32_t y = at / dots->width + i / 3 - 1;
            const int32_t next = y * dots->width + x;
            if (vfd_raster_get(dots, x, y) && !labels[next]) {
                labels[next] = labels[start];
                stack[count++] = next;
            }
        }
    }
}

int32_t vfd_pieces_label(vfd_job *job, const vfd_raster *dots, int32_t **labels)
{
    const int32_t area = dots->width * dots->height;
    *labels = vfd_alloc(job, (size_t)area, 2 * sizeof **labels); /* the second half is a stack */
    int32_t count = 0;
    for (int32_t i = 0; *labels && i < area; i++) {
        if (dots->dots[i] && !(*labels)[i]) {
            (*labels)[i] = ++count;
            flood(dots, i, *labels, *labels + area);
        }
    }
    return count;
}

int32_t vfd_pieces_count(vfd_job *job, const vfd_raster *dots)
{
    int32_t *labels = NULL;
    const int32_t count = vfd_pieces_label(job, dots, &labels);
    vfd_release(job, labels);
    return count;
}
