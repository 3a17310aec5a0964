#!/usr/bin/env bash
# Runs the sh blocks of each page in order, in a copy of assets/. ONLY=fonts runs one page.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

# blocks LANGUAGE PAGE: the blocks' lines under their own numbers, with all other lines empty.
blocks() {
    awk -v language="$1" '
        /^ *```/ { inside = !inside; wanted = inside && $1 == "```" language
                   indent = index($0, "`"); print ""; next }
        { print wanted ? substr($0, indent) : "" }' "$2"
}

run_page() {
    tar -C "$SOURCE" --exclude=build -c assets examples | tar -xm
    cat >start <<'END'
set -eEo pipefail
trap 'echo "$PAGE:$LINENO: exit $? from: $BASH_COMMAND" >&2' ERR
trap 'jobs -p | xargs -r kill 2>/dev/null || true' EXIT
unset BASH_ENV MAKEFLAGS MFLAGS MAKELEVEL
cd assets
END
    blocks sh "$1" >script
    PAGE=$1 BASH_ENV=$WORK/start timeout 300 bash "$WORK/script" </dev/null >log 2>&1 ||
        fail "$1:"$'\n'"$(tail -n 20 log)"
}

shopt -s nullglob
for page in "$SOURCE"/*.md "$SOURCE"/docs/*.md; do
    if grep -q '^ *```sh$' "$page"; then
        eval "test_$(basename "$page" .md)() { run_page ${page@Q}; }"
    fi
done
shopt -u nullglob

test_a_failing_command_is_found() {
    printf '%s\n' '```console' 'exit 0' '```' '- Then:' '  ```sh' '  false | true' '  true' '  ```' >bad.md
    if (run_page bad.md) 2>report; then fail "the page passed"; fi
    expect_text report 'bad.md:6: exit 1'
}

test_make_and_cmake_blocks_come_from_the_examples() {
    local kind
    for kind in make:Makefile cmake:CMakeLists.txt; do
        blocks "${kind%:*}" "$SOURCE/docs/builds.md" | grep . >shown
        if grep -vxFf "$SOURCE/examples/${kind/://}" shown; then
            fail "examples/${kind/://} lacks those lines"
        fi
    done
}

run_tests
