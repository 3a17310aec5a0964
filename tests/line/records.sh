#!/usr/bin/env bash
# Each unit's own text, and the log.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

serials() {
    { echo Serial && seq -f %06g "$1"; } >serials.csv
}

test_set_fills_a_blank_with_text_only() {
    numbered_product a
    expect_exit 0 vfdflash write a.vfdimg --set SERIAL=A-07 --port file:out.bin
    [[ $(hex out.bin) == *"41 2D 30 37 20 20 1B 6A 77 0A"* ]]
    local value
    for value in $'\033jA1' $'a\nb' 1234567 "\\" $'\xFF'; do
        expect_exit 1 \
            vfdflash write a.vfdimg --set "serial=$value" --port file:refused.bin
    done
    expect_exit 1 vfdflash write a.vfdimg --port file:refused.bin
    expect_text stderr "--set serial=TEXT"
    expect_missing refused.bin
}

test_the_log_has_a_line_for_each_unit() {
    numbered_product a
    serials 3
    cp "$SOURCE/tests/formats/log-1.jsonl" log
    expect_exit 3 vfdflash write a.vfdimg --csv serials.csv --log log --json --port sim:unit.sim \
        --port ./missing
    tail -n +2 log | sort | cmp - <(sort stdout)
    # The new lines start with the fields of the released sample.
    expect_equal "$(jq -c '[.format, keys_unsorted[:14]]' log | uniq | wc -l)" 1
    jq -c 'select(.port == "sim:unit.sim")' log >good
    expect_equal "$(jq -c '[.firmware, .values, .row, .result, .error]' good)" \
        '["00.10",{"serial":"000001"},2,"confirmed",null]'
    expect_equal "$(jq -r .checksum good)" \
        "$(gzip -c a.vfdimg | tail -c 8 | od -An -N4 -tx4 --endian=little | tr -d ' ')"
    vfdflash write -q a.vfdimg --csv serials.csv --port file:out.bin
    expect_equal "$(jq .bytes good)" "$(wc -c <out.bin)"
    jq -e '(now - (.time | fromdate) | fabs) < 600 and .duration_ms >= 0' good
    # No row is used for a unit that is not there.
    expect_equal "$(jq -c 'select(.result == "no-module") | .values' log)" '{}'
    expect_equal "$(wc -l <serials.csv.used)" 1
}

test_a_log_that_cannot_be_kept_stops_the_write() {
    product a 1 8
    cp a.vfdimg before
    local log
    for log in missing/log . a.vfdimg; do
        expect_exit 1 vfdflash write a.vfdimg --port sim:unit.sim --log "$log"
    done
    expect_missing unit.sim
    cmp a.vfdimg before
}

test_a_record_that_finds_no_room_is_no_success() {
    product a 1 8
    start_sim unit
    printf '%1000s\n' '' >log
    cp log before
    expect_exit 1 bash -c "ulimit -f 1 && vfdflash write -q a.vfdimg --port $PORT --log log"
    expect_text stderr "cannot keep records in 'log'"
    cmp log before
}

test_json_that_finds_no_room_is_no_success() {
    product a 1 8
    expect_exit 1 bash -c "vfdflash write -q a.vfdimg --port sim:unit.sim --json >/dev/full"
    expect_text stderr "record cannot be printed"
    expect_exit 1 bash -c "vfdflash station -q a.vfdimg --port sim:unit.sim --json >/dev/full" <<<$'\n\n'
    expect_equal "$(grep -c ^FAIL stderr)" 1
}

test_parallel_units_and_processes_share_no_row() {
    numbered_product a
    serials 24
    local run runs=()
    for run in 1 2 3; do
        vfdflash write -q a.vfdimg --csv serials.csv --log log --port=sim:"$run"-{1..8}.sim &
        runs+=($!)
    done
    for run in "${runs[@]}"; do wait "$run"; done
    expect_equal "$(jq -r .values.serial log | sort)" "$(seq -f %06g 24)"
    expect_holds 2-5.sim a --set "serial=$(jq -r 'select(.port == "sim:2-5.sim").values.serial' log)"
    expect_exit 1 vfdflash write a.vfdimg --csv serials.csv --port sim:late.sim
    expect_text stderr "0 of its 24 rows are left"
    expect_missing late.sim
}

test_a_crash_does_not_free_its_row() {
    numbered_product a 40000
    serials 2
    start_sim unit --baud 9600
    vfdflash write a.vfdimg --csv serials.csv --port "$PORT" 2>stderr &
    local writer=$!
    eventually has_lines stderr "erasing the macro" 1
    kill -KILL "$writer"
    expect_end 137 "$writer"
    expect_exit 0 vfdflash write a.vfdimg --csv serials.csv --port sim:next.sim
    expect_text stdout "serial=000002"
}

test_a_file_as_a_spreadsheet_saves_it() {
    numbered_product a
    printf '\xEF\xBB\xBFNote;SERIAL\r\n;\r\n"a;b";0070\r\n' | iconv -f UTF-8 -t UTF-16LE >serials.csv
    expect_exit 0 vfdflash write a.vfdimg --csv serials.csv --port sim:unit.sim
    expect_holds unit.sim a --set serial=0070
}

run_tests
