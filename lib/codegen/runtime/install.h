#pragma once

#include "blocks.h"

enum {
    IMPL_RETRY_MS = 500,     /* between two handshakes */
    IMPL_QUIET_MS = 50,      /* of silence after a handshake */
    IMPL_MACRO_GAP_MS = 250, /* longer than the pause between the replies of a macro */
    IMPL_NOISE_LIMIT = 256   /* bytes that are discarded at one time */
};

/* Reads until the line is silent for `ms`. Returns 0 if more than `limit` bytes come. */
IMPL_FUNCTION int impl_discard(assets_port *port, uint32_t ms, int limit)
{
    for (int count = 0; port->read(port->context, ms) >= 0; count++) {
        if (count == limit) {
            return 0;
        }
        /* The byte may have come from a macro, which would send more. */
        if (ms < IMPL_MACRO_GAP_MS) {
            ms = IMPL_MACRO_GAP_MS;
        }
    }
    return 1;
}

IMPL_FUNCTION int impl_read_reply(assets_port *port, uint32_t ms)
{
    for (const uint8_t *form = assets_install_reply; impl_load_byte(form); form++) {
        const int expected = impl_load_byte(form);
        const int byte = port->read(port->context, ms);
        const int is_printable = byte >= 0x20 && byte < 0x7F;
        if (byte != expected && !(expected == '?' && is_printable)) {
            return 0;
        }
    }
    return 1;
}

/* Sends the steps up to the first query, and loads that into `query`. Returns their number. */
IMPL_FUNCTION size_t impl_send_handshake(assets_port *port, impl_install_step *query)
{
    const uint8_t *bytes = assets_install_bytes;
    size_t count = 0;
    do {
        IMPL_LOAD(*query, assets_install_steps + count);
        if (query->flags & IMPL_INSTALL_QUERY) {
            impl_discard(port, 0, IMPL_NOISE_LIMIT);
        }
        impl_write_table(port, bytes, (size_t)query->size, 0);
        bytes += query->size;
        count++;
    } while (!(query->flags & IMPL_INSTALL_QUERY));
    return count;
}

/*
 * The handshake changes nothing, so it is repeated until the module replies. Returns the number of
 * its steps, or 0 after its timeout.
 */
IMPL_FUNCTION size_t impl_handshake(assets_port *port)
{
    impl_install_step query;
    uint32_t waited = 0;
    do {
        const size_t count = impl_send_handshake(port, &query);
        const int has_replied = impl_read_reply(port, IMPL_RETRY_MS);
        /* Replies that do not end come from a macro that the module has not stopped. */
        const int is_silent = impl_discard(port, IMPL_QUIET_MS, IMPL_NOISE_LIMIT);
        if (has_replied && is_silent) {
            return count;
        }
        waited += IMPL_RETRY_MS;
    } while (waited < query.ms);
    return 0;
}

/* Where a step is exclusive, a byte that nobody asked for means that the module has restarted. */
IMPL_FUNCTION int impl_ask(assets_port *port, const impl_install_step *step, const uint8_t *query)
{
    const int limit = step->flags & IMPL_INSTALL_EXCLUSIVE ? 0 : IMPL_NOISE_LIMIT;
    if (!impl_discard(port, 0, limit)) {
        return 0;
    }
    impl_write_table(port, query, (size_t)step->size, 0);
    if (!impl_read_reply(port, step->ms)) {
        return 0;
    }
    return step->quiet_ms == 0 || impl_discard(port, step->quiet_ms, limit);
}

/* Returns 0 if the module did not reply as it should. */
IMPL_FUNCTION int impl_take_step(assets_port *port, const impl_install_step *step,
                                 const uint8_t *bytes)
{
    if (step->flags & IMPL_INSTALL_QUERY) {
        return impl_ask(port, step, bytes);
    }
    impl_write_table(port, bytes, (size_t)step->size, 0);
    impl_wait(port, step->ms);
    return 1;
}

IMPL_FUNCTION int impl_install_with_replies(assets_port *port)
{
    const size_t count = sizeof assets_install_steps / sizeof assets_install_steps[0];
    const uint8_t *bytes = assets_install_bytes;
    const size_t first = impl_handshake(port);
    if (first == 0) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        impl_install_step step;
        IMPL_LOAD(step, assets_install_steps + i);
        if (i >= first && !impl_take_step(port, &step, bytes)) {
            return 0;
        }
        bytes += step.size;
    }
    return 1;
}

IMPL_FUNCTION void impl_install_without_replies(assets_port *port)
{
    const size_t count = sizeof assets_install_steps / sizeof assets_install_steps[0];
    const uint8_t *bytes = assets_install_bytes;
    for (size_t i = 0; i < count; i++) {
        impl_install_step step;
        IMPL_LOAD(step, assets_install_steps + i);
        if (!(step.flags & IMPL_INSTALL_NEEDS_REPLIES)) {
            impl_write_table(port, bytes, (size_t)step.size, 0);
            impl_wait(port, step.unconfirmed_ms);
        }
        bytes += step.size;
    }
}

ASSETS_PUBLIC int assets_install(assets_port *port)
{
    if (!port->wait) {
        return 0;
    }
    impl_wait(port, IMPL_POWER_ON_MS);
    if (port->read && impl_load_byte(assets_install_reply)) {
        return impl_install_with_replies(port);
    }
    impl_install_without_replies(port);
    return 0;
}
