#include "product/yaml_options.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/input.h"
#include "base/quota.h"
#include "base/suggest.h"

const vfd_node *vfd_yaml_options_find(const vfd_node *map, const char *key)
{
    for (size_t i = 0; map->kind == VFD_NODE_MAP && i < map->children.count; i++) {
        if (strcasecmp(map->children.items[i].key, key) == 0) {
            return &map->children.items[i];
        }
    }
    return NULL;
}

/* Fonts and drawn glyphs are found by their own rules, so their options are not `is_path`. */
static bool takes_path(const vfd_option *option)
{
    static const char *const names[] = {"file", "font", "fallback", "glyph"};
    bool found = option->is_path;
    for (size_t i = 0; i < VFD_COUNT(names); i++) {
        found |= strcmp(option->name, names[i]) == 0;
    }
    return found;
}

static bool names_a_file(vfd_job *job, const vfd_node *node)
{
    return access(vfd_path_beside(job, node->location.file, node->text), F_OK) == 0;
}

static void set_one(vfd_job *job, const vfd_node *node, const char *prefix,
                    const vfd_option *option, void *settings)
{
    if (node->kind != VFD_NODE_TEXT) {
        vfd_error(job, node->location,
                  "%s takes one value here, not a %s\nIf this is meant as text, put it in quotes.",
                  option->name, node->kind == VFD_NODE_LIST ? "list" : "map");
    } else if (node->is_empty) {
        vfd_error(job, node->location,
                  "%s has no value\nGive it one; text that starts with # needs quotes.",
                  option->name);
    } else if (node->has_backslash && takes_path(option) && !names_a_file(job, node)) {
        vfd_error(job, node->location,
                  "in double quotes, a backslash has put a control character into this path\nWrite "
                  "paths with a slash (/), not a backslash.");
    } else {
        const char *text = node->text;
        if (prefix) {
            text = vfd_format(job, "%s=%s", prefix, text);
        }
        if (option->is_path && text[0]) {
            text = vfd_path_beside(job, node->location.file, text);
        }
        vfd_option_set(job, node->location, option, settings, text);
    }
}

void vfd_yaml_options_set(vfd_job *job, const vfd_node *node, const vfd_option *option,
                          void *settings)
{
    if (node->kind == VFD_NODE_TEXT || !(option->repeats || option->kind == VFD_OPTION_TEXTS)) {
        set_one(job, node, NULL, option, settings);
        return;
    }
    for (size_t i = 0; i < node->children.count && !vfd_job_gives_up(job); i++) {
        const vfd_node *child = &node->children.items[i];
        set_one(job, child, node->kind == VFD_NODE_MAP ? child->key : NULL, option, settings);
    }
}

static void report_unknown(vfd_job *job, const vfd_node *node, const char *what,
                           const vfd_yaml_option_group *groups)
{
    vfd_suggestion suggestion = {.typed = node->key};
    for (; groups->options; groups++) {
        for (const vfd_option *option = groups->options; option->name; option++) {
            vfd_suggestion_offer(&suggestion, option->name);
        }
    }
    vfd_error(job, node->key_location, "%s has no key '%.60s'\nThe nearest is '%s'.", what,
              node->key, suggestion.nearest);
}

static const vfd_yaml_option_group *find_group(const vfd_yaml_option_group *groups, const char *key)
{
    while (groups->options && !vfd_option_find(groups->options, key)) {
        groups++;
    }
    return groups;
}

/*
 * In braces, `range: U+30,U+41` is a value and then a key that has none. Reports that, and returns
 * the number of such keys after the child `index`.
 */
static size_t report_split_value(vfd_job *job, const vfd_node *map, size_t index,
                                 const vfd_yaml_option_group *groups)
{
    const vfd_node *node = &map->children.items[index];
    if (!map->is_in_braces || node->kind != VFD_NODE_TEXT || node->is_empty) {
        return 0;
    }
    vfd_buffer whole = {.job = job};
    size_t parts = 0;
    for (; index + parts + 1 < map->children.count; parts++) {
        const vfd_node *next = &node[parts + 1];
        if (!next->is_empty || find_group(groups, next->key)->options) {
            break;
        }
        vfd_buffer_printf(&whole, ",%s", next->key);
    }
    if (parts > 0) {
        vfd_error(job, node->location,
                  "in { }, a comma ends the value of `%.60s`, so '%.60s' is taken for a key\nPut "
                  "the value in quotes: %.60s: \"%.200s%.200s\"",
                  node->key, node[1].key, node->key, node->text, vfd_buffer_text(&whole));
    }
    return parts;
}

void vfd_yaml_options_apply(vfd_job *job, const vfd_node *map, const char *what,
                            const vfd_yaml_option_group *groups)
{
    for (size_t i = 0; i < map->children.count; i++) {
        const vfd_node *node = &map->children.items[i];
        const vfd_yaml_option_group *group = find_group(groups, node->key);
        const vfd_node *first = vfd_yaml_options_find(map, node->key);
        const size_t parts = group->options ? report_split_value(job, map, i, groups) : 0;
        if (parts > 0) {
            i += parts;
        } else if (!group->options || !first) {
            report_unknown(job, node, what, groups);
        } else if (first != node) {
            vfd_error(job, node->key_location,
                      "the key '%s' is repeated from line %u\nRemove one of them.", node->key,
                      first->key_location.line);
        } else if (group->settings) {
            vfd_yaml_options_set(job, node, vfd_option_find(group->options, node->key),
                                 group->settings);
        }
    }
}
