#!/usr/bin/env bash
# The installed flasher against the installed simulator.
# shellcheck source=../support/line.sh
source "$(dirname "$0")/../support/line.sh"

test_sixteen_units_on_paced_terminals() {
    numbered_product a 4000
    { echo serial && seq -f %06g 16; } >serials.csv
    local unit ports=()
    for unit in {1..16}; do
        start_sim "$unit" --baud 38400
        ports+=("$PORT")
    done
    expect_exit 0 vfdflash write a.vfdimg "${ports[@]/#/--port=}" --baud 38400 --csv serials.csv \
        --log log
    expect_text stdout "16 units: 16 confirmed"
    expect_equal "$(jq -r .values.serial log | sort)" "$(seq -f %06g 16)"
    for unit in {1..16}; do
        expect_holds "$unit.sim" a --set \
            "serial=$(jq -r --arg port "${ports[unit - 1]}" 'select(.port == $port).values.serial' log)"
    done
    expect_equal "$(cat ./*.err)" ""
}

# The last four bytes are the Reset, which follows the last answer.
test_a_cut_at_any_byte_is_no_success() {
    product old 1 64
    product a 2 8
    vfdflash write -q old.vfdimg --port sim:old.sim
    vfdflash write -q a.vfdimg --port sim:right.sim --port file:out.bin
    local byte
    for ((byte = 0; byte < $(wc -c <out.bin) - 4; byte++)); do
        cp old.sim unit.sim
        expect_exit $((byte < 12 ? 3 : 4)) vfdflash write a.vfdimg --port sim:unit.sim --fault "cut@$byte"
        ((byte >= 12)) || cmp unit.sim old.sim
        vfdflash write -q a.vfdimg --port sim:unit.sim
        cmp unit.sim right.sim
    done
}

test_the_udev_rule_is_installed() {
    expect_text "$(dirname "$(command -v vfdflash)")/../lib/udev/rules.d/70-vfdflash.rules" \
        'ATTRS{idVendor}=="1008"'
}

test_the_largest_csv_file_needs_little_memory() {
    numbered_product a
    { echo serial && seq -f %06g 250000; } >serials.csv
    ulimit -v 500000
    expect_exit 0 vfdflash write a.vfdimg --csv serials.csv --port sim:unit.sim
    expect_exit 1 vfdflash write a.vfdimg --csv <(yes) --port sim:unit.sim
}

run_tests
