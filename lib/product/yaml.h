/* A YAML document as a tree of text, read through libyaml with the limits that it lacks. */
#ifndef VFD_PRODUCT_YAML_H
#define VFD_PRODUCT_YAML_H

#include "base/message.h"

typedef enum { VFD_NODE_TEXT, VFD_NODE_LIST, VFD_NODE_MAP } vfd_node_kind;

/* An alias shares the text and the children of its anchor. */
typedef struct vfd_node {
    vfd_node_kind kind;
    vfd_location location;
    const char *key; /* of a map's child */
    vfd_location key_location;
    const char *text;
    bool is_empty;      /* nothing at all was written, as after `bitmaps:` */
    bool has_backslash; /* an escape in double quotes has given a control character */
    bool is_in_braces;  /* a map in which commas separate the keys */
    VFD_LIST(struct vfd_node) children;
    size_t node_count; /* the nodes in it, with aliases counted in full */
    size_t size;       /* the bytes of their text */
} vfd_node;

/* A repeated key is reported, and the first stays. False if there is no tree to look at. */
bool vfd_yaml_parse(vfd_job *job, const char *name, const char *text, vfd_node *root);

#endif
