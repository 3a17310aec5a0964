#!/usr/bin/env bash
# Every released option is still accepted. The tools check each option before they reach --help.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

test_each_option_is_accepted() {
    local name command rest option values value count=0
    while IFS=: read -r name rest; do
        read -ra command <<<"$name"
        read -r option rest <<<"$rest"
        read -ra values <<<"$rest"
        if ((${#values[@]} == 0)); then expect_exit 0 "${command[@]}" "$option" --help; fi
        for value in "${values[@]}"; do
            expect_exit 0 "${command[@]}" "$option" "$value" --help
        done
        count=$((count + 1))
    done < <(grep -v '^#' "$HERE/options.txt")
    ((count >= 200)) || fail "only $count options were tried"
}

# Without this, the test above would pass for any option.
test_help_does_not_hide_an_unknown_option() {
    local words
    while read -ra words; do
        expect_exit 2 "${words[@]}" --no-such-option --help
        expect_exit 0 "${words[@]}" -h
        expect_text stdout --module
        expect_exit 0 "${words[@]}" --version
        [[ -s stdout ]] || fail "${words[*]} shows no version"
    done < <(grep -v '^#' "$HERE/options.txt" | cut -d: -f1 | uniq)
}

run_tests
