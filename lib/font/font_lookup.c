#include "font/font_lookup.h"

#include <ctype.h>
#include <fontconfig/fontconfig.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/input.h"
#include "base/suggest.h"

enum { DIRECTORY_DEPTH = 8, NEAR_ENOUGH = 4, NO_MATCH = INT32_MAX };

struct vfd_font_ranking {
    FcConfig *config;
    FcFontSet *fonts;
};

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static void add_directory(vfd_job *job, const char *directory, vfd_strings *files)
{
    char *const roots[] = {(char *)directory, NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (!walk) {
        return;
    }
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_info == FTS_F) {
            (void)VFD_APPEND(job, files, vfd_format(job, "%s", entry->fts_path));
        } else if (entry->fts_level >= DIRECTORY_DEPTH) {
            fts_set(walk, entry, FTS_SKIP);
        }
    }
    fts_close(walk);
}

/* The user's directories come last, so that they cannot change a build that works without them. */
vfd_strings vfd_installed_fonts(vfd_job *job)
{
    vfd_strings files = {0};
    add_directory(job, "/usr/share/fonts", &files);
    add_directory(job, "/usr/local/share/fonts", &files);
    const char *home = getenv("HOME");
    if (home) {
        add_directory(job, vfd_format(job, "%s/.local/share/fonts", home), &files);
        add_directory(job, vfd_format(job, "%s/.fonts", home), &files);
    }
    return files;
}

const char *vfd_installed_font(const vfd_strings *installed, const char *name)
{
    for (size_t i = 0; i < installed->count; i++) {
        if (strcmp(basename(installed->items[i]), name) == 0) {
            return installed->items[i];
        }
    }
    return NULL;
}

static void release_files(vfd_job *job, const vfd_strings *files, const char *kept)
{
    for (size_t i = 0; i < files->count; i++) {
        /* An empty one stands for a failed allocation. */
        if (files->items[i] != kept && files->items[i][0]) {
            vfd_release(job, (void *)files->items[i]);
        }
    }
    vfd_release(job, (void *)files->items);
}

/* The font's value number `index` of a property, or NULL. */
static const char *text_of(const FcPattern *font, const char *property, int index)
{
    FcChar8 *text = NULL;
    if (FcPatternGetString(font, property, index, &text) != FcResultMatch) {
        return NULL;
    }
    return (const char *)text;
}

static int number_of(const FcPattern *font, const char *property, int usual)
{
    int number = 0;
    if (FcPatternGetInteger(font, property, 0, &number) != FcResultMatch) {
        return usual;
    }
    return number;
}

static const char *skip_separators(const char *text)
{
    return text + strspn(text, " -_:");
}

/* What follows `start` in `name`, or NULL. Letter case and separators do not count. */
static const char *after(const char *name, const char *start)
{
    for (start = skip_separators(start); *start; start = skip_separators(start + 1)) {
        name = skip_separators(name);
        if (tolower((unsigned char)*name++) != tolower((unsigned char)*start)) {
            return NULL;
        }
    }
    return skip_separators(name);
}

static bool has_value(const FcPattern *font, const char *property, const char *name)
{
    const char *value = NULL;
    for (int i = 0; (value = text_of(font, property, i)); i++) {
        const char *rest = after(name, value);
        if (rest && !*rest) {
            return true;
        }
    }
    return false;
}

/* The style that a family calls Regular may declare another weight. */
static int32_t weight_distance(const FcPattern *font)
{
    const char *style = text_of(font, FC_STYLE, 0);
    const int32_t distance = abs(number_of(font, FC_WEIGHT, FC_WEIGHT_REGULAR) - FC_WEIGHT_REGULAR);
    if (style && strcmp(style, "Regular") == 0) {
        return VFD_MIN(distance, 1);
    }
    return distance;
}

/* Lower is better. Of the fonts that a name fits, the one nearest to the regular style is meant. */
static int32_t distance_of(const FcPattern *font, const char *name)
{
    const char *path = text_of(font, FC_FILE, 0);
    if (!path) {
        return NO_MATCH;
    }
    if (strcmp(basename(path), name) == 0) {
        return 0;
    }
    bool fits = has_value(font, FC_FULLNAME, name) || has_value(font, FC_POSTSCRIPT_NAME, name);
    const char *family = NULL;
    for (int i = 0; !fits && (family = text_of(font, FC_FAMILY, i)); i++) {
        const char *style = after(name, family);
        fits = style && (!*style || has_value(font, FC_STYLE, style));
    }
    if (!fits) {
        return NO_MATCH;
    }
    return 1 + weight_distance(font) +
           4 * abs(number_of(font, FC_WIDTH, FC_WIDTH_NORMAL) - FC_WIDTH_NORMAL) +
           4 * number_of(font, FC_SLANT, FC_SLANT_ROMAN);
}

/* Ties go by path and index, so that the order of fontconfig's caches does not matter. */
static bool comes_before(const FcPattern *font, const FcPattern *other)
{
    const int order = strcmp(text_of(font, FC_FILE, 0), text_of(other, FC_FILE, 0));
    return order < 0 ||
           (order == 0 && number_of(font, FC_INDEX, 0) < number_of(other, FC_INDEX, 0));
}

static const FcPattern *best_match(const FcFontSet *fonts, const char *name)
{
    const FcPattern *best = NULL;
    int32_t least = NO_MATCH;
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const int32_t distance = distance_of(fonts->fonts[i], name);
        if (distance < least ||
            (best && distance == least && comes_before(fonts->fonts[i], best))) {
            best = fonts->fonts[i];
            least = distance;
        }
    }
    return best;
}

static void report_missing(vfd_job *job, vfd_location from, const char *name,
                           const vfd_strings *files, const FcFontSet *fonts)
{
    vfd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < files->count; i++) {
        vfd_suggestion_offer(&suggestion, basename(files->items[i]));
    }
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const char *const names[] = {text_of(fonts->fonts[i], FC_FAMILY, 0),
                                     text_of(fonts->fonts[i], FC_FULLNAME, 0)};
        for (size_t j = 0; j < VFD_COUNT(names); j++) {
            if (names[j]) {
                vfd_suggestion_offer(&suggestion, names[j]);
            }
        }
    }
    const char *hint = "Give the path of its file, or install it.";
    if (strchr(name, '\\')) {
        hint = "Write paths with a slash (/), not a backslash.";
    } else if (suggestion.nearest &&
               suggestion.distance <= VFD_MIN(NEAR_ENOUGH, strlen(name) / 2)) {
        hint = vfd_format(job, "Did you mean '%s'?", suggestion.nearest);
    }
    vfd_error(job, from, "cannot find the font '%s', here or among the installed fonts\n%s", name,
              hint);
}

/* Loading fontconfig's configuration takes longer than most conversions, so it is tried last. */
static bool find_with_fontconfig(vfd_job *job, vfd_location from, const char *name,
                                 const vfd_strings *files, vfd_font_location *found)
{
    FcConfig *config = FcInitLoadConfigAndFonts();
    const FcFontSet *fonts = config ? FcConfigGetFonts(config, FcSetSystem) : NULL;
    const FcPattern *font = best_match(fonts, name);
    if (font) {
        *found = (vfd_font_location){vfd_format(job, "%s", text_of(font, FC_FILE, 0)),
                                     number_of(font, FC_INDEX, 0)};
    } else {
        report_missing(job, from, name, files, fonts);
    }
    if (config) {
        FcConfigDestroy(config);
    }
    return font != NULL;
}

bool vfd_font_find(vfd_job *job, vfd_location from, const char *name, vfd_font_location *found)
{
    *found = (vfd_font_location){name, 0};
    if (!from.file && strcmp(name, "-") == 0) {
        return true;
    }
    found->path = vfd_path_beside(job, from.file, name);
    if (strchr(name, '/') || access(found->path, F_OK) == 0) {
        return true;
    }
    vfd_strings files = vfd_installed_fonts(job);
    const size_t usual = files.count;
    found->path = vfd_installed_font(&files, name);
    if (found->path) {
        release_files(job, &files, found->path);
        return true;
    }
    const char *data_home = getenv("XDG_DATA_HOME");
    if (data_home && data_home[0] == '/') {
        add_directory(job, vfd_format(job, "%s/fonts", data_home), &files);
    }
    if (files.count > usual) {
        found->path = vfd_installed_font(&files, name);
    }
    const bool ok = found->path || find_with_fontconfig(job, from, name, &files, found);
    if (ok && (found->index & UINT16_MAX)) {
        vfd_note(job, from, "the font '%s' is face %d of %s", name, found->index & UINT16_MAX,
                 found->path);
    } else if (ok) {
        vfd_note(job, from, "the font '%s' is %s", name, found->path);
    }
    release_files(job, &files, found->path);
    return ok;
}

vfd_font_ranking *vfd_font_ranking_open(vfd_job *job)
{
    vfd_font_ranking *self = vfd_alloc(job, 1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->config = FcInitLoadConfigAndFonts();
    FcPattern *wanted = FcNameParse(
        (const FcChar8 *)"monospace:lang=ja:outline=true:color=false:weight=80:slant=0");
    if (self->config && wanted && FcConfigSubstitute(self->config, wanted, FcMatchPattern)) {
        FcResult result = FcResultMatch;
        self->fonts = FcFontSort(self->config, wanted, FcTrue, NULL, &result);
    }
    if (wanted) {
        FcPatternDestroy(wanted);
    }
    if (!self->fonts) {
        vfd_font_ranking_close(self);
        return NULL;
    }
    return self;
}

void vfd_font_ranking_close(vfd_font_ranking *ranking)
{
    if (ranking && ranking->fonts) {
        FcFontSetDestroy(ranking->fonts);
    }
    if (ranking && ranking->config) {
        FcConfigDestroy(ranking->config);
    }
}

bool vfd_font_ranking_find(const vfd_font_ranking *ranking, uint32_t character, int32_t *rank,
                           vfd_font_location *found)
{
    for (; ranking && *rank < ranking->fonts->nfont; ++*rank) {
        const FcPattern *font = ranking->fonts->fonts[*rank];
        FcCharSet *characters = NULL;
        *found = (vfd_font_location){text_of(font, FC_FILE, 0), number_of(font, FC_INDEX, 0)};
        if (found->path && FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
            FcCharSetHasChar(characters, character)) {
            return true;
        }
    }
    return false;
}
