/* The first byte chooses a module. The rest must come back from its script exactly. */
#include "fuzz/fuzz.h"
#include "fuzz/products.h"

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    const vfd_module *module = fuzz_module(input);
    const vfd_assets *assets = &fuzz_product(module)->contents.assets;
    vfd_buffer out = {.job = job};
    vfd_program program;
    fuzz_take(&input, 1);
    REQUIRE(vfd_script_disassemble(job, module, input, assets, &out));
    const char *text = fuzz_text(job, vfd_buffer_bytes(&out));
    REQUIRE(text);
    const vfd_script *script = vfd_script_parse(job, module, FUZZ_SCRATCH "/input.vfm", text);
    REQUIRE(script && vfd_script_assemble(job, script, NULL, VFD_RUN_MANUAL, &program));
    REQUIRE(vfd_bytes_equal(program.stream.bytes, input));
    REQUIRE(job->errors == 0);
}

void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    fuzz_add_command(seed, fuzz_module(input), out);
}
