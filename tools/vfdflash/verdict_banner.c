#include "vfdflash/verdict_banner.h"

#include <string.h>

#include "base/text.h"
#include "raster/builtin_font.h"

enum {
    CELL_WIDTH = 6,
    CELL_HEIGHT = 8,
    CAPITAL_HEIGHT = 7,
    SHORTEST_WORD = 4, /* so that a banner does not change its size when it gets a word */
    LARGEST_SCALE = 2,
    CAPTIONS = 2,
};

/* A character of the terminal shows two dots, one above the other. */
typedef struct {
    int32_t scale;
    int32_t width;     /* of one banner, without the column between two */
    int32_t word_rows; /* with a margin above and below */
    size_t across;
} banner_layout;

static int32_t word_width(size_t letters, int32_t scale)
{
    return ((int32_t)letters * CELL_WIDTH - 1) * scale;
}

static size_t rows_of(const banner_layout *layout, size_t count)
{
    const size_t bands = (count + layout->across - 1) / layout->across;
    return bands * (size_t)(layout->word_rows + CAPTIONS + 1);
}

static bool choose_layout(const banner *banners, size_t count, vfd_size room, banner_layout *layout)
{
    size_t letters = SHORTEST_WORD;
    for (size_t i = 0; i < count; i++) {
        letters = VFD_MAX(letters, strlen(banners[i].word));
    }
    for (int32_t scale = LARGEST_SCALE; scale > 0; scale--) {
        const int32_t least_width = word_width(letters, scale) + 2;
        const size_t across = VFD_MIN((size_t)(room.width / (least_width + 1)), count);
        if (across == 0 || (scale > 1 && across < count)) {
            continue;
        }
        *layout = (banner_layout){scale, room.width / (int32_t)across - 1,
                                  (CAPITAL_HEIGHT + 2) * scale / 2 + scale % 2, across};
        if (rows_of(layout, count) <= (size_t)room.height) {
            return true;
        }
    }
    return false;
}

/* Whether the dot at (x, y) of the banner belongs to a letter. */
static bool is_lit(const banner_layout *layout, const char *word, int32_t x, int32_t y)
{
    const int32_t width = word_width(strlen(word), layout->scale);
    x -= (layout->width - width) / 2;
    y -= 2;
    if (x < 0 || x >= width || y < 0) {
        return false;
    }
    x /= layout->scale;
    uint8_t dots[CELL_WIDTH * CELL_HEIGHT] = {0};
    vfd_raster cell = {CELL_WIDTH, CELL_HEIGHT, dots};
    vfd_builtin_font_draw((uint8_t)word[x / CELL_WIDTH], &cell);
    return vfd_raster_get(&cell, x % CELL_WIDTH, y / layout->scale);
}

static void add_word_row(vfd_buffer *out, const banner_layout *layout, const char *word,
                         int32_t row)
{
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
    for (int32_t x = 0; x < layout->width; x++) {
        const bool upper = is_lit(layout, word, x, 2 * row);
        const bool lower = is_lit(layout, word, x, 2 * row + 1);
        vfd_buffer_add_text(out, blocks[upper][lower]);
    }
}

/* A caption that is too long loses its start, because its end tells it from its neighbours. */
static void add_caption(vfd_buffer *out, int32_t width, const char *caption)
{
    int32_t length = 0;
    for (const char *rest = caption; vfd_text_next(&rest) != 0;) {
        length++;
    }
    const char *ellipsis = "";
    if (length > width) {
        ellipsis = "...";
        for (; length > width - 3; length--) {
            vfd_text_next(&caption);
        }
        length = width;
    }
    const int32_t left = (width - length) / 2;
    vfd_buffer_printf(out, "%*s%s%s%*s", left, "", ellipsis, caption, width - length - left, "");
}

static void add_row(vfd_buffer *out, const banner_layout *layout, const banner *one, int32_t row)
{
    if (one->colours) {
        vfd_buffer_printf(out, "\033[%sm", one->colours);
    }
    if (row < layout->word_rows) {
        add_word_row(out, layout, one->word, row);
    } else {
        add_caption(out, layout->width, one->captions[row - layout->word_rows]);
    }
    if (one->colours) {
        vfd_buffer_add_text(out, "\033[m");
    }
    vfd_buffer_add_text(out, " ");
}

size_t banners_add(vfd_buffer *out, const banner *banners, size_t count, vfd_size room)
{
    banner_layout layout;
    if (room.height <= 0 || !choose_layout(banners, count, room, &layout)) {
        return 0;
    }
    for (size_t first = 0; first < count; first += layout.across) {
        vfd_buffer_add_text(out, "\033[K\n");
        for (int32_t row = 0; row < layout.word_rows + CAPTIONS; row++) {
            vfd_buffer_add_text(out, "\033[K");
            for (size_t i = first; i < VFD_MIN(first + layout.across, count); i++) {
                add_row(out, &layout, &banners[i], row);
            }
            vfd_buffer_add_text(out, "\n");
        }
    }
    return rows_of(&layout, count);
}
