#!/usr/bin/env bash
# Only lib/module and lib/sim may know which model they have.
# shellcheck source=SCRIPTDIR/../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# naming FILE...: the files whose code names a model. Comments do not count, nor does prose, which
# is a string with a space in it. A model is known by the first four characters of its name.
naming() {
    local file models
    models=$(cd "$SOURCE/lib/module" && printf '%.4s\n' */)
    for file in "$@"; do
        tr '\n' '\r' <"$file" |
            sed -E -e "s:'([^'\\\\]|\\\\.)':0:g" \
                -e 's:/\*([^*]|\*+[^*/])*\*+/|("([^" \\]|\\.)*")|"([^"\\]|\\.)*":\2:g' >code
        if grep -qiF "$models" code; then echo "$file"; fi
    done
}

test_the_search_finds_code_and_passes_over_prose() {
    echo '#include "module/gp1212a02a/gp1212a02a.h"' >include.c
    echo "f('\"', \"a b\", strcmp(name, \"m202sd16la\"));" >compare.c
    echo '/* a */ id == GP1219_CLEAR /* b */' >constant.c
    printf '%s\n' '/* As on the' ' * "GP1202B02C". */' 'help("use --module gp1202b02c");' >prose.c
    expect_equal "$(naming include.c compare.c constant.c prose.c | xargs)" \
        'include.c compare.c constant.c'
}

test_no_other_code_names_a_model() {
    local files
    mapfile -t files < <(find "$SOURCE/lib" "$SOURCE/tools" \
        \( -path "$SOURCE/lib/module" -o -path "$SOURCE/lib/sim" \) -prune -o \
        \( -name '*.[ch]' -o -name '*.in' \) -print)
    ((${#files[@]} > 100)) || fail "only ${#files[@]} source files were found"
    expect_equal "$(naming "${files[@]}")" ''
}

run_tests
