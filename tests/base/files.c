#include <glob.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/input.h"
#include "base/output.h"
#include "support/unit.h"

static const vfd_bytes new_bytes = {(const uint8_t *)"new", 3};

static const char *contents(vfd_job *job, const char *path)
{
    vfd_bytes bytes;
    assert_true(vfd_input_read(job, VFD_NOWHERE, path, VFD_KIB, &bytes));
    return (const char *)bytes.data;
}

TEST(one_output_that_fails_keeps_all_the_old_ones)
{
    static const char *const unwritable[] = {"missing/b", "/dev/full", "."};
    for (size_t i = 0; i < VFD_COUNT(unwritable); i++) {
        unit_write_text("a", "old");
        vfd_output_add(job, "a", new_bytes);
        vfd_output_add(job, unwritable[i], new_bytes);
        assert_false(vfd_output_commit(job));
        assert_said(job, vfd_format(job, "cannot write '%s'", unwritable[i]));
        assert_string_equal(contents(job, "a"), "old");
        glob_t found;
        assert_int_equal(glob(".vfd*", 0, NULL, &found), GLOB_NOMATCH);
        unit_forget(job);
        job->inputs.count = 0;
    }
}

TEST(an_input_is_never_overwritten)
{
    unit_write_text("a", "old");
    contents(job, "a");
    vfd_output_add(job, "./a", new_bytes);
    assert_false(vfd_output_commit(job));
    assert_string_equal(contents(job, "a"), "old");
}

TEST(two_outputs_cannot_share_a_file)
{
    vfd_output_add(job, "a", new_bytes);
    vfd_output_add(job, "./a", new_bytes);
    assert_false(vfd_output_commit(job));
    assert_said(job, "two outputs go to");
}

TEST(a_link_is_written_through)
{
    assert_int_equal(symlink("target", "link"), 0);
    vfd_output_add(job, "link", new_bytes);
    assert_true(vfd_output_commit(job));
    assert_string_equal(contents(job, "target"), "new");
}

TEST(an_endless_input_is_refused)
{
    vfd_bytes bytes;
    assert_false(vfd_input_read(job, VFD_NOWHERE, "/dev/zero", VFD_MIB, &bytes));
    assert_said(job, "larger than 1 MiB");
}

TEST(a_named_pipe_is_read_when_its_writer_is_late)
{
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const pid_t writer = fork();
    if (writer == 0) {
        alarm(30);
        usleep(200000);
        unit_write_text("pipe", "late");
        _exit(0);
    }
    assert_string_equal(contents(job, "pipe"), "late");
    assert_int_equal(waitpid(writer, NULL, 0), writer);
}

TEST(a_named_pipe_with_no_writer_is_an_error)
{
    vfd_bytes bytes;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_false(vfd_input_read(job, VFD_NOWHERE, "pipe", VFD_KIB, &bytes));
    assert_said(job, "no program opened the named pipe 'pipe' for writing");
}

TEST(a_backslash_in_a_missing_path_is_pointed_out)
{
    assert_null(vfd_input_open(job, VFD_NOWHERE, "art\\cup.png", VFD_KIB));
    assert_said(job, "with a slash (/), not a backslash");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(one_output_that_fails_keeps_all_the_old_ones),
        UNIT(an_input_is_never_overwritten),
        UNIT(two_outputs_cannot_share_a_file),
        UNIT(a_link_is_written_through),
        UNIT(an_endless_input_is_refused),
        UNIT(a_backslash_in_a_missing_path_is_pointed_out),
        UNIT(a_named_pipe_is_read_when_its_writer_is_late),
        UNIT(a_named_pipe_with_no_writer_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
