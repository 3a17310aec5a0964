#!/usr/bin/env bash
# The rules of docs/architecture.md that a search can check.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_a_folder_uses_only_those_below_it() {
    local folder used below=' '
    while read -r folder; do
        below+="$folder "
        while read -r used; do
            [[ $below == *" $used "* ]] || fail "lib/$folder uses $used, which is not below it"
        done < <(grep -rhoP '^#include "\K[a-z]+(?=/)' "$SOURCE/lib/$folder")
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

run_tests
