/* vfdflash selftest: runs the steps of a module's self-test, and writes the report. */
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/output.h"
#include "base/suggest.h"
#include "base/text.h"
#include "selftest/report.h"
#include "vfdflash/commands.h"
#include "vfdflash/identify.h"
#include "vfdflash/selftest_guide.h"

enum { TIME_TEXT_LIMIT = 32 };

typedef struct {
    const char *output;
    vfd_strings only;
    bool list;
    bool allow_from;
    bool read_back;
} settings;

static const vfd_option options[] = {
    {"output", "FILE", "the report (default: selftest-MODULE-DATE-TIME.txt)",
     offsetof(settings, output), .kind = VFD_OPTION_TEXT, .letter = 'o'},
    {"only", "STEP", "run only this step, after any that it needs; may be repeated",
     offsetof(settings, only), .kind = VFD_OPTION_TEXTS},
    {"list", NULL, "list the module's steps, and run none; needs no port", offsetof(settings, list),
     .kind = VFD_OPTION_FLAG},
    {"allow-from", NULL, "overwrite the module's flash (FROM) without asking",
     offsetof(settings, allow_from), .kind = VFD_OPTION_FLAG},
    {"read-back", NULL, "also test reading on SPI; the module then drives its data pin to 5 V",
     offsetof(settings, read_back), .kind = VFD_OPTION_FLAG},
    {0},
};

typedef struct {
    const char *path;
    char date[TIME_TEXT_LIMIT];
} report_file;

static void list_steps(cli *tool)
{
    vfd_buffer out = {.job = &tool->job};
    int width = 0;
    for (const vfd_selftest_step *step = tool->module->selftest; step->name; step++) {
        width = VFD_MAX(width, (int)strlen(step->name));
    }
    for (const vfd_selftest_step *step = tool->module->selftest; step->name; step++) {
        vfd_buffer_printf(&out, "%-*s  %s\n", width, step->name, step->assumption);
    }
    vfd_output_add(&tool->job, "-", vfd_buffer_bytes(&out));
}

static bool check_step_name(cli *tool, const char *name, const char *port)
{
    vfd_suggestion suggestion = {.typed = name};
    for (const vfd_selftest_step *step = tool->module->selftest; step->name; step++) {
        if (strcmp(step->name, name) != 0) {
            vfd_suggestion_offer(&suggestion, step->name);
        } else if (vfd_selftest_applies(step, port)) {
            return true;
        } else {
            return cli_misuse(tool, "the step '%s' does not apply to this link\nUse another link.",
                              name);
        }
    }
    return cli_misuse(tool, "the %s has no step '%s'\nThe nearest is '%s'; --list shows them all.",
                      tool->module->title, name, suggestion.nearest);
}

static report_file name_report(cli *tool, const char *path)
{
    report_file report = {.path = path};
    char stamp[TIME_TEXT_LIMIT] = "";
    const time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts)) {
        strftime(report.date, sizeof report.date, "%Y-%m-%d %H:%M UTC", &parts);
        strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", &parts);
    }
    if (!path) {
        report.path = vfd_format(&tool->job, "selftest-%s-%s.txt", tool->module->name, stamp);
    }
    return report;
}

static bool save_report(const vfd_selftest *test, const report_file *report)
{
    vfd_buffer text = {.job = test->job};
    vfd_selftest_report(test, report->date, &text);
    fflush(stdout);
    return vfd_output_replace(test->job, report->path, vfd_buffer_bytes(&text), NULL);
}

/* A report file is kept up to date, so that nothing is lost if the run is killed. */
static bool run_steps(selftest_guide *guide, const report_file *report)
{
    const vfd_selftest *test = guide->test;
    const bool is_file = vfd_output_is_file(&(vfd_output){.path = report->path});
    for (size_t i = 0; i < test->results.count; i++) {
        if (is_file && !save_report(test, report)) {
            return false;
        }
        if (!selftest_guide_step(guide, i)) {
            break;
        }
    }
    printf("\n");
    return save_report(test, report);
}

static void conclude(const selftest_guide *guide, const report_file *report)
{
    const vfd_selftest *test = guide->test;
    const vfd_selftest_totals totals = vfd_selftest_count(test);
    if (strcmp(report->path, "-") != 0) {
        printf("%s.\nThe report is in %s.\n", vfd_selftest_summary(test),
               vfd_text_printable(test->job, report->path));
    }
    /* It may be left turned, blinking, or waiting for the rest of a command. */
    if (test->reached_module) {
        printf("Switch the module off and on before you use it.\n");
    }
    if (test->changed_flash) {
        printf("Its flash holds test data. Write your own image again.\n");
    }
    if (totals.failed > 0) {
        ports_raise_status(guide->tool, CLI_BROKE_OFF);
    } else if (guide->module_missing) {
        ports_raise_status(guide->tool, CLI_NO_MODULE);
    } else if (totals.not_run > 0) {
        ports_raise_status(guide->tool, CLI_UNCONFIRMED);
    }
}

static void run_selftest(cli *tool, const settings *own, const port_settings *where)
{
    vfd_job *job = &tool->job;
    vfd_selftest test = {job, where->ports.items[0], .link = ports_link(tool, where)};
    for (size_t i = 0; i < own->only.count; i++) {
        if (!check_step_name(tool, own->only.items[i], test.port)) {
            return;
        }
    }
    if (!vfd_selftest_choose_steps(&test, &own->only)) {
        return;
    }
    selftest_guide guide = {tool,
                            &test,
                            .user = {{.descriptor = STDIN_FILENO}, test.link.cancel},
                            .fonts = vfd_substitute_fonts_open(job),
                            .may_read_back = own->read_back,
                            .allow_from = own->allow_from};
    const report_file report = name_report(tool, own->output);
    printf("Self-test of the %s on %s. Keep its display in view.\n", tool->module->title,
           vfd_text_printable(job, test.port));
    if (tool->module->default_cell->built_in) {
        printf("Its built-in letters will have other shapes than those in the pictures here.\n");
    }
    const bool is_saved = run_steps(&guide, &report);
    if (guide.module_missing) {
        identify_suggest_other_models(tool, where);
    }
    if (is_saved) {
        conclude(&guide, &report);
    }
    vfd_substitute_fonts_close(guide.fonts);
}

int command_selftest(cli *tool, int argc, char **argv)
{
    settings own = {0};
    port_settings where = {0};
    const cli_group groups[] = {
        {"The test", options, &own}, {"The link", port_options, &where}, {0}};
    const cli_command command = {
        "vfdflash selftest --port PORT [OPTION...]",
        "Tests on a real module what the tools assume about it. Each step shows how the display "
        "should look and asks whether it does; erases are timed. It asks before it overwrites the "
        "flash, and writes a short report. On USB the model is detected; elsewhere give --module. "
        "The exit code is 4 if an assumption failed, and 5 if a step was not run.",
        groups,
        "vfdflash selftest --port usb\n"
        "vfdflash selftest --port /dev/ttyUSB0 --only zeros -o report.txt\n"
        "vfdflash selftest --module gp1202b02c --list\n"};
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 0, 0, "")) {
        return cli_finish(tool);
    }
    if (own.list) {
        list_steps(tool);
    } else if (!ports_expect(tool, &where, 1)) {
        return cli_finish(tool);
    } else if (vfd_port_file(where.ports.items[0])) {
        cli_misuse(tool, "a self-test needs a module\nTo try it without one, use --port sim:FILE.");
    } else if (!identify_module(tool, &where)) {
        ports_raise_status(tool, CLI_NO_MODULE);
    } else if (ports_check_baud(tool, &where)) {
        run_selftest(tool, &own, &where);
    }
    return cli_finish(tool);
}
