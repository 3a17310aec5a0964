# shellcheck shell=bash
# For shell tests. Source this, define functions called test_*, and end with run_tests. Each runs in
# an empty directory of its own and stops at the first command that fails.

set -euo pipefail
export LC_ALL=C.UTF-8
# shellcheck disable=SC2034 # for the tests
HERE=$(cd "$(dirname "$0")" && pwd) SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    exit 1
}

# expect_exit STATUS COMMAND...: runs it with its output in the files stdout and stderr.
expect_exit() {
    local status=0
    "${@:2}" >stdout 2>stderr || status=$?
    ((status == $1)) || fail "exit $status instead of $1 from: ${*:2}"$'\n'"$(cat stderr)"
}

# expect_text FILE TEXT...: the file holds each of the texts.
expect_text() {
    local text
    for text in "${@:2}"; do
        grep -qF -- "$text" "$1" || fail "$1 lacks '$text':"$'\n'"$(head -c 4000 "$1")"
    done
}

# expect_no_text FILE TEXT: the file exists, and does not contain the text.
expect_no_text() {
    [[ -e $1 ]] || fail "$1 does not exist"
    if grep -F -- "$2" "$1"; then fail "$1 holds '$2'"; fi
}

expect_equal() {
    [[ $1 == "$2" ]] || fail "got '$1' instead of '$2'"
}

expect_missing() {
    [[ ! -e $1 ]] || fail "$1 exists"
}

# hex [FILE]: the bytes as the datasheets write them, "1B 4A 43 44".
hex() {
    od -An -v -tx1 "$@" | tr 'a-f\n' 'A-F ' | tr -s ' ' | sed 's/^ //; s/ $//'
}

# unhex BYTE...: the opposite, to standard output.
unhex() {
    printf '%b' "$(tr -d ' \n' <<<"$*" | sed 's/../\\x&/g')"
}

# expect_bytes FILE BYTE...
expect_bytes() {
    expect_equal "$(hex "$1")" "$(unhex "${@:2}" | hex)"
}

run_tests() {
    local name status failed=0 names
    mapfile -t names < <(compgen -A function "test_${ONLY:-}")
    ((${#names[@]})) || fail "no test is defined"
    for name in "${names[@]}"; do
        WORK=$(mktemp -d)
        set +e
        (
            set -eE
            trap 'echo "FAILED: line $LINENO: $BASH_COMMAND" >&2' ERR
            trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
            cd "$WORK"
            "$name"
        )
        status=$?
        set -e
        rm -rf "$WORK"
        if ((status)); then
            echo "not ok: $name"
            failed=1
        else
            echo "ok: $name"
        fi
    done
    return "$failed"
}
