/* A script, for every module. What assembles must be within its limits, and fit to be sent. */
#include <string.h>

#include "fuzz/fuzz.h"
#include "fuzz/products.h"

static void check_program(vfd_job *job, const vfd_contents *contents, const vfd_program *program)
{
    const vfd_module *module = contents->module;
    const size_t size = program->stream.bytes.size;
    vfd_plan plan;
    REQUIRE(size <= (program->is_macro ? module->macro_limit : VFD_STREAM_LIMIT));
    for (size_t i = 0; i < program->placeholders.count; i++) {
        const vfd_placeholder *placeholder = &program->placeholders.items[i];
        REQUIRE(placeholder->offset + placeholder->length <= size);
        if (placeholder->holds_commands) {
            vfd_emitter emitter = vfd_emitter_new(job, module, VFD_NOWHERE);
            vfd_placeholder_draw(&emitter, contents, placeholder, "1");
        } else {
            vfd_placeholder_fill(job, VFD_NOWHERE, contents, placeholder, "1",
                                 vfd_alloc(job, placeholder->length, 1));
        }
    }
    vfd_plan_send(job, module, &program->stream, &plan);
}

static void try_module(vfd_job *outer, const vfd_module *module, const char *text, vfd_run run)
{
    vfd_job own = vfd_job_child(outer);
    vfd_job *job = &own;
    fuzz_ration(job);
    const vfd_contents *contents = &fuzz_product(module)->contents;
    const vfd_script *script = vfd_script_parse(job, module, FUZZ_SCRATCH "/input.vfm", text);
    vfd_text_uses uses = {0};
    vfd_program program;
    REQUIRE(script);
    vfd_script_text_usage(job, script, &uses);
    const bool ok = vfd_script_assemble(job, script, contents, run, &program);
    REQUIRE(ok == (job->errors == 0));
    if (ok) {
        check_program(job, contents, &program);
    }
    vfd_job_end(job);
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    const char *text = fuzz_text(job, input);
    for (size_t i = 0; text && vfd_modules[i]; i++) {
        try_module(job, vfd_modules[i], text, VFD_RUN_HOST);
        if (vfd_modules[i]->macro_limit > 0) {
            try_module(job, vfd_modules[i], text, VFD_RUN_BOOT);
        }
    }
}

/* The statement of a command, without the heading that the disassembler gives it. */
void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    (void)input;
    const uint8_t choice = (uint8_t)fuzz_random(seed, UINT8_MAX);
    const vfd_module *module = fuzz_module((vfd_bytes){&choice, 1});
    vfd_buffer command = {.job = out->job};
    vfd_buffer text = {.job = out->job};
    fuzz_add_command(seed, module, &command);
    REQUIRE(vfd_script_disassemble(out->job, module, vfd_buffer_bytes(&command), NULL, &text));
    const char *stream = strstr(vfd_buffer_text(&text), "\nstream\n");
    vfd_buffer_add_text(out, strchr(stream ? stream + 1 : vfd_buffer_text(&text), '\n'));
}
