#pragma once

#include "blocks.h"

enum {
    ASSETS_RETRY_MS = 500,   /* between two handshakes */
    ASSETS_QUIET_MS = 50,    /* of silence, after a handshake that failed */
    ASSETS_NOISE_LIMIT = 256 /* bytes that are discarded at one time */
};

/* Reads until the line is silent for `ms`. Returns 0 if more than `limit` bytes come. */
ASSETS_PRIVATE int assets_discard(assets_port *port, uint32_t ms, int limit)
{
    for (int count = 0; port->read(port->context, ms) >= 0; count++) {
        if (count == limit) {
            return 0;
        }
    }
    return 1;
}

ASSETS_PRIVATE int assets_read_reply(assets_port *port, uint32_t ms)
{
    for (const uint8_t *form = assets_install_reply; assets_load_byte(form); form++) {
        const int expected = assets_load_byte(form);
        const int byte = port->read(port->context, ms);
        const int is_printable = byte >= 0x20 && byte < 0x7F;
        if (byte != expected && !(expected == '?' && is_printable)) {
            return 0;
        }
    }
    return 1;
}

/* The steps up to the first query change nothing, so they are repeated until the module replies. */
ASSETS_PRIVATE int assets_handshake(assets_port *port, size_t count, uint32_t ms)
{
    for (uint32_t waited = 0; waited < ms; waited += ASSETS_RETRY_MS) {
        const uint8_t *bytes = assets_install_bytes;
        for (size_t i = 0; i < count; i++) {
            assets_install_step step;
            ASSETS_LOAD(step, assets_install_steps + i);
            if (i + 1 == count) {
                assets_discard(port, 0, ASSETS_NOISE_LIMIT);
            }
            assets_write_table(port, bytes, (size_t)step.size, 0);
            bytes += step.size;
        }
        if (assets_read_reply(port, ASSETS_RETRY_MS)) {
            return 1;
        }
        assets_discard(port, ASSETS_QUIET_MS, ASSETS_NOISE_LIMIT);
    }
    return 0;
}

/* Where a step is exclusive, a byte that nobody asked for means that the module has restarted. */
ASSETS_PRIVATE int assets_ask(assets_port *port, const assets_install_step *step,
                              const uint8_t *query)
{
    const int limit = step->flags & ASSETS_INSTALL_EXCLUSIVE ? 0 : ASSETS_NOISE_LIMIT;
    if (!assets_discard(port, 0, limit)) {
        return 0;
    }
    assets_write_table(port, query, (size_t)step->size, 0);
    if (!assets_read_reply(port, step->ms)) {
        return 0;
    }
    return step->quiet_ms == 0 || assets_discard(port, step->quiet_ms, limit);
}

/* Returns 0 if the module did not reply as it should. */
ASSETS_PRIVATE int assets_install_with_replies(assets_port *port)
{
    const size_t count = sizeof assets_install_steps / sizeof assets_install_steps[0];
    const uint8_t *bytes = assets_install_bytes;
    int has_replied = 0;
    for (size_t i = 0; i < count; i++) {
        assets_install_step step;
        ASSETS_LOAD(step, assets_install_steps + i);
        if (step.flags & ASSETS_INSTALL_QUERY) {
            has_replied = has_replied ? assets_ask(port, &step, bytes)
                                      : assets_handshake(port, i + 1, step.ms);
            if (!has_replied) {
                return 0;
            }
        } else if (has_replied) {
            assets_write_table(port, bytes, (size_t)step.size, 0);
            assets_wait(port, step.ms);
        }
        bytes += step.size;
    }
    return 1;
}

ASSETS_PRIVATE void assets_install_without_replies(assets_port *port)
{
    const size_t count = sizeof assets_install_steps / sizeof assets_install_steps[0];
    const uint8_t *bytes = assets_install_bytes;
    for (size_t i = 0; i < count; i++) {
        assets_install_step step;
        ASSETS_LOAD(step, assets_install_steps + i);
        if (!(step.flags & ASSETS_INSTALL_NEEDS_REPLIES)) {
            assets_write_table(port, bytes, (size_t)step.size, 0);
            assets_wait(port, step.unconfirmed_ms);
        }
        bytes += step.size;
    }
}

ASSETS_PUBLIC int assets_install(assets_port *port)
{
    if (!port->wait) {
        return 0;
    }
    assets_wait(port, ASSETS_POWER_ON_MS);
    if (port->read && assets_load_byte(assets_install_reply)) {
        return assets_install_with_replies(port);
    }
    assets_install_without_replies(port);
    return 0;
}
