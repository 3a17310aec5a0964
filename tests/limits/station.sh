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
    misused 'no back-references' --pattern 'serial=(|)(\1\1)*'
}

test_patterns_that_multiply() {
    local pattern
    for pattern in '1{0,2000}' '1|(a{10}){10}(b{10}){10}(c{10}){10}' '1|[]+{[:digit:]+(]{1000}'; do
        taken "${WRITE[@]}" --set serial=1 --pattern "serial=$pattern"
    done
    for pattern in '1{0,2001}' '(1{50}){50}' '1{1500}1{1500}' "1$(run_of 30 +)" \
        "$(run_of 30 '(')1$(run_of 30 ')+')" "($(run_of 400 '1?')){100}" '(1{50}[)]){50}'; do
        misused 'with its repetitions written out' --pattern "serial=$pattern"
    done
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
