#include "picture/settings.h"

#include <string.h>
#include <strings.h>

#include "base/value.h"
#include "module/module.h"
#include "picture/runs.h"

enum { DELAY_LIMIT_MS = 10 * 60 * 1000 };

const char *const vfd_ink_names[] = {"light", "dark", "alpha", "auto", NULL};
const char *const vfd_dither_names[] = {"none", "floyd-steinberg", "atkinson", "bayer", NULL};

static const char *const fits[] = {"shrink", "contain", "cover", "stretch", "none", "pixels", NULL};
static const char *const turns[] = {"0", "90", "180", "270", NULL};
static const char *const flips[] = {"none", "horizontal", "vertical", "both", NULL};
static const char *const thin_lines[] = {"keep", "drop", NULL};

static const char *parse_align(vfd_job *job, void *member, const char *text)
{
    static const char *const places[] = {"top-left",     "top",   "top-right",   "left",
                                         "center",       "right", "bottom-left", "bottom",
                                         "bottom-right", NULL};
    if (strcasecmp(text, "centre") == 0) {
        text = "center";
    }
    for (int32_t i = 0; places[i]; i++) {
        if (strcasecmp(text, places[i]) == 0) {
            *(vfd_anchor *)member = (vfd_anchor){true, {i % 3, i / 3}};
            return NULL;
        }
    }
    return vfd_choices_text(job, places);
}

/* Takes `sign` and a number from `least` to `most` off the front of `*text`. */
static bool scan_part(const char **text, const char *sign, int32_t least, int32_t most,
                      int32_t *number)
{
    if (strncmp(*text, sign, strlen(sign)) != 0) {
        return false;
    }
    *text += strlen(sign);
    return vfd_scan_number(text, number) && *number >= least && *number <= most;
}

static const char *parse_crop(vfd_job *job, void *member, const char *text)
{
    (void)job;
    const int32_t limit = VFD_PICTURE_SIDE_LIMIT;
    vfd_size size;
    vfd_point at = {0, 0};
    if (!vfd_scan_size(&text, &size) || VFD_MIN(size.width, size.height) < 1 ||
        VFD_MAX(size.width, size.height) > limit ||
        (*text && !(scan_part(&text, "+", 0, limit, &at.x) &&
                    scan_part(&text, "+", 0, limit, &at.y) && !*text))) {
        return "WIDTHxHEIGHT+LEFT+TOP in the file's pixels, such as 200x50+10+0";
    }
    *(vfd_rect *)member = (vfd_rect){at.x, at.y, size.width, size.height};
    return NULL;
}

static const char *parse_threshold(vfd_job *job, void *member, const char *text)
{
    (void)job;
    int32_t threshold = VFD_THRESHOLD_AUTO;
    if (strcasecmp(text, "auto") != 0 &&
        (!scan_part(&text, "", 1, VFD_TONE_FULL, &threshold) || *text)) {
        return "auto, or a whole number from 1 to 255";
    }
    *(int32_t *)member = threshold;
    return NULL;
}

static const char *parse_pick(vfd_job *job, void *member, const char *text)
{
    (void)job;
    vfd_pick pick = {0, 0};
    bool ok = scan_part(&text, "", 1, INT32_MAX, &pick.first);
    pick.last = pick.first;
    if (ok && *text) {
        ok = scan_part(&text, "-", pick.first, INT32_MAX, &pick.last) && !*text;
    }
    if (!ok) {
        return "a frame or a range of frames, counted from 1, such as 3 or 1-6";
    }
    *(vfd_pick *)member = pick;
    return NULL;
}

#define MEMBER(name) offsetof(vfd_picture_settings, name)

const vfd_option vfd_picture_options[] = {
    {"height", "DOTS",
     "cut off the margins and scale the artwork, up or down, to this height; less if the width "
     "limits it. Use this for a logo",
     MEMBER(height), .kind = VFD_OPTION_NUMBER, .min = 1, .max = VFD_YS_LIMIT * VFD_BYTE_DOTS},
    {"ys", "N",
     "the height of the canvas in rows of 8 dots, which is the number of bytes in a column: 1 to "
     "8, or 1 to 2 on the M202SD16LA (default: what the picture needs, up to the display's height)",
     MEMBER(ys), .kind = VFD_OPTION_NUMBER, .min = 1, .max = VFD_YS_LIMIT},
    {"width", "DOTS", "the width of the canvas (default: that of the scaled picture)",
     MEMBER(width), .kind = VFD_OPTION_NUMBER, .min = 1, .max = VFD_PICTURE_SIDE_LIMIT},
    {"fit", "HOW",
     "how to scale to the canvas, or to the display's width without --width\n"
     "shrink: scale down only what is too large (the default); without --width, a picture that is "
     "low enough may be of any width\n"
     "contain: scale up or down until it just fits\n"
     "cover: fill the canvas and cut off the rest\n"
     "stretch: fill the canvas, losing the shape\nnone: never scale; a picture that is too large "
     "is an error\n"
     "pixels: undo a whole-number enlargement of pixel art, dot for dot",
     MEMBER(fit), .kind = VFD_OPTION_CHOICE, .choices = fits},
    {"align", "WHERE",
     "the place on the canvas: top-left (the default), top, top-right, left, center, right, "
     "bottom-left, bottom or bottom-right. With --fit cover, the part to keep (default: center)",
     MEMBER(align), .kind = VFD_OPTION_CUSTOM, .parse = parse_align},
    {"crop", "WxH+X+Y", "use only this part of each frame, in the file's pixels", MEMBER(crop),
     .kind = VFD_OPTION_CUSTOM, .parse = parse_crop},
    {"trim", NULL, "cut off margins that are transparent or of one tone, without scaling up",
     MEMBER(trim), .kind = VFD_OPTION_FLAG},
    {"rotate", "DEGREES", "rotate clockwise by 90, 180 or 270", MEMBER(quarter_turns),
     .kind = VFD_OPTION_CHOICE, .choices = turns},
    {"flip", "HOW", "mirror after rotating: horizontal, vertical or both", MEMBER(flip),
     .kind = VFD_OPTION_CHOICE, .choices = flips},
    {"ink", "INK",
     "auto: the artwork is lit and its background dark, whatever their colours (the default). "
     "Without --height, an opaque PNG, GIF or BMP that is not scaled down gets light\n"
     "light: light pixels are lit\n"
     "dark: dark opaque pixels are lit\nalpha: all opaque pixels are lit",
     MEMBER(ink), .kind = VFD_OPTION_CHOICE, .choices = vfd_ink_names},
    {"threshold", "N",
     "the ink that lights a dot: 1 to 255, or auto (default: 128, or 156 where auto works by "
     "colour regions); lower makes strokes bolder",
     MEMBER(threshold), .kind = VFD_OPTION_CUSTOM, .parse = parse_threshold},
    {"dither", "HOW", "none (the default), floyd-steinberg, atkinson or bayer", MEMBER(dither),
     .kind = VFD_OPTION_CHOICE, .choices = vfd_dither_names},
    {"thin-lines", "HOW",
     "keep (the default) or drop lines that become thinner than half a dot; no effect with "
     "--dither",
     MEMBER(thin_lines), .kind = VFD_OPTION_CHOICE, .choices = thin_lines},
    {"invert", NULL, "swap lit and dark; padding and transparent pixels stay dark", MEMBER(invert),
     .kind = VFD_OPTION_FLAG},
    {"sheet", "WxH", "the file is a sprite sheet with frames of this size, read in rows",
     MEMBER(sheet), .kind = VFD_OPTION_SIZE, .min = 1, .max = VFD_PICTURE_SIDE_LIMIT},
    {"pick", "N[-M]", "use only this frame or these frames, counted from 1", MEMBER(pick),
     .kind = VFD_OPTION_CUSTOM, .parse = parse_pick},
    {"delay", "TIME",
     "how long each frame shows, such as 300ms or 1.5s (default: as a GIF says, or 100ms)",
     MEMBER(delay), .kind = VFD_OPTION_DURATION, .min = 1, .max = DELAY_LIMIT_MS},
    {0},
};

vfd_picture_settings vfd_picture_defaults(void)
{
    return (vfd_picture_settings){.ink = VFD_INK_AUTO, .threshold = VFD_THRESHOLD_DEFAULT};
}

void vfd_picture_settings_add_key(const vfd_picture_settings *settings, vfd_buffer *key)
{
    const int64_t members[] = {settings->height,
                               settings->ys,
                               settings->width,
                               settings->fit,
                               settings->align.given,
                               settings->align.halves.x,
                               settings->align.halves.y,
                               settings->crop.x,
                               settings->crop.y,
                               settings->crop.width,
                               settings->crop.height,
                               settings->trim,
                               settings->quarter_turns,
                               settings->flip,
                               settings->ink,
                               settings->threshold,
                               settings->dither,
                               settings->thin_lines,
                               settings->invert,
                               settings->sheet.width,
                               settings->sheet.height,
                               settings->pick.first,
                               settings->pick.last,
                               settings->delay};
    _Static_assert(sizeof *settings == VFD_COUNT(members) * sizeof(int32_t),
                   "each member of the settings belongs in the key");
    for (size_t i = 0; i < VFD_COUNT(members); i++) {
        vfd_buffer_printf(key, "%d ", (int32_t)members[i]);
    }
}

const char *vfd_picture_spell_number(vfd_job *job, vfd_location location, const char *name,
                                     int32_t value)
{
    return vfd_picture_spell(job, location, name, vfd_format(job, "%d", value));
}

const char *vfd_picture_spell(vfd_job *job, vfd_location location, const char *name,
                              const char *value)
{
    if (location.line) {
        return vfd_format(job, "`%s: %s`", name, value ? value : "true");
    }
    if (!value) {
        return vfd_format(job, "--%s", name);
    }
    return vfd_format(job, "--%s %s", name, value);
}
