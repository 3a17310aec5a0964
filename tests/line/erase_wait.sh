#!/usr/bin/env bash
# Erases over USB that outlast the 5 s after which Linux gives up on a write.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_the_gp1202b02c_opens_from_first_and_its_erase_is_waited_out() {
    product_for gp1202b02c 2
    mv gp1202b02c.vfdimg old.vfdimg
    product_for gp1202b02c
    start_mock "usb,id=1008:2000,module=gp1202b02c,product=FUTABA GP1202B02C,erase=10s"
    mocked vfdflash list
    expect_exit 3 mocked vfdflash probe --port usb
    expect_exit 5 mocked vfdflash write gp1202b02c.vfdimg --since old.vfdimg --port usb
    stop_mock
    expect_text stderr "Switch the module off and on first"
    expect_text stdout "usb:1-1: sent, unconfirmed"
    expect_equal "$(reports 0.wire | xargs)" \
        "1A A0 1A A7 00 1A A2 00 00 4F $(hex gp1202b02c.bin) 1A A1"
    expect_holds 0.sim gp1202b02c --accept-unconfirmed --werror
}

test_the_query_after_a_slow_erase_is_repeated() {
    product a 1 800
    start_mock usb,erase=5500ms
    expect_exit 0 mocked vfdflash write a.vfdimg --port usb
    stop_mock
    expect_text stdout "usb:1-1: confirmed"
    expect_holds 0.sim a
}

test_a_query_that_timed_out_may_still_be_answered() {
    product a 1 800
    start_mock usb,erase=700ms,timeout=200ms,late
    expect_exit 0 mocked vfdflash write a.vfdimg --port usb
    stop_mock
    expect_holds 0.sim a
}

test_data_is_never_repeated() {
    unhex 1B 6A 41 31 1B 6A 53 31 01 00 55 >a.bin
    start_mock usb,erase=700ms,timeout=200ms
    expect_exit 4 mocked vfdflash send a.bin --allow-from --port usb
    stop_mock
    expect_text stderr "has accepted no data"
    expect_equal "$(reports 0.wire | tail -n 1)" "1B 6A 41 31"
}

run_tests
