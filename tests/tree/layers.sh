#!/usr/bin/env bash
# The rules of docs/architecture.md that a search can check.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_a_directory_uses_only_those_below_it() {
    local directory used below=' '
    while read -r directory; do
        below+="$directory "
        while read -r used; do
            [[ $below == *" $used "* ]] || fail "lib/$directory uses $used, which is not below it"
        done < <(grep -rhoP '^#include "\K[a-z]+(?=/)' "$SOURCE/lib/$directory")
    done < <(grep -oP '^add_subdirectory\(\K\w+' "$SOURCE/lib/CMakeLists.txt")
    expect_equal "$(wc -w <<<"$below")" "$(find "$SOURCE/lib" -mindepth 1 -maxdepth 1 -type d | wc -l)"
}

test_the_library_never_prints_or_exits() {
    local libraries
    libraries=$(dirname "$(command -v vfdflash)")/../lib
    nm --undefined-only --print-file-name "$libraries"/*/libvfd_*.a >symbols
    expect_text symbols memcpy
    if grep -E ' (_?exit|abort|stdout|stderr|perror|puts|putchar|(__)?v?printf(_chk)?)$' symbols; then
        fail 'the library refers to these'
    fi
}

# No two headers define one name differently.
test_all_headers_can_be_included_together() {
    (cd "$SOURCE/lib" && find . -name '*.h' -not -path '*/runtime/*' -printf '#include "%P"\n') >all.c
    expect_text all.c base/job.h station/unit.h
    # shellcheck disable=SC2046 # the flags are separate words
    gcc -std=c11 -D_GNU_SOURCE -Wall -Werror -fsyntax-only -I"$SOURCE/lib" \
        $(pkg-config --cflags freetype2 harfbuzz) all.c
}

run_tests
