#!/usr/bin/env bash
# USB HID, through the real hidapi.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_reports_are_framed_as_real_programs_frame_them() {
    { unhex 1B 4A 30 00 00 30 00 08 && noise 1 2048; } >frame.bin
    start_mock usb
    expect_exit 0 mocked vfdflash send frame.bin --port usb
    stop_mock
    expect_equal "$(head -n 1 0.wire)" "00 04 1B 6A 64 32$(printf ' 00%.0s' {1..59})"
    expect_equal "$(tail -n 33 0.wire | cut -c 1-5 | uniq -c | xargs)" "32 00 40 1 00 28"
    expect_bytes frame.bin "$(reports 0.wire | tail -n 33)"
}

test_a_command_that_fills_its_last_report() {
    { unhex 1B 4A 30 00 00 30 F0 01 && noise 1 496; } >a.bin
    start_mock usb
    expect_exit 0 mocked vfdflash send a.bin --port usb
    stop_mock
    expect_equal "$(tail -n 8 0.wire | cut -c 4-5 | xargs)" "40 40 40 40 40 40 40 3F"
}

# The simulator cannot follow such a command, so what it finds does not count here.
test_a_command_of_unknown_length_stays_in_one_report() {
    local scroll='1B 5C 3F 4C 48 32 3B 31 3B 31 3B 00 02 3B FF FF 00 00'
    unhex "$scroll" >a.bin
    start_mock usb,id=1008:100E,module=gp1219a01a
    expect_exit 0 mocked vfdflash send a.bin --module gp1219a01a --port usb
    : >0.faults
    stop_mock
    expect_equal "$(reports 0.wire | tail -n 1)" "$scroll"
}

test_write_and_probe() {
    product a 1 4000
    start_mock usb,socket=3-1.4,id=1008:1013
    expect_exit 0 mocked vfdflash write a.vfdimg --port usb
    expect_text stdout "usb:3-1.4: confirmed"
    expect_exit 0 mocked vfdflash probe --port usb:/dev/hidraw0
    expect_equal "$(cat stdout)" "firmware: 00.10"
    stop_mock
    expect_holds 0.sim a
}

test_list_names_sockets_and_sends_nothing() {
    start_mock usb,socket=1-10 usb,socket=1-2.3,id=1008:100E usb,id=046D:1015 \
        "usb,id=1008:2000,product=VFD GP1202B02C"
    mkdir -p "$MOCK_DIR/dev/serial/by-path"
    ln -s "$PWD/ttyUSB7" "$MOCK_DIR/dev/serial/by-path/pci-usb-0:2:1.0-port0"
    ln -s "$PWD/ttyUSB7" "$MOCK_DIR/dev/serial/by-path/pci-usbv2-0:2:1.0-port0"
    touch ttyUSB7
    expect_exit 0 mocked vfdflash list --json
    expect_equal "$(jq -r '.[] | .port, .module' stdout | xargs)" "$(xargs <<<"
        usb:1-2.3 gp1219a01a usb:1-4 gp1202b02c usb:1-10 gp1212a02a
        /dev/serial/by-path/pci-usb-0:2:1.0-port0 null")"
    expect_exit 0 mocked vfdflash list --usb-id 046d:1015
    expect_text stdout "usb:1-3 " "GP1212A02A 046d:1015  /dev/hidraw2" "serial port"
    stop_mock
    expect_equal "$(cat ./*.wire)" ""
}

test_the_stable_name_outlasts_a_new_bus_number() {
    local bus stable=usb:0000:00:14.0-2.3
    for bus in 1 3; do
        start_mock "usb,socket=$bus-1" "usb,socket=$bus-2.3"
        expect_equal "$(mocked vfdflash list --json | jq -r '.[1] | .port, .stable_port' | xargs)" \
            "usb:$bus-2.3 $stable"
        expect_exit 0 mocked vfdflash list
        expect_text stdout "/dev/hidraw1  $stable"
        expect_equal "$(mocked vfdflash probe --port $stable --json | jq -r .port)" $stable
        stop_mock
        expect_equal "$(cat 0.wire)" ""
    done
}

test_of_several_modules_none_is_picked() {
    product a 1 8
    start_mock usb usb
    expect_exit 3 mocked vfdflash write a.vfdimg --port usb
    expect_text stderr "2 modules are attached" "usb:1-1 or usb:1-2"
    expect_exit 3 mocked vfdflash write a.vfdimg --port usb:1-3
    expect_equal "$(cat ./*.wire)" ""
    expect_exit 0 mocked vfdflash write a.vfdimg --port usb:1-2
    stop_mock
    expect_equal "$(cat 0.wire)" ""
}

test_none_attached() {
    product a 1 8
    start_mock usb,id=046D:C077
    expect_exit 3 mocked vfdflash write a.vfdimg --port usb
    expect_text stderr "no module is attached over USB"
    expect_exit 3 mocked vfdflash write a.vfdimg --all-usb
    stop_mock
}

test_all_at_once_with_one_unplugged_and_one_of_another_model() {
    product a 1 2000
    start_mock usb usb,dies-after=20 usb,id=1008:100E,module=gp1219a01a usb
    expect_exit 4 mocked vfdflash write a.vfdimg --all-usb
    stop_mock
    expect_text stderr "usb:1-2: error: the link failed" \
        "usb:1-3: error: the module is a GP1219A01A, not a GP1212A02A"
    expect_text stdout "4 units: 2 confirmed; 1 not written; 1 broke off"
    expect_equal "$(cat 2.wire)" ""
    expect_holds 0.sim a
    expect_holds 3.sim a
}

test_no_permission_and_a_locked_node() {
    product a 1 8
    start_mock usb
    expect_exit 3 flock "$MOCK_DIR/dev/hidraw0" "${MOCKED[@]}" vfdflash write a.vfdimg --port usb
    expect_text stderr "in use by another program"
    chmod 000 "$MOCK_DIR/dev/hidraw0"
    expect_exit 3 unprivileged "${MOCKED[@]}" vfdflash write a.vfdimg --port usb
    expect_text stderr "no permission to use /dev/hidraw0" 70-vfdflash.rules
    stop_mock
    expect_equal "$(cat 0.wire)" ""
}

test_the_gp1202b02c_is_sent_only_the_script() {
    printf 'clear\nbrightness 100%%\n' >a.vfm
    start_mock "usb,id=1008:2000,module=gp1202b02c,product=GP1202B02C"
    expect_exit 0 mocked vfdflash send a.vfm --module gp1202b02c --port usb
    stop_mock
    expect_equal "$(reports 0.wire | paste -sd ,)" "1B 0C,1B 20 04"
}

test_the_gp1219a01a_is_asked_its_model_first() {
    echo clear >a.vfm
    start_mock usb,id=1008:100F,module=gp1219a01a
    expect_exit 0 mocked vfdflash send a.vfm --module gp1219a01a --port usb
    expect_equal "$(reports 0.wire | sed -n '1p;$p' | xargs)" "1B 5B 63 49 44 1B 5B 32 4A"
    expect_exit 0 mocked vfdflash probe --port usb
    expect_text stdout "model: GP1219A01A" "firmware: " "power: ON"
    stop_mock
}

test_the_gp1219a01a_has_its_own_19_v_supply() {
    echo clear >a.vfm
    start_mock usb,id=1008:100E,module=gp1219a01a,{mute,power=OFF}
    expect_exit 3 mocked vfdflash probe --port usb:1-1
    expect_text stderr "19 V"
    expect_no_text stderr "5 V"
    expect_exit 0 mocked vfdflash send a.vfm --module gp1219a01a --port usb:1-2
    expect_text stderr "warning: " "19 V"
    stop_mock
}

test_a_sibling_of_the_gp1219a01a_is_sent_nothing_more() {
    echo clear >a.vfm
    start_mock usb,id=1008:100E,module=gp1219a01a,answer=GP1212A01A
    expect_exit 3 mocked vfdflash send a.vfm --module gp1219a01a --port usb
    stop_mock
    expect_text stderr "gives its model as 'GP1212A01A', not GP1219A01A"
    expect_equal "$(reports 0.wire | uniq)" "1B 5B 63 49 44"
}

run_tests
