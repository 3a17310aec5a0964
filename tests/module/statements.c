/* Runs each module's table of statements and literal bytes; see table.h. */
#include <string.h>

#include "script/script.h"
#include "table.h"

/*
 * The tables may name two pictures, kept at address 1234h of sector 2 where there are sectors.
 * `mark` is 2x16, with its top left and bottom right dots lit; `tall` is 1x64, with its second.
 */
static vfd_contents product_for(vfd_job *job, const vfd_module *module)
{
    static const struct {
        const char *name;
        vfd_size size;
        vfd_point dots[2];
    } pictures[] = {{"mark", {2, 16}, {{0, 0}, {1, 15}}}, {"tall", {1, 64}, {{0, 1}, {0, 1}}}};
    vfd_contents contents = {.module = module};
    for (size_t i = 0; i < VFD_COUNT(pictures); i++) {
        vfd_raster dots;
        assert_true(vfd_raster_new(job, pictures[i].size.width, pictures[i].size.height, &dots));
        vfd_raster_set(&dots, pictures[i].dots[0].x, pictures[i].dots[0].y, true);
        vfd_raster_set(&dots, pictures[i].dots[1].x, pictures[i].dots[1].y, true);
        vfd_picture picture = {pictures[i].name,
                               .bitmap = vfd_bitmap_from_raster(job, module, &dots)};
        picture.bitmap.sector = module->sectors ? 2 : 0;
        picture.bitmap.address = 0x1234;
        assert_true(VFD_APPEND(job, &contents.assets.pictures, picture));
    }
    return contents;
}

/*
 * The disassembly as a table writes it: no comments or indents, and data on its
 * statement's line.
 */
static const char *disassemble(vfd_job *job, const vfd_module *module, vfd_bytes bytes)
{
    vfd_buffer listing = {.job = job};
    vfd_buffer out = {.job = job};
    bool in_data = false;
    assert_true(vfd_script_disassemble(job, module, bytes, NULL, &listing));
    for (const char *line = vfd_buffer_text(&listing); *line; line = strchr(line, '\n') + 1) {
        line += strspn(line, " ");
        size_t length = strcspn(line, "#\n");
        while (length > 0 && line[length - 1] == ' ') {
            length--;
        }
        if (length == 0 || strncmp(line, "stream\n", strlen("stream\n")) == 0) {
            continue;
        }
        const bool is_data = strncmp(line, "data ", strlen("data ")) == 0;
        const size_t skipped = is_data && in_data ? strlen("data ") : 0;
        vfd_buffer_add_text(&out, is_data ? " " : out.size ? "\n" : "");
        vfd_buffer_add(&out, line + skipped, length - skipped);
        in_data = is_data;
    }
    return vfd_buffer_text(&out);
}

/* What happened instead of what the case says, or NULL. */
static const char *try_case(vfd_job *job, const vfd_contents *product, const table_case *one)
{
    const bool both_ways = one->kind == TABLE_BOTH_WAYS;
    const char *text = vfd_text_compose(
        job, VFD_NOWHERE, vfd_format(job, "%s%s\n", both_ways ? "stream\n" : "", one->script));
    const vfd_script *script = vfd_script_parse(job, product->module, "case", text);
    vfd_program program;
    const bool ok = vfd_script_assemble(job, script, product, VFD_RUN_MANUAL, &program);
    if (one->kind == TABLE_REFUSED) {
        const char *said = ok ? "accepted" : unit_messages(job);
        return !ok && strstr(said, one->result) ? NULL : said;
    }
    if (!ok || (!both_ways && job->warnings > 0)) {
        return unit_messages(job);
    }
    const vfd_bytes bytes = unit_bytes(job, one->result);
    if (!vfd_bytes_equal(program.stream.bytes, bytes)) {
        return unit_hex(job, program.stream.bytes);
    }
    const char *back = both_ways ? disassemble(job, product->module, bytes) : one->script;
    return strcmp(back, one->script) == 0 ? NULL : back;
}

TEST(statements_give_the_datasheets_bytes)
{
    size_t failures = 0;
    for (const vfd_module *const *module = vfd_modules; *module; module++) {
        const vfd_contents product = product_for(job, *module);
        const table_cases cases = table_read(job, *module);
        for (size_t i = 0; i < cases.count; i++) {
            const char *instead = try_case(job, &product, &cases.items[i]);
            if (instead) {
                print_error("%s: %.400s\n", cases.items[i].location, instead);
                failures++;
            }
            unit_forget(job);
        }
    }
    assert_int_equal(failures, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(statements_give_the_datasheets_bytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
