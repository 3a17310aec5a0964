#!/usr/bin/env bash
# bench.sh [PART...]: measures the tools beside their peers; docs/performance.md has the method.
# The tools and the bench-* programs must be on PATH.
set -euo pipefail
export LC_ALL=C.UTF-8
SOURCE=$(cd "$(dirname "$0")/.." && pwd)
PARTS=()
servers=() # the simulators that are running

# sample NAME RUNS COMMAND...: adds that many measurements to those of NAME.
sample() {
    bench-measure "${@:2}" >>"$1.times" 2>"$1.messages" || {
        cat "$1.messages" >&2
        return 1
    }
}

# best NAME COLUMN: the least elapsed time (1), processor time (2) or memory (3).
best() {
    cut -d ' ' -f "$2" "$1.times" | sort -n | sed -n 1p
}

heading() {
    printf '\n%-44s %10s %10s %7s %7s  %s\n' "$1" 'elapsed ms' 'CPU ms' 'MB' ratio target
}

# report TITLE NAME BASE [TARGET]: a row, with the ratio of its elapsed time to BASE microseconds.
report() {
    awk -v title="$1" -v elapsed="$(best "$2" 1)" -v cpu="$(best "$2" 2)" -v kib="$(best "$2" 3)" \
        -v base="$3" -v target="${4:-}" 'BEGIN {
        printf "  %-42s %10.2f %10.2f %7.1f %7.3f", title, elapsed / 1000, cpu / 1000,
            kib * 1024 / 1e6, elapsed / base
        if (target) printf "  %.2f %s", target, elapsed / base <= target ? "met" : "MISSED"
        print ""
    }'
}

# Each file parts/NAME.sh defines the function bench_NAME.
for file in "$SOURCE"/bench/parts/*.sh; do
    # shellcheck source=/dev/null
    source "$file"
    PARTS+=("$(basename "$file" .sh)")
done

(($#)) || set -- "${PARTS[@]}"
for part in "$@"; do
    [[ " ${PARTS[*]} " == *" $part "* ]] || {
        echo "bench: error: there is no part '$part'; choose from: ${PARTS[*]}" >&2
        exit 2
    }
done
work=$(mktemp -d)
trap 'rm -rf "$work"; ((${#servers[@]} == 0)) || kill "${servers[@]}"' EXIT
cd "$work"
echo "$(nproc) cores of$(grep -m 1 'model name' /proc/cpuinfo | cut -d : -f 2)," \
    "load $(cut -d ' ' -f 1 /proc/loadavg)"
for part in "$@"; do
    "bench_$part"
done
