#!/usr/bin/env bash
# vfdflash station, with units that come and go.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_each_unit_on_a_serial_port_is_written_once() {
    numbered_product a
    printf 'serial\n01\n02\n03\n' >serials.csv
    start_sim unit
    vfdflash station a.vfdimg --port "$PORT" --csv serials.csv --settle 0s >results 2>steps &
    local station=$!
    eventually has_lines steps "take the unit away" 1
    sleep 2
    expect_equal "$(wc -l <results)" 1
    kill -USR1 "$SIM"
    eventually has_lines steps "waiting for a unit" 2
    kill -USR1 "$SIM"
    eventually has_lines steps "take the unit away" 2
    kill -INT "$station"
    expect_end 0 "$station"
    expect_text results "PASS $PORT: confirmed" serial=01 serial=02 "2 units: 2 confirmed"
    expect_holds unit.sim a --set serial=02
}

# A dead unit is never sensed, so a PASS that outlasted its own unit would be taken for the next's.
test_pass_goes_with_its_unit() {
    product a 1 8
    start_sim unit
    TERM=xterm NO_COLOR=1 script -qefc "vfdflash station a.vfdimg --port $PORT --settle 0s --count 2" \
        screen >/dev/null </dev/null &
    local station=$!
    eventually has_lines screen "PASS take the unit away" 1
    local before
    before=$(grep -c "waiting for a unit" screen)
    kill -USR1 "$SIM"
    eventually has_lines screen "waiting for a unit" $((before + 1))
    kill -USR1 "$SIM"
    expect_end 0 "$station"
    expect_no_text screen "PASS waiting"
    expect_no_text screen "PASS handshake"
}

test_usb_sockets_are_found_as_units_appear() {
    product a 1 800
    start_mock usb usb,dies-after=20
    local class=$MOCK_DIR/sys/class/hidraw
    mv "$class/hidraw1" .
    "${MOCKED[@]}" vfdflash station a.vfdimg --all-usb --settle 0s --count 3 >results 2>steps &
    local station=$!
    eventually has_lines results "PASS usb:1-1" 1
    mv "$class/hidraw0" .
    eventually has_lines steps "usb:1-1: waiting for a unit" 2
    mv hidraw1 "$class"
    eventually has_lines results "FAIL usb:1-2: broke off" 1
    mv hidraw0 "$class"
    expect_end 4 "$station"
    stop_mock
    expect_text results "3 units: 2 confirmed; 1 broke off"
}

test_links_that_cannot_tell_wait_for_enter() {
    product a 1 8
    start_mock i2c
    expect_exit 0 mocked vfdflash station a.vfdimg --port i2c:/dev/i2c-0 </dev/null
    expect_equal "$(cat 0.wire)" ""
    expect_exit 5 mocked vfdflash station a.vfdimg --port i2c:/dev/i2c-0 <<<$'\n\nq\n'
    stop_mock
    expect_text stderr "press Enter"
    expect_no_text stderr "showing the boot screen"
    expect_equal "$(grep -c '^UNCONFIRMED i2c:/dev/i2c-0' stdout)" 2
}

test_it_ends_when_the_rows_do() {
    numbered_product a
    printf 'serial\n01\n' >serials.csv
    expect_exit 1 vfdflash station a.vfdimg --port sim:unit.sim --csv serials.csv <<<$'\n\n\n'
    expect_equal "$(cut -d ' ' -f 1 stdout | xargs)" "PASS FAIL 2"
    expect_text stderr "every row is used"
    expect_holds unit.sim a --set serial=01
}

test_fewer_units_than_asked_for_are_no_pass() {
    product a 1 8
    expect_exit 3 vfdflash station a.vfdimg --port sim:unit.sim --settle 0s --count 2 <<<''
    expect_text stderr "ended after 1 of the 2"
    expect_exit 2 vfdflash station a.vfdimg --port ./missing --recover
    expect_text stderr "Add --prompt"
    expect_exit 2 vfdflash station a.vfdimg --port sim:unit.sim --log -
    expect_text stderr "--json"
}

test_a_port_that_will_not_open_is_named_once() {
    product a 1 8
    expect_exit 0 stopped_soon vfdflash station a.vfdimg --port ./missing
    expect_equal "$(grep -c "warning: cannot open" stderr)" 1
}

test_a_unit_that_is_dead_after_its_restart_fails() {
    product a 1 8
    vfdflash write -q a.vfdimg --port file:out.bin
    local size
    size=$(wc -c <out.bin)
    expect_exit 4 vfdflash station a.vfdimg --port sim:unit.sim --fault "cut@$size" --log log <<<''
    expect_text stdout "FAIL sim:unit.sim"
    expect_text stderr "showing the boot screen" "does not answer after its restart" "0 passed, 1 failed"
    expect_equal "$(jq -r .result log)" broke-off
    expect_exit 0 vfdflash station a.vfdimg --port sim:unit.sim --fault "power@$size:2s" <<<''
}

test_a_scanner_at_the_prompt_starts_and_ends_nothing() {
    product a 1 8
    expect_exit 0 vfdflash station a.vfdimg --port sim:unit.sim <<<$'000777\nQ24-0001\n\nq\n'
    expect_text stderr "'000777' is ignored" "'Q24-0001' is ignored" "--scan"
    expect_equal "$(grep -c ^PASS stdout)" 1
}

test_another_baud_rate_is_named_or_found() {
    product a 1 8
    start_sim unit --baud 19200 --strict-baud
    vfdflash station a.vfdimg --port "$PORT" >results 2>steps &
    local station=$!
    eventually has_lines steps "a unit answers at 19200 baud, not at 9600" 1
    kill -INT "$station"
    expect_end 0 "$station"
    expect_equal "$(<results)" ""
    expect_exit 0 vfdflash station a.vfdimg --port "$PORT" --baud auto --settle 0s --count 1 --json
    expect_equal "$(jq .baud stdout)" 19200
    expect_holds unit.sim a
}

test_a_terminal_gets_a_large_verdict_and_counts() {
    numbered_product a
    printf 'serial\n01\n02\n03\n' >serials.csv
    echo >enter
    local station="vfdflash station a.vfdimg --port sim:unit.sim --csv serials.csv"
    TERM=xterm NO_COLOR='' script -qec "$station <enter" screen >/dev/null </dev/null
    expect_text screen "1 passed, 0 failed, 2 rows left" "confirmed: 01"
    has_lines screen $'\033[30;42m      ' 9
    expect_no_text screen $'\033[97;41m'
    TERM=xterm NO_COLOR='' expect_exit 4 script -qec "$station --fault cut@200 <enter" screen </dev/null
    has_lines screen $'\033[97;41m      ' 9
    expect_no_text screen $'\033[30;42m'
}

# Its replies have piled up during --settle, and prove nothing about the present.
test_a_macro_that_sends_replies_does_not_pass_a_dead_unit() {
    product a 1 8
    printf 'wait 100ms\nquery firmware\n' >a.vfm
    vfdflash build -q a.yaml -o a.vfdimg
    expect_exit 0 vfdflash station a.vfdimg --port sim:unit.sim --json <<<$'\n'
    local size
    size=$(jq -s 'map(.bytes) | min' stdout)
    expect_exit 4 vfdflash station a.vfdimg --port sim:new.sim --fault "cut@$((size + 1))" <<<''
}

run_tests
