#include "script/hints.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/value.h"

static const char digits[] = "0123456789";

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *comment_hint(const script_scanner *in)
{
    const char *at = in->at;
    /* After a number, the first characters of a comment have been taken for arithmetic. */
    while (at > in->line && strchr(" -/*", at[-1])) {
        at--;
    }
    at += strspn(at, " ");
    if (*at == ';' && at != in->line + strspn(in->line, " \t")) {
        return "Write one statement on each line, with no semicolon. A comment starts with `#`.";
    }
    if (*at == ';' || starts_with(at, "//") || starts_with(at, "/*") || starts_with(at, "--") ||
        starts_with(at, "' ") || strncasecmp(at, "rem ", strlen("rem ")) == 0) {
        return "A comment starts with `#`.";
    }
    return NULL;
}

/* 1,5s is meant as 1.5s, and 1,500ms as 1500ms. */
static const char *duration_hint(const script_scanner *in)
{
    const char *start = in->at;
    while (start > in->line && isdigit((unsigned char)start[-1])) {
        start--;
    }
    const char *comma = start + strspn(start, digits);
    if (comma == start || *comma != ',') {
        return NULL;
    }
    const char *rest = comma + 1;
    const bool is_thousands = strspn(rest, digits) == 3 && strncasecmp(rest + 3, "ms", 2) == 0;
    const char *meant = vfd_format(in->job, "%.*s%s%.*s", (int)(comma - start), start,
                                   is_thousands ? "" : ".", (int)strcspn(rest, "\n"), rest);
    const char *end = meant;
    int32_t ms = 0;
    if (!vfd_scan_duration(&end, &ms) || isalpha((unsigned char)*end)) {
        return NULL;
    }
    return vfd_format(in->job, "Write %.*s, with no comma.", (int)(end - meant), meant);
}

const char *script_hint_at(const script_scanner *in)
{
    const char *hint = comment_hint(in);
    return hint ? hint : duration_hint(in);
}

const char *script_synonym(const char *word)
{
    static const struct {
        const char *word, *statement;
    } synonyms[] = {
        {"delay", "wait"},     {"sleep", "wait"},     {"pause", "wait"},
        {"cls", "clear"},      {"dim", "brightness"}, {"dimming", "brightness"},
        {"draw", "show"},      {"image", "show"},     {"picture", "show"},
        {"bitmap", "show"},    {"animate", "play"},   {"write", "text"},
        {"echo", "text"},      {"loop", "repeat"},    {"for", "repeat"},
        {"while", "repeat"},   {"done", "end"},       {"define", "const"},
        {"let", "const"},      {"var", "const"},      {"set", "const"},
        {"import", "include"}, {"marquee", "scroll"}, {"placeholder", "field"},
        {"bytes", "raw"},      {"hex", "raw"},
    };
    /* Also as a call: delay(1000). */
    const size_t length = strcspn(word, "(;");
    for (size_t i = 0; i < VFD_COUNT(synonyms); i++) {
        if (strlen(synonyms[i].word) == length &&
            strncasecmp(synonyms[i].word, word, length) == 0) {
            return synonyms[i].statement;
        }
    }
    return NULL;
}
