#include "script/portable_statements.h"

#include <string.h>

#include "module/draw.h"
#include "script/expression.h"
#include "script/values.h"

#define HAS(clause) (1U << SCRIPT_##clause)

enum { HOUR_MS = 3600000, COUNT_LIMIT = 250000 };

typedef bool (*subject_parser)(script_scanner *in, script_statement *statement);

static const vfd_choice alignments[] = {{"left", VFD_ALIGN_LEFT},
                                        {"center", VFD_ALIGN_CENTER},
                                        {"centre", VFD_ALIGN_CENTER},
                                        {"right", VFD_ALIGN_RIGHT},
                                        {NULL, 0}};
static const vfd_choice magnifications[] = {{"none", VFD_MAGNIFY_NONE},
                                            {"wide", VFD_MAGNIFY_WIDE},
                                            {"double", VFD_MAGNIFY_DOUBLE},
                                            {NULL, 0}};

/* A clause's word, and for those that are one plain value, its range. */
static const vfd_field clauses[SCRIPT_CLAUSE_COUNT] = {
    [SCRIPT_AT] = {.name = "at"},
    [SCRIPT_SIZE] = {"size", .min = 1, .max = 4096},
    [SCRIPT_FONT] = {.name = "font"},
    [SCRIPT_ALIGN] = {"align", .choices = alignments},
    [SCRIPT_REVERSE] = {.name = "reverse"},
    [SCRIPT_MAGNIFY] = {"magnify", .choices = magnifications},
    [SCRIPT_WIDTH] = {"width", .min = 1, .max = 4096},
    [SCRIPT_SPEED] = {"speed", .min = 1, .max = 60000, .notation = VFD_NOTATION_DURATION},
    [SCRIPT_TIMES] = {"times", .min = 1, .max = 65535},
    [SCRIPT_GAP] = {"gap", .max = 65535},
    [SCRIPT_EVERY] = {"every", .min = 10, .max = HOUR_MS, .notation = VFD_NOTATION_DURATION},
    [SCRIPT_LENGTH] = {"length", .min = 1, .max = 64},
    [SCRIPT_SAMPLE] = {.name = "sample"},
    [SCRIPT_SCROLLS] = {.name = "scroll"},
};

static bool coordinate(script_scanner *in, const char *start, const char *end, int32_t *value)
{
    if (script_accept(in, "center") || script_accept(in, "centre") || script_accept(in, "middle")) {
        *value = SCRIPT_CENTRED;
    } else if (script_accept(in, end)) {
        *value = SCRIPT_AT_END;
    } else if (script_accept(in, start)) {
        *value = 0;
    } else {
        return script_number(in, value);
    }
    return true;
}

static bool parse_clause(script_scanner *in, script_clause clause, script_statement *statement)
{
    script_argument *argument = &statement->clauses[clause];
    argument->column = script_here(in).column;
    switch (clause) {
    case SCRIPT_AT:
        return coordinate(in, "left", "right", &argument->value) && script_expect(in, ",", 1) &&
               coordinate(in, "top", "bottom", &argument->second);
    case SCRIPT_SIZE:
        return script_check_size(in) && script_field(in, &clauses[clause], &argument->value) &&
               script_expect(in, "x", 1) && script_field(in, &clauses[clause], &argument->second);
    case SCRIPT_FONT:
        return script_name(in, &statement->font);
    case SCRIPT_SAMPLE:
        return script_string(in, &statement->text);
    case SCRIPT_REVERSE:
    case SCRIPT_SCROLLS:
        argument->column = statement->location.column;
        return true;
    default:
        return script_field(in, &clauses[clause], &argument->value);
    }
}

static bool parse_clauses(script_scanner *in, uint32_t required, uint32_t optional,
                          script_statement *statement)
{
    statement->clauses = vfd_alloc(in->job, SCRIPT_CLAUSE_COUNT, sizeof *statement->clauses);
    if (!statement->clauses) {
        return script_reject(in, "out of memory", "Shorten the script.");
    }
    while (required || !script_at_end(in)) {
        const uint32_t open = script_at_end(in) ? required : required | optional;
        uint32_t clause = 0;
        while (clause < SCRIPT_CLAUSE_COUNT &&
               !(open >> clause & 1 &&
                 script_expect(in, clauses[clause].name, strlen(clauses[clause].name)))) {
            clause++;
        }
        if (clause == SCRIPT_CLAUSE_COUNT) {
            return !required && script_expect_end(in);
        }
        if (!parse_clause(in, (script_clause)clause, statement)) {
            return false;
        }
        if (clause == SCRIPT_WIDTH || clause == SCRIPT_LENGTH) { /* Either one will do. */
            required &= ~(HAS(WIDTH) | HAS(LENGTH));
        }
        required &= ~(1U << clause);
        optional &= ~(1U << clause);
    }
    return true;
}

static bool parse_name(script_scanner *in, script_statement *statement)
{
    return script_name(in, &statement->name);
}

static bool parse_text(script_scanner *in, script_statement *statement)
{
    return script_string(in, &statement->text);
}

static bool parse_text_or_name(script_scanner *in, script_statement *statement)
{
    const script_constant *constant = script_peek_constant(in);
    const bool is_text = *in->at == '"' || (constant && constant->type == SCRIPT_TYPE_STRING);
    if (is_text) {
        return parse_text(in, statement);
    }
    return parse_name(in, statement);
}

static bool reject_brightness(script_scanner *in, int32_t number, int32_t top, const char *unit)
{
    return script_reject(
        in,
        vfd_format(in->job, "brightness is %d%s, but must be 0 to %d%s", number, unit, top, unit),
        "Level 0 is the darkest. Or give a percentage, such as 80%, for the nearest level.");
}

static bool parse_brightness(script_scanner *in, script_statement *statement)
{
    const vfd_module *module = in->module;
    const char *start = in->at;
    int32_t number = 0;
    if (!script_number(in, &number)) {
        return false;
    }
    const bool is_percent = script_accept(in, "%");
    const int32_t top = is_percent ? 100 : module->levels - 1;
    if (number < 0 || number > top) {
        in->at = start;
        return reject_brightness(in, number, top, is_percent ? "%" : "");
    }
    if (!is_percent) {
        statement->values[0] = number;
        return true;
    }
    statement->values[0] = vfd_module_level(module, number);
    if (number > 0 && module->brightness[statement->values[0]] == 0) {
        vfd_note(in->job, script_subject_location(statement),
                 "%d%% rounds to 0%%, which darkens the display\nThe dimmest level of the %s that "
                 "can be seen is %d%%.",
                 number, module->title, module->brightness[1]);
    }
    return true;
}

static bool parse_wait(script_scanner *in, script_statement *statement)
{
    static const vfd_field time = {"the time", .max = 500 * HOUR_MS,
                                   .notation = VFD_NOTATION_DURATION};
    return script_field(in, &time, statement->values);
}

static bool parse_count(script_scanner *in, script_statement *statement)
{
    static const vfd_field count = {"the count", .max = COUNT_LIMIT};
    return script_field(in, &count, statement->values);
}

static bool parse_page(script_scanner *in, script_statement *statement)
{
    static const vfd_field page = {"the page", .min = 1, .max = 2};
    return script_field(in, &page, statement->values);
}

static bool parse_bytes(script_scanner *in, script_statement *statement)
{
    if (script_at_end(in)) {
        return script_expected(in, (script_expectation){"hex bytes", 0, NULL});
    }
    return script_bytes(in, &statement->data);
}

static const struct {
    const char *word;
    const char *form; /* for messages, in the notation of vfd_command.syntax */
    subject_parser subject;
    uint32_t required, optional;
} statements[] = {
    [SCRIPT_CLEAR] = {"clear", "clear", NULL, 0, 0},
    [SCRIPT_BRIGHTNESS] = {"brightness", "brightness {level}, or brightness {percent}%",
                           parse_brightness, 0, 0},
    [SCRIPT_WAIT] = {"wait", "wait {time}", parse_wait, 0, 0},
    [SCRIPT_RAW] = {"raw", "raw {byte} {byte} ...", parse_bytes, 0, 0},
    [SCRIPT_SHOW] = {"show", "show {picture}|at {x},{y}|?align {side}", parse_name, HAS(AT),
                     HAS(ALIGN)},
    [SCRIPT_PLAY] = {"play", "play {animation}|at {x},{y}|?times {n}|?every {time}|?align {side}",
                     parse_name, HAS(AT), HAS(TIMES) | HAS(EVERY) | HAS(ALIGN)},
    [SCRIPT_ERASE] = {"erase", "erase at {x},{y}|size {width}x{height}", NULL, HAS(AT) | HAS(SIZE),
                      0},
    [SCRIPT_TEXT] = {"text",
                     "text {text}|at {x},{y}|?size {cell}|?font {name}|?align {side}|?reverse"
                     "|?magnify {how}",
                     parse_text, HAS(AT),
                     HAS(SIZE) | HAS(FONT) | HAS(ALIGN) | HAS(REVERSE) | HAS(MAGNIFY)},
    [SCRIPT_PRINT] = {"print", "print {text}|?font {name}", parse_text, 0, HAS(FONT)},
    [SCRIPT_FIELD] = {"field",
                      "field {name}|at {x},{y}|width {dots} or length {n}|?size {cell}|?font {name}"
                      "|?align {side}|?reverse|?scroll|?sample {text}",
                      parse_name, HAS(AT) | HAS(WIDTH) | HAS(LENGTH),
                      HAS(SIZE) | HAS(FONT) | HAS(ALIGN) | HAS(REVERSE) | HAS(SCROLLS) |
                          HAS(SAMPLE)},
    [SCRIPT_SCROLL] =
        {"scroll",
         "scroll {text} or {picture}|at {x},{y}|?width {dots}|?size {cell}|?font {name}"
         "|?speed {time}|?times {n}|?gap {n}",
         parse_text_or_name, HAS(AT),
         HAS(WIDTH) | HAS(SIZE) | HAS(FONT) | HAS(SPEED) | HAS(TIMES) | HAS(GAP)},
    [SCRIPT_PAGE] = {"page", "page {n}", parse_page, 0, 0},
    [SCRIPT_FLIP] = {"flip", "flip", NULL, 0, 0},
    [SCRIPT_REPEAT] = {"repeat", "repeat {count}", parse_count, 0, 0},
};

bool script_parse_portable(script_scanner *in, script_statement *statement)
{
    size_t kind = 0;
    while (kind < VFD_COUNT(statements) && !script_accept(in, statements[kind].word)) {
        kind++;
    }
    if (kind == VFD_COUNT(statements) && script_accept(in, "blank")) {
        kind = SCRIPT_FIELD;
        statement->is_older_spelling = true;
    }
    if (kind == VFD_COUNT(statements)) {
        return false;
    }
    in->form = statements[kind].form;
    statement->kind = (script_kind)kind;
    statement->subject_column = script_here(in).column;
    if (statements[kind].subject && !statements[kind].subject(in, statement)) {
        return false;
    }
    if (statements[kind].required | statements[kind].optional) {
        return parse_clauses(in, statements[kind].required, statements[kind].optional, statement);
    }
    return script_expect_end(in);
}

void script_offer_portable(vfd_suggestion *suggestion)
{
    for (size_t i = 0; i < VFD_COUNT(statements); i++) {
        vfd_suggestion_offer(suggestion, statements[i].word);
    }
    vfd_suggestion_offer(suggestion, "blank");
}
