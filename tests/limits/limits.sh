# shellcheck shell=bash
# Tools run in 500 MB, and so without sanitizers. Their time is counted on the CPU, not by the clock.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# bounded SECONDS STATUS COMMAND...
bounded() (
    ulimit -v 500000 -t "$1"
    expect_exit "${@:2}"
)

# refused TEXT COMMAND...: it says so at once, and leaves the file `out` as it was.
refused() {
    echo old >out
    bounded 2 1 "${@:2}"
    expect_text stderr "$1"
    expect_no_text stderr 'out of memory'
    expect_equal "$(cat out)" old
}

taken() {
    bounded 20 0 "$@"
}

# lines COUNT TEXT
lines() {
    { yes -- "$2" || true; } | head -n "$1"
}

# run_of COUNT TEXT: the same on one line, with no end.
run_of() {
    lines "$1" "$2" | tr -d '\n'
}
