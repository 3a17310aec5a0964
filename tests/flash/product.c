#include "flash/product.h"

#include "base/input.h"
#include "sim/sim.h"

static const uint8_t *noise(vfd_job *job, uint64_t *seed, size_t size)
{
    uint8_t *bytes = vfd_alloc(job, size, 1);
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)unit_random(seed, i + 1 < size ? 256 : VFD_ERASED);
    }
    return bytes;
}

static void add_picture(vfd_job *job, vfd_contents *contents, const char *name, vfd_bitmap bitmap)
{
    contents->sectors[bitmap.sector - 1] =
        (vfd_bytes){bitmap.data, (size_t)bitmap.width * (size_t)bitmap.ys};
    assert_true(VFD_APPEND(job, &contents->assets.pictures, (vfd_picture){name, .bitmap = bitmap}));
}

vfd_image product_new(vfd_job *job, uint64_t seed, size_t size, const char *script)
{
    const vfd_module *module = vfd_module_find("gp1212a02a");
    vfd_image image = {.contents = {.module = module, .boots = true}, .checksum = (uint32_t)seed};
    vfd_contents *contents = &image.contents;
    add_picture(job, contents, "strip",
                (vfd_bitmap){(int32_t)size / 4, 32, 4, 1, 0, noise(job, &seed, size)});
    add_picture(job, contents, "icon", (vfd_bitmap){16, 16, 2, 3, 0, noise(job, &seed, 32)});
    vfd_font font = {"marks", .cell = module->default_cell};
    for (int32_t code = 'A'; code <= 'B'; code++) {
        const vfd_bitmap dots = {8, 16, 2, .data = noise(job, &seed, 16)};
        assert_true(VFD_APPEND(job, &font.glyphs, (vfd_glyph){(uint32_t)code, code, dots}));
    }
    assert_true(VFD_APPEND(job, &contents->assets.fonts, font));
    vfd_program program;
    assert_true(vfd_script_assemble(job, vfd_script_parse(job, module, "boot.vfm", script),
                                    contents, VFD_RUN_BOOT, &program));
    contents->macro = program.stream.bytes;
    image.placeholders = program.placeholders;
    return image;
}

vfd_write_config config_for(vfd_job *job, const vfd_image *image)
{
    static const vfd_value_settings no_text;
    vfd_write_config config = {{"write", "product.vfdimg", .image = image},
                               .link = {.module = image->contents.module, .baud = 9600},
                               .value_source = vfd_value_source_open(job, &no_text, image, 1)};
    assert_non_null(config.value_source);
    assert_true(vfd_write_config_prepare(job, &config));
    return config;
}

bool unit_holds(const char *state, const vfd_contents *contents)
{
    vfd_job job = {0};
    vfd_bytes bytes;
    vfd_sim *sim = vfd_sim_new(&job, contents->module, (vfd_sim_hooks){0});
    assert_true(vfd_input_read(&job, VFD_NOWHERE, state, VFD_MIB, &bytes));
    assert_true(vfd_sim_load(sim, state, bytes));
    const bool holds = vfd_sim_holds(sim, contents);
    vfd_job_end(&job);
    return holds;
}
