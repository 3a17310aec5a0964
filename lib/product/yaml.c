#include "product/yaml.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "base/buffer.h"
#include "base/quota.h"
#include "base/value.h"

enum { DEPTH_LIMIT = 16, ANCHOR_LIMIT = 1000, NODE_LIMIT = 200000, TAB_WIDTH = 8 };

typedef struct {
    vfd_node node;
    const char *anchor;
    vfd_node key; /* waiting for its value, if it has text */
} open_node;

typedef struct {
    const char *name;
    vfd_node node;
} anchor;

typedef struct {
    vfd_job *job;
    const char *name, *text;
    VFD_LIST(uint32_t) added_columns; /* for each line, by widening its tabs */
    open_node open[DEPTH_LIMIT];
    size_t depth;
    VFD_LIST(anchor) anchors;
    size_t node_count, documents;
    vfd_node root;
} reader;

/* YAML forbids tabs in indentation, but editors put them there. */
static vfd_bytes widen_tabs(reader *self, const char *text)
{
    vfd_buffer out = {.job = self->job};
    while (*text) {
        const size_t indent = strspn(text, " \t");
        const size_t length = strcspn(text, "\n") + (strchr(text, '\n') != NULL);
        size_t width = 0;
        for (size_t i = 0; i < indent; i++) {
            width += text[i] == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
        }
        vfd_buffer_fill(&out, ' ', width);
        vfd_buffer_add(&out, text + indent, length - indent);
        (void)VFD_APPEND(self->job, &self->added_columns, (uint32_t)(width - indent));
        text += length;
    }
    return vfd_buffer_bytes(&out);
}

static vfd_location location_of(const reader *self, yaml_mark_t mark)
{
    const size_t added =
        mark.line < self->added_columns.count ? self->added_columns.items[mark.line] : 0;
    return (vfd_location){self->name, (uint32_t)mark.line + 1,
                          (uint32_t)(mark.column - VFD_MIN(added, mark.column)) + 1};
}

static bool past_limit(const reader *self, vfd_location location, const char *what, size_t limit)
{
    return vfd_error(self->job, location,
                     "the manifest has more than %s %s, which is the limit\nSimplify it.",
                     vfd_count_text(self->job, limit), what);
}

static int by_key(const void *a, const void *b)
{
    const vfd_node *first = *(const vfd_node *const *)a;
    const vfd_node *second = *(const vfd_node *const *)b;
    const int order = strcmp(first->key, second->key);
    if (order) {
        return order;
    }
    return (first > second) - (first < second);
}

static bool is_merge(const vfd_node *child)
{
    return strcmp(child->key, "<<") == 0 && child->kind == VFD_NODE_MAP;
}

/* Takes in the keys of `<<: *defaults`, which yield to the map's own, and drops repeated keys. */
static void merge_keys(const reader *self, vfd_node *map)
{
    const size_t own = map->children.count;
    for (size_t i = 0; i < own; i++) {
        const vfd_node merged = map->children.items[i];
        for (size_t j = 0; is_merge(&merged) && j < merged.children.count; j++) {
            (void)VFD_APPEND(self->job, &map->children, merged.children.items[j]);
        }
    }
    vfd_node *children = map->children.items;
    vfd_node **sorted = vfd_alloc(self->job, map->children.count, sizeof(vfd_node *));
    for (size_t i = 0; sorted && i < map->children.count; i++) {
        sorted[i] = &children[i];
    }
    if (!sorted) {
        return;
    }
    qsort(sorted, map->children.count, sizeof(vfd_node *), by_key);
    for (size_t i = 1, first = 0; i < map->children.count; i++) {
        if (strcmp(sorted[i]->key, sorted[first]->key) != 0) {
            first = i;
            continue;
        }
        if (sorted[i] < children + own && !is_merge(sorted[i])) {
            vfd_error(self->job, sorted[i]->key_location,
                      "the key '%s' is repeated from line %u\nRemove or rename one of them.",
                      sorted[i]->key, sorted[first]->key_location.line);
        }
        sorted[i]->node_count = 0;
    }
    size_t kept = 0;
    for (size_t i = 0; i < map->children.count; i++) {
        if (children[i].node_count > 0 && !is_merge(&children[i])) {
            children[kept++] = children[i];
        }
    }
    map->children.count = kept;
    vfd_release(self->job, sorted);
}

/* Gives a complete node to the one that is open. */
static bool attach(reader *self, vfd_node node, const char *name)
{
    if (name && self->anchors.count == ANCHOR_LIMIT) {
        return past_limit(self, node.location, "anchors", ANCHOR_LIMIT);
    }
    if (name && !VFD_APPEND(self->job, &self->anchors, (anchor){name, node})) {
        return false;
    }
    if (self->depth == 0) {
        self->root = node;
        return true;
    }
    open_node *parent = &self->open[self->depth - 1];
    parent->node.node_count += node.node_count;
    parent->node.size += node.size;
    if (parent->node.kind == VFD_NODE_MAP && !parent->key.text) {
        parent->key = node;
        if (node.kind != VFD_NODE_TEXT) {
            return vfd_error(self->job, node.location,
                             "this key is not a plain name\nPut it in quotes.");
        }
        return true;
    }
    node.key = parent->key.text;
    node.key_location = parent->key.location;
    parent->key.text = NULL;
    return VFD_APPEND(self->job, &parent->node.children, node);
}

static const char *copy(const reader *self, const yaml_char_t *text)
{
    if (!text) {
        return NULL;
    }
    return vfd_format(self->job, "%s", (const char *)text);
}

static bool take_scalar(reader *self, const yaml_event_t *event, vfd_node node)
{
    node.text = copy(self, event->data.scalar.value);
    node.size = event->data.scalar.length;
    node.is_empty =
        !event->data.scalar.length && event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    if (event->data.scalar.tag && event->data.scalar.tag[0] == '!') {
        return vfd_error(self->job, node.location,
                         "YAML takes text that starts with ! for a tag\nPut it in quotes.");
    }
    if (strlen(node.text) != event->data.scalar.length) {
        return vfd_error(self->job, node.location, "this text holds a zero byte\nTake it out.");
    }
    node.has_backslash = event->data.scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE &&
                         strpbrk(node.text, "\a\b\t\n\v\f\r\x1B");
    return attach(self, node, copy(self, event->data.scalar.anchor));
}

static bool take_alias(reader *self, const char *name, vfd_location location)
{
    for (size_t i = self->anchors.count; i-- > 0;) {
        if (strcmp(self->anchors.items[i].name, name) == 0) {
            const vfd_node node = self->anchors.items[i].node;
            self->node_count += node.node_count;
            if (self->node_count > NODE_LIMIT) {
                return past_limit(self, location, "values, with its aliases written out",
                                  NODE_LIMIT);
            }
            return vfd_quota_take(self->job, location, VFD_QUOTA_TEXT, node.size) &&
                   attach(self, node, NULL);
        }
    }
    return vfd_error(self->job, location,
                     "no anchor &%s is complete before this alias\n"
                     "Define it first; or, if this is text, put it in quotes.",
                     name);
}

static bool open_collection(reader *self, vfd_node node, const yaml_char_t *name)
{
    if (self->depth == DEPTH_LIMIT) {
        return past_limit(self, node.location, "levels", DEPTH_LIMIT);
    }
    self->open[self->depth++] = (open_node){node, .anchor = copy(self, name)};
    return true;
}

static bool take_event(reader *self, const yaml_event_t *event)
{
    vfd_node node = {.location = location_of(self, event->start_mark), .node_count = 1};
    if (++self->node_count > NODE_LIMIT) {
        return past_limit(self, node.location, "values", NODE_LIMIT);
    }
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        if (++self->documents > 1) {
            return vfd_error(self->job, node.location,
                             "a second document starts here\nKeep one product in each manifest.");
        }
        return true;
    case YAML_SCALAR_EVENT:
        return take_scalar(self, event, node);
    case YAML_ALIAS_EVENT:
        return take_alias(self, (const char *)event->data.alias.anchor, node.location);
    case YAML_SEQUENCE_START_EVENT:
        node.kind = VFD_NODE_LIST;
        return open_collection(self, node, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        node.kind = VFD_NODE_MAP;
        node.is_in_braces = event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
        return open_collection(self, node, event->data.mapping_start.anchor);
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        node = self->open[--self->depth].node;
        if (node.kind == VFD_NODE_MAP) {
            merge_keys(self, &node);
        }
        return attach(self, node, self->open[self->depth].anchor);
    default:
        return true;
    }
}

/*
 * In a file that is indented with both, the nearest line up to `line` that has a tab; or, in one of
 * mostly tabs, that has spaces. Lines count from 0. SIZE_MAX if there is none.
 */
static size_t find_odd_indent(const char *text, size_t line, bool *is_tab)
{
    size_t counts[2] = {0, 0};
    size_t nearest[2] = {SIZE_MAX, SIZE_MAX};
    for (size_t number = 0; *text; number++) {
        const size_t indent = strspn(text, " \t");
        if (indent > 0 && !strchr("#\n", text[indent])) {
            const bool has_tab = memchr(text, '\t', indent) != NULL;
            counts[has_tab]++;
            if (number <= line) {
                nearest[has_tab] = number;
            }
        }
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    *is_tab = counts[true] <= counts[false];
    if (counts[true] == 0 || counts[false] == 0) {
        return SIZE_MAX;
    }
    return nearest[*is_tab];
}

/* A no-break space looks like a space, but YAML treats it as a letter. */
static const char *syntax_hint(vfd_job *job, const char *text, const char *context)
{
    if (context && strstr(context, "quoted scalar") && strchr(text, '\\')) {
        return "In double quotes a backslash starts an escape. Write paths with a slash (/), and "
               "other text in 'single quotes'.";
    }
    const char *space = strstr(text, "\u00A0");
    if (!space) {
        return "Check the indentation, and put text with any of : # , { } [ ] \\ in 'single "
               "quotes'.";
    }
    size_t line = 1;
    for (; text < space; text++) {
        line += *text == '\n';
    }
    return vfd_format(
        job, "Line %zu has a no-break space; unless it is part of a text, make it a plain one.",
        line);
}

/* Whether libyaml's problem is of a kind that wrong indentation causes. */
static bool may_be_indentation(const yaml_parser_t *parser)
{
    return parser->problem && (strstr(parser->problem, "not allowed in this context") ||
                               (parser->context && strstr(parser->context, "block")));
}

static bool report_syntax(const reader *self, const yaml_parser_t *parser, vfd_bytes text)
{
    yaml_mark_t mark = parser->problem_mark;
    for (size_t i = 0;
         parser->error == YAML_READER_ERROR && i < VFD_MIN(parser->problem_offset, text.size);
         i++) {
        if (text.data[i] == '\n') {
            mark.line++;
            mark.column = 0;
        } else if ((text.data[i] & 0xC0) != 0x80) {
            mark.column++;
        }
    }
    bool is_tab = false;
    const size_t odd = find_odd_indent(self->text, mark.line, &is_tab);
    if (odd != SIZE_MAX && may_be_indentation(parser)) {
        const vfd_location location = {self->name, (uint32_t)odd + 1, 1};
        return vfd_error(self->job, location,
                         "this line is indented with %s, which makes invalid YAML\nIndent "
                         "all lines with spaces. A tab counts as %d of them.",
                         is_tab ? "a tab among lines with spaces" : "spaces among lines with tabs",
                         TAB_WIDTH);
    }
    const char *context = "";
    if (parser->context) {
        context = vfd_format(self->job, ", %s from line %zu", parser->context,
                             parser->context_mark.line + 1);
    }
    return vfd_error(self->job, location_of(self, mark), "this is not valid YAML: %s%s\n%s",
                     parser->problem ? parser->problem : "out of memory", context,
                     syntax_hint(self->job, self->text, parser->context));
}

/* libyaml compares each with all before it, and gives no event until it has read them all. */
static bool check_directives(const reader *self, const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '%' && strncmp(text, "%TAG", strlen("%TAG")) == 0;
    }
    if (count > ANCHOR_LIMIT) {
        return past_limit(self, VFD_FILE(self->name), "%TAG lines", ANCHOR_LIMIT);
    }
    return true;
}

bool vfd_yaml_parse(vfd_job *job, const char *name, const char *text, vfd_node *root)
{
    reader self = {job, name, text,
                   .root = {.location = {name, 1, 1}, .text = "", .is_empty = true}};
    if (!check_directives(&self, text)) {
        return false;
    }
    const vfd_bytes widened = widen_tabs(&self, text);
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return report_syntax(&self, &parser, widened);
    }
    yaml_parser_set_input_string(&parser, widened.data, widened.size);
    bool ok = true;
    for (bool ended = false; ok && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            ok = report_syntax(&self, &parser, widened);
            break;
        }
        ok = take_event(&self, &event);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    *root = self.root;
    return ok;
}
