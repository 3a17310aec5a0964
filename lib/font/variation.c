#include "font/variation.h"

#include FT_MULTIPLE_MASTERS_H

#define WEIGHT_TAG FT_MAKE_TAG('w', 'g', 'h', 't')

/* `usual` is the font's default, or the value of the named instance that was opened. */
static FT_Fixed value_of(const vfd_face *face, const FT_Var_Axis *axis, FT_Fixed usual)
{
    const FT_Fixed regular = (FT_Fixed)VFD_WEIGHT_REGULAR * VFD_AXIS_ONE;
    for (size_t i = 0; i < face->axes.count; i++) {
        if (face->axes.items[i].tag == axis->tag) {
            return face->axes.items[i].value;
        }
    }
    if (axis->tag == WEIGHT_TAG && face->weight) {
        return (FT_Fixed)face->weight * VFD_AXIS_ONE;
    }
    if (axis->tag == WEIGHT_TAG && axis->maximum >= regular && !FT_IS_NAMED_INSTANCE(face->ft)) {
        return VFD_MAX(usual, regular);
    }
    return usual;
}

int32_t vfd_variation_apply(FT_Library library, const vfd_face *face)
{
    FT_MM_Var *variation = NULL;
    if (FT_Get_MM_Var(face->ft, &variation) != 0) {
        return 0;
    }
    const FT_UInt count = VFD_MIN(variation->num_axis, (FT_UInt)VFD_AXIS_LIMIT);
    const FT_UInt instance = (FT_UInt)face->index >> 16;
    FT_Fixed values[VFD_AXIS_LIMIT];
    int32_t weight = 0;
    for (FT_UInt i = 0; i < count; i++) {
        const FT_Var_Axis *axis = &variation->axis[i];
        FT_Fixed usual = axis->def;
        if (instance > 0 && instance <= variation->num_namedstyles) {
            usual = variation->namedstyle[instance - 1].coords[i];
        }
        values[i] = VFD_MAX(axis->minimum, VFD_MIN(axis->maximum, value_of(face, axis, usual)));
        if (axis->tag == WEIGHT_TAG) {
            weight = (int32_t)(values[i] / VFD_AXIS_ONE);
        }
    }
    FT_Set_Var_Design_Coordinates(face->ft, count, values);
    FT_Done_MM_Var(library, variation);
    return weight;
}

static const FT_Var_Axis *find_axis(const FT_MM_Var *variation, FT_ULong tag)
{
    for (FT_UInt i = 0; i < variation->num_axis; i++) {
        if (variation->axis[i].tag == tag) {
            return &variation->axis[i];
        }
    }
    return NULL;
}

static double number_of(FT_Fixed value)
{
    return (double)value / VFD_AXIS_ONE;
}

static bool check_weight(vfd_job *job, vfd_location from, const vfd_face *face,
                         const FT_MM_Var *variation)
{
    const FT_Var_Axis *axis = find_axis(variation, WEIGHT_TAG);
    if (!axis) {
        return vfd_error(job, from,
                         "'%s' is not a variable font, so it has only one weight\n"
                         "Name the file of the weight that you want, or use `bold`.",
                         face->name);
    }
    const long least = axis->minimum / VFD_AXIS_ONE;
    const long most = axis->maximum / VFD_AXIS_ONE;
    if (face->weight < least || face->weight > most) {
        return vfd_error(job, from, "'%s' has no weight %d\nGive a weight from %ld to %ld.",
                         face->name, face->weight, least, most);
    }
    return true;
}

static bool check_axis(vfd_job *job, vfd_location from, const vfd_face *face,
                       const FT_MM_Var *variation, vfd_axis asked)
{
    const char *tag = vfd_tag_text(job, asked.tag);
    const FT_Var_Axis *axis = find_axis(variation, asked.tag);
    if (variation->num_axis == 0) {
        return vfd_error(job, from,
                         "'%s' is not a variable font, so it has no axis '%s'\nLeave out `axis`.",
                         face->name, tag);
    }
    if (!axis) {
        vfd_buffer list = {.job = job};
        for (FT_UInt i = 0; i < VFD_MIN(variation->num_axis, (FT_UInt)VFD_AXIS_LIMIT); i++) {
            const FT_Var_Axis *other = &variation->axis[i];
            vfd_buffer_printf(&list, "%s%s (%g to %g)", i ? ", " : "",
                              vfd_tag_text(job, (uint32_t)other->tag), number_of(other->minimum),
                              number_of(other->maximum));
        }
        return vfd_error(job, from, "'%s' has no axis '%s'\nIt has %s.", face->name, tag,
                         vfd_buffer_text(&list));
    }
    if (asked.value < axis->minimum || asked.value > axis->maximum) {
        return vfd_error(job, from, "'%s' has no %s=%g\nGive a value from %g to %g.", face->name,
                         tag, number_of(asked.value), number_of(axis->minimum),
                         number_of(axis->maximum));
    }
    if (asked.tag == WEIGHT_TAG && face->weight) {
        return vfd_error(job, from, "both `weight` and the axis 'wght' are given\nKeep one.");
    }
    return true;
}

bool vfd_variation_check(vfd_job *job, vfd_location from, FT_Library library, const vfd_face *face)
{
    FT_MM_Var fixed = {0};
    FT_MM_Var *variation = NULL;
    if (FT_Get_MM_Var(face->ft, &variation) != 0) {
        variation = &fixed;
    }
    bool ok = true;
    if (face->weight) {
        ok = check_weight(job, from, face, variation);
    }
    for (size_t i = 0; i < face->axes.count; i++) {
        ok = check_axis(job, from, face, variation, face->axes.items[i]) && ok;
    }
    if (variation != &fixed) {
        FT_Done_MM_Var(library, variation);
    }
    return ok;
}
