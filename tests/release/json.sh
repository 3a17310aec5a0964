#!/usr/bin/env bash
# The JSON fields of the line. images.sh pins those of the index and of info; diff has none.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

# Of fields whose values may differ between runs or releases, only the type is pinned.
TYPES='with_entries(if .key | IN("time", "bytes", "duration_ms", "error") then .value |= type else . end)'

test_records_keep_their_fields() {
    cp "$EXPECTED/gp1212a02a.vfdimg" a.vfdimg
    printf '%s\n' serial,lot 000041,12 >rows.csv
    local write=(vfdflash write a.vfdimg --log log --json) values=(--set lot=12 --set)
    expect_exit 0 "${write[@]}" --port sim:a.sim --csv rows.csv
    cmp stdout log
    expect_exit 0 "${write[@]}" --port sim:a.sim --since a.vfdimg "${values[@]}" serial=2
    expect_exit 0 "${write[@]}" --port file:dry.bin "${values[@]}" serial=3
    expect_exit 3 "${write[@]}" --port ./missing "${values[@]}" serial=4
    expect_exit 1 "${write[@]}" --port sim:b.sim --csv rows.csv
    expect_equal "$(jq -s 'all(.time | fromdate > 0)' log)" true
    jq -c "$TYPES" log >log.json
    expect_fields log.json
    jq -c "$TYPES" rows.csv.used >used.json
    expect_fields used.json
}

test_probe_keeps_its_fields() {
    vfdflash probe --port sim:a.sim --json >probe.json
    vfdflash probe --port sim:b.sim --json --module gp1219a01a >>probe.json
    expect_fields probe.json
}

test_list_keeps_its_fields() {
    umockdev-run --device "$INPUTS/usb.umockdev" -- vfdflash list --json >all.json
    jq -c '.[] | select(.port == "usb:1-2") | .permitted |= type' all.json >list.json
    expect_fields list.json
}

run_tests
