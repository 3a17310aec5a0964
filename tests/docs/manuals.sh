#!/usr/bin/env bash
# The installed manual pages are valid, and agree with --help.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

MAN=$(dirname "$(command -v vfdflash)")/../share/man

test_the_tools_pages_are_valid() {
    mandoc -Tlint -Wwarning "$MAN"/man1/*
}

# That includes the pages made from Markdown, where lowdown leaves idle macros that mandoc warns of.
test_the_pages_that_are_named_are_installed_and_valid() {
    local name section
    sed -nE 's/\\-/-/g; s/^\.BR (vfd[a-z-]+) \(([0-9])\).*/\1 \2/p' "$MAN"/man1/* | sort -u >named
    expect_text named 'vfdbmp 1' 'vfdflash-write 1' 'vfdmacro-language 5'
    while read -r name section; do
        mandoc -Tlint -Werror "$MAN/man$section/$name.$section"
    done <named
}

# words: standard input without its layout.
words() {
    tr -s ' \n' ' '
}

test_each_page_has_the_options_of_help() {
    local page name command option
    for page in "$MAN"/man1/*.1; do
        name=$(basename "$page" .1)
        [[ $name != vfdflash ]] || continue
        read -ra command <<<"${name/-/ }"
        mandoc -Tutf8 -Owidth=1000 "$page" | sed 's/.\x08//g' | words >text
        "${command[@]}" --help >usage
        sed -nE 's/^  (-.,|   ) (--[a-z0-9-]+).*/\2/p' usage >options
        expect_text options --module
        while read -r option; do
            expect_text text " $option "
        done <options
        expect_text text "$(sed '1,/^Examples:/d' usage | words)"
    done
}

run_tests
