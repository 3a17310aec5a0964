#!/usr/bin/env bash
# Statements that name a product's bitmaps and fonts.
# shellcheck source=../support/products.sh
source "$(dirname "$0")/../support/products.sh"

# expect_script TEXT BYTE...
expect_script() {
    printf '%b\n' "$1" >script.vfm
    expect_exit 0 vfdmacro script.vfm --image product.vfdimg -o script.bin --werror
    expect_bytes script.bin "${@:2}"
}

a_logo() {
    columns logo.png 2 01 02 03 04 05 06
    build <<<'bitmaps: {logo: {file: logo.png, sector: 3, address: 0x1234}}'
}

test_a_name_becomes_sector_address_and_ys() {
    a_logo
    expect_script 'show logo at 16,8' \
        1B 5C 42 33 81 00 03 02 1B 5C 48 33 1B 5C 46 33 34 12 02 1B 5C 48 30
    expect_script 'bmp-box 1 at 0,0 for logo\nbmp-box select 1\nbmp-box load logo' \
        1B 5C 42 31 00 00 03 02 1B 5C 48 31 1B 5C 46 33 34 12 02
    expect_script 'memory load logo at 1,0' 1B 6A 55 08 00 03 02 33 34 12 02
    expect_script 'scroll logo at 0,16' \
        1B 5D 53 02 00 00 02 1B 5D 46 33 34 12 02 03 00 1B 5D 3E 31 00 30 40
}

test_show_restores_the_box_that_it_uses() {
    a_logo
    expect_script 'bmp-box 3 at 8,0 size 8x8\nshow logo at 0,0' 1B 5C 42 33 40 00 08 01 \
        1B 5C 42 33 00 00 03 02 1B 5C 48 33 1B 5C 46 33 34 12 02 1B 5C 48 30 1B 5C 42 33 40 00 08 01
}

test_a_box_that_is_wider_than_its_picture_is_a_warning() {
    a_logo
    printf 'bmp-box 1 at 0,0 size 4x16\nbmp-box select 1\nbmp-box load logo\n' >script.vfm
    expect_exit 0 vfdmacro script.vfm --image product.vfdimg -o script.bin
    expect_text stderr "script.vfm:3:14: warning: the box is 4 dots wide, but 'logo' only 3"
}

test_a_screen_must_leave_a_running_macro_alone() {
    printf 'clear\nwait 1s\n' >macro.vfm
    printf 'repeat 4\nmacro start\nwait 1.1s\nend\nclear\nmacro start\n' >screen.vfm
    build --werror <<<'{macro: {file: macro.vfm, run: manual}, screens: {a: screen.vfm}}'
    echo clear >>screen.vfm
    expect_exit 0 vfdflash build product.yaml -o product.vfdimg
    expect_text stderr 'screen.vfm:7:1: warning: "Clear display" is ignored, because a macro is running'
}

test_an_unknown_name_gets_the_nearest() {
    a_logo
    printf 'show lgoo at 0,0\nshow logo at 254,0\nplay logo at 0,0\n' >script.vfm
    expect_exit 1 vfdmacro script.vfm --image product.vfdimg -o script.bin
    expect_text stderr "script.vfm:1:6: error: the product has no bitmap 'lgoo'" \
        "The nearest is 'logo'" 'script.vfm:2:14: error: the picture does not fit on the display' \
        "script.vfm:3:6: error: 'logo' is a still picture"
    expect_missing script.bin
}

test_a_size_beside_a_font_must_be_its_own() {
    build <<<'fonts: {digits: {file: DejaVuSansMono.ttf, size: 16x32, chars: "1"}}'
    expect_script 'text "1" at 0,0 size 16x32 font digits' 1B 6A 45 31 1B 4A 46 33 1B 4A 57 30 00 00 31
    expect_exit 1 vfdmacro - --image product.vfdimg -o - <<<'text "1" at 0,0 size 8x16 font digits'
    expect_text stderr "the font 'digits' is 16x32"
}

test_an_animation_draws_only_what_changes() {
    columns 1.png 2 11 12 21 22 31 32
    columns 2.png 2 11 12 21 77 31 32
    build <<<'bitmaps: {dot: {frames: [1.png, 2.png, 2.png, 1.png], address: 0}}'
    expect_part sector1.bin 11 12 21 22 31 32 77
    expect_script 'play dot at 0,0' \
        1B 5C 42 33 00 00 03 02 1B 5C 48 33 1B 5C 46 31 00 00 02 1B 6A 77 01 \
        1B 5C 42 33 09 00 01 01 1B 5C 48 33 1B 5C 46 31 06 00 01 1B 6A 77 01 \
        1B 6A 77 01 \
        1B 5C 46 31 03 00 02 1B 6A 77 01 1B 5C 48 30
}

test_an_animation_does_not_drift() {
    columns 1.png 1 01
    columns 2.png 1 02
    build <<<'bitmaps: {dot: {frames: [1.png, 2.png], delay: 130ms}}'
    echo 'play dot at 0,0 times 50' | vfdmacro - --image product.vfdimg -o - | hex >bytes
    local tenths=0 wait
    while read -r wait; do
        tenths=$((tenths + 16#${wait##* }))
    done < <(grep -o '1B 6A 77 ..' bytes)
    expect_equal "$tenths" 130
}

# a_font KEYS [OPTION...]
a_font() {
    columns euro.png 1 28 7C AA AA 82 00
    columns a.png 1 7E 88 88 88 7E 00
    build "${@:2}" <<<"fonts: {own: {size: 6x8, glyph: {€: euro.png, A: a.png}$1}}"
}

test_stored_glyphs_are_transferred_first() {
    a_font ', map: {€: 0xA1}'
    expect_script 'clear\ntext "A€" at 0,0 font own' \
        1B 6A 45 31 1B 4A 43 44 1B 4A 46 30 1B 4A 57 30 00 00 41 A1
    expect_script 'text "5€" at 0,0 size 6x8' 1B 6A 45 31 1B 4A 46 30 1B 4A 57 30 00 00 35 A1
    expect_script 'text "5" at 0,0 size 6x8' 1B 4A 46 30 1B 4A 57 30 00 00 35
}

test_print_sets_the_size_of_its_font() {
    a_font ', map: {€: 0xA1}'
    expect_script 'print "€" font own\nprint "A" font own' 1B 6A 45 31 1B 4A 46 30 A1 41
    a_font ', map: {€: 0x7F}' --module gp1202b02c
    expect_script 'print "€" font own' 1B 33 01 1B 34 01 7F 1B 34 00
}

test_glyphs_are_transferred_again_after_a_reset() {
    a_font ', map: {€: 0xA1}'
    expect_script 'stream\nreset\ntext "€" at 0,0 font own\nprint "A" font own' \
        1B 6A 45 31 1B 4A 52 53 1B 4A 46 30 1B 4A 57 30 00 00 1B 6A 45 31 A1 41
}

test_any_command_ends_a_scroll_of_the_gp1202b02c() {
    a_font '' --module gp1202b02c
    printf 'scroll "A" at 0,0 font own\nprint "A"\n' >script.vfm
    expect_exit 0 vfdmacro script.vfm --image product.vfdimg -o script.bin
    expect_text stderr 'script.vfm:2:1: warning: this stops the scroll before it has moved'
    # The built-in A, with user glyphs off again.
    expect_equal "$(tail -c 6 script.bin | hex)" '1B 51 1B 34 00 41'
}

test_hiding_a_built_in_glyph_in_use_is_an_error() {
    a_font ', map: {€: 0x24}'
    # shellcheck disable=SC2016 # a dollar sign
    echo 'text "$5" at 0,0 size 6x8' >script.vfm
    expect_exit 1 vfdmacro script.vfm --image product.vfdimg -o script.bin
    expect_text stderr "script.vfm:1:6: error: the built-in '$' (U+0024) is hidden in 6x8 by '€'"
}

test_a_sector_font_prints_as_bitmaps() {
    a_font ', store: sector'
    expect_part sector1.bin 28 7C AA AA 82 00 7E 88 88 88 7E 00
    expect_script 'text "A €" at 0,0 font own' \
        1B 5C 42 33 00 00 06 01 1B 5C 48 33 1B 5C 46 31 06 00 01 \
        1B 5C 42 33 30 00 06 01 1B 5C 48 33 1B 5C 32 4A \
        1B 5C 42 33 60 00 06 01 1B 5C 48 33 1B 5C 46 31 00 00 01 1B 5C 48 30
}

test_common_statements_run_on_every_module() {
    columns dot.png 1 FF 81 81 81 FF
    printf '%s\n' clear 'brightness 75%' 'show dot at left,top' 'text "Ready" at center,bottom' \
        'repeat 2' 'wait 200ms' end 'erase at 0,0 size 8x8' >all.vfm
    local module
    for module in gp1212a02a gp1202b02c gp1219a01a m202sd16la; do
        [[ $module != m202sd16la ]] || sed -i 's/8x8/1x1/' all.vfm
        build --module "$module" --werror <<<'{bitmaps: {dot: dot.png}, screens: {all: all.vfm}}'
        expect_equal "$(fact '[.module, ([.screens.all.waits[].ms] | add)]')" "[\"$module\",400]"
    done
}

run_tests
