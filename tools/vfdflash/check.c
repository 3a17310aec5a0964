/* vfdflash check: shows what a unit has stored, beside what it should look like. */
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/output.h"
#include "base/suggest.h"
#include "base/value.h"
#include "common/load.h"
#include "common/preview.h"
#include "station/issued_values.h"
#include "station/visual_check.h"
#include "vfdflash/commands.h"
#include "vfdflash/ports.h"

enum { ASKS = -1, HOLD_LIMIT_MS = 600000, SHEET_LIMIT = 1000 };

typedef struct {
    vfd_strings only;
    int32_t hold_ms;
    const char *preview;
    vfd_unit_values values;
    vfd_record_settings record;
} settings;

static const vfd_option options[] = {
    {"only", "NAME",
     "just this picture, font, message or table of messages, or boot; may be repeated",
     offsetof(settings, only), .kind = VFD_OPTION_TEXTS},
    {"hold", "TIME", "ask nothing, and show each page for this long", offsetof(settings, hold_ms),
     .kind = VFD_OPTION_DURATION, .max = HOLD_LIMIT_MS},
    {"preview", "FILE",
     "all pages as a PNG file to print, or - for the terminal; --port is then optional",
     offsetof(settings, preview), .kind = VFD_OPTION_TEXT},
    {0},
};

static const vfd_option record_options[] = {
    {"set", "NAME=TEXT",
     "the unit's value of the macro's field NAME, for the boot page and the record; may be "
     "repeated",
     offsetof(settings, values), .kind = VFD_OPTION_CUSTOM, .repeats = true,
     .parse = vfd_unit_value_parse},
    {"log", "FILE", "append a line of JSON with the result", offsetof(settings, record.log),
     .kind = VFD_OPTION_TEXT},
    PORTS_TAG_OPTION(offsetof(settings, record.tags)),
    {0},
};

static bool shows(const vfd_check_page *page, vfd_suggestion *wanted)
{
    bool found = false;
    for (size_t i = 0; i < page->names.count; i++) {
        vfd_suggestion_offer(wanted, page->names.items[i]);
        found |= strcmp(page->names.items[i], wanted->typed) == 0;
    }
    return found;
}

static bool choose_pages(vfd_job *job, const vfd_strings *only, vfd_check_pages *pages)
{
    vfd_check_pages chosen = {0};
    bool ok = true;
    for (size_t i = 0; i < only->count; i++) {
        const size_t before = chosen.count;
        vfd_suggestion suggestion = {.typed = only->items[i]};
        for (size_t j = 0; j < pages->count; j++) {
            if (shows(&pages->items[j], &suggestion)) {
                (void)VFD_APPEND(job, &chosen, pages->items[j]);
            }
        }
        if (chosen.count == before) {
            ok = vfd_error(job, VFD_NOWHERE, "nothing stored is called '%s'\nThe nearest is '%s'.",
                           suggestion.typed, suggestion.nearest);
        }
    }
    if (only->count > 0) {
        *pages = chosen;
    }
    return ok;
}

static bool load_pages(cli *tool, const settings *own, vfd_image *image, vfd_check_pages *pages)
{
    const char *path = own->record.path;
    vfd_contents contents;
    if (!load_image(tool, path, image) ||
        !vfd_fields_fill_some(&tool->job, image, &own->values, &contents) ||
        !vfd_check_pages_make(&tool->job, &contents, pages)) {
        return false;
    }
    if (pages->count == 0) {
        return vfd_error(&tool->job, VFD_FILE(path),
                         "the image stores nothing on the module\n"
                         "Show a screen with `vfdflash send` instead.");
    }
    return choose_pages(&tool->job, &own->only, pages);
}

static bool write_sheet(cli *tool, const char *path, const vfd_check_pages *pages)
{
    vfd_job *job = &tool->job;
    if (pages->count > SHEET_LIMIT) {
        return vfd_error(job, VFD_NOWHERE,
                         "there are %s pages, but a sheet's limit is %s\nChoose some with --only.",
                         vfd_count_text(job, pages->count), vfd_count_text(job, SHEET_LIMIT));
    }
    vfd_tile *tiles = vfd_alloc(job, pages->count, sizeof *tiles);
    for (size_t i = 0; tiles && i < pages->count; i++) {
        tiles[i] = (vfd_tile){pages->items[i].dots,
                              .caption = vfd_format(job, "%zu: %s", i + 1, pages->items[i].title)};
    }
    return tiles && preview_add_sheet(tool, path, tool->module, tiles, pages->count) &&
           vfd_output_commit(job);
}

/* False if the page was not shown; the unit's outcome then says why. */
static bool show_page(cli *tool, port_settings *where, const vfd_check_page *page, int32_t hold_ms,
                      vfd_unit *unit)
{
    vfd_job *job = &tool->job;
    vfd_stream stream = page->stream;
    vfd_plan plan;
    vfd_transfer transfer;
    if (!preview_add_prompt(tool, tool->module, &page->dots) || !vfd_output_commit(job) ||
        !VFD_APPEND(job, &stream.pauses, (vfd_pause){stream.bytes.size, hold_ms}) ||
        !vfd_plan_send(job, tool->module, &stream, &plan)) {
        return false;
    }
    if (!ports_run(tool, where, &plan, &transfer)) {
        unit->outcome =
            tool->status == CLI_BROKE_OFF ? VFD_OUTCOME_BROKE_OFF : VFD_OUTCOME_NO_MODULE;
        return false;
    }
    vfd_unit_add_transfer(unit, &transfer);
    /* Under --baud auto, the next page starts at the rate that answered. */
    where->link.baud = unit->baud;
    return true;
}

/* Enter alone is no answer, so that a key which is held down passes nothing. */
static int ask_operator(void)
{
    int reply = 0;
    tcflush(STDIN_FILENO, TCIFLUSH);
    while (reply != 'y' && reply != 'n' && reply != 'q' && reply != NO_REPLY) {
        printf("Does the display look like this? (y, n, or q to end) ");
        fflush(stdout);
        reply = await_reply();
        if (!isatty(STDIN_FILENO) || reply == NO_REPLY) {
            printf("\n");
        }
    }
    return reply;
}

/* Gives how many pages were shown and, unless they are only held, answered. */
static size_t show_pages(cli *tool, port_settings *where, const vfd_check_pages *pages,
                         int32_t hold_ms, vfd_unit *unit)
{
    for (size_t i = 0; i < pages->count; i++) {
        const vfd_check_page *page = &pages->items[i];
        printf("%zu of %zu: %s\n", i + 1, pages->count, page->title);
        fflush(stdout);
        if (!show_page(tool, where, page, VFD_MAX(hold_ms, 0), unit)) {
            return i;
        }
        if (hold_ms != ASKS) {
            continue;
        }
        const int reply = ask_operator();
        if (reply == 'n') {
            unit->visual = VFD_VISUAL_WRONG;
            vfd_error(&tool->job, VFD_FILE(unit->port), "%s looks wrong\nWrite the unit again.",
                      page->title);
        } else if (reply != 'y') {
            return i;
        }
    }
    return pages->count;
}

/* One wrong page decides the outcome, whatever happened afterwards. */
static void conclude(cli *tool, const settings *own, size_t seen, size_t count, vfd_unit *unit)
{
    const char *port = vfd_text_printable(&tool->job, unit->port);
    if (seen < count && unit->outcome == VFD_OUTCOME_UNCHECKED) {
        ports_raise_status(tool, CLI_UNCONFIRMED);
        printf("%s: unfinished, after %zu of %zu pages\n", port, seen, count);
    }
    if (unit->visual == VFD_VISUAL_WRONG) {
        unit->outcome = VFD_OUTCOME_LOOKS_WRONG;
        ports_raise_status(tool, CLI_BROKE_OFF);
    } else if (seen == count && own->hold_ms == ASKS) {
        unit->visual = VFD_VISUAL_RIGHT;
        unit->outcome = VFD_OUTCOME_LOOKS_RIGHT;
        printf("%s: %zu page%s looked right\n", port, seen, vfd_plural(seen));
    } else if (seen == count) {
        printf("%s: %zu page%s shown\n", port, seen, vfd_plural(seen));
    }
    if (vfd_port_file(unit->port)) {
        unit->outcome = VFD_OUTCOME_DRY_RUN;
    }
}

/* A mistyped value would leave the unit's earlier record standing. */
static void check_identity(vfd_job *job, const settings *own)
{
    const vfd_placeholders *fields = &own->record.image->placeholders;
    if (own->values.count == 0 && fields->count > 0) {
        vfd_note(job, VFD_NOWHERE,
                 "the record will not say which unit was checked\nAdd --set %s=TEXT.",
                 fields->items[0].name);
    }
    const vfd_unit_value *serial = vfd_unit_values_find(&own->values, VFD_SERIAL_FIELD);
    if (serial && !vfd_log_has_value(own->record.log, serial->name, serial->text)) {
        vfd_note(job, VFD_FILE(own->record.log),
                 "no unit with %s '%s' was written, according to this log\n"
                 "Check the number, and that this is the log of the station that wrote the unit.",
                 serial->name, serial->text);
    }
}

static void check_unit(cli *tool, const settings *own, port_settings *where,
                       const vfd_check_pages *pages)
{
    vfd_job *job = &tool->job;
    const int64_t started_at = vfd_clock_ms();
    vfd_unit unit = {vfd_time_text(job), where->ports.items[0], .assigned = {.values = own->values},
                     .attempts = 1, .outcome = VFD_OUTCOME_UNCHECKED};
    vfd_error_capture capture;
    if (own->record.log) {
        check_identity(job, own);
    }
    vfd_error_capture_begin(&capture, job);
    const size_t seen = show_pages(tool, where, pages, own->hold_ms, &unit);
    unit.error = vfd_error_capture_end(&capture);
    unit.ms = vfd_clock_ms() - started_at;
    conclude(tool, own, seen, pages->count, &unit);
    vfd_record_add(job, &own->record, &unit);
    if (!unit.recorded) {
        ports_raise_status(tool, CLI_BAD_INPUT);
    }
}

static bool check_command_line(cli *tool, const settings *own, port_settings *where)
{
    if (!cli_expect_operands(tool, 1, 1, "image")) {
        return false;
    }
    if (own->record.log && strcmp(own->record.log, "-") == 0) {
        return cli_misuse(tool,
                          "--log needs a file\nGive the log of the station that wrote the unit.");
    }
    if (own->preview && where->ports.count == 0 && !own->record.log) {
        return true;
    }
    return ports_expect(tool, where, 1);
}

int command_check(cli *tool, int argc, char **argv)
{
    vfd_image image;
    settings own = {.hold_ms = ASKS, .record = {"check", .image = &image}};
    port_settings where = {0};
    const cli_group groups[] = {{"Checking", options, &own},
                                {"Records", record_options, &own},
                                {"The link", port_options, &where},
                                {0}};
    const cli_command command = {
        "vfdflash check IMAGE --port PORT [OPTION...]",
        "Has a written unit draw each picture and font from its own flash, shows here what the "
        "display should look like, and asks whether it does. The exit code is 4 if a page looked "
        "wrong, and 5 if some were not looked at.",
        groups,
        "vfdflash check kettle.vfdimg --port usb\n"
        "vfdflash check kettle.vfdimg --port usb --set serial=0041 --log units.jsonl\n"
        "vfdflash check kettle.vfdimg --port usb --only logo --hold 2s\n"
        "vfdflash check kettle.vfdimg --preview pages.png\n"};
    vfd_check_pages pages;
    if (!cli_parse(tool, &command, argc, argv) || !check_command_line(tool, &own, &where)) {
        return cli_finish(tool);
    }
    own.record.path = tool->operands.items[0];
    if (!load_pages(tool, &own, &image, &pages) || !ports_check_baud(tool, &where) ||
        !ports_may_send(tool) || !vfd_record_prepare(&tool->job, &own.record)) {
        return cli_finish(tool);
    }
    if (own.preview && !write_sheet(tool, own.preview, &pages)) {
        return cli_finish(tool);
    }
    if (where.ports.count > 0) {
        check_unit(tool, &own, &where, &pages);
    }
    return cli_finish(tool);
}
