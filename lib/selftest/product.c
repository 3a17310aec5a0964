#include "selftest/product.h"

#include <string.h>

#include "module/glyph_codes.h"
#include "raster/builtin_font.h"

enum { LETTER_WIDTH = 8, LETTER_HEIGHT = 16, GLYPH_CHARACTER = 0xE000 };

static vfd_bitmap draw_text(vfd_job *job, const vfd_module *module, const char *text)
{
    vfd_raster line;
    if (!vfd_raster_new(job, (int32_t)strlen(text) * LETTER_WIDTH, LETTER_HEIGHT, &line)) {
        return (vfd_bitmap){0};
    }
    for (int32_t i = 0; text[i]; i++) {
        uint8_t dots[LETTER_WIDTH * LETTER_HEIGHT] = {0};
        vfd_raster letter = {LETTER_WIDTH, LETTER_HEIGHT, dots};
        vfd_builtin_font_draw((uint8_t)text[i], &letter);
        vfd_raster_paste(&line, (vfd_point){i * LETTER_WIDTH, 0}, &letter);
    }
    return vfd_bitmap_from_raster(job, module, &line);
}

/* In a full sector the picture comes last, so that one lost byte before it spoils it. */
static bool add_sector(vfd_job *job, vfd_contents *contents, int32_t sector, bool full)
{
    vfd_bitmap bitmap = draw_text(job, contents->module, vfd_format(job, "SECTOR %d", sector));
    uint8_t *bytes = vfd_alloc(job, VFD_SECTOR_SIZE, 1);
    if (!bytes || !bitmap.data) {
        return false;
    }
    const vfd_bytes picture = vfd_bitmap_bytes(contents->module, &bitmap);
    bitmap.sector = sector;
    if (full) {
        bitmap.address = VFD_SECTOR_SIZE - (int32_t)picture.size;
    }
    memcpy(bytes + bitmap.address, picture.data, picture.size);
    contents->sectors[sector - 1] = (vfd_bytes){bytes, (size_t)bitmap.address + picture.size};
    return VFD_APPEND(job, &contents->assets.pictures,
                      (vfd_picture){vfd_format(job, "sector%d", sector), .bitmap = bitmap});
}

/* Dark on lit, so that it cannot be mistaken for a built-in character. */
static bool add_font(vfd_job *job, vfd_contents *contents, const vfd_cell *cell)
{
    const int32_t width = cell->size.width;
    const int32_t height = cell->size.height;
    const int32_t stroke = height / VFD_BYTE_DOTS;
    vfd_raster dots;
    if (!vfd_raster_new(job, width, height, &dots)) {
        return false;
    }
    vfd_raster_fill(&dots, (vfd_rect){0, 0, width, height}, true);
    vfd_raster_fill(&dots, (vfd_rect){1, stroke, stroke, height - 2 * stroke}, false);
    vfd_raster_fill(&dots, (vfd_rect){1, stroke, width - 2, stroke}, false);
    vfd_raster_fill(&dots, (vfd_rect){1, 3 * stroke, width - 3, stroke}, false);
    const vfd_glyph glyph = {GLYPH_CHARACTER, VFD_NO_CODE,
                             vfd_bitmap_from_raster(job, contents->module, &dots)};
    vfd_font font = {vfd_format(job, "user%dx%d", width, height), .cell = cell,
                     .store = VFD_STORE_USER};
    return VFD_APPEND(job, &font.glyphs, glyph) && VFD_APPEND(job, &contents->assets.fonts, font);
}

bool vfd_selftest_product(vfd_job *job, const vfd_module *module, const vfd_selftest_step *step,
                          vfd_contents *contents)
{
    *contents = (vfd_contents){.module = module};
    const int32_t sectors = step->sectors ? step->sectors : module->sectors;
    for (int32_t sector = 1; sector <= sectors; sector++) {
        if (!add_sector(job, contents, sector,
                        sector == 1 && step->flags & VFD_SELFTEST_FULL_SECTOR)) {
            return false;
        }
    }
    for (size_t i = 0; i < module->cell_count; i++) {
        if (module->cells[i].slots > 0 && !add_font(job, contents, &module->cells[i])) {
            return false;
        }
    }
    if (!vfd_assign_codes(job, module, &contents->assets, NULL)) {
        return false;
    }
    if (step->macro) {
        vfd_stream macro;
        if (!vfd_selftest_assemble(job, contents, step->macro, VFD_RUN_BOOT, &macro)) {
            return false;
        }
        contents->macro = macro.bytes;
        contents->boots = true;
    }
    return true;
}

static void pass_on_errors(void *context, const vfd_message *message)
{
    if (message->severity == VFD_ERROR) {
        vfd_intercept_pass_on(context, message);
    }
}

bool vfd_selftest_assemble(vfd_job *job, const vfd_contents *contents, const char *text,
                           vfd_run run, vfd_stream *stream)
{
    const size_t warnings = job->warnings;
    vfd_program program = {0};
    vfd_interceptor interceptor;
    vfd_intercept_begin(&interceptor, job, pass_on_errors, &interceptor);
    const vfd_script *script = vfd_script_parse(job, contents->module, "self-test", text);
    const bool ok = script && vfd_script_assemble(job, script, contents, run, &program);
    vfd_intercept_end(&interceptor);
    job->warnings = warnings;
    *stream = program.stream;
    return ok;
}
