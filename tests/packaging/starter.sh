#!/usr/bin/env bash
# vfdflash init starts a product that works, on every module.
# shellcheck source=../packaging/builds.sh
source "$(dirname "$0")/builds.sh"

test_each_module_builds_and_flashes() {
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a m202sd16la; do
        expect_exit 0 vfdflash init "my $module" --module "$module"
        expect_exit 0 make -j2 -C "my $module"
        expect_no_text stderr warning
        expect_equal "$(vfdflash info --json "my $module/product.vfdimg" | jq -r .module)" "$module"
        gcc -std=c99 -Wall -Werror -fsyntax-only -x c "my $module/assets.h"
        pngtopam "my $module/preview.png" >/dev/null
        expect_exit 0 make -C "my $module" flash PORT=file:sent.bin
        [[ -s "my $module/sent.bin" ]]
    done
}

test_the_commented_lines_work_too() {
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a m202sd16la; do
        vfdflash init -q "$module" --module "$module"
        cp "$SOURCE/assets/art/steam.gif" "$module/spinner.gif"
        sed -i -E 's/# ( *[a-z]+:( |$))/\1/' "$module/product.yaml"
        expect_exit 0 make -C "$module"
        expect_text "$module/assets.h" assets_font_symbols assets_bitmap_hello assets_animation_spinner
    done
}

test_the_makefile() {
    local input
    vfdflash init -q
    expect_exit 0 make
    for input in product.yaml boot.vfm logo.png; do
        changed "$input"
        expect_rebuild preview.png make -j2
    done
    serve_module
    expect_exit 0 make flash PORT="$PORT"
    grep -qw confirmed stdout stderr
    expect_exit 0 make clean
    expect_equal "$(echo *)" 'Makefile boot.vfm logo.png product.yaml stderr stdout'
}

test_no_file_is_replaced() {
    echo mine >Makefile
    expect_exit 1 vfdflash init
    expect_text stderr "Makefile' already exists"
    expect_equal "$(cat Makefile)" mine
    expect_missing product.yaml
}

run_tests
