/* Pictures are cut into cells, each of which takes a user glyph for as long as it is shown. */
#include <string.h>

#include "module/m202sd16la/memory.h"

enum { NO_SLOT = -1, BRIGHTEST = 3 };

/* Each set has a bit for each slot. */
typedef struct {
    m202_memory memory;
    size_t followed;  /* the bytes that `memory` knows of */
    uint32_t defined; /* by a font or a picture, so that all its rows are known */
    uint32_t kept;    /* a font's or the script's own, and never given to a picture */
} glyph_ram;

/* Reads back the bytes that are new, so that `print` and `raw` count as well. */
static glyph_ram *ram_of(vfd_emitter *out)
{
    glyph_ram *ram = vfd_emitter_notes(out, sizeof *ram);
    if (ram && ram->memory.step == 0) {
        m202_memory_clear(&ram->memory);
    }
    vfd_call call;
    while (ram && vfd_emitter_read_back(out, &ram->followed, &call)) {
        if (call.id == M202_WRITE && ram->memory.in_cgram) {
            const uint32_t slot = 1U << ram->memory.address / M202_GLYPH_BYTES;
            ram->kept |= slot;
            ram->defined &= ~slot;
        }
        m202_memory_follow(&ram->memory, &call);
    }
    return ram;
}

static void write_bytes(vfd_emitter *out, vfd_bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++) {
        vfd_emit(out, M202_WRITE, VFD_VALUES(bytes.data[i]));
    }
}

/* To rising addresses and with no shift, whatever entry mode the script has chosen for `print`. */
static void write_in_order(vfd_emitter *out, vfd_bytes bytes)
{
    const glyph_ram *ram = ram_of(out);
    const bool right = !ram || ram->memory.step > 0;
    const bool shifts = ram && ram->memory.shifts;
    if (right && !shifts) {
        write_bytes(out, bytes);
        return;
    }
    vfd_emit(out, M202_ENTRY_MODE, VFD_VALUES(1, 0));
    write_bytes(out, bytes);
    vfd_emit(out, M202_ENTRY_MODE, VFD_VALUES(right, shifts));
}

static void define_slot(vfd_emitter *out, glyph_ram *ram, int32_t slot, const uint8_t *rows)
{
    const uint32_t kept = ram->kept;
    vfd_emit(out, M202_CGRAM_ADDRESS, VFD_VALUES(slot, 0));
    write_in_order(out, (vfd_bytes){rows, M202_GLYPH_BYTES});
    ram_of(out); /* which takes these rows for the script's own */
    ram->kept = kept;
    ram->defined |= 1U << slot;
}

static void open_script(vfd_emitter *out, const vfd_assets *assets, bool uses_glyphs)
{
    glyph_ram *ram = ram_of(out);
    for (int32_t slot = 0; ram && slot < M202_SLOTS; slot++) {
        const vfd_glyph *glyph = vfd_assets_user_glyph(assets, out->module->cells, slot, NULL);
        if (glyph) {
            ram->kept |= 1U << slot;
        }
        if (glyph && uses_glyphs) {
            define_slot(out, ram, slot, glyph->bitmap.data);
        }
    }
    /* Until the address is set again, data would go on into the glyphs. */
    if (ram && ram->defined) {
        vfd_emit(out, M202_DDRAM_ADDRESS, VFD_VALUES(0, 0));
    }
}

static void define_glyphs(vfd_emitter *out, const vfd_assets *assets)
{
    open_script(out, assets, true);
}

static void clear(vfd_emitter *out)
{
    vfd_emit(out, M202_CLEAR, NULL);
}

static void brightness(vfd_emitter *out, int32_t level)
{
    vfd_emit(out, M202_BRIGHTNESS, VFD_VALUES(level));
}

static void start(vfd_emitter *out, const vfd_assets *assets)
{
    brightness(out, BRIGHTEST);
    vfd_emit(out, M202_ENTRY_MODE, VFD_VALUES(1, 0));
    clear(out);
    define_glyphs(out, assets);
    vfd_emit(out, M202_DISPLAY, VFD_VALUES(1, 0, 0));
}

static void put_codes(vfd_emitter *out, vfd_point cell, vfd_bytes codes)
{
    vfd_emit(out, M202_DDRAM_ADDRESS, VFD_VALUES(cell.x, cell.y));
    write_in_order(out, codes);
}

static void print(vfd_emitter *out, const vfd_coded_text *text)
{
    write_bytes(out, text->codes);
}

static int32_t text_height(vfd_emitter *out, bool scrolled)
{
    (void)scrolled;
    return out->module->default_cell->size.height;
}

static void print_at(vfd_emitter *out, vfd_point at, const vfd_coded_text *text)
{
    put_codes(out, (vfd_point){at.x / VFD_CELL_DOTS, at.y / VFD_BYTE_DOTS}, text->codes);
}

/* The slots that a picture which covers `area`, in cells, must leave alone. */
static uint32_t slots_in_use(const glyph_ram *ram, vfd_rect area)
{
    uint32_t used = ram->kept;
    for (int32_t y = 0; y < M202_LINES; y++) {
        for (int32_t x = 0; x < M202_LINE_MEMORY; x++) {
            const bool covered =
                x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
            const uint8_t code = ram->memory.ddram[y * M202_LINE_MEMORY + x];
            if (!covered && code < M202_USER_CODES) {
                used |= 1U << code % M202_SLOTS;
            }
        }
    }
    return used;
}

/* The code that shows these rows: a space, a slot that has them already, or a free slot. */
static int32_t code_for(vfd_emitter *out, glyph_ram *ram, const uint8_t *rows, uint32_t *used)
{
    static const uint8_t dark[M202_GLYPH_BYTES];
    if (!rows || memcmp(rows, dark, sizeof dark) == 0) {
        return ' ';
    }
    int32_t free_slot = NO_SLOT;
    for (int32_t slot = M202_SLOTS - 1; slot >= 0; slot--) {
        const uint8_t *held = &ram->memory.cgram[(size_t)slot * M202_GLYPH_BYTES];
        if (ram->defined >> slot & 1 && memcmp(held, rows, M202_GLYPH_BYTES) == 0) {
            *used |= 1U << slot;
            return slot;
        }
        if (!(*used >> slot & 1)) {
            free_slot = slot;
        }
    }
    if (free_slot != NO_SLOT) {
        *used |= 1U << free_slot;
        define_slot(out, ram, free_slot, rows);
    }
    return free_slot;
}

static void draw(vfd_emitter *out, vfd_point at, const vfd_bitmap *bitmap)
{
    glyph_ram *ram = ram_of(out);
    if (!ram) {
        return;
    }
    const vfd_rect area = {at.x / VFD_CELL_DOTS, at.y / VFD_BYTE_DOTS,
                           VFD_MIN(bitmap->width / VFD_CELL_DOTS, M202_COLUMNS),
                           VFD_MIN(bitmap->height / VFD_BYTE_DOTS, M202_LINES)};
    const uint32_t taken = slots_in_use(ram, area);
    uint32_t used = taken;
    uint8_t codes[M202_LINES][M202_COLUMNS];
    for (int32_t x = 0; x < area.width; x++) {
        for (int32_t y = 0; y < area.height; y++) {
            const size_t offset = (size_t)(x * bitmap->ys + y) * M202_GLYPH_BYTES;
            const int32_t code =
                code_for(out, ram, bitmap->data ? bitmap->data + offset : NULL, &used);
            if (code == NO_SLOT) {
                vfd_error(out->job, out->location,
                          "this needs more different cells than the %d of the M202SD16LA's %d user "
                          "glyphs that are free\nMake it smaller or more regular, or show fewer "
                          "pictures and font glyphs at once.",
                          M202_SLOTS - __builtin_popcount(taken), M202_SLOTS);
                return;
            }
            codes[y][x] = (uint8_t)code;
        }
    }
    for (int32_t y = 0; y < area.height; y++) {
        put_codes(out, (vfd_point){area.x, area.y + y}, (vfd_bytes){codes[y], (size_t)area.width});
    }
}

static void scroll(vfd_emitter *out, const vfd_scroll *what)
{
    (void)what;
    vfd_error(
        out->job, out->location,
        "the M202SD16LA cannot scroll by itself\n"
        "Write up to 40 characters with `print`, then repeat `shift display left` and `wait`.");
}

const vfd_draw_ops m202_draw_ops = {
    .start = start,
    .define_glyphs = define_glyphs,
    .open = open_script,
    .clear = clear,
    .brightness = brightness,
    .draw = draw,
    .text = print_at,
    .print = print,
    .text_height = text_height,
    .scroll = scroll,
};
