#include "module/m202sd16la/memory.h"

#include <string.h>

static int32_t wrap(int32_t value, int32_t size)
{
    return (value + size) % size;
}

static void set_address(m202_memory *memory, bool in_cgram, int32_t address)
{
    memory->in_cgram = in_cgram;
    memory->address = wrap(address, in_cgram ? M202_CGRAM_SIZE : M202_DDRAM_SIZE);
}

static void go_home(m202_memory *memory)
{
    set_address(memory, false, 0);
    memory->shift = 0;
}

static void move_on(m202_memory *memory)
{
    set_address(memory, memory->in_cgram, memory->address + memory->step);
}

static void write_byte(m202_memory *memory, uint8_t byte)
{
    uint8_t *ram = memory->in_cgram ? memory->cgram : memory->ddram;
    ram[memory->address] = byte;
    move_on(memory);
    if (memory->shifts && !memory->in_cgram) {
        memory->shift = wrap(memory->shift + memory->step, M202_LINE_MEMORY);
    }
}

static void shift(m202_memory *memory, bool display, int32_t step)
{
    set_address(memory, false, memory->address + step);
    if (display) {
        memory->shift = wrap(memory->shift - step, M202_LINE_MEMORY);
    }
}

void m202_memory_clear(m202_memory *memory)
{
    memset(memory->ddram, ' ', sizeof memory->ddram);
    go_home(memory);
    memory->step = 1;
}

uint8_t m202_memory_peek(const m202_memory *memory)
{
    return (memory->in_cgram ? memory->cgram : memory->ddram)[memory->address];
}

void m202_memory_follow(m202_memory *memory, const vfd_call *call)
{
    const int32_t *values = call->values;
    switch ((m202_command)call->id) {
    case M202_CLEAR:
        m202_memory_clear(memory);
        break;
    case M202_HOME:
        go_home(memory);
        break;
    case M202_ENTRY_MODE:
        memory->step = values[0] ? 1 : -1;
        memory->shifts = values[1];
        break;
    case M202_SHIFT:
        shift(memory, values[0], values[1] ? 1 : -1);
        break;
    case M202_CGRAM_ADDRESS:
        set_address(memory, true, values[0] * M202_GLYPH_BYTES + values[1]);
        break;
    case M202_DDRAM_ADDRESS:
        set_address(memory, false, values[1] * M202_LINE_MEMORY + values[0]);
        break;
    case M202_WRITE:
        write_byte(memory, (uint8_t)values[0]);
        break;
    case M202_READ:
        move_on(memory);
        break;
    default:
        break;
    }
}
