#include "preview/contact_sheet.h"

#include "preview/canvas_png.h"
#include "raster/builtin_font.h"

enum { LETTER_WIDTH = 8, LETTER_HEIGHT = 16, CAPTION_GAP = 8, GUTTER = 24 };
enum { WANTED_WIDTH = 1700, ROW_LIMIT = 16 };

/* Every tile gets a slot of the same size. */
typedef struct {
    int32_t pitch;
    int32_t grid_height; /* in pixels, as is `slot` */
    vfd_size slot;
    int32_t across, down;
} layout;

static bool is_drawn(char c)
{
    return c >= ' ' && c <= '~';
}

int32_t vfd_tile_caption_lines(const vfd_tile *tile)
{
    int32_t lines = tile->caption[0] != '\0';
    for (const char *c = tile->caption; *c; c++) {
        lines += *c == '\n';
    }
    return lines;
}

static int32_t longest_line(const char *caption)
{
    int32_t longest = 0;
    for (int32_t letters = 0; *caption; caption++) {
        letters = *caption == '\n' ? 0 : letters + is_drawn(*caption);
        longest = VFD_MAX(longest, letters);
    }
    return longest;
}

static layout lay_out(const vfd_module *module, const vfd_tile *tiles, size_t count)
{
    vfd_size grid = {0, 0};
    vfd_size caption = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const vfd_dot_grid one = vfd_dot_grid_of(module, &tiles[i].dots);
        const vfd_size text = {longest_line(tiles[i].caption), vfd_tile_caption_lines(&tiles[i])};
        grid = (vfd_size){VFD_MAX(grid.width, one.width), VFD_MAX(grid.height, one.height)};
        caption =
            (vfd_size){VFD_MAX(caption.width, text.width), VFD_MAX(caption.height, text.height)};
    }
    /* Dots are as large as if a full row of tiles were one grid. */
    const vfd_size row = {grid.width * (int32_t)VFD_MIN(count, ROW_LIMIT), grid.height};
    layout plan = {.pitch =
                       vfd_canvas_pitch(row, (int64_t)grid.width * grid.height * (int64_t)count)};
    plan.grid_height = grid.height * plan.pitch;
    plan.slot =
        (vfd_size){VFD_MAX(grid.width * plan.pitch, caption.width * LETTER_WIDTH) + GUTTER,
                   plan.grid_height + CAPTION_GAP + caption.height * LETTER_HEIGHT + GUTTER};
    plan.across = VFD_MAX(1, VFD_MIN(WANTED_WIDTH / plan.slot.width, (int32_t)count));
    plan.across = VFD_MIN(plan.across, ROW_LIMIT);
    plan.down = ((int32_t)count + plan.across - 1) / plan.across;
    return plan;
}

static void paint_letter(vfd_canvas *canvas, vfd_point at, char letter)
{
    uint8_t dots[LETTER_WIDTH * LETTER_HEIGHT] = {0};
    vfd_raster cell = {LETTER_WIDTH, LETTER_HEIGHT, dots};
    vfd_builtin_font_draw((uint32_t)letter, &cell);
    for (int32_t y = 0; y < LETTER_HEIGHT; y++) {
        for (int32_t x = 0; x < LETTER_WIDTH; x++) {
            *vfd_canvas_at(canvas, at.x + x, at.y + y) =
                vfd_raster_get(&cell, x, y) ? VFD_COLOUR_CAPTION : 0;
        }
    }
}

static void paint_caption(vfd_canvas *canvas, vfd_point start, const char *caption)
{
    for (vfd_point at = start; *caption; caption++) {
        if (*caption == '\n') {
            at = (vfd_point){start.x, at.y + LETTER_HEIGHT};
        } else if (is_drawn(*caption)) {
            paint_letter(canvas, at, *caption);
            at.x += LETTER_WIDTH;
        }
    }
}

bool vfd_contact_sheet_png(vfd_job *job, const vfd_module *module, const vfd_tile *tiles,
                           size_t count, vfd_buffer *out)
{
    const layout plan = lay_out(module, tiles, count);
    vfd_canvas canvas;
    if (!vfd_canvas_new(job, GUTTER + plan.across * plan.slot.width,
                        GUTTER + plan.down * plan.slot.height, &canvas)) {
        return false;
    }
    for (int32_t i = 0; i < (int32_t)count; i++) {
        const vfd_dot_grid grid = vfd_dot_grid_of(module, &tiles[i].dots);
        const vfd_point at = {GUTTER + i % plan.across * plan.slot.width,
                              GUTTER + i / plan.across * plan.slot.height};
        vfd_canvas_paint(&canvas, at, &grid, plan.pitch, VFD_FULL_BRIGHTNESS - tiles[i].dimming);
        paint_caption(&canvas, (vfd_point){at.x, at.y + plan.grid_height + CAPTION_GAP},
                      tiles[i].caption);
    }
    bool ok = false;
    if (tiles->source.pixels) {
        const vfd_dot_grid grid = vfd_dot_grid_of(module, &tiles->dots);
        const vfd_rect area = {GUTTER, GUTTER, grid.width * plan.pitch, grid.height * plan.pitch};
        ok = vfd_canvas_png_with(job, &canvas, &tiles->source, area, out);
    } else {
        ok = vfd_canvas_png(job, &canvas, out);
    }
    vfd_release(job, canvas.pixels);
    return ok;
}
