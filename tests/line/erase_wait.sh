#!/usr/bin/env bash
# The GP1202B02C, whose erase takes ten real seconds, in which it must be sent nothing.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_from_is_opened_first_and_the_erase_is_waited_out() {
    product_for gp1202b02c 2
    mv gp1202b02c.vfdimg old.vfdimg
    product_for gp1202b02c
    start_mock "usb,id=1008:2000,module=gp1202b02c,product=FUTABA GP1202B02C"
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

run_tests
