#include "codegen/runtime_text.h"

#include <ctype.h>
#include <stddef.h>
#include <string.h>

enum { BRACKET_LIMIT = 32 };

static const char settings_include[] = "#include \"settings.h\"\n";
static const char port_state_definition[] = "#define IMPL_PORT_STATE 1\n";
static const char product_include[] = "#include \"product.h\"\n";
static const char end_of_interface[] = "/* The product's tables, and the implementation. */\n";

/* What decides the conditionals that users need not see. */
typedef struct {
    bool has_source, has_installer, has_port_state;
} variant;

/* The open conditionals. Each set has a bit for each of them, with the innermost in bit 0. */
typedef struct {
    uint32_t resolved; /* its directives are left out */
    uint32_t skipped;  /* its lines are left out */
} conditionals;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* With its line feed, if it has one. */
static size_t line_length(const char *line)
{
    const size_t length = strcspn(line, "\n");
    return length + (line[length] == '\n');
}

/* Whether `line` is an #if that the variant decides; `value` then gets its result. */
static bool evaluate(const char *line, const variant *chosen, bool *value)
{
    if (starts_with(line, "#if ASSETS_WITH_SOURCE\n")) {
        *value = chosen->has_source;
    } else if (starts_with(line, "#if !ASSETS_WITH_SOURCE\n")) {
        *value = !chosen->has_source;
    } else if (starts_with(line, "#if ASSETS_WITH_INSTALLER\n")) {
        *value = chosen->has_installer;
    } else if (starts_with(line, "#ifdef IMPL_PORT_STATE\n")) {
        *value = chosen->has_port_state;
    } else {
        return false;
    }
    return true;
}

/* Follows the conditionals, and returns whether the line stays. */
static bool keeps_line(conditionals *open, const char *line, const variant *chosen)
{
    bool is_resolved = false;
    if (starts_with(line, "#if")) {
        bool value = true;
        is_resolved = evaluate(line, chosen, &value);
        open->resolved = open->resolved << 1 | is_resolved;
        open->skipped = open->skipped << 1 | !value;
    } else if (starts_with(line, "#else")) {
        is_resolved = open->resolved & 1;
        open->skipped ^= is_resolved;
    } else if (starts_with(line, "#endif")) {
        is_resolved = open->resolved & 1;
        open->resolved >>= 1;
        open->skipped >>= 1;
    }
    return !is_resolved && open->skipped == 0;
}

/* What is added after a part starts with its own empty line. */
static void end_with_one_line_feed(vfd_buffer *part)
{
    while (part->size > 1 && memcmp(part->data + part->size - 2, "\n\n", 2) == 0) {
        part->size--;
    }
}

vfd_runtime_parts vfd_runtime_split(vfd_job *job, const vfd_module *module,
                                    const vfd_product_header_options *options)
{
    vfd_buffer interface = {.job = job};
    vfd_buffer table_types = {.job = job};
    vfd_buffer implementation = {.job = job};
    vfd_buffer *part = &interface;
    conditionals open = {0, 0};
    const variant chosen = {options->has_source, options->has_installer,
                            strstr(module->firmware, port_state_definition) != NULL};
    for (const char *line = module->firmware; *line;) {
        const size_t length = line_length(line);
        if (starts_with(line, end_of_interface)) {
            end_with_one_line_feed(&interface);
            part = &table_types;
        }
        if (starts_with(line, product_include)) {
            end_with_one_line_feed(&table_types);
            part = &implementation;
        } else if (keeps_line(&open, line, &chosen) && !starts_with(line, settings_include) &&
                   !starts_with(line, port_state_definition)) {
            vfd_buffer_add(part, line, length);
        }
        line += length;
    }
    return (vfd_runtime_parts){vfd_buffer_text(&interface), vfd_buffer_text(&table_types),
                               vfd_buffer_text(&implementation)};
}

static bool is_identifier_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

/* Adds what replaces the start of the identifier at `word`. Returns the length that it replaces. */
static size_t add_prefix(vfd_buffer *out, const char *prefix, const char *word)
{
    const bool is_internal = starts_with(word, "impl_") || starts_with(word, "IMPL_");
    if (!is_internal && !starts_with(word, "assets_") && !starts_with(word, "ASSETS_")) {
        return 0;
    }
    const bool is_macro = isupper((unsigned char)word[0]);
    for (const char *letter = prefix; *letter; letter++) {
        vfd_buffer_add_byte(out, (uint8_t)(is_macro ? toupper((unsigned char)*letter) : *letter));
    }
    if (is_internal) {
        vfd_buffer_add_byte(out, '_');
        return 0;
    }
    return strlen("assets");
}

/* The open brackets, each with its column in the text and with how far renaming has moved it. */
typedef struct {
    struct {
        ptrdiff_t column, shift;
    } items[BRACKET_LIMIT];
    size_t count;
} brackets;

static void follow_brackets(brackets *open, char character, ptrdiff_t column, ptrdiff_t shift)
{
    if ((character == '(' || character == '{') && open->count < BRACKET_LIMIT) {
        open->items[open->count].column = column;
        open->items[open->count++].shift = shift;
    } else if ((character == ')' || character == '}') && open->count > 0) {
        open->count--;
    }
}

/* A line that is aligned with the innermost open bracket moves with it. */
static ptrdiff_t new_indent(const brackets *open, ptrdiff_t indent)
{
    if (open->count > 0 && indent == open->items[open->count - 1].column + 1) {
        return indent + open->items[open->count - 1].shift;
    }
    return indent;
}

/* Returns the start of the next line. */
static const char *add_renamed_line(vfd_buffer *out, const char *prefix, const char *line,
                                    brackets *open)
{
    const size_t start = out->size;
    const char *end = line + line_length(line);
    const char *c = line + strspn(line, " ");
    vfd_buffer_fill(out, ' ', (size_t)new_indent(open, c - line));
    for (; c < end; c++) {
        if (c == line || !is_identifier_character(c[-1])) {
            c += add_prefix(out, prefix, c);
        }
        follow_brackets(open, *c, c - line, (ptrdiff_t)(out->size - start) - (c - line));
        vfd_buffer_add_byte(out, (uint8_t)*c);
    }
    return end;
}

void vfd_runtime_add_renamed(vfd_buffer *out, const char *prefix, const char *text)
{
    brackets open = {.count = 0};
    while (*text) {
        text = add_renamed_line(out, prefix, text, &open);
    }
}
