/* vfdflash preview: an image as a picture, an animation or a report. */
#include "common/preview.h"

#include "base/input.h"
#include "base/output.h"
#include "base/suggest.h"
#include "common/load.h"
#include "preview/capture_with_fonts.h"
#include "report/report.h"
#include "vfdflash/commands.h"

typedef struct {
    const char *output, *screen;
    int32_t ms;
} preview_settings;

static const vfd_option options[] = {
    {"output", "FILE",
     "a picture (.png), an animation (.gif) or a report (.html); - is the terminal, and the "
     "default",
     offsetof(preview_settings, output), .kind = VFD_OPTION_TEXT, .letter = 'o', .is_path = true},
    {"screen", "NAME", "show this screen instead of the macro, with the samples of its fields",
     offsetof(preview_settings, screen), .kind = VFD_OPTION_TEXT},
    {"time", "TIME",
     "the moment of the picture, or the length of the animation, such as 1.5s (default: the "
     "script's end; a running scroll is shown as it reaches the left of its box)",
     offsetof(preview_settings, ms), .kind = VFD_OPTION_DURATION, .max = VFD_CAPTURE_LIMIT_MS},
    {0},
};

/* Without a macro, the first screen is the nearest thing to a boot screen. */
static bool choose_stream(vfd_job *job, const vfd_image *image, const char *name,
                          const vfd_stream **stream)
{
    const vfd_screen *screen = name ? vfd_image_screen(image, name) : NULL;
    if (name && !screen) {
        vfd_suggestion suggestion = {.typed = name};
        for (size_t i = 0; i < image->screens.count; i++) {
            vfd_suggestion_offer(&suggestion, image->screens.items[i].name);
        }
        const char *hint = "List scripts under `screens:` in the manifest.";
        if (suggestion.nearest) {
            hint = vfd_format(job, "The nearest is '%s'.", suggestion.nearest);
        }
        return vfd_error(job, VFD_NOWHERE, "the image has no screen '%s'\n%s", name, hint);
    }
    if (!name && image->contents.macro.size == 0 && image->screens.count > 0) {
        screen = image->screens.items;
        vfd_note(job, VFD_NOWHERE,
                 "there is no macro, so this shows the screen '%s'\nChoose with --screen.",
                 screen->name);
    } else if (!name && image->contents.macro.size == 0) {
        vfd_note(job, VFD_NOWHERE,
                 "there is no macro, so the display stays dark\n-o report.html shows the assets.");
    } else if (!name && !image->contents.boots) {
        vfd_note(job, VFD_NOWHERE,
                 "the macro does not run at boot; this shows it once it is started");
    }
    if (screen) {
        *stream = vfd_screen_preview(screen);
    }
    return true;
}

int command_preview(cli *tool, int argc, char **argv)
{
    vfd_job *job = &tool->job;
    preview_settings settings = {"-", NULL, VFD_CAPTURE_NO_TIME};
    const cli_command command = {"vfdflash preview IMAGE [-o FILE] [OPTION...]",
                                 "Writes the image to a simulated module, switches that off and "
                                 "on, and draws what it shows. "
                                 "The module's built-in glyphs are drawn with substitute fonts.",
                                 (const cli_group[]){{"Options", options, &settings}, {0}},
                                 "vfdflash preview product.vfdimg -o boot.gif\n"
                                 "vfdflash preview product.vfdimg -o report.html\n"
                                 "vfdflash preview product.vfdimg --screen error --time 500ms\n"};
    vfd_image image;
    if (!cli_parse(tool, &command, argc, argv) || !cli_expect_operands(tool, 1, 1, "image") ||
        !load_image(tool, tool->operands.items[0], &image)) {
        return cli_finish(tool);
    }
    if (vfd_path_has_extension(settings.output, ".html .htm")) {
        vfd_buffer page = {.job = job};
        if (settings.screen || settings.ms != VFD_CAPTURE_NO_TIME) {
            cli_misuse(
                tool,
                "a report shows every screen, from start to end\nLeave out --screen and --time.");
        } else if (vfd_report_make(job, &image, vfd_path_stem(job, tool->operands.items[0]),
                                   &page)) {
            vfd_output_add(job, settings.output, vfd_buffer_bytes(&page));
        }
        return cli_finish(tool);
    }
    vfd_capture_request capture_request = {
        &image.contents, .moving = vfd_path_has_extension(settings.output, ".gif"),
        .ms = settings.ms, .is_screen = true};
    vfd_capture capture;
    if (choose_stream(job, &image, settings.screen, &capture_request.stream) &&
        vfd_capture_with_fonts(job, capture_request, &capture)) {
        preview_add(tool, settings.output, tool->module, capture.items, capture.count);
    }
    return cli_finish(tool);
}
