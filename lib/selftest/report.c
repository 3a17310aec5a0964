#include "selftest/report.h"

#include <string.h>
#include <sys/utsname.h>

#include "base/text.h"
#include "base/value.h"
#include "link/enumerate.h"

static bool is_question(const vfd_selftest_result *result)
{
    return result->step->flags & VFD_SELFTEST_QUESTION;
}

vfd_selftest_totals vfd_selftest_count(const vfd_selftest *test)
{
    vfd_selftest_totals totals = {0};
    for (size_t i = 0; i < test->results.count; i++) {
        const vfd_selftest_result *result = &test->results.items[i];
        if (result->verdict == VFD_SELFTEST_NOT_RUN) {
            totals.not_run++;
        } else if (is_question(result)) {
            totals.answered++;
        } else if (result->verdict == VFD_SELFTEST_HELD) {
            totals.held++;
        } else {
            totals.failed++;
        }
    }
    return totals;
}

const char *vfd_selftest_verdict_text(const vfd_selftest_result *result)
{
    static const char *const words[][2] = {[VFD_SELFTEST_NOT_RUN] = {"not run", "not run"},
                                           [VFD_SELFTEST_HELD] = {"held", "yes"},
                                           [VFD_SELFTEST_FAILED] = {"FAILED", "no"}};
    return words[result->verdict][is_question(result)];
}

const char *vfd_selftest_summary(const vfd_selftest *test)
{
    const vfd_selftest_totals totals = vfd_selftest_count(test);
    vfd_buffer text = {.job = test->job};
    vfd_buffer_printf(&text, "%zu assumption%s held, %zu failed", totals.held,
                      vfd_plural(totals.held), totals.failed);
    if (totals.answered > 0) {
        vfd_buffer_printf(&text, "; %zu open question%s answered", totals.answered,
                          vfd_plural(totals.answered));
    }
    if (totals.not_run > 0) {
        vfd_buffer_printf(&text, "; %zu step%s not run", totals.not_run,
                          vfd_plural(totals.not_run));
    }
    return vfd_buffer_text(&text);
}

void vfd_selftest_add_wrapped(vfd_buffer *out, const char *label, const char *text)
{
    vfd_buffer_add_text(out, label);
    vfd_text_add_wrapped(out, vfd_text_printable(out->job, text), (int)strlen(label));
}

static void add_fact(vfd_buffer *out, const char *subject, const char *text)
{
    const char *label = vfd_format(out->job, "%s:", subject);
    vfd_selftest_add_wrapped(out, vfd_format(out->job, "%-10s", label), text);
}

static void add_result(vfd_buffer *out, const vfd_selftest_result *result)
{
    static const char item[] = "          - ";
    const vfd_selftest_step *step = result->step;
    vfd_selftest_add_wrapped(out, vfd_format(out->job, "%-10s", vfd_selftest_verdict_text(result)),
                             vfd_format(out->job, "%s: %s", step->name, step->assumption));
    for (size_t i = 0; i < result->details.count; i++) {
        vfd_selftest_add_wrapped(out, item, result->details.items[i]);
    }
    if (result->verdict == VFD_SELFTEST_FAILED) {
        vfd_selftest_add_wrapped(out, item, step->otherwise);
    }
}

static void add_erase_times(const vfd_selftest *test, vfd_buffer *out)
{
    if (test->erase_times.count == 0) {
        return;
    }
    vfd_buffer_printf(out, "\n%-22s%7s%10s%10s\n", "Erase of", "times", "shortest", "longest");
    for (size_t i = 0; i < test->erase_times.count; i++) {
        const vfd_erase_time *time = &test->erase_times.items[i];
        vfd_buffer_printf(out, "%-22s%7zu%10s%10s\n", time->part, time->count,
                          vfd_selftest_seconds(out->job, time->shortest_ms),
                          vfd_selftest_seconds(out->job, time->longest_ms));
    }
}

static void add_simulation_notice(vfd_buffer *out, const char *port)
{
    static const char pseudo_terminals[] = "/dev/pts/";
    if (!vfd_port_kind(port)) {
        vfd_buffer_add_text(out, "The module is simulated, so this says nothing about hardware.\n");
    } else if (strncmp(port, pseudo_terminals, strlen(pseudo_terminals)) == 0) {
        vfd_buffer_add_text(out,
                            "The port is a pseudo-terminal, so the module may be simulated.\n");
    }
}

/* These come from the command line and the system, so a report has them even without a reply. */
static void add_link_settings(const vfd_selftest *test, vfd_buffer *out)
{
    static const char *const parities[] = {
        [VFD_PARITY_NONE] = "none", [VFD_PARITY_EVEN] = "even", [VFD_PARITY_ODD] = "odd"};
    static const char *const flows[] = {[VFD_FLOW_RTSCTS] = "RTS/CTS", [VFD_FLOW_NONE] = "none"};
    const vfd_link_settings *link = &test->link;
    const vfd_link_kind kind = vfd_port_kind(test->port);
    if (kind == VFD_LINK_SPI) {
        add_fact(
            out, "SPI",
            vfd_format(out->job, "%d Hz, %d-wire", link->spi_rate, link->spi_three_wire ? 3 : 4));
    }
    if (kind != VFD_LINK_SERIAL) {
        return;
    }
    const char *driver = vfd_serial_driver(out->job, test->port);
    if (driver) {
        add_fact(out, "driver", driver);
    }
    add_fact(out, "parity", parities[link->parity]);
    add_fact(out, "flow", flows[link->flow]);
}

void vfd_selftest_report(const vfd_selftest *test, const char *date, vfd_buffer *out)
{
    struct utsname system;
    vfd_buffer_printf(out, "Self-test of a %s, by vfdflash %s\n", test->link.module->title,
                      VFD_VERSION);
    add_simulation_notice(out, test->port);
    vfd_buffer_add_text(out, "\n");
    add_fact(out, "date", date);
    if (uname(&system) == 0) {
        add_fact(out, "system",
                 vfd_format(out->job, "%s %s %s", system.sysname, system.release, system.machine));
    }
    add_fact(out, "port", test->port);
    add_link_settings(test, out);
    for (size_t i = 0; i < test->facts.count; i++) {
        add_fact(out, test->facts.items[i].subject, test->facts.items[i].text);
    }
    add_fact(out, "result", vfd_selftest_summary(test));
    vfd_buffer_add_text(out, "\n");
    for (size_t i = 0; i < test->results.count; i++) {
        add_result(out, &test->results.items[i]);
    }
    add_erase_times(test, out);
}
