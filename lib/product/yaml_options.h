/* Sets options from the keys of a YAML map, as a command line sets them from its arguments. */
#ifndef VFD_PRODUCT_YAML_OPTIONS_H
#define VFD_PRODUCT_YAML_OPTIONS_H

#include "base/option.h"
#include "product/yaml.h"

/* A list of them ends with an entry that has no options. */
typedef struct {
    const vfd_option *options;
    void *settings;
} vfd_yaml_option_group;

/* The child with this key, in any letter case, or NULL. */
const vfd_node *vfd_yaml_options_find(const vfd_node *map, const char *key);

/*
 * Sets one option from a node. A list is several uses of an option that repeats, and a map is
 * such a list of KEY=VALUE. Paths are resolved against the directory of the node's file.
 */
void vfd_yaml_options_set(vfd_job *job, const vfd_node *node, const vfd_option *option,
                          void *settings);

/*
 * Sets an option for each key of `map`, which messages call `what`. Of the groups, the first with
 * that key takes it; where the group has no settings, the key is only checked.
 */
void vfd_yaml_options_apply(vfd_job *job, const vfd_node *map, const char *what,
                            const vfd_yaml_option_group *groups);

#endif
