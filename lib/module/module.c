#include "module/module.h"

#include <stdlib.h>
#include <strings.h>

#include "base/value.h"
#include "module/gp1202b02c/gp1202b02c.h"
#include "module/gp1212a02a/gp1212a02a.h"
#include "module/gp1219a01a/gp1219a01a.h"
#include "module/gp1232a02a/gp1232a02a.h"
#include "module/m202sd16la/m202sd16la.h"

enum { CELL_LIMIT = 8 };

const vfd_module *const vfd_modules[] = {&vfd_gp1212a02a, &vfd_gp1202b02c, &vfd_gp1219a01a,
                                         &vfd_m202sd16la, &vfd_gp1232a02a, NULL};

const vfd_module *vfd_module_find(const char *name)
{
    const vfd_module *const *module = vfd_modules;
    while (*module && strcasecmp((*module)->name, name) != 0) {
        module++;
    }
    return *module;
}

const char *vfd_module_parse(vfd_job *job, void *member, const char *text)
{
    const vfd_module *module = vfd_module_find(text);
    if (module) {
        *(const vfd_module **)member = module;
        return NULL;
    }
    const char *names[sizeof vfd_modules / sizeof(const vfd_module *)] = {NULL};
    for (size_t i = 0; vfd_modules[i]; i++) {
        names[i] = vfd_modules[i]->name;
    }
    return vfd_choices_text(job, names);
}

const vfd_cell *vfd_module_find_cell(const vfd_module *module, vfd_size size)
{
    for (size_t i = 0; i < module->cell_count; i++) {
        const vfd_cell *cell = &module->cells[i];
        if (cell->size.width == size.width && cell->size.height == size.height) {
            return cell;
        }
    }
    return NULL;
}

const vfd_cell *vfd_module_cell(vfd_job *job, vfd_location location, const vfd_module *module,
                                vfd_size size)
{
    if (size.width == 0 && size.height == 0 && module->default_cell) {
        return module->default_cell;
    }
    const vfd_cell *cell = vfd_module_find_cell(module, size);
    if (!cell) {
        const char *sizes[CELL_LIMIT + 1] = {NULL};
        for (size_t i = 0; i < VFD_MIN(module->cell_count, CELL_LIMIT); i++) {
            const vfd_size other = module->cells[i].size;
            sizes[i] = vfd_format(job, "%dx%d", other.width, other.height);
        }
        vfd_error(job, location, "the %s has no %dx%d cell\nUse %s.", module->title, size.width,
                  size.height, vfd_choices_text(job, sizes));
    }
    return cell;
}

const vfd_cell *vfd_module_text_cell(const vfd_module *module, int32_t height, int32_t code_size)
{
    for (size_t i = 0; i < module->cell_count; i++) {
        if (module->cells[i].size.height == height && module->cells[i].code_size == code_size) {
            return &module->cells[i];
        }
    }
    return NULL;
}

size_t vfd_cell_bytes(const vfd_module *module, const vfd_cell *cell)
{
    return vfd_packed_size(module->packing, cell->size.width, vfd_ys_of(cell->size.height));
}

int32_t vfd_module_level(const vfd_module *module, int32_t percent)
{
    int32_t nearest = 0;
    for (int32_t level = 1; level < module->levels; level++) {
        if (abs(module->brightness[level] - percent) <=
            abs(module->brightness[nearest] - percent)) {
            nearest = level;
        }
    }
    return nearest;
}
