#!/usr/bin/env bash
# run-case.sh DIRECTORY/STEM.run: one test as files that share a stem.
#
#   STEM.run  the command, run in a copy of DIRECTORY
#   STEM.hex  the bytes that it must print, with # comments; or
#   STEM.out  the text that it must print; with neither, nothing
#   STEM.err  the messages that it must give; without it, none
#
# The exit code must be 1 if the messages hold an error, and else 0.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"
stem=${1%.run}

test_case() {
    local status=0
    cp -r "$(dirname "$stem")"/. .
    if grep -qs ': error: ' "$stem.err"; then status=1; fi
    expect_exit "$status" bash -eo pipefail "$stem.run"
    diff -uN "$stem.err" stderr
    if [[ -e $stem.hex ]]; then
        expect_bytes stdout "$(sed 's/#.*//' "$stem.hex")"
    else
        diff -uN "$stem.out" stdout
    fi
}

run_tests
