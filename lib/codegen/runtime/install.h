#pragma once

#include "blocks.h"

enum {
    ASSETS_RETRY_MS = 500,     /* between two handshakes */
    ASSETS_QUIET_MS = 50,      /* of silence after a handshake */
    ASSETS_MACRO_GAP_MS = 250, /* longer than the pause between the replies of a macro */
    ASSETS_NOISE_LIMIT = 256   /* bytes that are discarded at one time */
};

/* Reads until the line is silent for `ms`. Returns 0 if more than `limit` bytes come. */
ASSETS_PRIVATE int assets_discard(assets_port *port, uint32_t ms, int limit)
{
    for (int count = 0; port->read(port->context, ms) >= 0; count++) {
        if (count == limit) {
            return 0;
        }
        /* The byte may have come from a macro, which would send more. */
        if (ms < ASSETS_MACRO_GAP_MS) {
            ms = ASSETS_MACRO_GAP_MS;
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

/* Sends the steps up to the first query, and loads that into `query`. Returns their number. */
ASSETS_PRIVATE size_t assets_send_handshake(assets_port *port, assets_install_step *query)
{
    const uint8_t *bytes = assets_install_bytes;
    size_t count = 0;
    do {
        ASSETS_LOAD(*query, assets_install_steps + count);
        if (query->flags & ASSETS_INSTALL_QUERY) {
            assets_discard(port, 0, ASSETS_NOISE_LIMIT);
        }
        assets_write_table(port, bytes, (size_t)query->size, 0);
        bytes += query->size;
        count++;
    } while (!(query->flags & ASSETS_INSTALL_QUERY));
    return count;
}

/*
 * The handshake changes nothing, so it is repeated until the module replies. Returns the number of
 * its steps, or 0 after its timeout.
 */
ASSETS_PRIVATE size_t assets_handshake(assets_port *port)
{
    assets_install_step query;
    uint32_t waited = 0;
    do {
        const size_t count = assets_send_handshake(port, &query);
        const int has_replied = assets_read_reply(port, ASSETS_RETRY_MS);
        /* Replies that do not end come from a macro that the module has not stopped. */
        const int is_silent = assets_discard(port, ASSETS_QUIET_MS, ASSETS_NOISE_LIMIT);
        if (has_replied && is_silent) {
            return count;
        }
        waited += ASSETS_RETRY_MS;
    } while (waited < query.ms);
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
ASSETS_PRIVATE int assets_take_step(assets_port *port, const assets_install_step *step,
                                    const uint8_t *bytes)
{
    if (step->flags & ASSETS_INSTALL_QUERY) {
        return assets_ask(port, step, bytes);
    }
    assets_write_table(port, bytes, (size_t)step->size, 0);
    assets_wait(port, step->ms);
    return 1;
}

ASSETS_PRIVATE int assets_install_with_replies(assets_port *port)
{
    const size_t count = sizeof assets_install_steps / sizeof assets_install_steps[0];
    const uint8_t *bytes = assets_install_bytes;
    const size_t first = assets_handshake(port);
    if (first == 0) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        assets_install_step step;
        ASSETS_LOAD(step, assets_install_steps + i);
        if (i >= first && !assets_take_step(port, &step, bytes)) {
            return 0;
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
