#!/usr/bin/env bash
# Relative links, their anchors and pictures lead somewhere, and no picture is left over.
# shellcheck source=harness.sh
source "$(dirname "$0")/../support/harness.sh"

prose() {
    awk '/^ *```/ { inside = !inside; next } !inside' "$1"
}

links() {
    prose "$1" | sed -E 's/\x60[^\x60]*\x60//g' | { grep -oE '\]\([^) ]+|(src|href)="[^"]+' || true; } |
        sed -E 's/^(\]\(|[a-z]+=")//; /^[a-z]+:/d'
}

anchors() {
    prose "$1" | sed -nE '/^#+ / {s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p}'
}

# broken_links PAGE...
broken_links() {
    local page link file
    for page in "$@"; do
        while read -r link; do
            file=$(dirname "$page")/${link%%#*}
            [[ $link != '#'* ]] || file=$page
            if [[ ! -e $file ]] ||
                { [[ $link == *'#'* ]] && ! grep -qxF -- "${link#*#}" <(anchors "$file"); }; then
                echo "$page: $link"
            fi
        done < <(links "$page")
    done
}

shopt -s nullglob
PAGES=("$SOURCE"/*.md "$SOURCE"/docs/*.md)

test_links() {
    expect_equal "$(broken_links "${PAGES[@]}")" ''
}

test_broken_links_are_found() {
    printf '%s\n' '## The C header, too' '[a](a.md#the-c-header-too) [b](#gone) ![c](c.png)' >a.md
    expect_equal "$(broken_links a.md)" $'a.md: #gone\na.md: c.png'
}

test_each_picture_is_shown() {
    local picture
    cat "${PAGES[@]}" >all
    for picture in "$SOURCE"/docs/images/*; do
        grep -qF "images/${picture##*/}" all || fail "no page shows $picture"
    done
}

run_tests
