#!/usr/bin/env bash
# RS-232: flow control on a USB serial adapter, and the baud rate.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

# adapter BYTES COMMAND...: runs it on an adapter whose CTS falls after that many bytes.
adapter() {
    ADAPTER_CTS_BYTES=$1 LD_PRELOAD=$(dirname "$(command -v vfdflash)")/libusb_serial.so "${@:2}"
}

test_cts_is_low_from_the_start() {
    start_sim unit
    expect_exit 3 adapter 0 vfdflash probe --port "$PORT"
    expect_text stderr CTS "--flow none"
    expect_no_text stderr baud
    expect_no_text stderr "close blocks"
}

test_cts_falls_during_a_write() {
    product a 1 2000
    start_sim unit
    expect_exit 4 adapter 600 vfdflash write a.vfdimg --port "$PORT" --baud 38400
    expect_text stderr "CTS stays low"
    expect_no_text stderr "close blocks"
}

test_the_last_bytes_stay_in_the_fifo() {
    echo clear >a.vfm
    start_sim unit
    expect_exit 4 adapter 12 vfdflash send a.vfm --port "$PORT"
    expect_text stderr "CTS stays low"
    expect_no_text stderr "close blocks"
}

test_a_cable_without_cts_works_where_cts_is_ignored() {
    echo clear >a.vfm
    start_sim unit
    expect_exit 0 adapter 0 vfdflash send a.vfm --port "$PORT" --flow none
    ADAPTER_IGNORES_CTS=1 expect_exit 0 adapter 0 vfdflash send a.vfm --port "$PORT"
}

test_strict_baud_defaults_to_the_factory_setting() {
    start_sim unit --strict-baud
    expect_exit 0 vfdflash probe --port "$PORT" --baud 9600
    stop_sim
    expect_exit 1 vfdflash sim --module gp1219a01a --strict-baud
    expect_text stderr "--baud 38400"
}

test_probe_names_the_baud_rate_that_answers() {
    start_sim unit --baud 38400 --strict-baud
    expect_exit 3 vfdflash probe --port "$PORT"
    expect_text stderr "--baud 38400"
    expect_text unit.err "another baud rate"
    expect_exit 0 vfdflash probe --port "$PORT" --baud auto
    expect_equal "$(cat stdout)" $'firmware: 00.10\nbaud: 38400'
    expect_exit 0 vfdflash probe --port "$PORT" --baud 38400 --json
    expect_equal "$(jq .baud stdout)" 38400
}

run_tests_concurrently
