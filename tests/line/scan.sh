#!/usr/bin/env bash
# vfdflash station --scan.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

station() {
    vfdflash station a.vfdimg --scan serial --log log "$@"
}

logged() {
    jq -r "${1:-.values.serial}" log | xargs
}

test_each_scan_from_a_pipe_writes_one_unit() {
    numbered_product a
    start_sim unit
    printf '0001\r\nQ24-02\r 0003 \n\n0004' | station --port "$PORT" --settle 0s >results 2>steps
    expect_equal "$(logged)" "0001 Q24-02 0003 0004"
    expect_holds unit.sim a --set serial=0004
    expect_missing log.pending
}

test_a_bad_scan_is_refused_and_the_station_goes_on() {
    numbered_product a
    expect_exit 0 station --port sim:unit.sim --pattern 'serial=[0-9]+' \
        <<<$'01\n01\n01\nA2\n1234567\n\033[2J\n\xFF\n'"$(printf '%05000d' 1)"$'\n02'
    expect_equal "$(logged)" "01 02"
    expect_equal "$(grep -c "serial '01' is already used" stderr)" 2
    expect_text stderr "'A2' does not match the pattern" "takes 7 columns" "longer than 4,096 bytes"
    expect_no_text stderr $'\033'
}

test_a_scan_selects_its_row() {
    product a 1 64 $'blank serial at 0,0 length 6\nblank lot at 0,16 length 2'
    printf 'serial,lot\n01,A\n02,B\n03,C\n' >serials.csv
    expect_exit 0 station --port sim:unit.sim --csv serials.csv <<<$'03\n04\n03\n02'
    expect_equal "$(logged '"\(.values.lot)\(.row)"')" "C4 B3"
    expect_text stderr "'04' is not in 'serials.csv'" "'03' is already used" "1 row left"
    expect_holds unit.sim a --set serial=02 --set lot=B
}

test_a_later_run_needs_rework() {
    numbered_product a
    station -q --port sim:unit.sim <<<01
    expect_exit 0 station --port sim:other.sim <<<01
    expect_text stderr "is on line 1 of 'log'" --rework
    expect_missing other.sim
    expect_exit 0 station --port sim:unit.sim --rework <<<$'01\n02'
    expect_equal "$(logged .rework)" "false true false"
}

test_a_unit_that_broke_off_keeps_its_number() {
    numbered_product a
    expect_exit 4 station --port sim:unit.sim --fault cut@200 <<<$'01\n01'
    expect_text stdout "set this unit aside for a run with --rework"
    expect_text stderr "'01' is already used"
    expect_exit 0 station --port sim:unit.sim --rework <<<01
    expect_holds unit.sim a --set serial=01
}

test_a_pending_file_of_format_1_opens() {
    numbered_product a
    cp "$SOURCE/tests/formats/log-1.jsonl.pending" log.pending
    expect_exit 0 station --port sim:unit.sim <<<$'000043\n000044'
    expect_equal "$(logged)" 000044
    cmp log.pending "$SOURCE/tests/formats/log-1.jsonl.pending"
}

test_a_scan_is_not_used_up_by_a_dry_run_or_a_missing_unit() {
    numbered_product a
    expect_exit 0 station --port file:out.bin <<<$'01\n01'
    expect_exit 3 station --port sim:unit.sim --fault cut <<<$'01\n01'
    expect_text stdout "not written; the scan was 01"
    expect_exit 0 station --port sim:unit.sim <<<01
    expect_equal "$(logged .scan)" "01 01 01 01 01"
    expect_equal "$(logged .result)" "dry-run dry-run no-module no-module confirmed"
}

test_with_several_ports_each_scan_needs_its_port() {
    numbered_product a
    expect_exit 0 station --port sim:left.sim --port sim:right.sim \
        <<<$'01\n@2\n02\n03\nsim:left.sim\n02\n04\n@1\n05\n@1\n06'
    expect_equal "$(jq -r '"\(.port)=\(.values.serial)"' log | sort | xargs)" \
        "sim:left.sim=05 sim:left.sim=06 sim:right.sim=02"
    expect_text stderr "none was chosen for '01'" "none was chosen for '03'" "'02' is already used" \
        "none was chosen for '04'"
}

test_modules_on_usb_are_chosen_by_their_sockets() {
    numbered_product a
    start_mock usb usb
    expect_exit 0 mocked vfdflash station a.vfdimg --all-usb --scan serial --settle 0s --log log \
        <<<$'01\nusb:1-2\n02'
    stop_mock
    expect_text stderr "no port was chosen for '01'"
    expect_equal "$(logged '"\(.port)=\(.values.serial)"')" usb:1-2=02
}

test_count_leaves_further_scans_in_the_pipe() {
    numbered_product a
    printf '%s\n' 01 02 03 | {
        station -q --port sim:unit.sim --count 2
        cat >rest
    }
    expect_equal "$(logged)/$(<rest)" "01 02/03"
}

test_a_unit_that_is_switched_off_and_on_is_not_written_again() {
    numbered_product a
    start_sim unit
    mkfifo scans
    station --port "$PORT" --settle 0s <scans >results 2>steps &
    local running=$!
    exec 3>scans
    echo 01 >&3
    eventually has_lines results PASS 1
    kill -USR1 "$SIM"
    sleep 1.5
    kill -USR1 "$SIM"
    sleep 1.5
    exec 3>&-
    expect_end 0 "$running"
    expect_equal "$(logged)" 01
}

test_a_crash_does_not_free_a_scan() {
    numbered_product a 40000
    start_sim unit --baud 9600
    vfdflash station a.vfdimg --scan serial --log log --port "$PORT" <<<01 2>steps &
    local running=$!
    eventually has_lines steps "erasing the macro" 1
    kill -KILL "$running"
    expect_end 137 "$running"
    expect_exit 0 station --port sim:next.sim <<<$'01\n02'
    expect_text stderr "'01' is already used: it belongs to an unfinished write"
    expect_equal "$(logged)" 02
}

test_stations_that_share_a_log_share_no_number() {
    numbered_product a
    local run runs=()
    for run in 1 2 3 4; do
        # A number that another station takes just after it was accepted fails its unit.
        (seq 10 | station -q --port "sim:$run.sim" >/dev/null 2>&1 || test $? = 1) &
        runs+=($!)
    done
    for run in "${runs[@]}"; do wait "$run"; done
    expect_equal "$(jq -r 'select(.result == "confirmed").values.serial' log | sort -n)" "$(seq 10)"
}

test_the_label_of_a_port_is_never_a_value() {
    numbered_product a
    expect_exit 0 station --port sim:unit.sim <<<$'@1\n01\n@2'
    expect_exit 0 station --port sim:left.sim --port sim:right.sim <<<$'@1\n@3\n02'
    expect_text stderr "has no port @3" "none was chosen for '02'"
    expect_equal "$(logged)" 01
}

test_caps_lock_does_not_make_a_new_value() {
    numbered_product a
    expect_exit 0 station --port sim:unit.sim <<<$'Ab-1\naB-1'
    expect_text stderr "Caps Lock"
    expect_equal "$(logged)" Ab-1
    expect_exit 0 station --port sim:unit.sim --pattern 'serial=[A-Za-z]+-1' <<<aB-1
    expect_equal "$(logged)" "Ab-1 aB-1"
}

test_a_misspelled_field_gets_one_error() {
    numbered_product a
    expect_exit 1 vfdflash station a.vfdimg --port sim:unit.sim --scan serail </dev/null
    expect_text stderr "The nearest is 'serial'"
    expect_no_text stderr --set
}

run_tests
