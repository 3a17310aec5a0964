#!/usr/bin/env bash
# Bash completion, as it is installed.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

# offers WORD...: what a tab after the last word offers. Bash makes a word of each =.
offers() {
    # shellcheck source=../../packaging/completion.bash
    source "$PREFIX/share/bash-completion/completions/$1"
    set +eo pipefail # as in a user's shell
    trap - ERR
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    if [[ ${COMP_WORDS[-1]} == = ]]; then
        set -- "${@:1:$#-1}" ''
    fi
    "$(complete -p "$1" | sed -E 's/.* -F ([^ ]+) .*/\1/')" "$1" "${@: -1}" "${@: -2:1}"
    echo "${COMPREPLY[*]}"
}

test_commands() {
    expect_equal "$(offers vfdflash s)" 'station send selftest sim'
    expect_equal "$(offers vfdflash v)" ''
    expect_equal "$(offers vfdflash --v)" --version
}

test_options() {
    expect_equal "$(offers vfdbmp logo.png --thr)" --threshold
    expect_equal "$(offers vfdfont --chars)" '--chars --chars-from'
    expect_equal "$(offers vfdmacro --dis)" --disassemble
    expect_equal "$(offers vfdflash build --k)" --keep-layout
    expect_equal "$(offers vfdflash write --k)" ''
}

test_values() {
    expect_equal "$(offers vfdbmp --dither '')" 'none floyd-steinberg atkinson bayer'
    expect_equal "$(offers vfdbmp --ink = d)" dark
    expect_equal "$(offers vfdmacro --run =)" 'manual boot'
    expect_equal "$(offers vfdfont --module gp121)" 'gp1212a02a gp1219a01a'
    expect_equal "$(offers vfdflash write --baud '')" '9600 19200 38400 115200 auto'
}

test_files_are_left_to_bash_and_nothing_is_written() {
    expect_equal "$(offers vfdbmp --output '')" ''
    expect_equal "$(offers vfdbmp --trim '')" ''
    expect_equal "$(offers vfdflash init --quiet '')" ''
    expect_equal "$(offers vfdflash write --log '')" ''
    expect_equal "$(ls -A)" ''
}

run_tests
