#!/usr/bin/env bash
# The options and the files of a line, at and past the limits.
# shellcheck source=../limits/limits.sh
source "$(dirname "$0")/limits.sh"

WRITE=(vfdflash write -q "$SOURCE/tests/formats/image-1.vfdimg" --port sim:unit.sim)

# misused TEXT OPTION...
misused() {
    bounded 2 2 "${WRITE[@]}" --set serial=1 "${@:2}"
    expect_text stderr "$1"
}

test_tags() {
    taken "${WRITE[@]}" --set serial=1 --log log --tag=t{1..31}=a --tag "t=$(run_of 254 a)"
    expect_equal "$(jq '.tags | length' log)" 32
    misused 'at most 32 tags' --log log --tag=t{1..33}=a
    misused 'at most 256 bytes' --log log --tag "t=$(run_of 255 a)"
}

test_patterns() {
    taken "${WRITE[@]}" --set serial=1 --pattern "serial=1|$(run_of 998 a)"
    misused 'at most 1,000 bytes' --pattern "serial=1|$(run_of 999 a)"
    taken "${WRITE[@]}" --set serial=1 --pattern 'serial=1|(a{100}){100}'
    misused '10,000 repetitions' --pattern 'serial=1|(a{100}){101}'
    misused '10,000 repetitions' --pattern "serial=$(run_of 30 '(')1$(run_of 30 '){2}')"
}

test_retries() {
    taken "${WRITE[@]}" --set serial=1 --retries 100
    misused 'to 100' --retries 101
}

test_a_long_log() {
    printf 'serial\n1\n' >rows.csv
    truncate -s 2049M log
    refused 'the limit of 2,048 MiB' "${WRITE[@]}" --csv rows.csv --log log
    expect_missing unit.sim
    rm log
    truncate -s 129M log.pending
    refused 'the limit of 128 MiB' "${WRITE[@]}" --csv rows.csv --log log
}

test_the_names_of_a_csv_file() {
    local i
    printf 'serial\n1\n2\n' >rows.csv
    for ((i = 1; i < 64; i++)); do ln rows.csv "$i.csv"; done
    taken "${WRITE[@]}" --csv rows.csv
    ln rows.csv 64.csv
    ln rows.csv 65.csv
    refused 'more than 64 names' "${WRITE[@]}" --csv rows.csv
}

run_tests
