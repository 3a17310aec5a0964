#!/usr/bin/env bash
# The manual pages are valid, and agree with --help.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

PAGES=("$SOURCE"/docs/man/*)

# commands TOOL: those that its --help lists.
commands() {
    [[ $1 != vfdflash ]] || "$1" --help | sed -nE '/^Examples:/,$d; s/^  ([a-z-]+) .*/\1/p'
}

# options TOOL: the long ones, of all its commands.
options() {
    local command
    for command in '' $(commands "$1"); do
        "$1" ${command:+"$command"} --help | sed -nE 's/^  (-.,|   ) (--[a-z0-9-]+).*/\2/p'
    done | sort -u
}

test_each_tool_has_a_page() {
    local folder
    for folder in "$SOURCE"/tools/vfd*; do
        [[ -s $SOURCE/docs/man/${folder##*/}.1 ]] || fail "${folder##*/} has no manual page"
    done
}

test_lint() {
    # The two remarks that are left out are about the system that runs mandoc.
    { mandoc -Tlint "${PAGES[@]}" || (($? == 1)); } >remarks
    if grep -v 'referenced manual not found\|operating system explicitly specified' remarks; then
        fail "mandoc has remarks"
    fi
}

# That includes the pages made from Markdown, where lowdown leaves idle macros that mandoc warns of.
test_the_pages_that_are_named_are_installed_and_valid() {
    local name section
    sed -nE 's/^\.Xr (vfd[a-z-]+ [0-9]).*/\1/p' "${PAGES[@]}" | sort -u >named
    expect_text named 'vfdflash 1' 'vfdmacro-language 5'
    while read -r name section; do
        mandoc -Tlint -Werror "$(dirname "$(command -v vfdflash)")/../share/man/man$section/$name.$section"
    done <named
}

test_each_command_and_option_is_described() {
    local page tool word missing=()
    for page in "$SOURCE"/docs/man/*.1; do
        tool=$(basename "$page" .1)
        mandoc -Tascii -Owidth=1000 "$page" | sed 's/.\x08//g' >text
        { options "$tool" && commands "$tool"; } >words
        expect_text words --module
        while read -r word; do
            grep -qE -- "(^|[^a-z-])$word([^a-z0-9-]|$)" text || missing+=("$tool $word")
        done <words
    done
    expect_equal "${missing[*]}" ''
}

test_each_described_option_exists() {
    local page
    for page in "$SOURCE"/docs/man/*.1; do
        options "$(basename "$page" .1)" >known
        grep '^\.It ' "$page" | grep -oE 'Fl -[a-z0-9-]+' | sed 's/^Fl /-/' >described
        if grep -vxFf known described; then fail "$page describes those, but --help does not"; fi
    done
}

run_tests
