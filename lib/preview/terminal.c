/* Previews and contact sheets as text. */
#include <utf8proc.h>

#include "base/text.h"
#include "picture/runs.h"
#include "preview/contact_sheet.h"
#include "preview/dot_grid.h"

enum { FRAME_COLUMNS = 2, FRAME_LINES = 2, MIN_COLUMNS = 8, BRAILLE_BLANK = 0x2800 };

/* From the 256-colour palette, which more terminals have than true colour. */
static const char display_colour[] = "\033[38;5;86;48;5;233m";
static const char plain_colour[] = "\033[0m";

typedef struct {
    const vfd_module *module;
    vfd_size step; /* the points in one character */
    bool colour;
    vfd_buffer *out;
} text_writer;

/* The columns of a grid from `left`, in a frame. */
typedef struct {
    vfd_dot_grid grid;
    int32_t left;
    int32_t columns, lines;   /* within the frame */
    const vfd_pixmap *source; /* shown in place of the dots; or NULL */
} pane;

static const vfd_size blocks = {1, 2};
static const vfd_size braille = {2, 4};

static int32_t steps(int32_t points, int32_t step)
{
    return points / step + (points % step != 0);
}

static pane pane_of(const text_writer *self, const vfd_raster *dots)
{
    const vfd_dot_grid grid = vfd_dot_grid_of(self->module, dots);
    return (pane){grid, 0, steps(grid.width, self->step.width),
                  steps(grid.height, self->step.height), NULL};
}

static uint32_t character_at(const text_writer *self, const vfd_dot_grid *grid, int32_t column,
                             int32_t line)
{
    static const uint32_t halves[] = {' ', 0x2580, 0x2584, 0x2588};
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    const vfd_size step = self->step;
    uint32_t lit = 0;
    for (int32_t y = 0; y < step.height; y++) {
        for (int32_t x = 0; x < step.width; x++) {
            const vfd_grid_point point =
                vfd_dot_grid_at(grid, column * step.width + x, line * step.height + y);
            if (point == VFD_GRID_POINT_LIT) {
                lit |= bits[y][x];
            }
        }
    }
    if (step.width == blocks.width) {
        return halves[lit];
    }
    return BRAILLE_BLANK + lit;
}

/* The tone of the source in the middle of a character, as a shade. */
static uint32_t shade_at(const pane *part, int32_t column, int32_t line)
{
    static const uint32_t shades[] = {' ', 0x2591, 0x2592, 0x2593, 0x2588};
    const vfd_size size = part->source->size;
    const vfd_rgba pixel = *vfd_pixmap_at(
        part->source, (int32_t)((2 * (int64_t)column + 1) * size.width / part->columns / 2),
        (2 * line + 1) * size.height / part->lines / 2);
    return shades[vfd_luma_1000(pixel) * VFD_COUNT(shades) / 256000];
}

static void add_border(vfd_buffer *out, const char *left, int32_t columns, const char *right)
{
    vfd_buffer_add_text(out, left);
    for (int32_t column = 0; column < columns; column++) {
        vfd_buffer_add_text(out, "─");
    }
    vfd_buffer_add_text(out, right);
}

/* Line -1 is the top of the frame, and line `lines` its bottom. */
static void add_pane_line(const text_writer *self, const pane *part, int32_t line)
{
    vfd_buffer *out = self->out;
    if (line < 0) {
        add_border(out, "┌", part->columns, "┐");
        return;
    }
    if (line == part->lines) {
        add_border(out, "└", part->columns, "┘");
        return;
    }
    vfd_buffer_printf(out, "│%s", self->colour ? display_colour : "");
    for (int32_t column = 0; column < part->columns; column++) {
        if (part->source) {
            vfd_text_add_character(out, shade_at(part, column, line));
        } else {
            vfd_text_add_character(out, character_at(self, &part->grid, part->left + column, line));
        }
    }
    vfd_buffer_printf(out, "%s│", self->colour ? plain_colour : "");
}

static void add_pane(const text_writer *self, const pane *part)
{
    for (int32_t line = -1; line <= part->lines; line++) {
        add_pane_line(self, part, line);
        vfd_buffer_add_byte(self->out, '\n');
    }
}

void vfd_preview_terminal(const vfd_module *module, const vfd_raster *dots, int32_t columns,
                          bool colour, vfd_buffer *out)
{
    const int32_t room = VFD_MAX(columns, MIN_COLUMNS) - FRAME_COLUMNS;
    text_writer self = {module, blocks, colour, out};
    if (vfd_dot_grid_of(module, dots).width > room) {
        self.step = braille;
    }
    pane part = pane_of(&self, dots);
    const int32_t whole = part.columns;
    const int32_t each = steps(whole, VFD_MAX(1, steps(whole, room)));
    for (; part.left < whole; part.left += each) {
        part.columns = VFD_MIN(each, whole - part.left);
        add_pane(&self, &part);
    }
}

/* Each dot is lit if any of the `factor` dots side by side that it stands for is. */
static bool squeeze(vfd_job *job, const vfd_raster *dots, int32_t factor, vfd_raster *narrow)
{
    if (!vfd_raster_new(job, steps(dots->width, factor), dots->height, narrow)) {
        return false;
    }
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0; x < dots->width; x++) {
            if (vfd_raster_get(dots, x, y)) {
                vfd_raster_set(narrow, x / factor, y, true);
            }
        }
    }
    return true;
}

bool vfd_preview_terminal_whole(vfd_job *job, const vfd_module *module, const vfd_raster *dots,
                                vfd_size window, bool colour, vfd_buffer *out)
{
    const text_writer self = {module, braille, colour, out};
    const pane whole = pane_of(&self, dots);
    const int32_t parts = steps(whole.columns, VFD_MAX(window.width, MIN_COLUMNS) - FRAME_COLUMNS);
    if (parts <= 1 || parts * (whole.lines + FRAME_LINES) <= window.height || whole.grid.has_gaps) {
        vfd_preview_terminal(module, dots, window.width, colour, out);
        return true;
    }
    vfd_raster narrow;
    if (!squeeze(job, dots, parts, &narrow)) {
        return false;
    }
    const pane squeezed = pane_of(&self, &narrow);
    add_pane(&self, &squeezed);
    vfd_buffer_printf(out, "Squeezed to fit. A window of %d columns shows every dot.\n",
                      whole.columns + FRAME_COLUMNS);
    vfd_release(job, narrow.dots);
    return true;
}

/* Adds a line of a caption, unless `out` is NULL, and returns the columns that it takes. */
static int32_t add_caption_line(vfd_buffer *out, const char *caption, int32_t line)
{
    int32_t columns = 0;
    for (uint32_t c = vfd_text_next(&caption); c && line >= 0; c = vfd_text_next(&caption)) {
        if (c == '\n') {
            line--;
        } else if (line == 0 && !vfd_character_is_control(c)) {
            columns += utf8proc_charwidth((int32_t)c);
            if (out) {
                vfd_text_add_character(out, c);
            }
        }
    }
    return columns;
}

/* The columns and lines that a tile takes, with its frame and caption. */
static vfd_size tile_size(const text_writer *self, const vfd_tile *tile)
{
    const pane part = pane_of(self, &tile->dots);
    vfd_size size = {part.columns + FRAME_COLUMNS, part.lines + 2};
    for (int32_t line = 0; line < vfd_tile_caption_lines(tile); line++) {
        const int32_t columns = 1 + add_caption_line(NULL, tile->caption, line);
        size = (vfd_size){VFD_MAX(size.width, columns), size.height + 1};
    }
    return size;
}

/* Returns the columns that it took. */
static int32_t add_tile_line(const text_writer *self, const vfd_tile *tile, int32_t line)
{
    pane part = pane_of(self, &tile->dots);
    if (tile->source.pixels) {
        part.source = &tile->source;
    }
    if (line < part.lines + 2) {
        add_pane_line(self, &part, line - 1);
        return part.columns + FRAME_COLUMNS;
    }
    vfd_buffer_add_byte(self->out, ' ');
    return 1 + add_caption_line(self->out, tile->caption, line - part.lines - 2);
}

static void add_tile_row(const text_writer *self, const vfd_tile *tiles, size_t count,
                         vfd_size slot)
{
    for (int32_t line = 0; line < slot.height; line++) {
        for (size_t i = 0; i < count; i++) {
            const int32_t taken = add_tile_line(self, &tiles[i], line);
            if (i + 1 < count) {
                vfd_buffer_fill(self->out, ' ', (size_t)(slot.width + 1 - taken));
            }
        }
        vfd_buffer_add_byte(self->out, '\n');
    }
}

static void add_narrow_source(const text_writer *self, const vfd_tile *tile, int32_t columns)
{
    pane part = pane_of(self, &tile->dots);
    const int32_t room = VFD_MIN(VFD_MAX(columns, MIN_COLUMNS) - FRAME_COLUMNS, part.columns);
    part.lines = steps(part.lines * room, part.columns);
    part.columns = room;
    part.source = &tile->source;
    add_pane(self, &part);
}

void vfd_contact_sheet_terminal(const vfd_module *module, const vfd_tile *tiles, size_t count,
                                int32_t columns, bool colour, vfd_buffer *out)
{
    const text_writer self = {module, blocks, colour, out};
    vfd_size slot = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const vfd_size size = tile_size(&self, &tiles[i]);
        slot = (vfd_size){VFD_MAX(slot.width, size.width), VFD_MAX(slot.height, size.height)};
    }
    /* With no terminal to measure, rows keep to a width that most pagers show. */
    const int32_t room = columns == VFD_ANY_COLUMNS ? VFD_MAX(slot.width, 100) : columns;
    const size_t across = (size_t)((room + 1) / (slot.width + 1));
    for (size_t i = 0; across > 0 && i < count; i += across) {
        add_tile_row(&self, tiles + i, VFD_MIN(across, count - i), slot);
    }
    for (size_t i = 0; across == 0 && i < count; i++) {
        if (tiles[i].source.pixels) {
            add_narrow_source(&self, &tiles[i], columns);
        } else {
            vfd_preview_terminal(module, &tiles[i].dots, columns, colour, out);
        }
        for (int32_t line = 0; line < vfd_tile_caption_lines(&tiles[i]); line++) {
            vfd_buffer_add_byte(out, ' ');
            add_caption_line(out, tiles[i].caption, line);
            vfd_buffer_add_byte(out, '\n');
        }
    }
}
