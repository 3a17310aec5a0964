/* vfdflash check: shows what a unit has stored, beside what it should look like. */
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/output.h"
#include "base/suggest.h"
#include "base/value.h"
#include "common/load.h"
#include "common/preview.h"
#include "station/visual_check.h"
#include "vfdflash/commands.h"
#include "vfdflash/ports.h"

enum { ASKS = -1, HOLD_LIMIT_MS = 600000, SHEET_LIMIT = 1000 };

typedef struct {
    vfd_strings only;
    int32_t hold_ms;
    const char *preview;
} settings;

static const vfd_option options[] = {
    {"only", "NAME", "just this picture or font, or boot; may be repeated",
     offsetof(settings, only), .kind = VFD_OPTION_TEXTS},
    {"hold", "TIME", "ask nothing, and show each page for this long", offsetof(settings, hold_ms),
     .kind = VFD_OPTION_DURATION, .max = HOLD_LIMIT_MS},
    {"preview", "FILE",
     "all pages as a PNG file to print, or - for the terminal; --port is then optional",
     offsetof(settings, preview), .kind = VFD_OPTION_TEXT},
    {0},
};

static bool choose_pages(vfd_job *job, const vfd_strings *only, vfd_check_pages *pages)
{
    vfd_check_pages chosen = {0};
    bool ok = true;
    for (size_t i = 0; i < only->count; i++) {
        const size_t before = chosen.count;
        vfd_suggestion suggestion = {.typed = only->items[i]};
        for (size_t j = 0; j < pages->count; j++) {
            vfd_suggestion_offer(&suggestion, pages->items[j].name);
            if (strcmp(pages->items[j].name, suggestion.typed) == 0) {
                (void)VFD_APPEND(job, &chosen, pages->items[j]);
            }
        }
        if (chosen.count == before) {
            ok = vfd_error(job, VFD_NOWHERE, "nothing stored is called '%s'\nThe nearest is '%s'.",
                           suggestion.typed, suggestion.nearest);
        }
    }
    *pages = only->count ? chosen : *pages;
    return ok;
}

static bool load_pages(cli *tool, const settings *own, vfd_check_pages *pages)
{
    const char *path = tool->operands.items[0];
    vfd_image image;
    if (!load_image(tool, path, &image) ||
        !vfd_check_pages_make(&tool->job, &image.contents, pages)) {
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

static bool show_page(cli *tool, const port_settings *where, const vfd_check_page *page,
                      int32_t hold_ms)
{
    vfd_job *job = &tool->job;
    vfd_stream stream = page->stream;
    vfd_plan plan;
    vfd_transfer transfer;
    const vfd_preview_frame frame = {page->dots, VFD_FULL_BRIGHTNESS, 0};
    return preview_add(tool, "-", tool->module, &frame, 1) && vfd_output_commit(job) &&
           VFD_APPEND(job, &stream.pauses, (vfd_pause){stream.bytes.size, hold_ms}) &&
           vfd_plan_send(job, tool->module, &stream, &plan) &&
           ports_run(tool, where, &plan, &transfer);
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
        printf("%s", isatty(STDIN_FILENO) && reply != NO_REPLY ? "" : "\n");
    }
    return reply;
}

static void show_pages(cli *tool, const port_settings *where, const vfd_check_pages *pages,
                       int32_t hold_ms)
{
    const char *port = vfd_text_printable(&tool->job, where->ports.items[0]);
    size_t seen = 0;
    for (; seen < pages->count; seen++) {
        const vfd_check_page *page = &pages->items[seen];
        printf("%zu of %zu: %s\n", seen + 1, pages->count, page->title);
        fflush(stdout);
        if (!show_page(tool, where, page, VFD_MAX(hold_ms, 0))) {
            return;
        }
        const int reply = hold_ms == ASKS ? ask_operator() : 'y';
        if (reply == 'n') {
            ports_raise_status(tool, CLI_BROKE_OFF);
            vfd_error(&tool->job, VFD_FILE(port), "%s looks wrong\nWrite the unit again.",
                      page->title);
        } else if (reply != 'y') {
            break;
        }
    }
    if (seen < pages->count) {
        ports_raise_status(tool, CLI_UNCONFIRMED);
        printf("%s: unfinished, after %zu of %zu pages\n", port, seen, pages->count);
    } else if (tool->status == CLI_DONE) {
        printf("%s: %zu page%s %s\n", port, seen, vfd_plural(seen),
               hold_ms == ASKS ? "looked right" : "shown");
    }
}

int command_check(cli *tool, int argc, char **argv)
{
    settings own = {.hold_ms = ASKS};
    port_settings where = {0};
    const cli_group groups[] = {
        {"Checking", options, &own}, {"The link", port_options, &where}, {0}};
    const cli_command command = {
        "vfdflash check IMAGE --port PORT [OPTION...]",
        "Has a written unit draw each picture and font from its own flash, shows here what the "
        "display should look like, and asks whether it does. The exit code is 4 if a page looked "
        "wrong, and 5 if some were not looked at.",
        groups,
        "vfdflash check kettle.vfdimg --port usb\n"
        "vfdflash check kettle.vfdimg --port usb --only logo --hold 2s\n"
        "vfdflash check kettle.vfdimg --preview pages.png\n"};
    vfd_check_pages pages;
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "image") ||
        ((where.ports.count > 0 || !own.preview) && !ports_expect(tool, &where, 1))) {
        return cli_finish(tool);
    }
    if (load_pages(tool, &own, &pages) && ports_may_send(tool) &&
        (!own.preview || write_sheet(tool, own.preview, &pages)) && where.ports.count > 0) {
        show_pages(tool, &where, &pages, own.hold_ms);
    }
    return cli_finish(tool);
}
