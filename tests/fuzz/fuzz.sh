#!/usr/bin/env bash
# Runs fuzz targets, which are on the PATH, and keeps what they make in the current directory.
#
#   fuzz.sh quick TARGET COUNT        the seeds and COUNT changed copies, with driver.c
#   fuzz.sh long SECONDS [TARGET...]  with libFuzzer
#
# To make a finding a test, put it in seeds/TARGET under a name that says what it shows.
# A seed called *.hex is hex bytes with # comments.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Goes into the target's directory, and writes its seeds there as bytes.
enter() {
    local seed
    rm -rf "$1/seeds"
    mkdir -p "$1/seeds"
    cd "$1"
    for seed in "$HERE/seeds/$1"/*; do
        if [[ $seed == *.hex ]]; then
            unhex "$(sed 's/#.*//' "$seed")"
        else
            cat "$seed"
        fi >"seeds/${seed##*/}"
    done
}

quick() {
    enter "$1"
    "fuzz_$1" "$2" seeds/* || fail "the input was $PWD/last-input"
}

long() (
    enter "$2"
    mkdir -p corpus
    if ! "fuzz_$2" -max_total_time="$1" -max_len=4096 -len_control=10 -timeout=60 \
        -entropic_scale_per_exec_time=1 -artifact_prefix="$PWD/" corpus seeds 2>log; then
        tail -n 60 log >&2
        fail "$2 has a finding; see $PWD/log"
    fi
    echo "$2: $(tail -n 1 log)"
)

if [[ $1 == quick ]]; then
    quick "$2" "$3"
    exit
fi
targets=("${@:3}")
((${#targets[@]})) || mapfile -t targets < <(ls "$HERE/seeds")
status=0
for target in "${targets[@]}"; do
    long "$2" "$target" || status=1
done
exit "$status"
