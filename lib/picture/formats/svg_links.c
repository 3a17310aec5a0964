/*
 * librsvg does not tell what it loads or leaves out, so this scans the markup. It mirrors librsvg's
 * rule: only files in the directory of the SVG, or below it, are read.
 */
#include "picture/formats/svg_links.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/input.h"
#include "base/value.h"

enum { ELEMENT_LIMIT = 200000, REFERENCE_LIMIT = 256 };

static const char spaces[] = " \t\r\n";

typedef struct {
    vfd_picture_file *file;
    const char *path;   /* of the file that is being scanned */
    vfd_strings seen;   /* references, as paths where they are such */
    vfd_strings nested; /* SVG and CSS files, which may refer to more */
    size_t elements;
    bool has_text;
} scanner;

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static const char *past(const char *text, const char *end)
{
    const char *found = strstr(text, end);
    if (!found) {
        return text + strlen(text);
    }
    return found + strlen(end);
}

/* Undoes %20 and &amp;, and drops a #fragment. */
static const char *unescape(vfd_job *job, const char *url, size_t length)
{
    vfd_buffer text = {.job = job};
    for (const char *at = url; at < url + length && *at != '#'; at++) {
        if (*at == '%' && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])) {
            const char digits[] = {at[1], at[2], '\0'};
            vfd_buffer_add_byte(&text, (uint8_t)strtoul(digits, NULL, 16));
            at += 2;
            continue;
        }
        vfd_buffer_add_byte(&text, (uint8_t)*at);
        if (starts_with(at, "&amp;")) {
            at += strlen("amp;");
        }
    }
    return vfd_buffer_text(&text);
}

/* Why librsvg will not read `path`; or NULL. */
static const char *obstacle(const scanner *self, const char *path)
{
    char directory[PATH_MAX];
    char real[PATH_MAX];
    struct stat status;
    if (self->file->piped.data) {
        return "an SVG from a pipe has no directory";
    }
    if (!realpath(path, real) || stat(real, &status) != 0 || !S_ISREG(status.st_mode)) {
        return "there is no such file";
    }
    if (!realpath(vfd_path_beside(self->file->job, self->path, "."), directory) ||
        strncmp(real, directory, strlen(directory)) != 0 ||
        (real[strlen(directory)] != '/' && strcmp(directory, "/") != 0)) {
        return "it is outside the directory of the SVG";
    }
    return NULL;
}

static bool leave_out(const scanner *self, const char *reference, const char *reason)
{
    vfd_picture_file *file = self->file;
    const char *text =
        vfd_format(file->job, "'%s', which the SVG refers to, is left out: %s", reference, reason);
    return VFD_APPEND(
        file->job, &file->warnings,
        (vfd_file_warning){text, "Embed it when you export, or put it beside the SVG."});
}

static bool add_file(scanner *self, const char *path)
{
    vfd_job *job = self->file->job;
    const char *reason = obstacle(self, path);
    if (reason) {
        return leave_out(self, path, reason);
    }
    if (vfd_path_has_extension(path, ".svg .css .xml")) {
        return VFD_APPEND(job, &self->nested, path);
    }
    FILE *stream = vfd_input_open(job, self->file->from, path, VFD_PICTURE_FILE_LIMIT);
    if (!stream) {
        return false;
    }
    fclose(stream);
    return true;
}

/* `url` starts at its quote, if it has one. */
static bool add_reference(scanner *self, const char *url)
{
    vfd_job *job = self->file->job;
    url += strspn(url, spaces);
    const char *ends = ")\"'<";
    if (*url == '"' || *url == '\'') {
        ends = *url++ == '"' ? "\"" : "'";
    } else if (starts_with(url, "&quot;")) {
        url += strlen("&quot;");
        ends = "&";
    }
    const size_t length = strcspn(url, ends);
    if (length == 0 || *url == '#' || *url == '&' || starts_with(url, "data:")) {
        return true;
    }
    const char *name = unescape(job, url, VFD_MIN(length, PATH_MAX));
    if (starts_with(name, "file://")) {
        name += strlen("file://");
    }
    const bool is_remote = strstr(name, "://") || starts_with(name, "//");
    if (!is_remote) {
        name = vfd_path_beside(job, self->path, name);
    }
    for (size_t i = 0; i < self->seen.count; i++) {
        if (strcmp(self->seen.items[i], name) == 0) {
            return true;
        }
    }
    if (self->seen.count == REFERENCE_LIMIT) {
        return vfd_decoder_refuse(
            self->file,
            vfd_format(job, "an SVG that refers to more than %d files, the limit", REFERENCE_LIMIT),
            "Export it as a PNG.");
    }
    if (!VFD_APPEND(job, &self->seen, name)) {
        return false;
    }
    if (is_remote) {
        return leave_out(self, name, "nothing is read from the network");
    }
    return add_file(self, name);
}

/* Whether the tag, from after its <, has this name in any namespace. */
static bool is_element(const char *tag, const char *name)
{
    const size_t length = strcspn(tag, " \t\r\n/<>");
    const size_t size = strlen(name);
    return length >= size && memcmp(tag + length - size, name, size) == 0 &&
           (length == size || tag[length - size - 1] == ':');
}

/* Where the URL starts, if there is a reference at `at`; or NULL. */
static const char *reference_at(const char *at, bool href_loads)
{
    const char *after = NULL;
    if (starts_with(at, "url(")) {
        return at + strlen("url(");
    }
    if (starts_with(at, "@import")) {
        after = at + strlen("@import");
    } else if (href_loads && starts_with(at, "href")) {
        after = at + strlen("href");
    } else {
        return NULL;
    }
    after += strspn(after, " \t\r\n=");
    return *after == '"' || *after == '\'' ? after : NULL;
}

static bool loads_href(const char *tag)
{
    return is_element(tag, "image") || is_element(tag, "use") || is_element(tag, "feImage") ||
           is_element(tag, "include") || is_element(tag, "?xml-stylesheet");
}

static bool scan(scanner *self, const char *text)
{
    bool href_loads = false;
    for (const char *at = text; *(at += strcspn(at, "<u@h"));) {
        const char *url = reference_at(at, href_loads);
        if (url) {
            if (!add_reference(self, url)) {
                return false;
            }
            at = url;
        } else if (starts_with(at, "<!--")) {
            at = past(at, "-->");
        } else if (starts_with(at, "@font-face")) {
            at = past(at, "}"); /* librsvg uses only installed fonts */
        } else if (*at++ == '<') {
            href_loads = loads_href(at);
            self->has_text |= is_element(at, "text");
            self->elements += *at != '/';
        }
    }
    if (self->elements > ELEMENT_LIMIT) {
        vfd_job *job = self->file->job;
        return vfd_decoder_refuse(self->file,
                                  vfd_format(job, "an SVG of more than %s elements, the limit",
                                             vfd_count_text(job, ELEMENT_LIMIT)),
                                  "Export it as a PNG.");
    }
    return true;
}

bool vfd_svg_check_links(vfd_picture_file *file, const char *text)
{
    scanner self = {file, .path = file->path};
    bool ok = scan(&self, text);
    for (size_t i = 0; ok && i < self.nested.count; i++) {
        vfd_bytes contents = {0};
        self.path = self.nested.items[i];
        ok = vfd_input_read(file->job, file->from, self.path, VFD_SVG_FILE_LIMIT, &contents) &&
             scan(&self, (const char *)contents.data);
        if (ok && contents.size > 0) {
            vfd_release(file->job, (void *)contents.data);
        }
    }
    if (ok && self.has_text) {
        const vfd_file_warning live_text = {
            "the SVG has live text, so the result depends on the installed fonts",
            "Convert the text to outlines (paths) when you export it."};
        ok = VFD_APPEND(file->job, &file->warnings, live_text);
    }
    return ok;
}
