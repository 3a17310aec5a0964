/* The simulator's state file; docs/formats.md has the layout. */
#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "base/value.h"
#include "sim/model.h"

enum { FORMAT = 1, AREA_COUNT = VFD_SECTOR_LIMIT + 2, WORD = 4, FIRST_LINE_LIMIT = 64 };

static const char magic[] = "VFDSIM ";

typedef struct {
    size_t offset, size;
} area;

static area area_at(size_t index)
{
    if (index < VFD_SECTOR_LIMIT) {
        return (area){offsetof(sim_flash, sectors) + index * VFD_SECTOR_SIZE, VFD_SECTOR_SIZE};
    }
    if (index == VFD_SECTOR_LIMIT) {
        return (area){offsetof(sim_flash, fonts), sizeof(sim_fonts)};
    }
    return (area){offsetof(sim_flash, macro), sizeof(sim_macro)};
}

static void add_word(vfd_buffer *out, size_t word)
{
    for (size_t i = 0; i < WORD; i++) {
        vfd_buffer_add_byte(out, (uint8_t)(word >> (8 * i)));
    }
}

static size_t word_at(const uint8_t *bytes)
{
    return bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
}

void vfd_sim_save(const vfd_sim *sim, vfd_buffer *out)
{
    const size_t start = out->size;
    vfd_buffer_printf(out, "%s%d %s\n", magic, FORMAT, sim->module->name);
    for (size_t i = 0; i < AREA_COUNT; i++) {
        const vfd_bytes written =
            sim_written_part((const uint8_t *)&sim->flash + area_at(i).offset, area_at(i).size);
        add_word(out, written.size);
        vfd_buffer_add(out, written.data, written.size);
    }
    add_word(out, crc32_z(0, vfd_buffer_bytes(out).data + start, out->size - start));
}

/* Checks the first line, and gives its length or 0. */
static size_t read_first_line(const vfd_sim *sim, const char *name, vfd_bytes state)
{
    char line[FIRST_LINE_LIMIT] = {0};
    memcpy(line, state.data, VFD_MIN(state.size, sizeof line - 1));
    char *end = strchr(line, '\n');
    const char *rest = line + strlen(magic);
    int32_t format = 0;
    if (!end || strncmp(line, magic, strlen(magic)) != 0 || !vfd_scan_number(&rest, &format) ||
        *rest != ' ') {
        return vfd_error(sim->job, VFD_FILE(name),
                         "this is not a simulator's state file\nName a new file, to start with "
                         "an erased module.");
    }
    *end = '\0';
    if (format != FORMAT) {
        return vfd_error(sim->job, VFD_FILE(name),
                         "the state has format version %d, and this release reads version %d\n"
                         "Use a newer vfdflash.",
                         format, FORMAT);
    }
    if (strcmp(rest + 1, sim->module->name) != 0) {
        return vfd_error(sim->job, VFD_FILE(name),
                         "this is the state of a %s, not of a %s\nUse one file for each model.",
                         rest + 1, sim->module->name);
    }
    return (size_t)(end - line) + 1;
}

/* Walks the areas, and copies them if `flash` is not NULL. */
static bool read_areas(vfd_bytes rest, sim_flash *flash)
{
    for (size_t i = 0; i < AREA_COUNT; i++) {
        const size_t size = rest.size >= WORD ? word_at(rest.data) : SIZE_MAX;
        if (size > area_at(i).size || size > rest.size - WORD) {
            return false;
        }
        if (flash) {
            memcpy((uint8_t *)flash + area_at(i).offset, rest.data + WORD, size);
        }
        rest = (vfd_bytes){rest.data + WORD + size, rest.size - WORD - size};
    }
    return rest.size == WORD;
}

bool vfd_sim_load(vfd_sim *sim, const char *name, vfd_bytes state)
{
    const size_t start = read_first_line(sim, name, state);
    if (start == 0) {
        return false;
    }
    const vfd_bytes areas = {state.data + start, state.size - start};
    if (!read_areas(areas, NULL) ||
        crc32_z(0, state.data, state.size - WORD) != word_at(state.data + state.size - WORD)) {
        return vfd_error(sim->job, VFD_FILE(name),
                         "the simulator's state is damaged\nRemove the file, to start with an "
                         "erased module.");
    }
    sim->pending_size = 0;
    sim_erase(&sim->flash, sizeof sim->flash);
    read_areas(areas, &sim->flash);
    vfd_sim_power_cycle(sim);
    return true;
}
