#!/usr/bin/env bash
# --unique, --pattern and --rework with a CSV file, and files that change during a run.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

dated_product() {
    product a 1 64 $'blank serial at 0,0 length 8\nblank date at 0,16 length 10'
}

write() {
    vfdflash write a.vfdimg --port sim:unit.sim "$@"
}

# Sets STATION. Each `next_unit N` then waits for the Nth result.
start_station() {
    rm -f keys results
    mkfifo keys
    vfdflash station a.vfdimg --port sim:unit.sim --csv s.csv <keys >results 2>steps &
    STATION=$!
    exec 3>keys
}

next_unit() {
    echo >&3
    eventually has_lines results sim:unit.sim "$1"
}

test_two_rows_with_one_serial_number() {
    dated_product
    printf 'serial,date\n000041,2026-03-04\n000041,2026-03-05\n' >s.csv
    expect_exit 1 write --csv s.csv
    expect_text stderr "s.csv:3: error: serial '000041' is also on line 2"
    printf 'serial,date,mac\n1,2026-03-04,A\n2,2026-03-04,A\n' >s.csv
    expect_exit 1 write --csv s.csv --unique date
    expect_exit 1 write --csv s.csv --unique MAC
    expect_missing unit.sim
    expect_exit 0 write --csv s.csv
}

test_the_log_withdraws_a_row() {
    numbered_product a
    printf 'serial\n000041\n000042\n' >s.csv
    write -q --set serial=000041 --log log
    write -q --set serial=000041 --log log
    expect_exit 1 write --set serial=000041 --log log --unique serial
    vfdflash write -q a.vfdimg --set serial=000042 --log log --port file:out.bin
    expect_exit 0 write --csv s.csv --log log --werror
    expect_text stdout serial=000042
    expect_text stderr "s.csv:2: note: this row is skipped" "line 2 of 'log'"
    expect_exit 0 write --csv s.csv --log log --rework --json
    expect_equal "$(jq -c '[.values.serial, .rework]' stdout)" '["000041",true]'
}

test_a_released_log_counts() {
    numbered_product a
    cp "$SOURCE/tests/formats/log-1.jsonl" log
    expect_exit 1 write --log log --unique serial --set "serial=$(jq -r .values.serial log)"
    expect_text stderr "line 1 of 'log'"
}

test_a_pattern_refuses_what_is_not_a_serial_number() {
    dated_product
    printf '%s\n' serial 000041 ------ NULL '(3 rows)' Subtotal 0000421 >s.csv
    expect_exit 1 write --csv s.csv --set date=x --pattern 'serial=[0-9]{6}'
    expect_equal "$(grep -o '^s.csv:[0-9]*' stderr | xargs)" "s.csv:3 s.csv:4 s.csv:5 s.csv:6 s.csv:7"
    expect_exit 1 write --set serial=1 --set date=x --pattern 'date=[0-9-]+'
    expect_exit 1 write --set serial=1 --set date=x --pattern 'serail=.*'
    expect_missing unit.sim
}

test_cells_and_headers() {
    numbered_product a
    local dry=(vfdflash write a.vfdimg --port file:out.bin --csv s.csv --werror)
    printf 'site,serial\nSUM,000041\n' >s.csv
    expect_exit 0 "${dry[@]}"
    expect_text stdout serial=000041
    printf 'serial\n\xC2\xA00041\xC2\xA0\n' >s.csv
    expect_exit 0 "${dry[@]}" --json
    expect_equal "$(jq -r .values.serial stdout)" 0041
    printf 'Serial,Batch 7\nno,serial\n1,0041\n' >s.csv
    expect_exit 1 "${dry[@]}"
    expect_text stderr "both line 1 and line 2 could be the header"
}

test_text_after_a_closing_quotation_mark() {
    dated_product
    printf 'serial\n"0041"x"y\n' >s.csv
    expect_exit 1 write --csv s.csv --set date=x
    expect_text stderr "s.csv:2: error: 'serial' has text after its closing quotation mark"
    printf '"Crema" batch\nserial,note\n"0041" ,"12" screen\n' >s.csv
    expect_exit 0 write --csv s.csv --set date=x --werror
    expect_text stdout "serial=0041 "
}

test_every_name_of_the_file_shares_its_rows() {
    numbered_product a
    seq -f %02g 9 | sed '1i serial' >s.csv
    mkdir other
    ln -s ../s.csv other/symbolic.csv
    ln s.csv hard.csv
    local name
    for name in s.csv "$PWD/other/../s.csv" other/symbolic.csv hard.csv s.csv; do
        write --csv "$name" --json --werror >>records 2>/dev/null
    done
    expect_equal "$(jq -r .values.serial records | xargs)" "01 02 03 04 05"
}

test_a_csv_file_that_changes_is_read_again() {
    numbered_product a
    printf 'serial\n01\n02\n03\n' >s.csv
    start_station
    next_unit 1
    printf 'serial\n01\n04\n03\n' >s.csv
    next_unit 2
    printf 'serial\n01\n05\n05\n' >s.csv
    next_unit 3
    expect_end 1 "$STATION"
    expect_equal "$(grep -o 'FAIL\|serial=.*' results | xargs)" "serial=01 serial=04 FAIL"
}

test_used_rows_that_change_are_seen() {
    numbered_product a
    printf 'serial\n01\n02\n03\n04\n' >s.csv
    start_station
    next_unit 1
    { sed s/'"01"'/'"02"'/ s.csv.used && cat s.csv.used; } >edited
    mv edited s.csv.used
    next_unit 2
    rm s.csv.used
    next_unit 3
    expect_end 1 "$STATION"
    expect_equal "$(grep -o 'FAIL\|serial=.*' results | xargs)" "serial=01 serial=03 FAIL"
    expect_text steps "used rows were removed"
}

test_tags_go_into_each_record() {
    product a 1 8
    expect_exit 0 write --tag station=3 --tag 'operator=Zoë "Z"' --tag lot= --json
    expect_equal "$(jq -c .tags stdout)" '{"station":"3","operator":"Zoë \"Z\"","lot":""}'
    expect_exit 2 write --tag lot=1 --tag lot=2
}

test_a_file_that_is_renamed_and_then_edited_keeps_its_rows() {
    numbered_product a
    printf 'serial\n01\n02\n03\n04\n' >s.csv
    write --csv s.csv --json >>records
    ln s.csv new.csv
    write --csv new.csv --json >>records
    write --csv new.csv --json >>records
    rm s.csv s.csv.used
    sed -i s/04/05/ new.csv
    write --csv new.csv --json >>records
    expect_equal "$(jq -r .values.serial records | xargs)" "01 02 03 05"
    expect_equal "$(jq -r .values.serial new.csv.used | xargs)" "01 02 03 05"
}

run_tests
