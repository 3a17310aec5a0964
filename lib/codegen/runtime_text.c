#include "codegen/runtime_text.h"

#include <ctype.h>
#include <string.h>

static const char settings_include[] = "#include \"settings.h\"\n";
static const char product_include[] = "#include \"product.h\"\n";
static const char end_of_interface[] = "/* The product's tables, and the implementation. */\n";

/* The open conditionals. Each set has a bit for each of them, with the innermost in bit 0. */
typedef struct {
    uint32_t resolved; /* its directives are left out */
    uint32_t skipped;  /* its lines are left out */
} conditionals;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whether `line` is an #if that the options decide; `value` then gets its result. */
static bool evaluate(const char *line, const vfd_product_header_options *options, bool *value)
{
    if (starts_with(line, "#if ASSETS_WITH_SOURCE\n")) {
        *value = options->has_source;
    } else if (starts_with(line, "#if !ASSETS_WITH_SOURCE\n")) {
        *value = !options->has_source;
    } else if (starts_with(line, "#if ASSETS_WITH_INSTALLER\n")) {
        *value = options->has_installer;
    } else {
        return false;
    }
    return true;
}

/* Follows the conditionals, and returns whether the line stays. */
static bool keeps_line(conditionals *open, const char *line,
                       const vfd_product_header_options *options)
{
    bool is_resolved = false;
    if (starts_with(line, "#if")) {
        bool value = true;
        is_resolved = evaluate(line, options, &value);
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

vfd_runtime_parts vfd_runtime_split(vfd_job *job, const vfd_module *module,
                                    const vfd_product_header_options *options)
{
    vfd_buffer interface = {.job = job};
    vfd_buffer table_types = {.job = job};
    vfd_buffer implementation = {.job = job};
    vfd_buffer *part = &interface;
    conditionals open = {0, 0};
    for (const char *line = module->firmware; *line;) {
        size_t length = strcspn(line, "\n");
        length += line[length] == '\n';
        if (starts_with(line, end_of_interface)) {
            part = &table_types;
        }
        if (starts_with(line, product_include)) {
            part = &implementation;
        } else if (keeps_line(&open, line, options) && !starts_with(line, settings_include)) {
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

void vfd_runtime_add_renamed(vfd_buffer *out, const char *prefix, const char *text)
{
    for (const char *c = text; *c;) {
        const bool starts_word = c == text || !is_identifier_character(c[-1]);
        if (starts_word && starts_with(c, "assets_")) {
            vfd_buffer_add_text(out, prefix);
            c += strlen("assets");
        } else if (starts_word && starts_with(c, "ASSETS_")) {
            for (const char *letter = prefix; *letter; letter++) {
                vfd_buffer_add_byte(out, (uint8_t)toupper((unsigned char)*letter));
            }
            c += strlen("ASSETS");
        } else {
            vfd_buffer_add_byte(out, (uint8_t)*c++);
        }
    }
}
